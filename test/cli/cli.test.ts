import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Progress } from "../../src/cli/progress";
import { CLI, cli, ROOT } from "../support/cli";
import { JOBS, under, USERS } from "../support/programs";
import { inFolder } from "../support/scan";

const run = (files, args, env) => inFolder(files, (root) => cli(root, args, env));

describe("the command line", () => {
  it("prints its help and its version", () => {
    assert.match(cli(ROOT, ["--help"]).stdout, /callback-lens why +MEMBER/);
    assert.deepEqual(cli(ROOT, ["--version"]), { status: 0, stdout: `${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}\n`, stderr: "" });
  });

  for (const [args, message] of [
    [[], /Name a command/],
    [["chek"], /"chek" is not a command\. Did you mean "check"\?/],
    [["scan", "--fromat", "json"], /--fromat is not an option\. Did you mean "--format"\?/],
    [["scan", "--format", "xml"], /--format must be text, json, sarif or html, not "xml"/],
    [["check", "--fail-on=all"], /--fail-on must be/],
    [["scan", "--since", "--no-cache"], /--since needs a value/],
    [["scan", "--dry-run"], /scan does not take --dry-run/],
    [["scan", "a", "b"], /"b" is one argument too many/],
    [["scan", "absent"], /The folder absent does not exist/],
    [["scan", "job.ts"], /job\.ts is a file/],
    [["scan", "--project", "job.ts"], /The project job\.ts is not a folder/],
    [["scan", "--output", "."], /Cannot write \.: it is a folder/],
    [["check", "--baseline", "absent.json"], /The baseline absent\.json does not exist/],
    [["why"], /why needs a member/],
    [["why", "Job.stpe"], /No member .* matches "Job\.stpe"\. Did you mean "Job\.step"\?/],
  ]) {
    it(`exits 2 on: ${args.join(" ")}`, async () => {
      const { status, stdout, stderr } = await run(JOBS, args);
      assert.deepEqual([status, stdout, stderr.trim().split("\n").length], [2, "", 1]);
      assert.match(stderr, message);
    });
  }

  it("exits 2 on a bad config, and only tells of an unknown key", async () => {
    assert.deepEqual(await run({ "callback-lens.json": '{\n"ignore": 1 }' }, ["scan"]), {
      status: 2, stdout: "", stderr: 'callback-lens: callback-lens.json:2: "ignore" must be a list in square brackets.\n',
    });
    const { status, stderr } = await run({ ...JOBS, "callback-lens.json": '{ "colour": 1 }' }, ["scan"]);
    assert.deepEqual([status, stderr], [0, 'notice: callback-lens.json:1: The key "colour" is unknown, and has no effect.\n']);
  });

  it("scan prints code frames and a summary, with paths from the current folder", async () => {
    const { status, stdout, stderr } = await run(under("app", JOBS), ["scan", "app"]);
    assert.deepEqual([status, stderr], [0, ""]);
    assert.match(stdout, /^app\/job\.ts:2:3 {2}info {2}hidden-callback\n {2}Job\.step .*\n {5}2 \| {3}step\(\) \{\}\n {7}\| {3}\^{4}\n {2}app\/main\.ts:3:/);
    assert.match(stdout, /\n3 members in 3 files: 2 callbacks, 1 orphaned\.\n3 findings: 2 warnings, 1 info\.\n$/);
  });

  it("uses colour only when asked or on a terminal, and passes on no escape from the code", async () => {
    const files = under("\x1b[2J", { ...JOBS, "job.ts": JOBS["job.ts"].replace("step() {}", "step() {} // \x1b]0;title\x07") });
    assert.ok(!(await run(files, ["scan"])).stdout.includes("\x1b"));
    assert.ok((await run(files, ["scan"], { FORCE_COLOR: "1" })).stdout.includes("\x1b[33mwarning"));
  });

  it("check exits 1 at or above --fail-on", () => inFolder(JOBS, (root) => {
    assert.deepEqual([[], ["--fail-on", "info"], ["--fail-on", "error"]].map((flags) => cli(root, ["check", ...flags]).status), [1, 1, 0]);
  }));

  it("prints the published JSON", async () => {
    const report = JSON.parse((await run(JOBS, ["scan", "--format", "json"])).stdout);
    assert.deepEqual(Object.keys(report), ["schemaVersion", "members", "findings", "skipped"]);
    const { registrations: [registration], ...member } = report.members[0];
    assert.deepEqual(member, { name: "Job.step", language: "typescript", location: { file: "job.ts", line: 2, column: 3 }, status: "callback", deletion: "breaks-build" });
    assert.deepEqual(Object.keys(registration), ["for", "kind", "confidence", "boundAt", "calledAt"]);
    assert.deepEqual(registration.calledAt, [{ file: "library.ts", line: 3, column: 7 }]);
    assert.deepEqual(Object.keys(report.findings[0]), ["rule", "severity", "message", "member", "location", "related"]);
  });

  it("writes each format to --output, and the summary to standard error", () => inFolder(JOBS, (root) => {
    for (const format of ["text", "json", "sarif", "html"]) {
      const { stdout, stderr } = cli(root, ["scan", "--format", format, "--output", "reports/new/result"]);
      assert.deepEqual([stdout, stderr.includes("3 findings")], ["", true]);
      assert.match(readFileSync(join(root, "reports/new/result"), "utf8"), /Job\.onStale/);
    }
    assert.deepEqual(readdirSync(join(root, "reports/new")), ["result"]);
  }));

  it("says that an empty folder has no source, and that a scan was partial", async () => {
    assert.match((await run({}, ["check"])).stdout, /^No source files found/);
    assert.match((await run({}, ["scan", "--format", "json"])).stderr, /^No source files found/);
    const partial = { "a.ts": "<<<<<<< a\n=======\n>>>>>>> b\n" };
    assert.match((await run(partial, ["check"])).stdout, /a\.ts: it has a merge conflict[^]*No findings\. The scan is partial: 1 file skipped\.\n$/);
    assert.match((await run(partial, ["scan", "--format", "sarif"])).stderr, /The scan is partial/);
  });

  it("why tells who registers and calls a member, and what deleting it does", () => inFolder({ ...JOBS, ...USERS }, (root) => {
    const { stdout } = cli(root, ["why", "Job.warmUp"]);
    assert.match(stdout, /^Job\.warmUp \(job\.ts:3:3\) is a callback\.\n\nRegistered as callback for run[^]*bound at main\.ts:3[^]*called at library\.ts:2:7[^]*unnoticed/);
    assert.match(cli(root, ["why", "Job.onStale"]).stdout, /is orphaned[^]*named like a handler/);
    const names = (query) => JSON.parse(cli(root, ["why", query, ".", "--format", "json"]).stdout).members.map(({ name }) => name);
    assert.deepEqual(["User::func", "User.func", "func", "user.h:2", "Job#step", "onStale"].map(names),
      [["User::func"], ["User::func"], ["User::func"], ["User::func"], ["Job.step"], ["Job.onStale", "User::onStale"]]);
  }));

  it("ends quietly when its reader has gone", () => inFolder(JOBS, async (root) => {
    const child = spawn(process.execPath, [CLI, "check"], { cwd: root });
    child.stdout.destroy();
    const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    assert.deepEqual([code, stderr.join("")], [1, ""]);
  }));

  it("ends quietly on Ctrl-C in the middle of a write, and leaves the file whole", () => {
    const interrupt = `const fs = require("node:fs"), { writeFileSync } = fs;
      fs.writeFileSync = (path, ...rest) => { writeFileSync(path, ...rest); if (path.includes(".result.")) process.kill(process.pid, "SIGINT"); };`;
    return inFolder({ ...under("app", JOBS), "interrupt.cjs": interrupt }, async (root) => {
      const child = spawn(process.execPath, ["--require", "./interrupt.cjs", CLI, "scan", "app", "--format", "json", "--output", "result.json"], { cwd: root });
      const [stderr, [, signal]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
      assert.deepEqual([signal, /Error|\n +at /.test(stderr.join(""))], ["SIGINT", false]);
      assert.deepEqual(readdirSync(root).sort(), ["app", "interrupt.cjs", "result.json"]);
      assert.equal(JSON.parse(readFileSync(join(root, "result.json"), "utf8")).members.length, 3);
    });
  });

  it("says that it is parsing while no file is done", () => {
    const written = [];
    let now = 0;
    const progress = new Progress({ isTTY: false, write: (text) => written.push(text) }, () => now);
    now = 6000;
    progress.update(0, 99);
    assert.deepEqual(written, ["Parsing 99 files\n"]);
  });

  it("shows progress only once a scan is long", () => {
    const shown = (isTTY) => {
      const written = [];
      let now = 0;
      const progress = new Progress({ isTTY, write: (text) => written.push(text) }, () => now);
      for (now of [500, 2000, 6000]) progress.update(now / 100, 99);
      progress.end();
      return written;
    };
    assert.deepEqual(shown(false), ["Analysing: 60 of 99 files\n"]);
    assert.deepEqual(shown(true), ["\r\x1b[KAnalysing: 20 of 99 files", "\r\x1b[KAnalysing: 60 of 99 files", "\r\x1b[K"]);
  });
});
