import assert from "node:assert/strict";
import { commands, window, workspace } from "vscode";
import { becomes, eventually } from "../support/eventually";
import { drawn, placeOf, replace, show, uriOf, workbench } from "./editor";

/** The report's frame, filtered to the TypeScript example. */
async function openReport() {
  await show("typescript/library.ts");
  await commands.executeCommand("callbackLens.showReport");
  const report = await eventually(async () => {
    for (const frame of (await workbench()).frames()) if (await frame.locator(".list .row").count()) return frame;
  });
  await report.getByLabel("Filter").fill("typescript/");
  return report;
}

const cursor = () => window.activeTextEditor && placeOf({ uri: window.activeTextEditor.document.uri, range: window.activeTextEditor.selection });

describe("the report in the editor", () => {
  it("lists orphans first, and changes after an unsaved edit", async () => {
    const report = await openReport();
    await becomes(() => drawn(".entry .name", report), ["Orphaned callbacks", "Backup.onEror", "Library", "User.func", "Scheduler", "Backup.warmUp", "Backup.run"]);
    await replace("typescript/library.ts", "this.node.func();", "");
    await becomes(() => drawn(".entry .name", report), ["Orphaned callbacks", "Backup.onEror", "User.func", "Scheduler", "Backup.warmUp", "Backup.run"]);
  });

  it("jumps to the code on Enter and on a click", async () => {
    const report = await openReport();
    await report.getByLabel("Filter").press("ArrowDown");
    await report.locator(".list").press("Enter");
    await becomes(cursor, "typescript/backup.ts:12");
    await report.locator(".row", { hasText: "User.func" }).click();
    await becomes(cursor, "typescript/user.ts:2");
  });

  it("exports one HTML file", async () => {
    const target = uriOf("report.out");
    await show("typescript/user.ts");
    await commands.executeCommand("callbackLens.exportReport", target);
    assert.match(Buffer.from(await workspace.fs.readFile(target)).toString(), /^<!DOCTYPE html>[^]*<style>[^]*"name":"Backup\.onEror"/);
  });
});
