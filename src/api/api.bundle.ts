import { resolve } from "node:path";
import { summarize } from "../analysis/scan";
import type { JsonReport } from "../report/json-types";
import { summaryOf, toJsonLine } from "../report/summary";

export type { Confidence, Deletion, Kind, Language, RuleName, Severity, Status } from "../model/words";
export type {
  JsonFinding as Finding, JsonLocation as Location, JsonMember as Member, JsonRegistration as Registration,
} from "../report/json-types";

export interface AnalyzeOptions {
  /** A git ref to compare with, to catch removed callbacks. */
  since?: string;
  /** A baseline file, whose findings are left out. By default the one that `callback-lens.json` names. */
  baseline?: string;
  /** Report only on these folders, which are relative to the root. */
  projects?: readonly string[];
  /** Reuse the facts of the last scan, and keep these for the next. True by default. */
  cache?: boolean;
  signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

/** What `--format json` prints, and the notices that the command line writes to standard error. */
export interface Result extends JsonReport {
  notices: { message: string; file?: string; line?: number }[];
}

/** Scans a folder. A missing folder or a bad config, baseline or ref rejects with an error whose `name` is `"Problem"`. */
export async function analyze(root: string, options: AnalyzeOptions = {}): Promise<Result> {
  if (typeof root !== "string") throw new TypeError("analyze needs the path of a folder as its first argument.");
  const { since, baseline, projects, cache = true, signal, onProgress } = options;
  signal?.throwIfAborted();
  const { report } = await summarize(root, { since, baseline: baseline && resolve(baseline), projects, cache, signal, onProgress }, summaryOf);
  return { ...(JSON.parse(toJsonLine(report).toString()) as JsonReport), notices: report.notices };
}
