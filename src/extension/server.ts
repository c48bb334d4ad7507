import { setImmediate as nextTurn } from "node:timers/promises";
import { commands, EventEmitter, type LogOutputChannel, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { type InitializationOptions, MARKS, type Marks, REPORT, type ServerStatus, STATUS, type WorkspaceReport } from "../server/protocol";
import { CrashLimit } from "./crash-limit";
import { DOCUMENTS } from "./documents";

export type Status = ServerStatus | { state: "starting" | "stopped"; detail: string };

/** The language server's process, across restarts. */
export class Server {
  private readonly statusChanged = new EventEmitter<Status>();
  private readonly marksChanged = new EventEmitter<Marks>();
  readonly onStatus = this.statusChanged.event;
  readonly onMarks = this.marksChanged.event;
  private client: LanguageClient | undefined;
  /** Starts and stops run one after another. */
  private turn: Promise<void> = Promise.resolve();

  constructor(private readonly cli: string, private readonly log: LogOutputChannel) {}

  restart(): Promise<void> {
    return (this.turn = this.stop().then(() => this.start()));
  }

  stop(): Promise<void> {
    return (this.turn = this.turn.then(async () => {
      const { client } = this;
      this.client = undefined;
      await client?.dispose().catch((error: unknown) => this.log.warn(`The server did not stop cleanly: ${String(error)}`));
    }));
  }

  async report(): Promise<WorkspaceReport> {
    await this.turn;
    if (!this.client?.isRunning()) throw new Error("The server is not running. Run “Callback Lens: Restart Server”.");
    return this.client.sendRequest<WorkspaceReport>(REPORT);
  }

  async sendSettings(): Promise<void> {
    await this.turn;
    if (this.client?.isRunning()) await this.client.sendNotification("workspace/didChangeConfiguration", { settings: { callbackLens: settings() } });
  }

  private async start(): Promise<void> {
    this.statusChanged.fire({ state: "starting", detail: "Starting" });
    // Other extensions that start with the same file go first.
    await nextTurn();
    const { CloseAction, ErrorAction, LanguageClient, RevealOutputChannelOn } = await import("./client.bundle");
    const limit = new CrashLimit();
    // The editor's own executable is the Node that every installation has.
    const run = { command: process.execPath, args: [this.cli, "lsp", "--stdio"], options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } } };
    const client = (this.client = new LanguageClient("callbackLens", "Callback Lens", run, {
      documentSelector: DOCUMENTS,
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: (): InitializationOptions => ({ settings: settings(), isTrusted: workspace.isTrusted, isCallbackLensClient: true }),
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          const restarts = limit.allowsRestart();
          return { action: restarts ? CloseAction.Restart : CloseAction.DoNotRestart, message: this.tellOfCrash(restarts), handled: true };
        },
      },
    }));
    client.onNotification(STATUS, (status: ServerStatus) => this.statusChanged.fire(status));
    client.onNotification(MARKS, (marks: Marks) => this.marksChanged.fire(marks));
    try {
      await client.start();
    } catch (error) {
      this.log.error(`The server did not start: ${String(error)}`);
      this.statusChanged.fire({ state: "stopped", detail: "The server did not start" });
    }
  }

  /** Gives the line for the log. */
  private tellOfCrash(restarts: boolean): string {
    if (restarts) {
      this.statusChanged.fire({ state: "starting", detail: "Restarting after a crash" });
      return "The server ended unexpectedly and is started again.";
    }
    const message = "The Callback Lens server keeps crashing, and has been stopped.";
    this.statusChanged.fire({ state: "stopped", detail: "Stopped after repeated crashes" });
    void window.showErrorMessage(message, "Restart", "Show Log").then((choice) => {
      if (choice) void commands.executeCommand(choice === "Restart" ? "callbackLens.restart" : "callbackLens.showLog");
    });
    return message;
  }
}

function settings(): unknown {
  return workspace.getConfiguration().get("callbackLens");
}
