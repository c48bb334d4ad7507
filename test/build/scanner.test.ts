import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { compilerModule } from "../../scripts/bundler/compiler-module.mjs";
import { ts } from "../../src/typescript/compiler";
import { inFolder } from "../support/scan";

const PIECES = [..."az_$AZ09 \t\r\n.,:;(){}[]<>=?/*\\'\"`@#", "...", ".5", "if", "await", "ä", "\u00a0", "\u2028", "𝒳", "\\u0061", "/*", "*/", "//", "#!", "<<<<<<< "];

function tokensOf(compiler, text, skipsTrivia, length) {
  const scanner = compiler.createScanner(ts.ScriptTarget.ESNext, skipsTrivia, ts.LanguageVariant.Standard, text, undefined, 0, length);
  const tokens = [];
  for (let kind; kind !== ts.SyntaxKind.EndOfFileToken; ) {
    kind = scanner.scan();
    tokens.push([kind, scanner.getTokenFullStart(), scanner.getTokenStart(), scanner.getTokenEnd(), scanner.getTokenValue(), scanner.getTokenFlags()]);
  }
  return tokens;
}

describe("the bundled compiler's scanner", () => {
  it("gives the tokens that the compiler gives as it ships, also for a part of a text", () => inFolder({ "compiler.mjs": `const require = undefined, module = {};\n${compilerModule().code}` }, async (root) => {
    const bundled = await import(pathToFileURL(join(root, "compiler.mjs")).href);
    const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" }).map((pieces) => pieces.join(""));
    fc.assert(fc.property(texts, fc.boolean(), fc.nat(3), (text, skipsTrivia, cut) => {
      const length = Math.max(0, text.length - cut);
      assert.deepEqual(tokensOf(bundled, text, skipsTrivia, length), tokensOf(ts, text, skipsTrivia, length));
    }), { seed: 6, numRuns: 20_000 });
  }));
});
