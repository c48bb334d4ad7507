import assert from "node:assert/strict";
import { window, workspace } from "vscode";
import { becomes, eventually } from "../support/eventually";
import { applyFix, findings, replace, revertAll, show, textOf, uriOf } from "./editor";

const BACKUP = "typescript/backup.ts";

describe("quick fixes in the editor", () => {
  it("warns of a deleted optional hook, and restores the original text", async () => {
    await show(BACKUP);
    const original = await textOf(BACKUP);
    await replace(BACKUP, / {2}warmUp\(\)[^}]*\}\s*?\n\r?\n/.exec(original)[0], "");
    await eventually(() => findings(BACKUP).includes("1: removed-callback"));
    await applyFix(BACKUP, "Backup", "Restore warmUp");
    assert.equal(await textOf(BACKUP), original);
    await eventually(() => !findings(BACKUP).includes("1: removed-callback"));
  });

  it("selects the reason of a new suppression, to be typed over", async () => {
    await show(BACKUP);
    await applyFix(BACKUP, "onEror", "Suppress orphaned-callback here, with a reason");
    const { document, selection } = window.activeTextEditor;
    assert.equal(document.getText(selection), "give the reason");
    await becomes(() => findings(BACKUP), ["4: hidden-callback", "8: fragile-callback"]);
  });

  it("generates a contract test from the library's call, and opens it", async () => {
    await show("typescript/scheduler.ts");
    await applyFix("typescript/scheduler.ts", "run();", "Generate a contract test for Scheduler");
    try {
      assert.match(window.activeTextEditor.document.getText(), /Backup\["run"\],\s*Backup\["warmUp"\]/);
    } finally {
      await revertAll();
      await workspace.fs.delete(uriOf("typescript/scheduler.contract.ts"));
    }
  });
});
