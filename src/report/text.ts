import type { Finding, Summary } from "../model/results";
import type { Severity } from "../model/words";
import { printable, type Terminal } from "./terminal";
import { count, grouped } from "./wording";

const MOST_RELATED = 4;
const MOST_SKIPPED = 20;

export function toText(report: Summary, terminal: Terminal): string {
  const blocks = [...report.findings.map((finding) => findingLines(finding, terminal)), skippedLines(report, terminal), summaryLines(report, terminal)];
  return `${blocks.filter((lines) => lines.length > 0).map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

/** Says what was read as well as what was found, so that a partial run never looks clean. */
export function summaryLines({ statuses: counts, findings, skipped, fileCount, baselined }: Summary, { colors }: Terminal): string[] {
  if (fileCount + skipped.length === 0) return ["No source files found. Callback Lens reads TypeScript, JavaScript and C++."];
  const total = Object.values(counts).reduce((sum, amount) => sum + amount);
  const statuses = Object.entries(counts).filter(([, amount]) => amount > 0).map(([status, amount]) => count(amount, status, status === "callback" ? "callbacks" : status));
  const severities = (["error", "warning", "info"] as const)
    .map((severity) => ({ severity, amount: findings.filter((finding) => finding.severity === severity).length }))
    .filter(({ amount }) => amount > 0)
    .map(({ severity, amount }) => count(amount, severity, severity === "info" ? "info" : undefined));

  const found = findings.length === 0 ? `No ${baselined ? "new " : ""}findings` : `${count(findings.length, baselined ? "new finding" : "finding")}: ${severities.join(", ")}`;
  const accepted = baselined ? ` (${grouped(baselined)} in the baseline)` : "";
  const partial = skipped.length > 0 ? colors.yellow(` The scan is partial: ${count(skipped.length, "file")} skipped.`) : "";
  return [
    `${count(total, "member")} in ${count(fileCount, "file")}${statuses.length > 0 ? `: ${statuses.join(", ")}` : ""}.`,
    colors.bold(`${found}${accepted}.`) + partial,
  ];
}

function findingLines({ rule, severity, message, location, related }: Finding, terminal: Terminal): string[] {
  const { colors } = terminal;
  const paint = ({ error: colors.red, warning: colors.yellow, info: colors.cyan } satisfies Record<Severity, unknown>)[severity];
  const more = related.length - MOST_RELATED;
  return [
    `${colors.bold(terminal.place(location))}  ${paint(severity)}  ${colors.dim(rule)}`,
    `  ${printable(message)}`,
    ...terminal.frame(location, paint),
    ...related.slice(0, MOST_RELATED).map((place) => `  ${colors.dim(terminal.place(place))}  ${printable(place.message)}`),
    ...(more > 0 ? [colors.dim(`  and ${count(more, "more place")}`)] : []),
  ];
}

function skippedLines({ skipped }: Summary, terminal: Terminal): string[] {
  if (skipped.length === 0) return [];
  const more = skipped.length - MOST_SKIPPED;
  return [
    terminal.colors.yellow("Skipped, in whole or in part. No member that they name is called dead:"),
    ...skipped.slice(0, MOST_SKIPPED).map(({ file, reason }) => `  ${terminal.notice({ file, message: reason })}`),
    ...(more > 0 ? [`  and ${count(more, "more file")}; --format json lists them all`] : []),
  ];
}
