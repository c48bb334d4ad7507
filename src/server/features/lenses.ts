import { type CodeLens, CodeLensRefreshRequest, type ServerCapabilities } from "vscode-languageserver";
import type { Registration } from "../../model/facts";
import { compareLocations, type Location } from "../../model/location";
import type { CallSite, Verdict } from "../../model/results";
import type { Kind } from "../../model/words";
import { callSiteTitle, lensTitle } from "../../report/wording";
import { type Declaration, isRegistered } from "../file-view";
import { toPosition, toRange } from "../positions";
import type { Project } from "../project";
import { type Places, SHOW_PLACES } from "../protocol";
import type { Session } from "../session";

/** Calls whose target a reader cannot tell from the line. */
const INDIRECT_KINDS: readonly Kind[] = ["generic", "structural", "name"];

export function provideLenses(session: Session): ServerCapabilities {
  const { connection, params: { capabilities } } = session;
  // Titles cost nothing once the view exists, so there is no resolve step.
  connection.onCodeLens(async ({ textDocument }) => {
    const found = await session.viewOf(textDocument.uri);
    if (!found) return [];
    const { lensKinds, lensOnCalls } = session.settings;
    return [
      ...found.view.declarations.flatMap((declaration) => memberLens(found.project, declaration, lensKinds) ?? []),
      ...(lensOnCalls ? callLenses(found.project, found.view.callSites, lensKinds) : []),
    ];
  });

  const refresh = (): void => {
    if (capabilities.workspace?.codeLens?.refreshSupport) connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
  };
  session.on("settingsChanged", refresh);
  session.on("projectStarted", (project) => project.on("partial", refresh).on("settled", refresh));

  if (session.client.isCallbackLensClient) return { codeLensProvider: {} };
  // Other editors have no peek that a server can open, so a click goes to the first place.
  connection.onExecuteCommand(async ({ arguments: args }) => {
    const place = (args?.[0] as Places | undefined)?.places[0];
    if (place) await connection.window.showDocument({ uri: place.uri, selection: place.range, takeFocus: true });
  });
  return { codeLensProvider: {}, executeCommandProvider: { commands: [SHOW_PLACES] } };
}

export function shownRegistrations(verdict: Verdict, kinds: readonly Kind[]): Registration[] {
  return isRegistered(verdict) ? verdict.registrations.filter(({ kind }) => kinds.includes(kind)) : [];
}

function memberLens(project: Project, { at, verdict }: Declaration, kinds: readonly Kind[]): CodeLens | undefined {
  const registrations = shownRegistrations(verdict, kinds);
  if (registrations.length === 0) return undefined;
  const calls = registrations.flatMap(({ calledAt }) => calledAt);
  const isOneLineOfMarkup = registrations.every(({ kind }) => kind === "template") && distinctLines(calls).length === 1;
  const places = isOneLineOfMarkup ? calls : [...calls, ...registrations.flatMap(({ boundAt }) => boundAt)];
  return lens(project, at, lensTitle(registrations), distinctLines(places), isOneLineOfMarkup);
}

/** One lens for the calls of a line, so that they do not pile up above it. */
function callLenses(project: Project, sites: readonly CallSite[], kinds: readonly Kind[]): CodeLens[] {
  const byLine = new Map<number, { at: Location; targets: Set<Verdict> }>();
  for (const { at, targets } of sites) {
    const isShown = ({ kind, calledAt }: Registration): boolean =>
      INDIRECT_KINDS.includes(kind) && kinds.includes(kind) && calledAt.some((call) => compareLocations(call, at) === 0);
    for (const target of targets.filter(({ registrations }) => registrations.some(isShown))) {
      if (!byLine.has(at.line)) byLine.set(at.line, { at, targets: new Set() });
      byLine.get(at.line)!.targets.add(target);
    }
  }
  return [...byLine.values()].map(({ at, targets }) =>
    lens(project, at, callSiteTitle([...targets]), [...targets].map(({ member }) => member.location), false));
}

function lens(project: Project, at: Location, title: string, places: Location[], jump: boolean): CodeLens {
  const argument: Places = { uri: project.uriOf(at.file), position: toPosition(at), places: places.map((place) => project.locate(place)), jump };
  return { range: toRange(at), command: { title: withoutIcons(title), command: SHOW_PLACES, arguments: [argument] } };
}

/** VS Code draws `$(name)` in a title as an icon. */
function withoutIcons(title: string): string {
  return title.replaceAll("$(", "$\u200b(");
}

function distinctLines(locations: readonly Location[]): Location[] {
  return [...new Map(locations.map((location) => [`${location.line}:${location.file}`, location])).values()];
}
