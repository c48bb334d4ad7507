import { resolve } from "node:path";
import { Problem } from "../model/problem";
import type { Verdict } from "../model/results";
import { withoutTypeArguments } from "../model/tags";
import { explain } from "../report/explanation";
import { toJson } from "../report/json";
import { suggestion } from "../workspace/config-file";
import { toRelative } from "../workspace/paths";
import type { Invocation } from "./arguments";
import { terminalFor, writeResult } from "./output";
import { runScan } from "./run-scan";

export async function whyCommand(invocation: Invocation): Promise<number> {
  const { member: query, format, output, folder } = invocation;
  const { report, workspace } = await runScan(invocation, { useBaseline: false });
  const members = atPlace(query, report.members, workspace.root) ?? named(query, report.members);
  if (members.length === 0) {
    const names = report.members.flatMap(({ member }) => [member.qualifiedName, member.name]);
    const skipped = report.skipped.length > 0 ? " Some files were skipped; scan lists them." : "";
    throw new Problem(`No member in ${folder === "." ? "this folder" : folder} matches "${query}".${suggestion(query, names)}${skipped}`);
  }
  const findings = report.findings.filter(({ verdict }) => verdict && members.includes(verdict));
  const terminal = terminalFor(workspace, output === undefined ? process.stdout : undefined);
  const text = format === "json"
    ? `${JSON.stringify(toJson({ ...report, members, findings }), null, 2)}\n`
    : members.map((verdict) => explain(verdict, terminal)).join("\n\n");
  writeResult(text, output);
  return 0;
}

/** `src/user.ts:12`, from the scanned folder or the current one. */
function atPlace(query: string, members: readonly Verdict[], root: string): Verdict[] | undefined {
  const [, path, line] = /^(.+?):(\d+)(?::\d+)?$/.exec(query) ?? [];
  if (path === undefined) return undefined;
  const files = [toRelative(root, path), toRelative(root, resolve(path))];
  return members.filter(({ member }) => [member.location, ...(member.alsoAt ?? [])].some((at) => files.includes(at.file) && at.line === Number(line)));
}

/** The members of exactly this name, or else those whose name ends with it or is its end. */
function named(query: string, members: readonly Verdict[]): Verdict[] {
  const exact = members.filter(({ member }) => member.qualifiedName === query);
  if (exact.length > 0) return exact;
  const wanted = dotted(query);
  const ending = members.filter(({ member }) => dotted(member.qualifiedName).endsWith(wanted));
  return ending.length > 0 ? ending : members.filter(({ member }) => wanted.endsWith(dotted(member.qualifiedName)));
}

function dotted(name: string): string {
  const plain = name.includes("operator") ? name : withoutTypeArguments(name).replace(/\(\)$/, "");
  return `.${plain.replace(/::|\.prototype\.|(?<=\w)#/g, ".")}`;
}
