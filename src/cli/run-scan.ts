import { resolve } from "node:path";
import { Analysis } from "../analysis/analysis";
import type { Report } from "../model/results";
import type { Workspace } from "../workspace/workspace";
import type { Invocation } from "./arguments";
import { checkWritable, tell, terminalFor } from "./output";
import { Progress } from "./progress";

/** Scans as the options say, with progress and notices on standard error. */
export async function runScan(invocation: Invocation, { useBaseline }: { useBaseline: boolean }): Promise<{ report: Report; workspace: Workspace }> {
  const { folder, since, cache, projects } = invocation;
  checkWritable(invocation.output);
  checkWritable(invocation.writeBaseline);
  const baseline = useBaseline && invocation.baseline && resolve(invocation.baseline);
  const progress = new Progress(process.stderr);
  const scan = await Analysis.scan(folder, { since, cache, projects, baseline, onProgress: progress.update }).finally(() => progress.end());
  const terminal = terminalFor(scan.workspace);
  for (const notice of scan.report.notices) tell(`notice: ${terminal.notice(notice)}`);
  return scan;
}
