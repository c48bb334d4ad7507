import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { isSource } from "../../model/file-kinds";
import type { Finding } from "../../model/results";
import type { Severity } from "../../model/words";
import { rulePage } from "../../rules/catalog";
import { toRange } from "../positions";
import type { Project } from "../project";
import type { Session } from "../session";

const SOURCE = "Callback Lens";
/** Closed files wait for a pause in the typing. */
const SWEEP_DELAY_MS = 700;
const SWEEP_SLICE_MS = 10;
const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function provideDiagnostics(session: Session): void {
  const publishers = new Map<Project, Publisher>();
  session.on("projectStarted", (project) => publishers.set(project, new Publisher(session, project)));
  session.on("projectEnded", (project) => {
    publishers.get(project)?.dispose();
    publishers.delete(project);
  });
  session.on("opened", ({ project, file }) => publishers.get(project)?.publishFile(file, true));
  session.on("closed", ({ project, file }) => publishers.get(project)?.publishFile(file, false));
  session.on("settingsChanged", () => publishers.forEach((publisher) => publisher.publishAll()));
}

export function toDiagnostic(project: Project, finding: Finding): Diagnostic {
  const isDead = finding.rule === "unused-member" || (finding.rule === "orphaned-callback" && finding.verdict?.status === "orphaned");
  return {
    range: toRange(finding.location),
    severity: SEVERITIES[finding.severity],
    source: SOURCE,
    code: finding.rule,
    codeDescription: { href: URI.file(join(__dirname, "..", rulePage(finding.rule))).toString() },
    message: finding.message,
    relatedInformation: finding.related.map((place) => ({ location: project.locate(place), message: place.message })),
    tags: isDead ? [DiagnosticTag.Unnecessary] : [],
  };
}

/** Publishes a project's findings, and only while it is settled: an unfinished refresh may lack callers. */
class Publisher {
  /** What the editor holds for each file that has any, so that nothing is sent twice. */
  private readonly published = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session, private readonly project: Project) {
    project.on("settled", () => this.publishAll()).on("failed", () => this.clear());
  }

  publishAll(): void {
    for (const { file } of this.session.openIn(this.project)) this.publishFile(file, true);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.sweep().catch((error: unknown) => this.project.emit("failed", error)), SWEEP_DELAY_MS);
  }

  /** A closed file shows only warnings and errors: its hints are for whoever reads it. */
  publishFile(file: string, isOpen: boolean): void {
    if (!this.project.isSettled) return;
    const isWanted = isOpen || this.session.settings.diagnosticsScope === "workspace";
    const findings = isWanted ? this.project.findingsIn(file).filter(({ severity }) => isOpen || severity !== "info") : [];
    this.send(file, findings.map((finding) => toDiagnostic(this.project, finding)), isOpen);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.clear();
  }

  private async sweep(): Promise<void> {
    const { project } = this;
    const { revision } = project;
    if (!project.isSettled) return;
    let sliceEnd = 0;
    let open = new Set<string>();
    for (const file of new Set([...this.published.keys(), ...project.analysis.workspace.files().filter(isSource)])) {
      if (performance.now() > sliceEnd) {
        await nextTurn();
        if (project.revision !== revision) return;
        open = new Set(this.session.openIn(project).map((entry) => entry.file));
        sliceEnd = performance.now() + SWEEP_SLICE_MS;
      }
      if (!open.has(file)) this.publishFile(file, false);
    }
    project.emit("swept");
  }

  private clear(): void {
    for (const file of this.published.keys()) this.send(file, [], false);
  }

  /** An open file's are always sent again, since the editor has moved their underlines with the edits. */
  private send(file: string, diagnostics: Diagnostic[], isOpen: boolean): void {
    const text = diagnostics.length > 0 ? JSON.stringify(diagnostics) : undefined;
    if (this.published.get(file) === text && !isOpen) return;
    if (text === undefined) this.published.delete(file);
    else this.published.set(file, text);
    void this.session.connection.sendDiagnostics({ uri: this.project.uriOf(file), diagnostics });
  }
}
