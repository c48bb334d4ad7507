import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { commands } from "vscode";
import { becomes, eventually } from "../support/eventually";
import { drawn, findings, lenses, replace, show, workbench } from "./editor";

const USER = "typescript/user.ts";
const isServing = () => becomes(() => lenses(USER), ["2: registered as callback for Library<User>"]);

/** Among this extension host's own children. */
function serverIds() {
  const rows = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" }).split("\n").map((row) => row.trim().split(/\s+/));
  return rows.filter(([, parent, ...args]) => Number(parent) === process.pid && args.join(" ").endsWith("cli.js lsp --stdio")).map(([id]) => Number(id));
}

describe("the server's life in the editor", () => {
  it("restarts on command, and keeps unsaved text", async () => {
    await show(USER);
    await replace(USER, "greet()", "onIdle() {}\n  greet()");
    await commands.executeCommand("callbackLens.restart");
    await becomes(() => findings(USER), ["2: hidden-callback", "6: orphaned-callback"]);
  });

  // Windows has no `ps`.
  if (process.platform === "win32") return;

  it("comes back after a crash, stops after the fourth, and tells the user once", async () => {
    await show(USER);
    for (let crash = 1; crash <= 4; crash++) {
      await isServing();
      const [id, ...others] = serverIds();
      assert.deepEqual(others, []);
      process.kill(id, "SIGKILL");
      await eventually(() => !serverIds().includes(id) && (crash === 4 || serverIds().length === 1));
    }
    await commands.executeCommand("notifications.showList");
    await becomes(async () => (await drawn(".notifications-center .notification-list-item-message")).filter((text) => /server/.test(text)), ["The Callback Lens server keeps crashing, and has been stopped."]);
    assert.deepEqual(serverIds(), []);
    await (await workbench()).locator(".notifications-center").getByRole("button", { name: "Restart" }).click();
    await isServing();
  });
});
