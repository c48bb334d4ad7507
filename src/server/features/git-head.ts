// An editor reports nothing from outside its folders, and that is where git's own folder lies for a worktree or a
// root below the repository's top. So the server watches it itself.
import { type FSWatcher, watch } from "node:fs";
import { resolve } from "node:path";
import { readContent } from "../../workspace/read-file";
import type { Project } from "../project";
import { repositoryOf } from "../roots";
import type { Session } from "../session";

/** A commit, a checkout, a reset and a fetch each write one of these. */
const MOVES_A_REF = /HEAD|packed-refs/;
/** The ref itself is written a moment later. */
const SETTLE_MS = 300;

/** Tells the deletion guard when its base may have moved. */
export function followGitHead(session: Session): void {
  session.on("projectStarted", (project) => {
    const top = project.analysis.options.since === undefined ? undefined : repositoryOf(project.root);
    if (top !== undefined) follow(project, gitFolderOf(top));
  });
}

function follow(project: Project, folder: string): void {
  let timer: NodeJS.Timeout | undefined;
  let watcher: FSWatcher;
  try {
    watcher = watch(folder, { persistent: false }, (_, name) => {
      if (name !== null && !MOVES_A_REF.test(name)) return;
      clearTimeout(timer);
      timer = setTimeout(() => project.baseMoved(), SETTLE_MS);
    });
  } catch {
    // Not every file system can be watched, and the editor's own reports may still come.
    return;
  }
  const stop = (): void => {
    clearTimeout(timer);
    watcher.close();
  };
  watcher.on("error", stop);
  project.once("disposed", stop);
}

/** In a worktree or a submodule, `.git` is a file that names the folder. */
function gitFolderOf(top: string): string {
  const named = /^gitdir: (.+)/.exec(readContent(resolve(top, ".git")).text ?? "")?.[1];
  return resolve(top, named?.trim() ?? ".git");
}
