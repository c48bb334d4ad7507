import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CrashLimit } from "../../src/extension/crash-limit";
import { becomes, eventually } from "../support/eventually";
import { commit, git } from "../support/cli";
import { withClient, withServer } from "../support/language-client";
import { inFolder } from "../support/scan";
import { LENS, SAMPLE, TSCONFIG } from "./sample";

const under = (folder, files) => Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));

describe("the language server, as things change", () => {
  it("follows an unsaved edit in another file, and goes back to the disk when that closes", () => withServer(SAMPLE, async (client) => {
    await client.open("user.ts");
    await client.settled();
    const refreshes = client.sent("workspace/codeLens/refresh").length;
    await client.replace("library.ts", "this.node.func();", "");
    assert.deepEqual([await client.titles("user.ts"), await client.rules("user.ts")], [[LENS], ["orphaned-callback", "fragile-callback"]]);
    assert.ok(client.sent("workspace/codeLens/refresh").length > refreshes);
    await client.close("library.ts");
    assert.deepEqual(await client.titles("user.ts"), [LENS, LENS]);
  }));

  it("never answers with the lines of an earlier text", () => withServer(SAMPLE, async (client) => {
    await client.open("user.ts");
    await client.settled();
    for (let added = 1; added <= 5; added++) {
      await client.replace("user.ts", "export", "\nexport");
      for (const { range } of (await client.lenses("user.ts")).slice(0, 1)) assert.equal(range.start.line, 1 + added);
    }
    assert.deepEqual(await client.titles("user.ts"), [LENS, LENS]);
  }));

  it("follows files and folders that are deleted, created and renamed on disk", () => withServer(SAMPLE, async (client) => {
    const path = (file) => join(client.root, file);
    await client.open("user.ts");
    await client.settled();
    rmSync(path("main.ts"));
    await client.changedOnDisk(["main.ts", 3]);
    assert.deepEqual(await client.titles("user.ts"), []);
    mkdirSync(path("app"));
    writeFileSync(path("app/main.ts"), SAMPLE["main.ts"].replaceAll("./", "../"));
    await client.changedOnDisk(["app", 1]);
    assert.deepEqual(await client.titles("user.ts"), [LENS, LENS]);
    renameSync(path("app"), path("cli"));
    await client.changedOnDisk(["app", 3], ["cli", 1]);
    assert.match(await client.hover("user.ts", "func"), /cli\/main\.ts/);
  }));

  it("calls nothing dead while the callers are still being read", () => {
    const filler = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`filler${n}.ts`, `export class F${n} { go() { return ${n}; } }\nnew F${n}().go();\n`]));
    const files = { "tsconfig.json": TSCONFIG, "a.ts": "export class Panel { onClose() {} }\n", ...filler, "z.ts": 'import { Panel } from "./a";\nnew Panel().onClose();\n' };
    return withServer(files, async (client) => {
      await client.open("a.ts");
      const hovers = [];
      await eventually(async () => {
        hovers.push(await client.connection.sendRequest("textDocument/hover", client.at("a.ts", "onClose")));
        return client.sent("callbackLens/status").at(-1)?.state === "ready";
      });
      assert.deepEqual(hovers.filter(Boolean), []);
      assert.deepEqual(client.sent("textDocument/publishDiagnostics").flatMap(({ diagnostics }) => diagnostics), []);
      assert.deepEqual(client.sent("callbackLens/marks").flatMap(({ orphans }) => orphans), []);
    });
  });

  it("shows cached lenses at once after a start, but not on a file that has changed since", () => inFolder(SAMPLE, async (root) => {
    const firstLenses = (client) => client.open("user.ts").then(() => client.lenses("user.ts"));
    await withClient(root, {}, (client) => client.settled());
    assert.equal((await withClient(root, {}, firstLenses)).length, 2);
    writeFileSync(join(root, "user.ts"), `\n\n\n\n${SAMPLE["user.ts"]}`);
    for (const { range } of await withClient(root, {}, firstLenses)) assert.ok(range.start.line >= 5);
  }));

  it("honours the config and the baseline as they change, and tells of a broken config", () => withServer(SAMPLE, async (client) => {
    const configure = (text) => (writeFileSync(join(client.root, "callback-lens.json"), text), client.changedOnDisk(["callback-lens.json", 2]));
    await client.open("user.ts");
    await configure('{ "rules": { "hidden-callback": "off" } }');
    assert.deepEqual(await client.rules("user.ts"), ["fragile-callback"]);
    execFileSync(process.execPath, [join(__dirname, "../../dist/cli.js"), "scan", "--write-baseline", "known.json"], { cwd: client.root, stdio: "ignore" });
    await configure('{ "baseline": "known.json" }');
    assert.deepEqual(await client.rules("user.ts"), ["hidden-callback"]);
    await configure("{ broken");
    await eventually(() => client.sent("window/logMessage").some(({ message }) => message.includes("callback-lens.json")));
    await eventually(() => client.sent("callbackLens/status").at(-1).detail === "3 files, 1 notice");
  }));
});

describe("the deletion guard in the language server", () => {
  const afterDeletion = (options, job) => inFolder(SAMPLE, (root) => {
    commit(root);
    return withClient(root, options, async (client) => {
      await client.replace("user.ts", "  warmUp() {}\n", "");
      await job(client);
    });
  });

  it("warns of an unsaved deletion until it is committed", () => afterDeletion({}, async (client) => {
    assert.deepEqual(await client.rules("user.ts"), ["removed-callback", "hidden-callback"]);
    writeFileSync(join(client.root, "user.ts"), client.text("user.ts"));
    commit(client.root);
    await client.changedOnDisk(["user.ts", 2], [".git/logs/HEAD", 2]);
    assert.deepEqual(await client.rules("user.ts"), ["hidden-callback"]);
  }));

  it("sees a commit that the editor does not report, in a worktree and below the repository's top", () => inFolder(under("app", SAMPLE), (root) => {
    commit(root);
    git(root, "worktree", "add", "-q", "second");
    writeFileSync(join(root, "second/app/user.ts"), SAMPLE["user.ts"].replace("  warmUp() {}\n", ""));
    return withClient(join(root, "second/app"), {}, async (client) => {
      await client.open("user.ts");
      assert.deepEqual(await client.rules("user.ts"), ["removed-callback", "hidden-callback"]);
      git(client.root, "commit", "-qam", "no warming");
      await becomes(() => client.rules("user.ts"), ["hidden-callback"]);
    });
  }));

  for (const [name, options] of [["in an untrusted workspace", { isTrusted: false }], ["with an empty base", { settings: { guard: { base: "" } } }]]) {
    it(`is off ${name}`, () => afterDeletion(options, async (client) => assert.deepEqual(await client.rules("user.ts"), ["hidden-callback"])));
  }
});

describe("the language server's folders", () => {
  it("serves each folder of a window, and forgets one that is removed", () => withServer({ ...under("a", SAMPLE), ...under("b", SAMPLE) }, async (client) => {
    await client.open("a/user.ts");
    await client.open("b/user.ts");
    assert.deepEqual([await client.titles("a/user.ts"), await client.titles("b/user.ts")], [[LENS, LENS], [LENS, LENS]]);
    assert.ok((await client.settled()).data.files.includes("b/user.ts"));
    await client.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [{ uri: client.uri("b"), name: "b" }] } });
    assert.deepEqual([await client.rules("b/user.ts"), await client.titles("b/user.ts"), await client.titles("a/user.ts")], [[], [], [LENS, LENS]]);
  }, { folders: ["a", "b"] }));

  it("sees a caller in another folder of the same repository", () => inFolder({
    "ui/panel.ts": "export class Panel { onClose() {} }\n",
    "app/main.ts": 'import { Panel } from "../ui/panel";\nnew Panel().onClose();\n',
  }, (root) => {
    commit(root);
    return withClient(root, { folders: ["ui", "app"] }, async (client) => {
      await client.open("ui/panel.ts");
      assert.deepEqual(await client.rules("ui/panel.ts"), []);
      await client.replace("app/main.ts", ".onClose()", "");
      assert.deepEqual(await client.rules("ui/panel.ts"), ["orphaned-callback"]);
    });
  }));

  it("gives a file without a folder its lenses, and calls nothing in it dead", () => withServer({
    "alone.ts": "function run<T extends { step(): void }>(job: T) { job.step(); }\nexport class Job { step() {} onDone() {} }\nrun(new Job());\n",
  }, async (client) => {
    await client.open("alone.ts");
    assert.deepEqual(await client.titles("alone.ts"), ["registered as callback for run", "calls back Job.step"]);
    assert.deepEqual([await client.rules("alone.ts"), await client.hover("alone.ts", "onDone")], [["hidden-callback"], undefined]);
  }, { folders: [] }));

  it("says that an empty folder has no source", () => withServer({}, async (client) => {
    await client.settled();
    assert.deepEqual(client.sent("callbackLens/status").at(-1), { state: "ready", detail: "No source files found" });
  }));

  it("takes spaces, #, % and accents in a path", () => withServer(under("my #1 100% café", SAMPLE), async (client) => {
    await client.open("my #1 100% café/user.ts");
    assert.deepEqual(await client.rules("my #1 100% café/user.ts"), ["hidden-callback", "fragile-callback"]);
  }));
});

describe("the crash limit", () => {
  it("allows three restarts in three minutes", () => {
    const limit = new CrashLimit();
    assert.deepEqual([0, 1, 2, 3, 300].map((second) => limit.allowsRestart(second * 1000)), [true, true, true, false, true]);
  });
});
