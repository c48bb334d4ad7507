import assert from "node:assert/strict";
import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { Analysis } from "../../src/analysis/analysis";
import { writeFiles } from "../support/case-format.mjs";
import { inFolder, scanCached, scanFolder } from "../support/scan";
import { CPP, TYPESCRIPT } from "./variants";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 11), numRuns: Number(process.env.FUZZ_RUNS ?? 12) };
const write = (file, version) => ({ kind: "write", file, version });
const rename = (file) => ({ kind: "rename", file });
const example = (...rounds) => [rounds.map((changes) => ({ changes }))];
/** Each once gave another result than a cold scan. */
const EXAMPLES = {
  TypeScript: [example([rename("tsconfig.json")], [write(".gitignore", 3)])],
  "C++": [example([write("lib/run.h", 1)], [write("extra.cpp", 1)], [write("base.h", 1), rename("lib")])],
};
const plain = (report) => JSON.parse(JSON.stringify(report));

function changesTo(variants) {
  const file = fc.constantFrom(...Object.keys(variants));
  return fc.oneof(
    { weight: 6, arbitrary: fc.record({ kind: fc.constantFrom("write", "write", "type"), file, version: fc.nat(4) }) },
    { weight: 2, arbitrary: fc.record({ kind: fc.constantFrom("shift", "delete", "rename"), file }) },
    { weight: 1, arbitrary: fc.record({ kind: fc.constant("rename"), file: fc.constantFrom("lib", "node_modules") }) },
  );
}

/** Makes the change on disk, and tells the editor's analysis as an editor would. */
function apply({ kind, file, version }, variants, root, live) {
  const path = join(root, file);
  if (kind === "rename") {
    const twin = file.replace(/(\.[^/]*)?$/, "2$&");
    const [from, to] = existsSync(path) ? [file, twin] : [twin, file];
    if (!existsSync(join(root, from))) return;
    rmSync(join(root, to), { recursive: true, force: true });
    renameSync(join(root, from), join(root, to));
    return live.changedOnDisk([from, to]);
  }
  const shifted = () => (existsSync(path) ? `\n${readFileSync(path, "utf8")}` : undefined);
  const text = kind === "delete" ? undefined : kind === "shift" ? shifted() : variants[file][version % variants[file].length];
  if (kind === "type") live.update(file, text);
  if (text === undefined) rmSync(path, { force: true });
  else writeFiles(root, { [file]: text });
  live.changedOnDisk([file]);
  if (kind === "type") live.update(file, undefined);
}

describe("after random edits, renames, deletions and config changes", () => {
  for (const [language, variants] of Object.entries({ TypeScript: TYPESCRIPT, "C++": CPP })) {
    it(`the incremental and the cached result equal a cold scan's in ${language}`, async function () {
      this.timeout(0);
      const start = Object.fromEntries(Object.entries(variants).flatMap(([file, [text]]) => (text === undefined ? [] : [[file, text]])));
      const round = fc.record({ changes: fc.array(changesTo(variants), { minLength: 1, maxLength: 2 }), isInterrupted: fc.boolean() });
      const statuses = new Set();
      await fc.assert(fc.asyncProperty(fc.array(round, { minLength: 1, maxLength: 10 }), (rounds) => inFolder(start, async (root) => {
        const live = Analysis.open(root);
        await live.refresh();
        await Analysis.scan(root, { cache: true });
        for (const { changes, isInterrupted } of rounds) {
          for (const change of changes) {
            apply(change, variants, root, live);
            const interrupt = new AbortController();
            if (isInterrupted) await live.refresh({ preferred: change.file, signal: interrupt.signal, onProgress: () => interrupt.abort() });
          }
          await live.refresh();
          const cold = plain(await scanFolder(root));
          assert.deepEqual({ incremental: plain(live.report()) }, { incremental: cold });
          assert.deepEqual({ changed: await scanCached(root) }, { changed: cold });
          const beforeAnalysis = () => assert.fail("an unchanged scan was not answered from the cache");
          assert.deepEqual({ unchanged: await scanCached(root, { beforeAnalysis }) }, { unchanged: cold });
          for (const { status } of cold.members) statuses.add(status);
        }
        live.dispose();
      })), { ...RUNS, examples: EXAMPLES[language] });
      assert.ok(statuses.size >= 4, `the programs only reached ${[...statuses]}`);
    });
  }
});
