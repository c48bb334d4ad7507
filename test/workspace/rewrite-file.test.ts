import assert from "node:assert/strict";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { writeAtomically } from "../../src/workspace/atomic-write";
import { decode } from "../../src/workspace/encoding";
import { rewriteFile } from "../../src/workspace/rewrite-file";
import { SAVED_FORMS } from "../support/saved-forms";
import { inFolder } from "../support/scan";

const rewritten = (bytes, change) => inFolder({ "a.ts": bytes }, (root) => {
  rewriteFile(join(root, "a.ts"), change);
  assert.deepEqual(readdirSync(root), ["a.ts"]);
  return readFileSync(join(root, "a.ts"));
});

describe("rewriting a file", () => {
  for (const [name, { remark, save }] of Object.entries(SAVED_FORMS)) {
    it(`keeps ${name}`, async () => {
      const textWith = (word) => `// ${remark}\nclass A {\n  ${word}() {} // ${remark}\n}\n`;
      assert.ok(decode(save(textWith("old"))).text.includes(remark));
      assert.deepEqual(await rewritten(save(textWith("old")), (text) => text.replace("old", "renewed")), save(textWith("renewed")));
    });
  }

  it("keeps a stray byte in a UTF-8 file, and reads the rest as UTF-8", async () => {
    const stray = (word) => Buffer.concat([Buffer.from("// caf"), Buffer.of(0xe9), Buffer.from(`\nclass Größe { ${word}() {} }\n`)]);
    assert.match(decode(stray("old")).text, /Größe/);
    assert.deepEqual(await rewritten(stray("old"), (text) => text.replace("old", "new")), stray("new"));
  });

  it("refuses a character that the encoding lacks, and changes nothing", () =>
    inFolder({ "a.ts": Buffer.from("// caf\xe9 \n", "latin1") }, (root) => {
      assert.throws(() => rewriteFile(join(root, "a.ts"), (text) => `${text}// 表\n`), /windows-1252, lacks a character/);
      assert.equal(readFileSync(join(root, "a.ts"), "latin1"), "// caf\xe9 \n");
    }));

  it("either refuses or keeps every byte, whatever the file holds", () => inFolder({}, (root) => {
    const path = join(root, "a.ts");
    fc.assert(fc.property(fc.uint8Array({ maxLength: 40 }), (noise) => {
      const bytes = Buffer.concat([Buffer.from("// "), noise, Buffer.from("\n")]);
      writeAtomically(path, bytes);
      try {
        rewriteFile(path, (text) => `${text}x`);
      } catch (error) {
        assert.equal(error.name, "Problem");
      }
      assert.deepEqual(readFileSync(path).subarray(0, bytes.length), bytes);
    }), { seed: 1, numRuns: 300 });
  }));

  it("writes through a link and keeps the mode", () => inFolder({ "real.ts": "old" }, (root) => {
    chmodSync(join(root, "real.ts"), 0o751);
    symlinkSync("real.ts", join(root, "link.ts"));
    rewriteFile(join(root, "link.ts"), () => "new");
    assert.ok(lstatSync(join(root, "link.ts")).isSymbolicLink());
    assert.equal(readFileSync(join(root, "real.ts"), "utf8"), "new");
    assert.equal(statSync(join(root, "real.ts")).mode & 0o777, 0o751);
  }));
});
