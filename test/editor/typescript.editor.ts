import assert from "node:assert/strict";
import { commands, ConfigurationTarget, languages, workspace } from "vscode";
import { becomes, eventually } from "../support/eventually";
import { diagnostics, drawn, findings, hover, lenses, placeOf, rangeOf, replace, show, uriOf, workbench } from "./editor";

const USER = "typescript/user.ts";
const LIBRARY = "typescript/library.ts";
const LENS = "registered as callback for Library<User>";

async function gutterIcons() {
  const images = await (await workbench()).locator(".glyph-margin-widgets > *").evaluateAll((nodes) => nodes.map((node) => getComputedStyle(node).backgroundImage));
  return images.flatMap((image) => /(callback|orphan)-(light|dark)\.svg/.exec(image)?.[1] ?? []).sort();
}

describe("TypeScript in the editor", () => {
  it("draws the lens, and a click peeks the call and the binding", async () => {
    await show(USER);
    await becomes(() => drawn(".codelens-decoration a"), [LENS]);
    await (await workbench()).locator(".codelens-decoration a").click();
    await becomes(() => drawn(".peekview-widget .reference-file .label-name"), ["library.ts", "main.ts"]);
  });

  it("explains the callback in a hover", async () => {
    await show(USER);
    await eventually(async () => /Registered as callback for\*\* `Library<User>`[^]*this\.node\.func\(\);[^]*breaks the build/.test(await hover(USER, "func")));
  });

  it("flags hidden, fragile and orphaned callbacks, each with its page and related places", async () => {
    await show("typescript/backup.ts");
    await becomes(() => findings("typescript/backup.ts"), ["12: orphaned-callback", "4: hidden-callback", "8: fragile-callback"]);
    for (const { code, relatedInformation } of diagnostics("typescript/backup.ts")) {
      await workspace.fs.stat(code.target);
      assert.ok(relatedInformation.length > 0);
    }
  });

  it("draws the gutter icons until the setting turns them off", async () => {
    const setGutter = (value) => workspace.getConfiguration("callbackLens").update("marks.gutter", value, ConfigurationTarget.Global);
    await show("typescript/backup.ts");
    await becomes(gutterIcons, ["callback", "callback", "orphan"]);
    await setGutter(false);
    await becomes(gutterIcons, []).finally(() => setGutter(undefined));
  });

  it("leads from the library's call to the class", async () => {
    await show(LIBRARY);
    await becomes(() => lenses(LIBRARY), ["5: calls back User.func"]);
    const places = await commands.executeCommand("vscode.executeImplementationProvider", uriOf(LIBRARY), (await rangeOf(LIBRARY, "func();")).start);
    assert.ok(places.some((place) => place.uri && placeOf(place) === `${USER}:2`));
  });

  it("changes the lens, the hover and the diagnostic after an unsaved edit in another file", async () => {
    await show(USER);
    await becomes(() => drawn(".codelens-decoration a"), [LENS]);
    await replace(LIBRARY, "this.node.func();", "");
    await becomes(() => findings(USER), ["2: orphaned-callback"]);
    await show(USER);
    await becomes(() => drawn(".codelens-decoration a"), []);
    assert.match(await hover(USER, "func"), /Orphaned callback/);
  });

  it("follows a file that is created and deleted on disk", async () => {
    const extra = uriOf("typescript/extra.ts");
    const text = 'import { User } from "./user";\nfunction poll<T extends { func(): void }>(it: T) { it.func(); }\npoll(new User());\n';
    await show(USER);
    await workspace.fs.writeFile(extra, Buffer.from(text));
    await becomes(() => lenses(USER), [`2: ${LENS} and poll`]).finally(() => workspace.fs.delete(extra));
    await becomes(() => lenses(USER), [`2: ${LENS}`]);
  });

  it("checks callback-lens.json against its schema", async () => {
    const config = uriOf("typescript/callback-lens.json");
    await workspace.fs.writeFile(config, Buffer.from('// A comment.\n{ "rules": { "hidden-callback": "loud" } }\n'));
    await show("typescript/callback-lens.json");
    await becomes(() => languages.getDiagnostics(config).map(({ range }) => range.start.line), [1]).finally(() => workspace.fs.delete(config));
  });
});
