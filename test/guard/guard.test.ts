import assert from "node:assert/strict";
import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { Analysis } from "../../src/analysis/analysis";
import { writeFiles } from "../support/case-format.mjs";
import { describeCases } from "../support/check-cases";
import { commit, git } from "../support/cli";
import { findingsOf, JOBS, under } from "../support/programs";
import { inFolder } from "../support/scan";

const WITHOUT_HOOK = { "job.ts": JOBS["job.ts"].replace("  warmUp() {}\n", "") };
const REMOVED = ["removed-callback Job.warmUp"];
const removals = (report) => findingsOf(report).filter((finding) => finding.startsWith("removed"));
const since = async (root, ref, options) => (await Analysis.scan(root, { since: ref, ...options })).report;

/** A repository whose one commit has `before`, with `after` written over it. */
const inRepository = (before, after, job) => inFolder(before, (root) => {
  commit(root);
  writeFiles(root, after);
  return job(root);
});

for (const name of ["guard.cases", "guard-more.cases", "guard-typescript.cases", "guard-cpp.cases"]) {
  describeCases(name, (found) => inRepository(found.before, found.files, (root) => since(root, "HEAD")));
}

describe("the git base", () => {
  it("is read without touching the index or the work tree", () => inRepository(JOBS, WITHOUT_HOOK, async (root) => {
    const state = () => [readFileSync(join(root, ".git/index")), statSync(join(root, ".git/index")).mtimeMs, readFileSync(join(root, "job.ts"))];
    const before = state();
    assert.deepEqual(removals(await since(root, "HEAD")), REMOVED);
    assert.deepEqual(state(), before);
  }));

  it("gives the same from the cache", () => inRepository(JOBS, WITHOUT_HOOK, async (root) => {
    assert.deepEqual(removals((await Analysis.scan(root, { cache: true })).report), []);
    for (let run = 0; run < 2; run++) assert.deepEqual(removals(await since(root, "HEAD", { cache: true })), REMOVED);
    assert.deepEqual(removals((await Analysis.scan(root, { cache: true })).report), []);
  }));

  it("works below the repository's top", () => inRepository(under("apps/é shop", JOBS), under("apps/é shop", WITHOUT_HOOK), async (root) => {
    assert.deepEqual(removals(await since(join(root, "apps/é shop"), "main")), REMOVED);
    assert.deepEqual(removals(await since(root, "main", { projects: ["apps/é shop"] })), REMOVED);
  }));

  it("works in a worktree, also under a hook's variables", () => inRepository(under("app", JOBS), {}, async (root) => {
    git(root, "worktree", "add", "-q", "second");
    writeFiles(join(root, "second/app"), WITHOUT_HOOK);
    process.env.GIT_DIR = join(root, ".git/worktrees/second");
    const report = await since(join(root, "second/app"), "HEAD").finally(() => delete process.env.GIT_DIR);
    assert.deepEqual(removals(report), REMOVED);
  }));

  it("is where the branch parted, so that what others added since is not missed here", () => inRepository({ ...JOBS, ...WITHOUT_HOOK }, JOBS, async (root) => {
    commit(root);
    git(root, "checkout", "-q", "-b", "topic", "HEAD~1");
    assert.deepEqual(removals(await since(root, "main")), []);
  }));

  it("follows a class whose file was renamed", () => inRepository(JOBS, {}, async (root) => {
    rmSync(join(root, "job.ts"));
    writeFiles(root, { "task.ts": JOBS["job.ts"], "main.ts": JOBS["main.ts"].replace("./job", "./task") });
    assert.deepEqual(removals(await since(root, "HEAD")), []);
    writeFiles(root, { "task.ts": WITHOUT_HOOK["job.ts"] });
    assert.deepEqual(removals(await since(root, "HEAD")), REMOVED);
  }));

  it("says that there is no repository, except in the editor", () => inFolder(JOBS, async (root) => {
    await assert.rejects(since(root, "HEAD"), { name: "Problem", message: /is not in a git repository/ });
    assert.deepEqual((await since(root, "HEAD", { tolerant: true })).notices, []);
  }));

  it("lets the first commit pass with a notice", () => inFolder(JOBS, async (root) => {
    git(root, "init", "-q");
    assert.match((await since(root, "HEAD")).notices[0].message, /no commit yet/);
  }));

  it("names a bad ref, and never takes one for an option or for shell text", () => inRepository(JOBS, {}, async (root) => {
    await assert.rejects(since(root, "mian"), { name: "Problem", message: /mian: git knows no such commit/ });
    for (const ref of ["--output=made", "HEAD; touch made", "$(touch made)", "", "HEAD\nHEAD", "HEAD:job.ts", "^HEAD", "HEAD..HEAD"]) {
      await assert.rejects(since(root, ref), { name: "Problem" }, ref);
    }
    assert.equal(git(root, "status", "--porcelain"), "");
    assert.match((await since(root, "mian", { tolerant: true })).notices[0].message, /The deletion guard is off/);
  }));

  it("says how to deepen a shallow clone that lacks the ref", () => inRepository(JOBS, WITHOUT_HOOK, async (root) => {
    commit(root);
    git(root, "clone", "-q", "--depth=1", "--no-local", ".", "shallow");
    await assert.rejects(since(join(root, "shallow"), "HEAD~1"), { name: "Problem", message: /shallow: run git fetch --unshallow/ });
    assert.deepEqual(removals(await since(join(root, "shallow"), "HEAD")), []);
  }));

  it("warns in unsaved text, also after a save, until the deletion is committed", () => inRepository(JOBS, {}, async (root) => {
    const analysis = Analysis.open(root, { since: "HEAD", tolerant: true });
    const after = async (change) => {
      change();
      await analysis.refresh();
      return removals(analysis.fileReport("job.ts"));
    };
    assert.deepEqual(await after(() => {}), []);
    assert.deepEqual(await after(() => analysis.update("job.ts", WITHOUT_HOOK["job.ts"])), REMOVED);
    writeFiles(root, WITHOUT_HOOK);
    analysis.update("job.ts", undefined);
    assert.deepEqual(await after(() => analysis.changedOnDisk(["job.ts"])), REMOVED);
    assert.match(analysis.fileReport("job.ts").findings[0].removed.inserts[0].text, /warmUp\(\) \{\}/);
    commit(root);
    assert.deepEqual(await after(() => analysis.baseMoved()), []);
    analysis.dispose();
  }));
});
