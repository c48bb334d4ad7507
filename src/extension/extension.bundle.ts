import { commands, type ExtensionContext, window, workspace } from "vscode";
import { SELECT_TEXT, SHOW_PLACES } from "../server/protocol";
import { showMarks } from "./marks";
import { selectText, showPlaces } from "./navigation";
import { ReportPanel } from "./report-panel";
import { Server } from "./server";
import { showStatus } from "./status-item";

let server: Server | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("Callback Lens", { log: true });
  const started = (server = new Server(context.asAbsolutePath("dist/cli.js"), log));
  const report = new ReportPanel(context.extensionUri, started);
  context.subscriptions.push(
    log,
    report,
    showMarks(context.extensionUri, started),
    showStatus(started),
    commands.registerCommand("callbackLens.showReport", () => report.show()),
    commands.registerCommand("callbackLens.exportReport", (target?: unknown) => report.export(target)),
    commands.registerCommand("callbackLens.restart", () => started.restart()),
    commands.registerCommand("callbackLens.showLog", () => log.show()),
    commands.registerCommand(SHOW_PLACES, showPlaces),
    commands.registerCommand(SELECT_TEXT, selectText),
    workspace.onDidGrantWorkspaceTrust(() => started.restart()),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("callbackLens") && started.sendSettings()),
  );
  void started.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
