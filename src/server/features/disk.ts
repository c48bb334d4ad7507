import { DidChangeWatchedFilesNotification, FileChangeType, type FileEvent } from "vscode-languageserver";
import { mayHoldCalls } from "../../model/file-kinds";
import { isInside } from "../../workspace/paths";
import type { Project } from "../project";
import { pathOf } from "../projects";
import type { Session } from "../session";

/** Git rewrites one of these whenever a ref may have moved. */
const GIT_REF = /(^|\/)\.git\/(.*\/)?(HEAD|packed-refs|refs\/.*)$/;
const GIT_FOLDER = /(^|\/)\.git(\/|$)/;
const SETTINGS_FILE = /(\.jsonc?|\.gitignore|compile_flags\.txt)$/i;

/** Follows the window's folders, and files that change outside the editor. */
export function watchDisk(session: Session): void {
  const { connection, params: { capabilities } } = session;
  const onChanges = (changes: FileEvent[]): void => {
    for (const project of session.projects.all()) applyChanges(project, changes);
  };
  connection.onDidChangeWatchedFiles(({ changes }) => onChanges(changes));
  if (capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
    // Every path, since a folder that is renamed or deleted is reported alone, without its files.
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
      .catch((error: unknown) => connection.console.warn(`Changes on disk are not followed: ${String(error)}`));
  } else {
    session.documents.onDidSave(({ document }) => onChanges([{ uri: document.uri, type: FileChangeType.Changed }]));
  }
  if (capabilities.workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
      session.changeFolders(added.map(({ uri }) => uri), removed.map(({ uri }) => uri)));
  }
}

function applyChanges(project: Project, changes: FileEvent[]): void {
  const changed: string[] = [];
  let hasBaseMoved = false;
  for (const { uri, type } of changes) {
    if (pathOf(uri) === undefined) continue;
    const file = project.fileOf(uri);
    if (GIT_REF.test(file)) hasBaseMoved = true;
    if (GIT_FOLDER.test(file) || !isInside(file)) continue;
    const mayBeFolder = type !== FileChangeType.Changed;
    if (mayBeFolder || mayHoldCalls(file) || SETTINGS_FILE.test(file)) changed.push(file);
  }
  if (changed.length > 0) project.changedOnDisk(changed);
  if (hasBaseMoved && project.analysis.options.since) project.baseMoved();
}
