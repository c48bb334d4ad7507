import assert from "node:assert/strict";
import fc from "fast-check";
import { LimitError } from "../../src/cpp/limits";
import { IncludeGraph } from "../../src/cpp/preprocess/include-graph";
import { tokenize } from "../../src/cpp/preprocess/lexer";
import { MacroTable } from "../../src/cpp/preprocess/macro-table";
import { outlineOf } from "../../src/cpp/preprocess/outline";
import { preprocess, type Preprocessed } from "../../src/cpp/preprocess/preprocess";
import { namesIn } from "../../src/cpp/resolve/entities";
import { loadParser } from "../../src/cpp/syntax/parser";
import { startReading } from "../../src/cpp/syntax/read-piece";
import { split } from "../../src/cpp/syntax/split";
import { DEFAULT_CONFIG } from "../../src/model/config";
import type { Sources } from "../../src/model/frontend";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns: Number(process.env.FUZZ_RUNS ?? 1000) };
const FILE = "a.cpp";
const MACROS = ["\n#define A ", "\n#define F(x) ", "\n#define G(x, ...) ", "\n#undef A\n", "A", "F", "G", "F(", "G(", "x", "__VA_ARGS__", "__VA_OPT__(", "#"];
const BRANCHES = ["\n#if ", "\n#ifdef A\n", "\n#if 0\n", "\n#elif ", "\n#else\n", "\n#endif\n", "defined", "1", "/", "?", ":"];
const PUNCTUATION = ["(", ")", "{", "}", "[", "]", "<", ">", ">>", ",", ";", "\n", "=", "*", "&", "::", ".", "..."];
const QUOTING = ['"', "'", 'R"(', ')"', "/*", "*/", "//", "\\", "\r", "##", "é"];
const KEYWORDS = ["struct", "class", "template", "typename", "operator", "decltype", "enum", "new", "const", "noexcept", "void", "return", "switch", "case", "requires"];

const textOf = (...pieces: string[]): fc.Arbitrary<string> => fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }).map((parts) => parts.join(" "));

/** `undefined` if a limit refuses the text. */
function preprocessed(text: string): Preprocessed | undefined {
  const outline = outlineOf(text);
  const sources: Sources = { root: "/", config: DEFAULT_CONFIG, files: () => [FILE], read: () => text, exists: () => false, realName: (file) => file };
  try {
    return preprocess(FILE, text, outline.directives, new MacroTable(new IncludeGraph(sources, [FILE], [], () => outline), [], () => outline));
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

describe("fuzzing the C++ reader", () => {
  it("tokens are the text at their offsets, in order", () => {
    fc.assert(fc.property(textOf(...PUNCTUATION, ...QUOTING, "a", "1e+"), (text) => {
      let end = 0;
      for (const token of tokenize(text)) {
        assert.ok(token.at >= end && token.text !== "" && text.startsWith(token.text, token.at));
        end = token.at + token.text.length;
      }
    }), RUNS);
  });

  it("the preprocessor takes any text, and every token that it gives stands in it", () => {
    fc.assert(fc.property(textOf(...MACROS, ...BRANCHES, ...PUNCTUATION, ...QUOTING), (text) => {
      for (const { at } of preprocessed(text)?.tokens ?? []) assert.ok(at >= 0 && at < text.length);
    }), RUNS);
  });

  it("a name in code is kept at its place or listed as left out, whatever macros and branches surround it", () => {
    const around = textOf(...MACROS, ...BRANCHES, ...PUNCTUATION);
    fc.assert(fc.property(around, around, (before, after) => {
      const result = preprocessed(`${before}\nwanted ${after}`);
      assert.ok(!result || [...result.tokens, ...result.dropped].some(({ text, at }) => text === "wanted" && at === before.length + 1));
    }), RUNS);
  });

  it("a called name is in the syntax or listed as unread, whatever surrounds it", async () => {
    const parser = await loadParser();
    const around = textOf(...PUNCTUATION, ...KEYWORDS, "a", "MACRO", "void f() {", "struct S {");
    fc.assert(fc.property(around, around, (before, after) => {
      const readings = split(tokenize(`${before} a.wanted(); ${after}`)).pieces.map(({ tokens }) => startReading(tokens.map(({ text }) => text), parser)());
      assert.ok(readings.some(({ syntax }) => namesIn(syntax).has("wanted")));
    }), RUNS);
  });
});
