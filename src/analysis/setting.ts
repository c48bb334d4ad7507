import { Workspace } from "../workspace/workspace";
import { Cache } from "./cache";
import type { RefreshOptions } from "./indexer";
import { Scope } from "./scope";
import { TeamSettings } from "./team-settings";

export interface OpenOptions {
  /** A git ref to compare with, which turns the deletion guard on. Without it, git is never run. */
  since?: string;
  /** A baseline file, absolute or relative to the root; by default the config's, and `false` for none. Its findings are left out. */
  baseline?: string | false;
  /** Start from the facts that `saveCache` kept. */
  cache?: boolean;
  /** For the editor: a bad config, baseline or ref gives a notice rather than a `Problem`, and no repository gives nothing. */
  tolerant?: boolean;
  /** Read only these files and what they import, for a file that is opened without a folder. */
  files?: readonly string[];
  /** Report on these folders alone. They and what they import are analysed, and the rest is only searched for names. */
  projects?: readonly string[];
}

export interface ScanOptions extends OpenOptions, RefreshOptions {
  /** Runs before the analysis loads, if it has to. */
  beforeAnalysis?: () => Promise<void>;
}

export interface Scan<T> {
  report: T;
  workspace: Workspace;
}

/** What an analysis starts from. It is enough to tell whether the cached summary still holds. */
export interface Setting {
  workspace: Workspace;
  scope: Scope;
  team: TeamSettings;
  cache: Cache | undefined;
}

export function settingOf(root: string, options: OpenOptions): Setting {
  const workspace = new Workspace(root, { tolerant: options.tolerant, files: options.files });
  const scope = new Scope(workspace, options.projects);
  const cache = options.cache && !options.files ? new Cache(workspace, scope) : undefined;
  return { workspace, scope, cache, team: new TeamSettings(workspace, scope, options) };
}
