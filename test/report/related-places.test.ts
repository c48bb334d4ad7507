import assert from "node:assert/strict";
import type { Registration } from "../../src/model/facts";
import { placesOf } from "../../src/rules/rule";

const at = (line: number) => [{ file: "a.ts", line, column: 1 }];
const through = (kind: Registration["kind"], confidence: Registration["confidence"], call: number): Registration =>
  ({ for: "Bus", kind, confidence, boundAt: at(1), calledAt: at(call) });
const shown = (...registrations: Registration[]) => placesOf(registrations).map(({ line, message }) => `${line} ${message}`);

describe("a finding's related places", () => {
  it("name each place once, and leave out guesses where a call is known", () => {
    assert.deepEqual(shown(through("generic", "certain", 2), through("structural", "certain", 3), through("generic", "possible", 4)),
      ["1 Handed to Bus here", "2 Called for Bus here", "3 Called for Bus here"]);
  });

  it("say that a guess is one", () => {
    assert.deepEqual(shown(through("generic", "possible", 4)), ["1 Handed to Bus here", "4 May be called for Bus here"]);
  });
});
