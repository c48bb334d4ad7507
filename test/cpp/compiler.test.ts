// The cases' marks are claims about C++, so a compiler checks them.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Member } from "../../src/model/facts";
import { casesIn } from "../support/check-cases";
import { scan } from "../support/scan";
import { CASE_FILES } from "./case-files";
import { errorsIn, hasCompiler, precompile } from "./compiler";

type Files = Record<string, string>;

interface Mark {
  file: string;
  line: number;
  status: string;
  rule?: string;
  deletion?: string;
}

interface Case {
  name: string;
  flags: Set<string>;
  files: Files;
  members: Mark[];
  findings: Mark[];
}

const IMPLIED: Record<string, string> = { "hidden-callback": "breaks-build", "fragile-callback": "silent", unused: "silent" };

const claimOf = ({ deletion, rule = "", status }: Mark): string | undefined => deletion ?? IMPLIED[rule] ?? IMPLIED[status];
const lacksCallback = ({ findings }: Case): boolean => findings.some(({ rule }) => rule === "missing-callback");

/** An out-of-line definition goes too; each takes one line. */
function without(files: Files, { location, extent: { start, end }, alsoAt = [] }: Member): Files {
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.split("\n").map((line, index) => {
    if (alsoAt.some((at) => at.file === file && at.line === index + 1)) return "";
    if (file !== location.file || index + 1 < start.line || index + 1 > end.line) return line;
    return line.slice(0, index + 1 === start.line ? start.column - 1 : 0) + (index + 1 === end.line ? line.slice(end.column - 1) : "");
  }).join("\n")]));
}

(hasCompiler ? describe : describe.skip)("g++ agrees with the cases", () => {
  const cases: Case[] = CASE_FILES.flatMap(casesIn);
  const compiling = cases.filter(({ flags }) => !flags.has("no-compile"));
  let folder: string;
  let precompiled: string;

  before(async function () {
    this.timeout(300_000);
    folder = mkdtempSync(join(tmpdir(), "callback-lens-"));
    precompiled = await precompile(new Set(compiling.flatMap(({ files }) => Object.values(files).join("\n").match(/^#include <.*>$/gm) ?? [])), folder);
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  for (const { name, files, members } of compiling) {
    it(name, async () => {
      const report = await scan(files);
      const claims = members.filter((mark) => claimOf(mark) === "silent" || claimOf(mark) === "breaks-build");
      const [errors, ...deletions] = await Promise.all([errorsIn(files, precompiled), ...claims.map(async ({ file, line }) => {
        const { member } = report.members.find(({ member: { location } }: { member: Member }) => location.file === file && location.line === line);
        return `${file}:${line} ${(await errorsIn(without(files, member), precompiled)) ? "breaks-build" : "silent"}`;
      })]);
      assert.equal(errors, "");
      assert.deepEqual(deletions, claims.map((mark) => `${mark.file}:${mark.line} ${claimOf(mark)}`));
    });
  }

  for (const { name, files } of cases.filter((found) => found.flags.has("no-compile") && lacksCallback(found))) {
    it(`${name}: it does not compile`, async () => assert.match(await errorsIn(files, precompiled), /no member|not a member|no type named|no match|constraints|assertion/));
  }
});
