import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Analysis } from "../../src/analysis/analysis";
import { formatBaseline } from "../../src/analysis/baseline";
import { writeFiles } from "../support/case-format.mjs";
import { cli } from "../support/cli";
import { findingsOf, JOB_FINDINGS, JOBS } from "../support/programs";
import { inFolder } from "../support/scan";

const withBaseline = (job) => inFolder(JOBS, (root) => {
  assert.equal(cli(root, ["check", "--write-baseline", "accepted.json"]).status, 0);
  return job(root, () => cli(root, ["check", "--baseline", "accepted.json"]));
});

describe("the baseline", () => {
  it("is versioned and sorted", () => withBaseline((root) => {
    const entry = (member, rule) => ({ file: "job.ts", member: `Job.${member}`, rule: `${rule}-callback` });
    assert.deepEqual(JSON.parse(readFileSync(join(root, "accepted.json"), "utf8")), {
      version: 1, findings: [entry("onStale", "orphaned"), entry("step", "hidden"), entry("warmUp", "fragile")],
    });
  }));

  it("survives moved lines and a renamed file", () => withBaseline((root, check) => {
    writeFiles(root, { "job.ts": `\n\n${JOBS["job.ts"]}` });
    assert.deepEqual([check().status, check().stdout.split("\n").at(-2)], [0, "No new findings (3 in the baseline)."]);
    rmSync(join(root, "job.ts"));
    writeFiles(root, { "task.ts": JOBS["job.ts"], "main.ts": JOBS["main.ts"].replace("./job", "./task") });
    assert.equal(check().status, 0);
  }));

  it("fails check on a new finding, even for a class of the same name", () => withBaseline((root, check) => {
    writeFiles(root, { "again.ts": "class Job { onStale() {} }\nnew Job();\nexport {};\n" });
    const { status, stdout } = check();
    assert.equal(status, 1);
    assert.match(stdout, /^again\.ts:1:13[^]*1 new finding: 1 warning \(3 in the baseline\)/);
  }));

  it("tells of entries that are no longer needed", () => withBaseline((root, check) => {
    writeFiles(root, { "job.ts": JOBS["job.ts"].replace("  onStale() {}\n", "") });
    assert.match(check().stderr, /^notice: accepted\.json: 1 entry matches no finding any more/);
  }));

  it("refuses a file of another kind or of a later version", () => withBaseline((root, check) => {
    for (const [text, message] of [["{}", /is not a baseline/], ['{ "version": 2 }', /has version 2/], ['{ "version": 1, "findings": [\n1] }', /accepted\.json:2: /]]) {
      writeFiles(root, { "accepted.json": text });
      const { status, stderr } = check();
      assert.deepEqual([status, message.test(stderr)], [2, true], stderr);
    }
  }));

  it("is honoured by the editor, which follows changes to it", () => inFolder({ ...JOBS, "callback-lens.json": '{ "baseline": "ci/accepted.json" }' }, async (root) => {
    const analysis = Analysis.open(root, { tolerant: true });
    await analysis.refresh();
    assert.deepEqual(findingsOf(analysis.fileReport("job.ts")), JOB_FINDINGS);
    writeFiles(root, { "ci/accepted.json": formatBaseline(analysis.report().findings.slice(1)) });
    analysis.changedOnDisk(["ci"]);
    await analysis.refresh();
    assert.deepEqual(findingsOf(analysis.fileReport("job.ts")), JOB_FINDINGS.slice(0, 1));
    analysis.dispose();
  }));
});
