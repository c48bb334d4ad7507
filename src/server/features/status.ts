import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import { messageOf } from "../../model/problem";
import { count } from "../../report/wording";
import type { Project } from "../project";
import { isSource } from "../projects";
import { type ServerStatus, STATUS } from "../protocol";
import type { Session } from "../session";

/** Work that ends sooner shows no progress, so that typing does not make the status bar flicker. */
const QUIET_MS = 600;

/** Progress while indexing, the status item's text, and the log. */
export function provideStatus(session: Session): void {
  const { connection } = session;
  const send = (status: ServerStatus): void => {
    if (session.client.isCallbackLensClient) void connection.sendNotification(STATUS, status);
  };

  session.on("projectStarted", (project) => {
    const progress = new Progress(session, () => send({ state: "indexing", detail: "Indexing" }));
    const startedAt = performance.now();
    let lastFailure: string | undefined;
    connection.console.info(`Reading ${project.root}`);
    progress.show();
    project.on("progress", (done, total) => progress.report(done, total));
    project.once("settled", () => connection.console.info(`Read ${project.root} in ${Math.round(performance.now() - startedAt)} ms`));
    project.on("settled", () => {
      lastFailure = undefined;
      progress.end();
      const projects = session.projects.all();
      if (projects.every(({ isSettled }) => isSettled)) send({ state: "ready", detail: describeFiles(projects) });
    });
    project.on("failed", (error) => {
      const message = messageOf(error);
      progress.end();
      if (message !== lastFailure) connection.console.error(`Could not analyse ${project.root}: ${error instanceof Error ? error.stack : message}`);
      lastFailure = message;
      send({ state: "failed", detail: message });
    });
    project.once("disposed", () => progress.end());
  });
}

function describeFiles(projects: readonly Project[]): string {
  const total = projects.reduce((sum, project) => sum + project.analysis.workspace.files().filter(isSource).length, 0);
  return total === 0 ? "No source files found" : count(total, "file");
}

class Progress {
  private busySince: number | undefined;
  private reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  private percentage = 0;

  constructor(private readonly session: Session, private readonly onShown: () => void) {}

  show(): void {
    this.onShown();
    this.percentage = 0;
    this.reporter = this.session.connection.window.createWorkDoneProgress().then((reporter) => {
      reporter.begin("Callback Lens", 0, "indexing");
      return reporter;
    }, () => undefined);
  }

  report(done: number, total: number): void {
    this.busySince ??= performance.now();
    if (!this.reporter && done < total && performance.now() - this.busySince > QUIET_MS) this.show();
    const percentage = Math.floor((100 * done) / Math.max(total, 1));
    if (percentage <= this.percentage) return;
    this.percentage = percentage;
    void this.reporter?.then((reporter) => reporter?.report(percentage, `indexing ${done} of ${count(total, "file")}`));
  }

  end(): void {
    void this.reporter?.then((reporter) => reporter?.done());
    this.reporter = this.busySince = undefined;
  }
}
