import { resolve } from "node:path";
import { scan, summarize } from "../analysis/scan";
import type { Scan, ScanOptions } from "../analysis/setting";
import type { Report, Results, Summary } from "../model/results";
import { summaryOf } from "../report/summary";
import type { Invocation } from "./arguments";
import { checkWritable, tell, terminalFor } from "./output";
import { Progress } from "./progress";

interface Choices {
  useBaseline: boolean;
}

/** Scans as the options say, with progress and notices on standard error. */
export function runScan(invocation: Invocation, choices: Choices): Promise<Scan<Report>> {
  return run(invocation, choices, (options) => scan(invocation.folder, options));
}

/** The same, and quicker from the cache, for whoever needs no verdicts. */
export function runSummary(invocation: Invocation, choices: Choices): Promise<Scan<Summary>> {
  return run(invocation, choices, (options) => summarize(invocation.folder, options, summaryOf));
}

async function run<T extends Results>(invocation: Invocation, { useBaseline }: Choices, start: (options: ScanOptions) => Promise<Scan<T>>): Promise<Scan<T>> {
  const { since, cache, projects, beforeAnalysis } = invocation;
  checkWritable(invocation.output);
  checkWritable(invocation.writeBaseline);
  const baseline = useBaseline && invocation.baseline && resolve(invocation.baseline);
  const progress = new Progress(process.stderr);
  const result = await start({ since, cache, projects, baseline, beforeAnalysis, onProgress: progress.update }).finally(() => progress.end());
  const terminal = terminalFor(result.workspace);
  for (const notice of result.report.notices) tell(`notice: ${terminal.notice(notice)}`);
  return result;
}
