import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { applyPatch } from "diff";
import { inFolder } from "../support/scan";

const source = (prose, tag = "") => `// ${prose}\r\nfunction run<T extends { step(): void }>(job: T) { job.step(); }\r\nclass Job {\r\n${tag}  step() {}\r\n}\r\nrun(new Job());\r\nexport {};\r\n`;
const TAG = "  /** @callbackFor run */\r\n";
const fix = (...args) => spawnSync(process.execPath, [join(__dirname, "../../dist/cli.js"), "fix", ...args], { encoding: "utf8" });

describe("callback-lens fix", () => {
  for (const [name, encode] of [
    ["UTF-8 with a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ]) {
    it(`keeps ${name}, and has nothing to do the second time`, () => inFolder({ "a.ts": encode(source("café")) }, (root) => {
      assert.equal(fix(root).stderr, "Added 1 @callbackFor tag in 1 file.\n");
      assert.equal(fix(root).stderr, "No callback needs a tag.\n");
      assert.deepEqual(readFileSync(join(root, "a.ts")), encode(source("café", TAG)));
    }));
  }

  it("prints a diff and writes nothing with --dry-run", () => inFolder({ "a.ts": source("a") }, (root) => {
    const { stdout, status } = fix(root, "--dry-run");
    assert.deepEqual([status, readFileSync(join(root, "a.ts"), "utf8"), applyPatch(source("a"), stdout)], [0, source("a"), source("a", TAG)]);
  }));

  it("leaves a file that it cannot write back as it was, does the others, and exits 2", () => {
    const damaged = Buffer.concat([Buffer.from(`\ufeff${source("a")}`, "utf16le"), Buffer.from([0x20])]);
    return inFolder({ "a.ts": damaged, "b.ts": source("b") }, (root) => {
      const { stderr, status } = fix(root);
      assert.match(stderr, /Cannot rewrite .*a\.ts/);
      assert.deepEqual([status, readFileSync(join(root, "a.ts")), readFileSync(join(root, "b.ts"), "utf8")], [2, damaged, source("b", TAG)]);
    });
  });
});
