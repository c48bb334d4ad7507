import assert from "node:assert/strict";
import { extensions, Uri, workspace } from "vscode";
import { eventually } from "../support/eventually";
import { show } from "./editor";

describe("the packaged extension", () => {
  const extension = () => extensions.getExtension("callback-lens.callback-lens");

  it("starts when a source file opens, and not before", async () => {
    assert.equal((await eventually(extension)).isActive, false);
    await show("typescript/user.ts");
    await eventually(() => extension().isActive);
  });

  it("holds every file that its manifest names, and the notices of what it bundles", async () => {
    const { icon, contributes } = extension().packageJSON;
    const named = [...JSON.stringify([icon, contributes]).matchAll(/"(?:\.\/)?((?:media|schema)\/[^"]+)"/g)].map(([, file]) => file);
    assert.ok(named.length > 3);
    for (const file of [...named, "dist/THIRD-PARTY-NOTICES.txt"]) await workspace.fs.stat(Uri.joinPath(extension().extensionUri, file));
  });
});
