import { type Disposable, ProgressLocation, Range, Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import { messageOf } from "../model/problem";
import { PAGE_SCRIPT, PAGE_STYLE, standaloneDocument, webviewDocument } from "../report/html/document";
import type { MessageFromPage, MessageToPage, PagePlace } from "../report/html/page-data";
import type { Server } from "./server";

const VIEW_TYPE = "callbackLens.report";
/** The report waits for a pause in the typing, since it is the whole workspace's. */
const UPDATE_DELAY_MS = 500;

/** The report's webview. There is at most one. */
export class ReportPanel implements Disposable {
  private readonly assets: Uri;
  private readonly subscriptions: Disposable[];
  private panel: WebviewPanel | undefined;
  /** The URIs of the files that the page names. */
  private uris: string[] = [];
  private timer: NodeJS.Timeout | undefined;

  constructor(extension: Uri, private readonly server: Server) {
    this.assets = Uri.joinPath(extension, "dist");
    this.subscriptions = [
      server.onStatus(({ state }) => state !== "indexing" && state !== "starting" && this.updateSoon()),
      window.registerWebviewPanelSerializer(VIEW_TYPE, { deserializeWebviewPanel: async (panel) => this.adopt(panel) }),
    ];
  }

  show(): void {
    if (this.panel) this.panel.reveal();
    else this.adopt(window.createWebviewPanel(VIEW_TYPE, "Callback Report", window.activeTextEditor ? ViewColumn.Beside : ViewColumn.Active));
  }

  /** Asks where to save, unless `target` is a URI. */
  async export(target?: unknown): Promise<void> {
    const folder = workspace.workspaceFolders?.[0]?.uri;
    const file = target instanceof Uri ? target
      : await window.showSaveDialog({ defaultUri: folder && Uri.joinPath(folder, "callback-report.html"), filters: { HTML: ["html"] } });
    if (!file) return;
    try {
      const { data } = await window.withProgress({ location: ProgressLocation.Window, title: "Exporting the callback report" }, () => this.server.report());
      await workspace.fs.writeFile(file, Buffer.from(standaloneDocument(data, this.assets.fsPath)));
      void window.showInformationMessage("The callback report is saved.");
    } catch (error) {
      void window.showErrorMessage(`The callback report was not saved: ${messageOf(error)}`);
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private adopt(panel: WebviewPanel): void {
    const { webview } = (this.panel = panel);
    const url = (name: string): string => webview.asWebviewUri(Uri.joinPath(this.assets, name)).toString();
    webview.options = { enableScripts: true, localResourceRoots: [this.assets] };
    webview.html = webviewDocument(webview.cspSource, url(PAGE_SCRIPT), url(PAGE_STYLE));
    webview.onDidReceiveMessage((message: MessageFromPage) => {
      // A hidden page is thrown away, so it says "ready" each time it is shown.
      if (message.type === "ready") return this.update();
      return message.type === "export" ? this.export() : this.open(message.place);
    });
    panel.onDidDispose(() => (this.panel = undefined));
  }

  private updateSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(), UPDATE_DELAY_MS);
  }

  private async update(): Promise<void> {
    if (!this.panel?.visible) return;
    const message = await this.server.report().then(
      ({ data, uris }): MessageToPage => ((this.uris = uris), { type: "data", data }),
      (error: unknown): MessageToPage => ({ type: "failure", message: messageOf(error) }));
    await this.panel?.webview.postMessage(message);
  }

  private async open({ file, line, column }: PagePlace): Promise<void> {
    const uri = this.uris[file];
    if (uri === undefined) return;
    const viewColumn = this.panel?.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One;
    await window.showTextDocument(Uri.parse(uri), { viewColumn, selection: new Range(line - 1, column - 1, line - 1, column - 1) });
  }
}
