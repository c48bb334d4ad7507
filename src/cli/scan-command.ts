import { basename, resolve } from "node:path";
import { formatBaseline } from "../analysis/baseline";
import type { Scan } from "../analysis/setting";
import type { Summary } from "../model/results";
import type { Severity } from "../model/words";
import { standaloneDocument } from "../report/html/document";
import { toPageData } from "../report/html/to-page-data";
import { toSarif } from "../report/sarif";
import { summaryOf, toJsonLine } from "../report/summary";
import { summaryLines, toText } from "../report/text";
import { count } from "../report/wording";
import { CONFIG_FILE } from "../workspace/config-file";
import { toRelative } from "../workspace/paths";
import type { Workspace } from "../workspace/workspace";
import type { Invocation } from "./arguments";
import { tell, terminalFor, writeResult } from "./output";
import { runScan, runSummary } from "./run-scan";

const RANKS: Record<Severity, number> = { info: 0, warning: 1, error: 2 };

/** `scan` and `check`. Gives the exit code. */
export async function scanCommand(invocation: Invocation): Promise<number> {
  const { command, format, output, writeBaseline, failOn } = invocation;
  const { report, workspace, text } = await scanAndRender(invocation);
  if (writeBaseline !== undefined) writeResult(formatBaseline(report.findings), writeBaseline);
  writeResult(text, output);

  const isSummaryInSight = format === "text" && output === undefined;
  const isWorthTelling = output !== undefined || command === "check" || report.skipped.length > 0 || report.fileCount === 0;
  if (!isSummaryInSight && isWorthTelling) summaryLines(report, terminalFor(workspace)).forEach(tell);
  if (writeBaseline !== undefined) tellOfBaseline(writeBaseline, report, workspace);
  const fails = command === "check" && writeBaseline === undefined && report.findings.some(({ severity }) => RANKS[severity] >= RANKS[failOn]);
  return fails ? 1 : 0;
}

async function scanAndRender(invocation: Invocation): Promise<Scan<Summary> & { text: string | Uint8Array }> {
  const { format, output } = invocation;
  const choices = { useBaseline: invocation.writeBaseline === undefined };
  if (format === "html") {
    const { report, workspace } = await runScan(invocation, choices);
    const { data } = toPageData([{ name: basename(workspace.root), report, read: (file) => workspace.read(file) }]);
    return { report: summaryOf(report), workspace, text: standaloneDocument(data) };
  }
  const { report, workspace } = await runSummary(invocation, choices);
  const stream = output === undefined ? process.stdout : undefined;
  if (format === "text") return { report, workspace, text: toText(report, terminalFor(workspace, stream)) };
  const json = format === "sarif" ? `${JSON.stringify(toSarif(report, workspace.root))}\n` : toJsonLine(report);
  return { report, workspace, text: stream?.isTTY ? `${JSON.stringify(JSON.parse(json.toString()), null, 2)}\n` : json };
}

function tellOfBaseline(path: string, { findings }: Summary, { root, config }: Workspace): void {
  const file = toRelative(root, resolve(path));
  tell(`Wrote ${count(findings.length, "finding")} to ${path}.`);
  if (config.baseline === undefined || toRelative(root, config.baseline) !== file) {
    tell(`For every scan and the editor to honour it, put "baseline": ${JSON.stringify(file)} in ${CONFIG_FILE}.`);
  }
}
