import assert from "node:assert/strict";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { constants } from "node:os";
import { join } from "node:path";
import { Analysis } from "../../src/analysis/analysis";
import { FRONTENDS } from "../../src/analysis/frontends";
import { MAX_FILE_BYTES } from "../../src/workspace/read-file";
import { findingsOf, JOB_FINDINGS, JOBS, statusOf, USERS } from "../support/programs";
import { inFolder, scan, scanFolder } from "../support/scan";

async function replacing(object, name, wrap, job) {
  const original = object[name];
  object[name] = wrap(original);
  syncBuiltinESMExports();
  try {
    return await job();
  } finally {
    object[name] = original;
    syncBuiltinESMExports();
  }
}

/** File modes mean nothing to root, so the refusal is made up. */
const denying = (call, name, job) => replacing(fs, call, (original) => (path, ...rest) => {
  if (String(path).endsWith(name)) throw Object.assign(new Error("EACCES"), { code: "EACCES", errno: -constants.errno.EACCES });
  return original(path, ...rest);
}, job);

describe("what cannot be read", () => {
  it("a file over the size limit makes the members that it names unknown, and no others", async () => {
    const huge = `${"/".repeat(MAX_FILE_BYTES)}\njob.onStale();\n`;
    const report = await scan({ ...JOBS, "huge.ts": huge, "other.ts": "class Other { onGone() {} }\nnew Other();\n" });
    assert.deepEqual(report.skipped, [{ file: "huge.ts", reason: "its 33 MB are over the limit of 32 MB" }]);
    assert.deepEqual([statusOf(report, "Job.onStale"), statusOf(report, "Other.onGone")], ["unknown", "orphaned"]);
  });

  it("an unreadable file may name any member of its language", async () => {
    const report = await denying("readFileSync", "secret.ts", () => scan({ ...JOBS, ...USERS, "secret.ts": "" }));
    assert.deepEqual(report.skipped, [{ file: "secret.ts", reason: "it cannot be read: permission denied" }]);
    assert.deepEqual(["Job.step", "Job.onStale", "User::onStale"].map((name) => statusOf(report, name)), ["callback", "unknown", "orphaned"]);
  });

  it("an unreadable folder may hold any caller", async () => {
    const report = await denying("readdirSync", "locked", () => scan({ ...JOBS, "locked/a.ts": "" }));
    assert.deepEqual(report.skipped, [{ file: "locked/", reason: "the folder cannot be read: permission denied" }]);
    assert.equal(statusOf(report, "Job.onStale"), "unknown");
  });

  it("a link to nothing, a video and a vendored minified file are listed, and cost nothing else", () =>
    inFolder({ ...JOBS, "clip.ts": Buffer.from(Array.from({ length: 999 }, (_, index) => (index * 7) % 251)), "vendor/a.min.js": "a.b()" }, async (root) => {
      fs.symlinkSync("nowhere.ts", join(root, "dangling.ts"));
      fs.symlinkSync("self.ts", join(root, "self.ts"));
      const report = await scanFolder(root);
      assert.deepEqual(report.skipped.map(({ file }) => file), ["clip.ts", "dangling.ts", "self.ts", "vendor/a.min.js"]);
      assert.deepEqual(findingsOf(report), JOB_FINDINGS);
    }));

  it("a file that vanishes during the scan is listed with its cause", () => inFolder({ ...JOBS, "brief.ts": "class Brief { onGone() {} }" }, async (root) => {
    const vanishing = (load) => () => {
      fs.rmSync(join(root, "brief.ts"), { force: true });
      return load();
    };
    const report = await replacing(FRONTENDS.find(({ name }) => name === "typescript"), "load", vanishing, () => scanFolder(root));
    assert.deepEqual(report.skipped, [{ file: "brief.ts", reason: "it is gone, or is a link to nothing" }]);
    assert.deepEqual(findingsOf(report), JOB_FINDINGS);
  }));

  for (const [name, file, text] of [
    ["TypeScript that does not parse", "bad.ts", "class { ]] job.onStale( (("],
    ["TypeScript nested past the parser's stack", "bad.ts", `job.onStale(${"(".repeat(50_000)}1${")".repeat(50_000)});`],
    ["TypeScript nested past the binder's stack", "bad.ts", `if (job.onStale) {}${" else if (job) {}".repeat(3000)}`],
    ["TypeScript chained past the checker's stack", "bad.ts", `declare const job: any;\njob${".next()".repeat(50_000)}.onStale();`],
    ["markup nested past the limit", "bad.vue", `<template>${"<div>".repeat(100_000)}{{ job.onStale() }}${"</div>".repeat(100_000)}</template>`],
  ]) {
    it(`${name} costs that file only`, async () => {
      const report = await scan({ ...JOBS, "main.ts": `${JOBS["main.ts"]}(globalThis as any).job = new Job();\n`, [file]: text });
      assert.deepEqual(findingsOf(report), JOB_FINDINGS.slice(0, 2));
      assert.deepEqual(report.skipped.filter((skipped) => skipped.file !== file), []);
    });
  }

  it("markup is refused for its depth, and not for its length", async () => {
    const { skipped } = await scan({ "deep.html": "<b>".repeat(2001), "long.html": "<ul><li>a<br><x-icon /></ul><p>b".repeat(5000) });
    assert.deepEqual(skipped, [{ file: "deep.html", reason: "its elements nest more than 2000 deep" }]);
  });

  it("C++ nested past any stack costs that file only", async () => {
    const report = await scan({ ...USERS, "bad.cpp": `#include "user.h"\nvoid f(User& user) ${"{".repeat(50_000)} user.onStale(); ${"}".repeat(50_000)}` });
    assert.deepEqual(findingsOf(report), ["hidden-callback User::func"]);
    assert.deepEqual(report.skipped.filter(({ file }) => file !== "bad.cpp"), []);
  });

  it("a front end that fails costs its language only, says so, and is not cached", () => inFolder({ ...JOBS, ...USERS }, async (root) => {
    const failing = () => () => Promise.reject(new Error("out of luck"));
    const { report } = await replacing(FRONTENDS.find(({ name }) => name === "typescript"), "load", failing, () => Analysis.scan(root, { cache: true }));
    assert.deepEqual(findingsOf(report), ["hidden-callback User::func", "orphaned-callback User::onStale"]);
    assert.deepEqual(report.skipped[0], { file: "job.ts", reason: "the typescript analysis failed: out of luck" });
    assert.deepEqual((await Analysis.scan(root, { cache: true })).report.skipped, []);
  }));
});
