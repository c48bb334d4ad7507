import type { Config } from "./config";
import type { FileFacts } from "./facts";

/** The workspace as a front end sees it. Paths are relative to `root`, with `/`, and may start with `../`. */
export interface Sources {
  /** Absolute, with `/`. */
  readonly root: string;
  readonly config: Config;
  /** The source, markup and project files (`tsconfig*.json`, `package.json`, `compile_commands.json`), sorted. */
  files(): readonly string[];
  /** Decoded text, unsaved edits included. It also reads what `files()` leaves out, such as `node_modules`. */
  read(file: string): string | undefined;
  /** A file or a folder. */
  exists(file: string): boolean;
  /** The one name of a file or folder that links, or another letter case, also lead to. */
  realName(file: string): string;
}

export interface Step {
  /** Each replaces the earlier facts of its `file`. */
  facts: FileFacts[];
  removed: string[];
  /** About how many files are left; 0 when the facts are up to date. */
  remaining: number;
}

/** Turns one family of languages into facts. A new one treats every file as changed. */
export interface Frontend {
  /** These files were created, changed or deleted. Cheap: the work waits for `step`. */
  invalidate(files: readonly string[]): void;
  /** Does a short piece of the work, starting with `preferred` if that is stale. */
  step(preferred?: string): Promise<Step>;
  /** JSON that lets a new front end go on from the facts given so far, with only later changes invalidated. */
  save(): unknown;
  dispose(): void;
}

export type CreateFrontend = (sources: Sources, saved?: unknown) => Frontend;
