import { type Doubt, emptyFacts, type FileFacts } from "../model/facts";
import { isCpp, isCppEmbedder } from "../model/file-kinds";
import { compareText } from "../model/location";
import { globMatcher } from "../workspace/globs";
import type { Inspection } from "../workspace/inspection";
import type { Workspace } from "../workspace/workspace";
import type { FactStore } from "./fact-store";

/** The name under which the store holds these facts. No file has it. */
export const BLIND_SPOTS = "<blind spots>";

/** Doubts about the members that code which no front end saw may call. */
export function blindSpots(store: FactStore, workspace: Workspace, inspections: ReadonlyMap<string, Inspection>): FileFacts {
  const unread = [...inspections].filter(([, { names }]) => names === "any" || names?.length).sort(([a], [b]) => compareText(a, b));
  const { unreadableFolders, config } = workspace;
  const doubts = new Map<string, Doubt>();
  if (unread.length + unreadableFolders.length + config.publicApi.length === 0) return emptyFacts(BLIND_SPOTS);

  const doubt = (about: Doubt["about"], subject: string, reason: string): void => {
    if (!doubts.has(about + subject)) doubts.set(about + subject, { about, subject, reason });
  };
  const owners = store.all().flatMap((facts) => facts.owners);
  const ownerNames = new Set(owners.map(({ name }) => name));
  const isPublic = globMatcher(config.publicApi);
  for (const { id, location } of owners) if (isPublic(location.file)) doubt("owner", id, "its file is listed under publicApi");
  for (const { file } of unreadableFolders) for (const { id } of owners) doubt("owner", id, `the folder ${file} cannot be read`);

  for (const [file, { names = [], skipped }] of unread) {
    const place = skipped === undefined ? `${file}, outside the scanned projects` : `${file}, which was skipped`;
    if (names === "any") {
      for (const { id, location } of owners) if (isCpp(location.file) === (isCpp(file) || isCppEmbedder(file))) doubt("owner", id, `any name may stand in ${place}`);
      continue;
    }
    for (const name of names) {
      if (store.membersByName.get(name).length > 0) doubt("name", name, `its name stands in ${place}`);
      // Code that gets hold of a class can hand it to any library.
      if (ownerNames.has(name)) doubt("owner-name", name, `its class is named in ${place}`);
    }
  }
  return { ...emptyFacts(BLIND_SPOTS), doubts: [...doubts.values()] };
}
