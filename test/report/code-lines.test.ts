import assert from "node:assert/strict";
import { codeLines } from "../../src/report/code-lines";

describe("a line of code in a hover or the report", () => {
  const shown = (text, word) => codeLines(() => text)({ file: "a.ts", line: 1, column: text.indexOf(word) + 1 });

  it("is whole if it is short", () => assert.equal(shown("    job.run();  ", "run"), "job.run();"));

  it("is cut around the call, and never inside a string or a name", () => {
    assert.equal(shown(`listen(target, '${"long name ".repeat(12)}', (event) => job.run(event));`, "run"), "… event) => job.run(event));");
  });
});
