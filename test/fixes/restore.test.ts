import assert from "node:assert/strict";
import { commit } from "../support/cli";
import { Workbench, withFiles } from "./workbench";

const restores = (file, text, member) => async ({ root }) => {
  commit(root);
  const files = new Workbench(root, { since: "HEAD" });
  const original = files.read(file);
  files.replace(file, text, "");
  await files.fix(member, /^Restore/, { leaves: ["fragile-callback"] });
  assert.equal(files.read(file), original);
};

describe("restoring a removed callback", () => {
  const hook = "  /** Warms up. */\r\n  warmUp() {}\r\n";
  it("gives back the TypeScript as it was", withFiles({
    "main.ts": `function start<T extends { id: number; warmUp?(): void }>(it: T) { it.warmUp?.(); }\r\nclass Search {\r\n${hook}  id = 1;\r\n}\r\nstart(new Search());\r\n`,
  }, restores("main.ts", hook, "Search.warmUp")));

  it("gives back the C++ as it was", withFiles({
    "task.h": "template <class D> struct Task {\n  void go() { static_cast<D*>(this)->before(); }\n  void before() {}\n};\n",
    "main.cpp": '#include "task.h"\nstruct Import : Task<Import> {\n  void before() {}\n};\nint main() { Import().go(); }\n',
  }, restores("main.cpp", "  void before() {}\n", "Import::before")));
});
