import type { Notice, Owner, TypeId } from "../model/facts";
import { isSource } from "../model/file-kinds";
import type { FileReport, Finding, Report, Summary } from "../model/results";
import { draftsIn, findingsIn } from "../rules/findings";
import type { Draft } from "../rules/rule";
import type { Workspace } from "../workspace/workspace";
import type { Cache } from "./cache";
import { Guard } from "./guard/guard";
import { Indexer, type RefreshOptions } from "./indexer";
import { idleFrameworks, idleSuppressions } from "./notices";
import type { Scope } from "./scope";
import { type OpenOptions, type Scan, type ScanOptions, type Setting, settingOf } from "./setting";
import { Solver } from "./solver";
import type { TeamSettings } from "./team-settings";

export type { OpenOptions, RefreshOptions };

/** One workspace's files, facts and results. The command line and the language server both work through it. */
export class Analysis {
  readonly workspace: Workspace;
  private readonly scope: Scope;
  private readonly team: TeamSettings;
  private readonly cache: Cache | undefined;
  private readonly indexer: Indexer;
  private readonly guard: Guard | undefined;
  private solved: { solver: Solver; revision: string } | undefined;
  private cachedRevision: number | undefined;

  private constructor({ workspace, scope, team, cache }: Setting, readonly options: OpenOptions) {
    this.workspace = workspace;
    this.scope = scope;
    this.team = team;
    this.cache = cache;
    this.indexer = new Indexer(workspace, scope, cache?.snapshot());
    this.guard = options.since === undefined ? undefined : new Guard(options.since, workspace, scope, this.indexer);
    if (this.indexer.isCurrent) this.cachedRevision = this.indexer.revision;
  }

  static open(root: string, options: OpenOptions = {}): Analysis {
    return new Analysis(settingOf(root, options), options);
  }

  /** One whole scan. */
  static async scan(root: string, options: ScanOptions = {}): Promise<Scan<Report>> {
    const analysis = Analysis.open(root, options);
    return analysis.runOnce(options, () => {
      analysis.saveCache();
      return { report: analysis.report(), workspace: analysis.workspace };
    });
  }

  /** Like `scan`, but gives and caches what `summaryOf` keeps of the report, before the baseline is applied. */
  static summarize(setting: Setting, options: ScanOptions, summaryOf: (report: Report) => Summary): Promise<Summary> {
    const analysis = new Analysis(setting, options);
    return analysis.runOnce(options, () => {
      const summary = summaryOf(analysis.reportOfCode());
      if (analysis.guard) analysis.saveCache();
      else analysis.writeCache(summary);
      return summary;
    });
  }

  /** The facts are whole: after a `refresh` that was not aborted, or straight after `open` if the cache was up to date. */
  get isCurrent(): boolean {
    return this.indexer.isCurrent;
  }

  /** Lays unsaved text over a file; `undefined` goes back to the disk. */
  update(file: string, text: string | undefined): void {
    this.workspace.setUnsaved(file, text);
    this.indexer.touch([file]);
    this.team.changed([file]);
  }

  /** These files or folders were created, changed or deleted on disk; the config, the baseline and `.gitignore` count too. */
  changedOnDisk(files: readonly string[]): void {
    this.workspace.changedOnDisk(files);
    this.indexer.touch(files);
    this.team.changed(files);
    this.guard?.diskChanged();
  }

  /** The git ref may name another commit now; the next `refresh` looks. */
  baseMoved(): void {
    this.guard?.refMoved();
  }

  /** Brings the facts up to date, letting the event loop turn between steps. Run one at a time. */
  async refresh(options: RefreshOptions = {}): Promise<void> {
    // A bad ref should not wait for the end of a long scan.
    await this.guard?.resolve();
    await this.indexer.refresh(options);
    await this.guard?.refresh(options);
  }

  /** Until `refresh` has finished, callers may be missing: do not show a member as dead from it. */
  fileReport(file: string): FileReport {
    return {
      members: this.solver.membersIn(file),
      findings: this.team.newAmong(this.findingsIn(file)),
      callSites: this.solver.callSitesIn(file),
    };
  }

  report(): Report {
    return this.team.applyTo(this.reportOfCode());
  }

  owner(id: TypeId): Owner | undefined {
    return this.solver.families.owner(id);
  }

  /** Keeps the facts for the next `open`, if they are whole and new. */
  saveCache(): void {
    if (this.cachedRevision !== this.indexer.revision) this.writeCache();
  }

  dispose(): void {
    this.guard?.dispose();
    this.indexer.dispose();
  }

  private async runOnce<T>(options: RefreshOptions, finish: () => T): Promise<T> {
    try {
      await this.refresh(options);
      options.signal?.throwIfAborted();
      return finish();
    } finally {
      this.dispose();
    }
  }

  private writeCache(summary?: Summary): void {
    const snapshot = this.cache && this.indexer.snapshot();
    if (!snapshot) return;
    this.cache.save(snapshot, summary);
    this.cachedRevision = this.indexer.revision;
  }

  /** The report before the baseline is applied. */
  private reportOfCode(): Report {
    const { store, survey } = this.indexer;
    const files = store.files().filter((file) => this.scope.reports(file));
    const notices = store.all().flatMap((facts) => facts.notices).filter(({ file }) => file === undefined || !isSource(file) || this.scope.reports(file));
    const members = files.flatMap((file) => this.solver.declaredIn(file));
    const idle = this.scope.isWhole ? [...idleFrameworks(this.workspace.config, members), ...this.suppressionNotices()] : [];
    return {
      members,
      findings: files.flatMap((file) => this.findingsIn(file)),
      skipped: this.indexer.skipped(),
      notices: [...(this.guard?.notices ?? []), ...notices, ...idle],
      fileCount: survey.filesForFrontends().filter((file) => isSource(file) && this.scope.reports(file)).length,
    };
  }

  private findingsIn(file: string): Finding[] {
    const findings = findingsIn(file, this.solver, this.workspace, this.removedFrom(file))
      .filter(({ missing }) => !missing || !this.indexer.survey.hasSkippedName(missing.name));
    return findings.length > 0 && this.workspace.getsFindings(file) ? findings : [];
  }

  private removedFrom(file: string): Draft[] {
    return this.guard?.draftsIn(file, this.solver) ?? [];
  }

  private suppressionNotices(): Notice[] {
    const { inspections } = this.indexer.survey;
    const files = [...inspections].flatMap(([file, { hasSuppressions, skipped }]) => (hasSuppressions && !skipped ? [file] : [])).sort();
    return files.filter((file) => this.workspace.getsFindings(file)).flatMap((file) => {
      const drafts = [...draftsIn(file, this.solver), ...this.removedFrom(file)];
      return idleSuppressions(file, this.workspace.read(file) ?? "", drafts, this.guard?.isReady ?? false);
    });
  }

  private get solver(): Solver {
    const revision = `${this.indexer.revision} ${this.guard?.revision}`;
    if (this.solved?.revision !== revision) {
      const solver = new Solver(this.indexer.store, this.workspace.config, (member) => this.guard?.historyOf(member) ?? []);
      this.solved = { solver, revision };
    }
    return this.solved.solver;
  }
}
