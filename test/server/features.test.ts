import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { URI } from "vscode-uri";
import { code, codeBlock, link, plain } from "../../src/server/markdown";
import { eventually } from "../support/eventually";
import { withServer } from "../support/language-client";
import { LENS, SAMPLE } from "./sample";

const linesOf = (client, places) => places.map(({ uri, range }) => `${uri.slice(client.uri("").length + 1)}:${range.start.line + 1}`);

describe("the language server", () => {
  it("puts a lens on each callback, which lists the call and the binding", () => withServer(SAMPLE, async (client) => {
    await client.open("user.ts");
    assert.deepEqual(await client.titles("user.ts"), [LENS, LENS]);
    const [{ range, command }] = await client.lenses("user.ts");
    assert.deepEqual(range, { start: { line: 1, character: 2 }, end: { line: 1, character: 6 } });
    assert.deepEqual(linesOf(client, command.arguments[0].places), ["library.ts:8", "main.ts:5"]);
  }));

  it("names several libraries in one lens", () => withServer({
    "main.ts": `class Part { tick() {} }\n${["a", "b", "c", "d"].map((name) => `function ${name}<T extends { tick(): void }>(t: T) { t.tick(); }\n${name}(new Part());\n`).join("")}`,
  }, async (client) => {
    await client.open("main.ts");
    assert.equal((await client.titles("main.ts"))[0], "registered as callback for a, b and 2 more");
  }));

  it("gives a plain override the hover and no lens", () => withServer({
    "main.ts": "interface Shape { draw(): void }\nclass Dot implements Shape { draw() {} }\nconst shape: Shape = new Dot();\nshape.draw();\n",
  }, async (client) => {
    await client.open("main.ts");
    assert.deepEqual(await client.titles("main.ts"), []);
    assert.match(await client.hover("main.ts", "draw() {}"), /through a base class or interface/);
  }));

  it("says in the hover who registers and calls it, what the contract says, and what deleting it does", () => withServer(SAMPLE, async (client) => {
    await client.open("user.ts");
    const hover = await client.hover("user.ts", "func");
    for (const part of ["`Library<User>`", `(${client.uri("main.ts")}#L5,`, `(${client.uri("library.ts")}#L8,`, "this.node.func();", "Runs on \\*every\\* turn", "breaks the build"]) {
      assert.ok(hover.includes(part), `${part} is not in\n${hover}`);
    }
    assert.match(await client.hover("user.ts", "warmUp"), /unnoticed by the compiler/);
    assert.equal(await client.hover("user.ts", "greet"), undefined);
  }));

  it("keeps the workspace's text from becoming Markdown", () => {
    assert.equal(plain("[x](command:a) <img> $(bug)\n# h"), "\\[x\\]\\(command\\:a\\) \\<img\\> \\$\\(bug\\) \\# h");
    assert.equal(code("a`b"), "`` a`b ``");
    assert.equal(codeBlock("```", "cpp"), "````cpp\n```\n````");
    assert.equal(link("a]", "file:///x(1).ts"), "[a\\]](file:///x%281%29.ts)");
  });

  it("puts a diagnostic on the name, with its rule, its page and the related places", () => withServer(SAMPLE, async (client) => {
    await client.open("user.ts");
    const [hidden, fragile] = await client.diagnostics("user.ts");
    assert.deepEqual([hidden.code, hidden.severity, fragile.code, fragile.severity], ["hidden-callback", 3, "fragile-callback", 2]);
    assert.deepEqual(hidden.range, { start: { line: 1, character: 2 }, end: { line: 1, character: 6 } });
    assert.ok(existsSync(URI.parse(hidden.codeDescription.href).fsPath));
    assert.deepEqual(linesOf(client, hidden.relatedInformation.map(({ location }) => location)), ["main.ts:5", "library.ts:8"]);
  }));

  it("shows a closed file's warnings but not its hints, and neither when the setting says so", () => withServer(SAMPLE, async (client) => {
    await client.open("main.ts");
    await eventually(async () => (await client.rules("user.ts")).length > 0);
    assert.deepEqual(await client.rules("user.ts"), ["fragile-callback"]);
    await client.connection.sendNotification("workspace/didChangeConfiguration", { settings: { callbackLens: { diagnostics: { scope: "openFiles" } } } });
    await eventually(async () => (await client.rules("user.ts")).length === 0);
  }));

  it("leads from the library's call to the classes, and from the member to the call", () => withServer(SAMPLE, async (client) => {
    await client.open("library.ts");
    await client.open("user.ts");
    assert.deepEqual(await client.titles("library.ts"), ["calls back User.func", "calls back User.warmUp"]);
    assert.deepEqual(linesOf(client, await client.connection.sendRequest("textDocument/implementation", client.at("library.ts", "func(); }"))), ["user.ts:2"]);
    const references = await client.connection.sendRequest("textDocument/references", { ...client.at("user.ts", "func"), context: { includeDeclaration: false } });
    assert.deepEqual(linesOf(client, references), ["library.ts:8"]);
  }));

  it("marks callbacks and orphans", () => withServer(SAMPLE, async (client) => {
    await client.open("user.ts");
    await client.replace("user.ts", "warmUp", "warmup");
    await client.settled();
    const { callbacks, orphans } = client.sent("callbackLens/marks", "user.ts").at(-1);
    assert.deepEqual([callbacks, orphans].map((ranges) => ranges.map(({ start }) => start.line)), [[1], [2]]);
  }));

  it("follows the settings, and takes the default for one of the wrong type", () => withServer(SAMPLE, async (client) => {
    await client.open("user.ts");
    await client.open("library.ts");
    assert.deepEqual([await client.titles("user.ts"), await client.titles("library.ts"), await client.hover("user.ts", "func")], [[LENS, LENS], [], undefined]);
  }, { settings: { lens: { kinds: "all", onCalls: false }, hover: { enabled: false }, guard: null } }));

  it("offers the fixes of the finding under the cursor, as edits to this version of the document", () => withServer(SAMPLE, async (client) => {
    await client.open("user.ts");
    const actions = await client.actions("user.ts", "func");
    assert.deepEqual(actions.map(({ title }) => title), [
      "Add @callbackFor Library", "Add @callbackFor to 2 callbacks in this file", "Add implements Node", "Pin func with a type-level assertion",
      "Suppress hidden-callback here, with a reason", "Generate a contract test for Library",
    ]);
    assert.deepEqual(actions[0].edit.documentChanges[0].textDocument, { uri: client.uri("user.ts"), version: 1 });
    assert.deepEqual(actions.at(-1).edit.documentChanges[0], { kind: "create", uri: client.uri("library.contract.ts") });
    assert.deepEqual(await client.actions("user.ts", "greet"), []);
    assert.deepEqual(await client.actions("user.ts", "func", ["source.fixAll"]), []);
  }));

  it("serves an editor that knows nothing of it, and runs the lens's command itself", () => withServer(SAMPLE, async (client) => {
    await client.open("user.ts");
    await client.settled();
    const [{ command }] = await client.lenses("user.ts");
    await client.connection.sendRequest("workspace/executeCommand", command);
    assert.equal(client.sent("window/showDocument")[0].uri, client.uri("library.ts"));
    assert.deepEqual(client.received.filter(({ method }) => /^callbackLens|refresh$|^client\//.test(method)), []);
  }, { capabilities: {}, isCallbackLensClient: undefined }));
});
