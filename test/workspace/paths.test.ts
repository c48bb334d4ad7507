import assert from "node:assert/strict";
import { posix } from "node:path";
import fc from "fast-check";
import { foldersOf, isInside, samePath, toAbsolute, toRelative, toRoot } from "../../src/workspace/paths";

const WINDOWS = { isWindows: true, ignoresCase: true };
const MAC = { isWindows: false, ignoresCase: true };
const LINUX = { isWindows: false, ignoresCase: false };

describe("paths", () => {
  it("gives a Windows root one spelling", () => {
    for (const path of ["c:\\Work\\app", "C:/Work/app/", "\\\\?\\c:\\Work\\app", "c:\\Work\\x\\..\\app"]) assert.equal(toRoot(path, WINDOWS), "C:/Work/app");
    assert.equal(toRoot("\\\\?\\UNC\\server\\share\\app", WINDOWS), "//server/share/app");
  });

  it("names a Windows file from its root, whatever the case and the slashes", () => {
    assert.equal(toRelative("C:/Work/app", "c:\\work\\APP\\src\\User.ts", WINDOWS), "src/User.ts");
    assert.equal(toRelative("C:/Work/app", "src\\User.ts", WINDOWS), "src/User.ts");
    assert.equal(toRelative("C:/Work/app", "C:\\Work\\lib\\a.ts", WINDOWS), "../lib/a.ts");
    assert.equal(toAbsolute("C:/Work/app", "src/User.ts", WINDOWS), "C:\\Work\\app\\src\\User.ts");
  });

  it("resolves as Node does, also where it takes a shortcut", () => {
    const paths = fc.array(fc.constantFrom("", ".", "..", "app", "a.ts", ".git", "..."), { maxLength: 5 }).map((steps) => steps.join("/"));
    fc.assert(fc.property(fc.constantFrom("/", "/app"), paths, (root, path) => {
      assert.equal(toAbsolute(root, path, LINUX), posix.resolve(root, path));
      assert.equal(toRoot(path, LINUX), posix.resolve(path));
      assert.equal(toRelative(root, `/app/${path}`, LINUX), posix.relative(root, `/app/${path}`));
    }), { seed: 6, numRuns: 500 });
  });

  it("keeps a file on another drive outside the root", () => {
    assert.equal(toRelative("C:/app", "d:\\app\\a.ts", WINDOWS), "D:/app/a.ts");
    assert.equal(isInside("D:/app/a.ts"), false);
  });

  it("folds case and accents only where the file system does", () => {
    assert.equal(toRelative("/Users/Zo\u00eb/app", "/users/zoe\u0308/App/a.ts", MAC), "a.ts");
    assert.equal(toRelative("/home/app", "/home/App/a.ts", LINUX), "../App/a.ts");
    assert.equal(samePath("A.ts", "a.ts", LINUX), false);
  });

  it("does not take a longer name for a folder's child, nor a backslash on Linux for a separator", () => {
    assert.equal(toRelative("/app", "/app2/a.ts", LINUX), "../app2/a.ts");
    assert.equal(toRelative("/app", "/app/a\\b.ts", LINUX), "a\\b.ts");
    assert.equal(isInside("..hidden/a.ts"), true);
    assert.deepEqual(foldersOf("a/b/c.ts"), ["a/", "a/b/"]);
  });
});
