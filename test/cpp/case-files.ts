import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Member } from "../../src/model/facts";
import type { Report } from "../../src/model/results";
import { casesIn } from "../support/check-cases";

export type Files = Record<string, string>;

interface Mark {
  file: string;
  line: number;
  status: string;
  rule?: string;
  deletion?: string;
}

export interface Case {
  name: string;
  flags: Set<string>;
  files: Files;
  members: Mark[];
  findings: Mark[];
}

const IMPLIED: Record<string, string> = { "hidden-callback": "breaks-build", "fragile-callback": "silent", unused: "silent" };

export const claimOf = ({ deletion, rule = "", status }: Mark): string | undefined => deletion ?? IMPLIED[rule] ?? IMPLIED[status];

/** An out-of-line definition goes too; each takes one line. */
export function without(files: Files, { location, extent: { start, end }, alsoAt = [] }: Member): Files {
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.split("\n").map((line, index) => {
    if (alsoAt.some((at) => at.file === file && at.line === index + 1)) return "";
    if (file !== location.file || index + 1 < start.line || index + 1 > end.line) return line;
    return line.slice(0, index + 1 === start.line ? start.column - 1 : 0) + (index + 1 === end.line ? line.slice(end.column - 1) : "");
  }).join("\n")]));
}

export const memberAt = ({ members }: Report, { file, line }: Mark): Member =>
  members.find(({ member: { location } }) => location.file === file && location.line === line)!.member;

export const CASE_FILES: string[] = readdirSync(join(__dirname, "../cases")).filter((name) => /^cpp.*\.cases$/.test(name));
export const CASES: Case[] = CASE_FILES.flatMap(casesIn);
