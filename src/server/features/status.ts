import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import { isSource } from "../../model/file-kinds";
import { messageOf } from "../../model/problem";
import { count, noticeLines } from "../../report/wording";
import type { Project } from "../project";
import { type ServerStatus, STATUS } from "../protocol";
import type { Session } from "../session";

/** Work that ends sooner shows no progress, so that typing does not make the status bar flicker. */
const QUIET_MS = 600;

/** Progress while indexing, the status item's text, and the log. */
export function provideStatus(session: Session): void {
  const log = session.connection.console;
  const notices = new WeakMap<Project, Set<string>>();

  function send(status: ServerStatus): void {
    if (session.client.isCallbackLensClient) void session.connection.sendNotification(STATUS, status);
  }

  function sendIfReady(): void {
    const projects = session.projects.all();
    if (!projects.every(({ isSettled }) => isSettled)) return;
    const files = projects.reduce((sum, project) => sum + project.analysis.workspace.files().filter(isSource).length, 0);
    const noticed = projects.reduce((sum, project) => sum + (notices.get(project)?.size ?? 0), 0);
    const detail = files === 0 ? "No source files found" : count(files, "file");
    send({ state: "ready", detail: noticed > 0 ? `${detail}, ${count(noticed, "notice")}` : detail });
  }

  function logNotices(project: Project): void {
    const earlier = notices.get(project) ?? new Set();
    const lines = new Set(noticeLines(project.analysis.report()));
    notices.set(project, lines);
    for (const line of lines) if (!earlier.has(line)) log.warn(line);
    if (lines.size !== earlier.size) sendIfReady();
  }

  session.on("projectStarted", (project) => {
    const progress = new Progress(session, () => send({ state: "indexing", detail: "Indexing" }));
    const startedAt = performance.now();
    let lastFailure: string | undefined;
    progress.show();
    project.on("progress", (done, total) => progress.report(done, total));
    project.once("settled", () => log.info(`Read ${project.root} in ${Math.round(performance.now() - startedAt)} ms`));
    project.on("settled", () => {
      lastFailure = undefined;
      progress.end();
      sendIfReady();
    });
    project.on("swept", () => logNotices(project));
    project.on("failed", (error) => {
      const detail = messageOf(error);
      progress.end();
      if (detail !== lastFailure) log.error(`Could not analyse ${project.root}: ${error instanceof Error ? error.stack : detail}`);
      lastFailure = detail;
      send({ state: "failed", detail });
    });
    project.once("disposed", () => progress.end());
  });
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
