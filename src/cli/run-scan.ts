import { resolve } from "node:path";
import { Analysis, type ScanOptions } from "../analysis/analysis";
import type { Report, Results } from "../model/results";
import { type Summary, summaryOf } from "../report/summary";
import type { Workspace } from "../workspace/workspace";
import type { Invocation } from "./arguments";
import { checkWritable, tell, terminalFor } from "./output";
import { Progress } from "./progress";

export interface Scan<T> {
  report: T;
  workspace: Workspace;
}

interface Choices {
  useBaseline: boolean;
}

/** Scans as the options say, with progress and notices on standard error. */
export function runScan(invocation: Invocation, choices: Choices): Promise<Scan<Report>> {
  return run(invocation, choices, (options) => Analysis.scan(invocation.folder, options));
}

/** The same, and quicker from the cache, for whoever needs no verdicts. */
export function runSummary(invocation: Invocation, choices: Choices): Promise<Scan<Summary>> {
  return run(invocation, choices, (options) => Analysis.summarize(invocation.folder, options, summaryOf));
}

async function run<T extends Results>(invocation: Invocation, { useBaseline }: Choices, start: (options: ScanOptions) => Promise<Scan<T>>): Promise<Scan<T>> {
  const { since, cache, projects } = invocation;
  checkWritable(invocation.output);
  checkWritable(invocation.writeBaseline);
  const baseline = useBaseline && invocation.baseline && resolve(invocation.baseline);
  const progress = new Progress(process.stderr);
  const scan = await start({ since, cache, projects, baseline, onProgress: progress.update }).finally(() => progress.end());
  const terminal = terminalFor(scan.workspace);
  for (const notice of scan.report.notices) tell(`notice: ${terminal.notice(notice)}`);
  return scan;
}
