// The cases' marks are claims about C++, so a compiler checks them.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { scan } from "../support/scan";
import { type Case, CASES, claimOf, memberAt, without } from "./case-files";
import { errorsIn, hasCompiler, precompile } from "./compiler";

const lacksCallback = ({ findings }: Case): boolean => findings.some(({ rule }) => rule === "missing-callback");

(hasCompiler ? describe : describe.skip)("g++ agrees with the cases", () => {
  const compiling = CASES.filter(({ flags }) => !flags.has("no-compile"));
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
      const [errors, ...deletions] = await Promise.all([errorsIn(files, precompiled), ...claims.map(async (mark) =>
        `${mark.file}:${mark.line} ${(await errorsIn(without(files, memberAt(report, mark)), precompiled)) ? "breaks-build" : "silent"}`)]);
      assert.equal(errors, "");
      assert.deepEqual(deletions, claims.map((mark) => `${mark.file}:${mark.line} ${claimOf(mark)}`));
    });
  }

  for (const { name, files } of CASES.filter((found) => found.flags.has("no-compile") && lacksCallback(found))) {
    it(`${name}: it does not compile`, async () => assert.match(await errorsIn(files, precompiled), /no member|not a member|no type named|no match|constraints|assertion|not declared/));
  }
});
