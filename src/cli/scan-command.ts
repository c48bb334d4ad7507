import { basename, resolve } from "node:path";
import { formatBaseline } from "../analysis/baseline";
import type { Report } from "../model/results";
import type { Severity } from "../model/words";
import { standaloneDocument } from "../report/html/document";
import { toPageData } from "../report/html/to-page-data";
import { toJson } from "../report/json";
import { toSarif } from "../report/sarif";
import { summaryLines, toText } from "../report/text";
import { count } from "../report/wording";
import { CONFIG_FILE } from "../workspace/config-file";
import { toRelative } from "../workspace/paths";
import type { Workspace } from "../workspace/workspace";
import type { Invocation } from "./arguments";
import { tell, terminalFor, writeResult } from "./output";
import { runScan } from "./run-scan";

const RANKS: Record<Severity, number> = { info: 0, warning: 1, error: 2 };

/** `scan` and `check`. Gives the exit code. */
export async function scanCommand(invocation: Invocation): Promise<number> {
  const { command, format, output, writeBaseline, failOn } = invocation;
  const { report, workspace } = await runScan(invocation, { useBaseline: writeBaseline === undefined });
  if (writeBaseline !== undefined) writeResult(formatBaseline(report.findings), writeBaseline);
  writeResult(render(report, workspace, invocation), output);

  const isSummaryInSight = format === "text" && output === undefined;
  const isWorthTelling = output !== undefined || command === "check" || report.skipped.length > 0 || report.fileCount === 0;
  if (!isSummaryInSight && isWorthTelling) summaryLines(report, terminalFor(workspace)).forEach(tell);
  if (writeBaseline !== undefined) tellOfBaseline(writeBaseline, report, workspace);
  const fails = command === "check" && writeBaseline === undefined && report.findings.some(({ severity }) => RANKS[severity] >= RANKS[failOn]);
  return fails ? 1 : 0;
}

function render(report: Report, workspace: Workspace, { format, output }: Invocation): string {
  const isForPeople = output === undefined && process.stdout.isTTY;
  switch (format) {
    case "text":
      return toText(report, terminalFor(workspace, output === undefined ? process.stdout : undefined));
    case "json":
      return `${JSON.stringify(toJson(report), null, isForPeople ? 2 : undefined)}\n`;
    case "sarif":
      return `${JSON.stringify(toSarif(report, workspace.root), null, 2)}\n`;
    case "html":
      return standaloneDocument(toPageData([{ name: basename(workspace.root), report, read: (file) => workspace.read(file) }]).data);
  }
}

function tellOfBaseline(path: string, { findings }: Report, { root, config }: Workspace): void {
  const file = toRelative(root, resolve(path));
  tell(`Wrote ${count(findings.length, "finding")} to ${path}.`);
  if (config.baseline === undefined || toRelative(root, config.baseline) !== file) {
    tell(`For every scan and the editor to honour it, put "baseline": ${JSON.stringify(file)} in ${CONFIG_FILE}.`);
  }
}
