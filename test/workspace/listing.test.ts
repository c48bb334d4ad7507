import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { Workspace } from "../../src/workspace/workspace";
import { inFolder } from "../support/scan";

const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));
const listed = (files, folder = "") => inFolder(files, (root) => new Workspace(join(root, folder)).files());

describe("the files of a workspace", () => {
  it("honours nested .gitignore files and their exceptions", async () => {
    const files = { ".gitignore": "\ufeff*.tmp.ts\r\n/top.ts\r\ncache/\r\n", "a/.gitignore": "!kept.tmp.ts\nlocal.ts\n" };
    const sources = empty("top.ts", "x.tmp.ts", "local.ts", "a/top.ts", "a/kept.tmp.ts", "a/local.ts", "a/cache/x.ts", "notes.txt");
    assert.deepEqual(await listed({ ...files, ...sources }), ["a/kept.tmp.ts", "a/top.ts", "local.ts"]);
  });

  it("honours the repository's rules above the root, unless they ignore the root itself", async () => {
    const files = { ".git/info/exclude": "mine.ts\n", ".gitignore": "*.old.ts\n/scratch\n", ...empty("app/a.ts", "app/mine.ts", "app/b.old.ts", "scratch/b.old.ts") };
    assert.deepEqual(await listed(files, "app"), ["a.ts"]);
    assert.deepEqual(await listed(files, "scratch"), ["b.old.ts"]);
  });

  it("leaves out packages and build output", async () => {
    const output = empty("node_modules/p/a.js", "dist/app.js", "dist/app.d.ts", ".next/a.js", ".pnp.cjs", ".pnp.loader.mjs", "emitted/a.js", "lib/a.js", "src/a.js", "src/a.d.ts", "p/out/x.js");
    const files = { "tsconfig.json": '{ "compilerOptions": { "outDir": "./emitted" } }', ...empty("src/a.ts", "p/package.json"), ...output };
    assert.deepEqual(await listed(files), ["p/package.json", "src/a.ts", "tsconfig.json"]);
  });

  it("keeps sources in folders that are only named like output", async () => {
    const sources = ["build/release.js", "dist/a.ts", "dist/b.js", "lib/plain.js", "out/main.cpp", "src/dist/index.js", "src/out/writer.js"];
    assert.deepEqual(await listed(empty(...sources)), sources);
  });

  it("takes only the compilation database from a build tree", async () => {
    const files = { ".gitignore": "build\n", ...empty("build/compile_commands.json", "build/a.cpp", "debug/CMakeCache.txt", "debug/compile_commands.json", "debug/b.cpp") };
    assert.deepEqual(await listed(files), ["build/compile_commands.json", "debug/compile_commands.json"]);
  });

  it("lists each file once, through links and their loops", () => inFolder(empty("app/src/a.ts", "shared/b.ts"), (top) => {
    const links = { "app/alias": "src", "app/src/up": "..", "app/top": "..", "app/lib": "../shared", "app/lib2": "../shared", "shared/back": "../app", "app/twin.ts": "src/a.ts" };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, join(top, link));
    const workspace = new Workspace(join(top, "app"));
    assert.deepEqual(workspace.files(), ["lib/b.ts", "src/a.ts"]);
    assert.deepEqual(["alias/a.ts", "twin.ts", "lib2/b.ts", "none.ts"].map((file) => workspace.realName(file)), ["src/a.ts", "src/a.ts", "lib/b.ts", "none.ts"]);
  }));

  it("lists an unsaved new file, unless it is ignored", () => inFolder({ ".gitignore": "tmp/\n" }, (root) => {
    const workspace = new Workspace(root);
    assert.deepEqual(workspace.files(), []);
    for (const file of ["new/a.ts", "tmp/b.ts"]) workspace.setUnsaved(file, "");
    assert.deepEqual([workspace.files(), workspace.exists("new")], [["new/a.ts"], true]);
    workspace.setUnsaved("new/a.ts", undefined);
    assert.deepEqual(workspace.files(), []);
  }));
});
