import { memoized } from "../../model/collections";
import { LinedText } from "../../model/lined-text";
import type { Workspace } from "../../workspace/workspace";
import type { FactStore } from "../fact-store";
import type { Solver } from "../solver";

/** The workspace at one time. */
export interface Version {
  workspace: Workspace;
  store: FactStore;
  solver: Solver;
  /** Each file is read once, so this keeps the text though the disk moves on. */
  textOf(file: string): LinedText;
}

export function versionOf(workspace: Workspace, store: FactStore, solver: Solver): Version {
  return { workspace, store, solver, textOf: memoized((file: string) => new LinedText(workspace.read(file) ?? "")) };
}
