import {
  type CodeAction, CodeActionKind, type CodeActionParams, type Command, CreateFile, type Range, type ServerCapabilities, TextDocumentEdit, type TextEdit, type WorkspaceEdit,
} from "vscode-languageserver";
import { tagEdits } from "../../fixes/add-tag";
import { contractTest, testableLibraries } from "../../fixes/contract-test";
import { type Change, type Fix, FixContext } from "../../fixes/fix";
import { fixesFor } from "../../fixes/fixes";
import { isCpp } from "../../model/file-kinds";
import { compareLocations, type Location } from "../../model/location";
import { count } from "../../report/wording";
import { toPosition, toRange } from "../positions";
import type { Project } from "../project";
import type { Place } from "../projects";
import { SELECT_TEXT, type TextToSelect } from "../protocol";
import type { Session } from "../session";
import { toDiagnostic } from "./diagnostics";

/** Not under `source.fixAll`, which many people run on every save. */
const TAG_FILE = `${CodeActionKind.Source}.addCallbackTags`;
/** A fix is made from settled results only; this is how long a request waits for them. */
const PATIENCE_MS = 1500;

/** What it takes to write a contract test later, when its action is chosen. */
interface TestData {
  uri: string;
  library: string;
}

export function provideCodeActions(session: Session): ServerCapabilities {
  const { connection, params: { capabilities } } = session;
  const resolvesLater = capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes("edit") ?? false;

  async function resolve(action: CodeAction): Promise<CodeAction> {
    const data = action.data as TestData | undefined;
    const place = data && session.projects.find(data.uri);
    if (!data || !place) return action;
    await place.project.idle();
    const context = new FixContext(place.project.analysis);
    const change = await contractTest(data.library, isCpp(place.file), context);
    const command = change.creates && selectCommand(session, place.project, { file: change.creates.file, line: 1, text: "" });
    return { ...action, edit: toWorkspaceEdit(session, place.project, change, context), command };
  }

  connection.onCodeAction(async (params) => {
    const place = session.projects.find(params.textDocument.uri);
    if (!place || !(await place.project.settlesWithin(PATIENCE_MS))) return [];
    const { revision } = place.project;
    const actions = (await actionsAt(session, place, params)).filter(({ kind }) => isWanted(kind!, params));
    const ready = resolvesLater ? actions : await Promise.all(actions.map(resolve));
    return place.project.revision === revision ? ready : [];
  });
  connection.onCodeActionResolve(resolve);
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor, TAG_FILE], resolveProvider: true } };
}

async function actionsAt(session: Session, { project, file }: Place, { textDocument: { uri }, range }: CodeActionParams): Promise<CodeAction[]> {
  const context = new FixContext(project.analysis);
  const toAction = (fix: Fix, kind: string): CodeAction => ({
    title: fix.title, kind, isPreferred: fix.isPreferred,
    edit: toWorkspaceEdit(session, project, fix, context),
    command: fix.select && selectCommand(session, project, fix.select),
  });
  const view = project.viewNow(file);
  const findings = project.findingsIn(file);
  const here = findings.filter(({ location }) => touches(location, range));
  const actions: CodeAction[] = [];
  for (const finding of here) {
    const diagnostics = [toDiagnostic(project, finding)];
    for (const fix of await fixesFor(finding, context)) actions.push({ ...toAction(fix, CodeActionKind.QuickFix), diagnostics });
  }

  const edits = tagEdits(findings, context);
  const tagAll = { title: `Add @callbackFor to ${count(edits.length, "callback")} in this file`, edits };
  if (edits.length > 0) actions.push(toAction(tagAll, TAG_FILE));
  if (edits.length > 1 && tagEdits(here, context).length > 0) actions.splice(1, 0, toAction(tagAll, CodeActionKind.QuickFix));

  const libraries = [
    ...(view?.declarations ?? []).filter(({ at }) => touches(at, range)).flatMap(({ verdict }) => testableLibraries(verdict)),
    ...(view?.callSites ?? []).filter(({ at }) => touches(at, range)).flatMap(({ at, targets }) => targets.flatMap((target) => {
      const registrations = target.registrations.filter(({ calledAt }) => calledAt.some((call) => compareLocations(call, at) === 0));
      return testableLibraries({ ...target, registrations });
    })),
  ];
  for (const library of new Set(libraries)) {
    actions.push({ title: `Generate a contract test for ${library}`, kind: CodeActionKind.Refactor, data: { uri, library } satisfies TestData });
  }
  return actions;
}

function isWanted(kind: string, { context: { only } }: CodeActionParams): boolean {
  return only ? only.some((wanted) => wanted === "" || kind === wanted || kind.startsWith(`${wanted}.`)) : kind !== TAG_FILE;
}

function touches(location: Location, { start, end }: Range): boolean {
  const name = toRange(location);
  const { line } = name.start;
  return (line > start.line || (line === start.line && name.end.character >= start.character)) &&
    (line < end.line || (line === end.line && name.start.character <= end.character));
}

function selectCommand(session: Session, project: Project, { file, line, text }: NonNullable<Fix["select"]>): Command | undefined {
  const argument: TextToSelect = { uri: project.uriOf(file), line: line - 1, text };
  return session.client.isCallbackLensClient ? { title: "Select", command: SELECT_TEXT, arguments: [argument] } : undefined;
}

/** An open document's edits carry its version, so that the editor refuses them if it has changed since. */
function toWorkspaceEdit(session: Session, project: Project, { edits, creates }: Change, context: FixContext): WorkspaceEdit {
  const byFile = new Map<string, TextEdit[]>();
  for (const { file, start, end, text } of edits) {
    const source = context.source(file);
    const range = { start: toPosition(source.positionOf(start)), end: toPosition(source.positionOf(end)) };
    byFile.set(file, [...(byFile.get(file) ?? []), { range, newText: text }]);
  }
  const top = { line: 0, character: 0 };
  if (creates) byFile.set(creates.file, [{ range: { start: top, end: top }, newText: creates.text }]);
  const versions = new Map(session.openIn(project).map(({ file, document }) => [file, document.version]));
  const changes = [...byFile].map(([file, ofFile]) => TextDocumentEdit.create({ uri: project.uriOf(file), version: versions.get(file) ?? null }, ofFile));
  return { documentChanges: [...(creates ? [CreateFile.create(project.uriOf(creates.file))] : []), ...changes] };
}
