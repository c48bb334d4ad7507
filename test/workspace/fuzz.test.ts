import assert from "node:assert/strict";
import fc from "fast-check";
import { parseTags, tagNames } from "../../src/model/tags";
import { parseSuppressions } from "../../src/rules/suppressions";
import { parseConfig } from "../../src/workspace/config-file";
import { decode } from "../../src/workspace/encoding";
import { inspect } from "../../src/workspace/inspection";
import { isGenerated } from "../../src/workspace/origins";
import { textForParsers } from "../../src/workspace/parser-text";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns: Number(process.env.FUZZ_RUNS ?? 1000) };
const BREAK = /\r\n|\r|\n/;
const textOf = (...pieces) => fc.array(fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...pieces, " ", "\t", "\n", "\r\n", "\r") },
  fc.string({ unit: "binary", maxLength: 3 })), { maxLength: 40, size: "max" }).map((parts) => parts.join(""));

describe("fuzzing the text that we parse ourselves", () => {
  it("tags are names that stand in the comment, and each names itself", () => {
    fc.assert(fc.property(textOf("@callbackFor ", "/**", "*/", "Library", "ns::Größe", "<", ">", "=>", ",", "{@link ", "}", ".", "#"), (comment) => {
      for (const tag of parseTags(comment)) assert.ok(/^[^\s<>,*/]+$/.test(tag) && tagNames(tag, tag), tag);
    }), RUNS);
  });

  it("a tag is found whatever stands on the lines around it", () => {
    fc.assert(fc.property(textOf("*", "<", ">", ",", "@param"), textOf("*/", ">", "<"), (before, after) => {
      assert.ok(parseTags(`/** ${before}\n * @callbackFor Library<User> calls it\n${after}`).includes("Library"));
    }), RUNS);
  });

  it("suppressions stand on their own line, and aim at or below it", () => {
    fc.assert(fc.property(textOf("// ", "/*", "*/", "<!--", "-->", "*", "callback-lens-ignore ", "hidden-callback", ",", ":", "step() {}"), (text) => {
      const lines = text.split(BREAK);
      for (const { line, target, rules } of parseSuppressions(text)) {
        assert.ok(target >= line && target <= lines.length + 1);
        for (const word of ["callback-lens-ignore", ...rules]) assert.ok(lines[line - 1].includes(word));
      }
    }), RUNS);
  });

  it("a config is read or refused with its line", () => {
    fc.assert(fc.property(textOf("{", "}", "[", "]", ":", ",", '"', "//", "/*", '"ignore":', '"rules":', '"__proto__":', '"handlerPattern":', '"a/**"', "null", "1"), (text) => {
      try {
        assert.ok(Array.isArray(parseConfig(text).config.ignore));
      } catch (error) {
        assert.match(`${error.name} ${error.message}`, /^Problem callback-lens\.json:\d+: /);
      }
    }), RUNS);
  });

  it("what parsers get has every line and column of the file", () => {
    fc.assert(fc.property(textOf("\n<<<<<<< a\n", "\n=======\n", "\n|||||||\n", "\n>>>>>>> b\n", "f();", "\u2028"), (text) => {
      const shape = (lines) => lines.map((line) => line.length);
      assert.deepEqual(shape(textForParsers(text).split(/\r?\n|[\u2028\u2029]/)), shape(text.split(BREAK)));
    }), RUNS);
  });

  it("any bytes decode to text that is no longer than they are", () => {
    fc.assert(fc.property(fc.uint8Array({ maxLength: 64 }), (bytes) => decode(Buffer.from(bytes)).text.length <= bytes.length), RUNS);
  });

  // A pattern that backtracks would not finish these within mocha's time-out.
  it("copes with very long runs of one piece", () => {
    for (const piece of [" ", "/", "*", "/*", "/* ", "<", "<!--", "a", "a.", ",", "\n", "=======\n", "// callback-lens-ignore a-b\n"]) {
      const run = piece.repeat(300_000 / piece.length);
      assert.ok(parseTags(`@callbackFor A\n@callbackFor ${run}!`).includes("A"));
      assert.equal(parseSuppressions(`// callback-lens-ignore a-b\n${run}! callback-lens-ignore`)[0].line, 1);
      assert.equal(inspect("a.js", "a.js", { text: `<<<<<<< a\n${run}` })?.skipped, undefined);
      assert.equal(isGenerated("a.js", run), false);
    }
  });
});
