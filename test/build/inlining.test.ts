import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import { withCallsInlined } from "../../scripts/bundler/inlining/inline.mjs";

const resultOf = (script) => JSON.stringify(runInNewContext(script));
const callsOfSmall = (script) => script.match(/(?<!function )\bsmall\(/g)?.length ?? 0;

/** Each script's `main` calls `small`: its name, whether the calls go, the script, and what it gives. */
const SCRIPTS = [
  ["a test of a field", true, "function small(node) { return node.kind === 1; } function main(a = { kind: 1 }) { return [small(a), small({})]; }", [true, false]],
  ["an arrow function", true, "var small = (a) => a * 2; function main() { return small(1 + 2) + 1; }", 7],
  ["an argument with an effect, used twice", true, "var n = 0; function small(a) { return a + a; } function main() { return [small(++n), n]; }", [2, 1]],
  ["arguments that are unused, missing, or used in another order", true,
    "var log = []; function small(a, b, c, d) { return b + '' + a + d; } function main() { return [small(log.push(1), log.push(2), log.push(3)), log]; }", ["21undefined", [1, 2, 3]]],
  ["a variable that a later argument changes", true, "function small(a, b) { return a + b; } function main() { let n = 1; return small(n, n = 10); }", 11],
  ["a variable that the function's own call changes", true, "function main() { let n = 1; function bump() { n++; } function small(a) { return bump() || a; } return small(n); }", 1],
  ["calls inside each other's arguments", true,
    "function small(a, b) { return a.n - b.n; } function main() { return small({ n: small({ n: 9 }, { n: 2 }) }, { n: small({ n: 3 }, { n: 1 }) }); }", 5],
  ["one small function in another, with the same parameter names", true,
    "function small(a, b) { return a - b; } function outer(b, a) { return small(a + 1, b) * a; } function main() { return outer(2, 5); }", 20],
  ["a parameter that is called, and has a small function's name", true,
    "function one() { return 1; } function small(one) { return one(); } function main() { return small(function () { return 2; }); }", 2],
  ["a method as an argument", true, "function small(f) { return f(); } function main() { return small({ n: 1, f() { return this.n ?? 'unbound'; } }.f); }", "unbound"],
  ["a call in a recursive function", true, "function small(a, b) { return a + b; } function main(n = 3) { return n ? small(n * 1, main(n - 1)) : 0; }", 6],
  ["a result that is called", false, "var o = { n: 1, f() { return this.n ?? 'unbound'; } }; function small(a) { return a.f; } function main() { return small(o)(); }", "unbound"],
  ["a name that the caller hides", false, "var n = 1; function small() { return n; } function main() { const n = 2; return small() + n; }", 3],
  ["a name that a block hides", false, "function main() { const n = 1; function small() { return n; } { const n = 2; return small() + n; } }", 3],
  ["a function that is replaced", false, "function small() { return 1; } function main() { small = () => 2; return small(); }", 2],
  ["a function that uses `arguments`", false, "function small() { return arguments.length; } function main() { return small(1, 2); }", 2],
  ["spread arguments", false, "function small(a, b) { return a + b; } function main() { return small(...[1, 2]); }", 3],
  ["a parameter's default, which has no place for a temporary", false, "function small(a) { return a + a; } function main(n = small(1 + 1)) { return n; }", 4],
];

describe("inlining at build time", () => {
  for (const [name, isInlined, declarations, result] of SCRIPTS) {
    it(`${isInlined ? "takes" : "leaves"} ${name}`, () => {
      const script = `${declarations} main.call();`;
      const inlined = withCallsInlined(script);
      assert.deepEqual([resultOf(script), resultOf(inlined)], [JSON.stringify(result), JSON.stringify(result)]);
      assert.equal(callsOfSmall(inlined), isInlined ? 0 : callsOfSmall(script));
    });
  }
});
