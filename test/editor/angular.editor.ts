import { window } from "vscode";
import { becomes, eventually } from "../support/eventually";
import { findings, lenses, replace, show, workbench } from "./editor";

const CLASS = "angular/cart.component.ts";
const TEMPLATE = "angular/cart.component.html";
const LENS = "registered as callback for (click) in cart.component.html";

describe("an Angular template in the editor", () => {
  it("is named in the lens, and a click goes to its line", async () => {
    await show(CLASS);
    await eventually(async () => (await lenses(CLASS)).includes(`12: ${LENS}`));
    await (await workbench()).locator(".codelens-decoration a", { hasText: "(click)" }).first().click();
    await becomes(() => [window.activeTextEditor?.document.languageId, window.activeTextEditor?.selection.start.line], ["html", 5]);
  });

  it("orphans the handler when its (click) is removed, unsaved", async () => {
    await show(CLASS);
    await eventually(async () => (await lenses(CLASS)).includes(`16: ${LENS}`));
    await show(TEMPLATE);
    await replace(TEMPLATE, ' (click)="onClear()"', "");
    await becomes(() => findings(CLASS), ["16: orphaned-callback"]);
  });

  it("gets an error where it names a member that is gone", async () => {
    await show(TEMPLATE);
    await replace(TEMPLATE, "checkout()", "pay()");
    await becomes(() => findings(TEMPLATE), ["6: missing-callback"]);
  });
});
