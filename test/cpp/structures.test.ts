// The compact structures of the C++ front end, each against the plain one that it stands for.
import assert from "node:assert/strict";
import fc from "fast-check";
import { isSameData } from "../../src/cpp/facts/same-data";
import { Dependencies, Input } from "../../src/cpp/resolve/dependencies";
import { keyOfKind, keyWith, keyWithText } from "../../src/cpp/resolve/keys";
import { originOf, originsOf } from "../../src/cpp/syntax/origins";

const SEEDED = { seed: 6, numRuns: 200 };

describe("the C++ front end's structures", () => {
  it("give back each token's origin, and the start for what lies past the end", () => {
    const places = fc.array(fc.nat(6), { maxLength: 20 });
    const tokensAt = (list) => list.map((at) => ({ at }));
    fc.assert(fc.property(places, places, (first, more) => {
      const origins = originsOf(tokensAt(first), tokensAt(more));
      const wanted = [...first, ...more, 0, 0];
      assert.deepEqual(wanted.map((_, index) => originOf(origins, index)), wanted);
    }), SEEDED);
  });

  it("give different keys to different counts, texts, orders and nestings", () => {
    const start = keyOfKind("pack");
    const counts = Array.from({ length: 400 }, (_, count) => keyWith(start, count));
    const pairs = counts.flatMap((first) => counts.flatMap((second) => [keyWith(first, second), keyWith(keyWith(start, first), second)]));
    const large = [31, 32, 33, 52].map((bit) => keyWith(start, 2 ** bit));
    const texts = ["", "a", "a\0", "ab", "ba", "abc", "\uffff\uffff", "\uffff\u7fff"].map((text) => keyWithText(keyOfKind("name"), text));
    const keys = [...counts, ...pairs, ...large, ...texts];
    assert.equal(new Set(keys).size, keys.length);
    assert.ok(keys.every((key) => Number.isSafeInteger(key) && key >= 0));
  });

  it("know who has read what, also after some readers are dropped", () => {
    const links = fc.array(fc.tuple(fc.nat(40), fc.nat(40)), { maxLength: 3000, size: "max" });
    fc.assert(fc.property(links, fc.nat(41), (pairs, keptBelow) => {
      const nodes = Array.from({ length: 41 }, (_, number) => Object.assign(new Input(), { number }));
      const dependencies = new Dependencies();
      for (const [reader, input] of pairs) dependencies.add(nodes[reader], nodes[input]);
      dependencies.keepOnly(({ number }) => number < keptBelow);
      const kept = pairs.filter(([reader]) => reader < keptBelow);
      const numbersOf = (found) => new Set(found.map(({ number }) => number));
      for (const node of nodes) {
        assert.deepEqual(numbersOf(dependencies.inputsOf(node)), new Set(kept.filter(([reader]) => reader === node.number).map(([, input]) => input)));
        assert.deepEqual(numbersOf(dependencies.takeReaders(node)), new Set(kept.filter(([, input]) => input === node.number).map(([reader]) => reader)));
        assert.deepEqual(dependencies.takeReaders(node), []);
      }
    }), { ...SEEDED, numRuns: 20 });
  });

  it("compare data as JSON would", () => {
    const { data } = fc.letrec((tie) => ({
      data: fc.oneof({ maxDepth: 2 }, fc.constantFrom(0, "0", null), fc.array(tie("data"), { maxLength: 2 }),
        fc.record({ a: fc.option(tie("data"), { nil: undefined }), b: tie("data") }, { requiredKeys: [] })),
    }));
    fc.assert(fc.property(data, data, (a, b) => {
      assert.equal(isSameData(a, b), JSON.stringify(a) === JSON.stringify(b));
      assert.equal(isSameData(a, JSON.parse(JSON.stringify(a))), true);
    }), SEEDED);
  });
});
