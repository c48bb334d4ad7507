import { EventEmitter } from "node:events";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type * as lsp from "vscode-languageserver";
import { URI } from "vscode-uri";
import { Analysis, type OpenOptions } from "../analysis/analysis";
import type { Location } from "../model/location";
import type { Finding, Report } from "../model/results";
import { toAbsolute, toRelative } from "../workspace/paths";
import { FileView, isRegistered } from "./file-view";
import { toRange } from "./positions";

/** Lets a burst of changes, such as a rename over several files, arrive before the work starts. */
const GATHER_MS = 5;
/** A refresh that ends sooner than this shows no partial results. */
const FIRST_PARTIAL_MS = 60;
/** Each partial result costs a solve, so they are spaced by this many times their cost. */
const PARTIAL_SPACING = 20;
const MIN_PARTIAL_GAP_MS = 1000;
/** How long a request waits for an edited file to be read again. */
const EDIT_PATIENCE_MS = 2000;

interface Events {
  progress: [done: number, total: number];
  /** Views have changed, though the refresh goes on. */
  partial: [];
  settled: [];
  /** After a pause in the edits, every file's results have been worked out. */
  swept: [];
  failed: [error: unknown];
  disposed: [];
}

/** Keeps one root's analysis up to date in the background, and answers from it meanwhile. */
export class Project extends EventEmitter<Events> {
  readonly analysis: Analysis;
  /** Goes up with every change, so that slow work can tell that it is stale. */
  revision = 0;
  private readonly views = new Map<string, FileView>();
  /** One file's lenses may name thousands of places. */
  private readonly uris = new Map<string, string>();
  private readonly overlaid = new Set<string>();
  /** Edited files whose facts are still those of an earlier text. */
  private readonly behind = new Set<string>();
  private readonly waiting = new Set<() => void>();
  private preferred: string | undefined;
  private running: Promise<void> | undefined;
  private interrupt = new AbortController();
  private hasFailed = false;
  private isDisposed = false;

  constructor(root: string, options: OpenOptions) {
    super();
    this.analysis = Analysis.open(root, options);
    this.once("swept", () => this.analysis.saveCache());
    this.schedule();
  }

  get root(): string {
    return this.analysis.workspace.root;
  }

  get isBusy(): boolean {
    return this.running !== undefined;
  }

  get isSettled(): boolean {
    return !this.running && !this.hasFailed && !this.isDisposed;
  }

  /** Only then may anything be shown as dead. A file without a folder can have callers that we never see. */
  get seesAllCallers(): boolean {
    return this.isSettled && !this.analysis.options.files;
  }

  fileOf(uri: string): string {
    return toRelative(this.root, URI.parse(uri).fsPath);
  }

  uriOf(file: string): string {
    let uri = this.uris.get(file);
    if (uri === undefined) this.uris.set(file, (uri = URI.file(toAbsolute(this.root, file)).toString()));
    return uri;
  }

  locate(location: Location): lsp.Location {
    return { uri: this.uriOf(location.file), range: toRange(location) };
  }

  read(file: string): string | undefined {
    return this.analysis.workspace.read(file);
  }

  opened(file: string, text: string): void {
    if (this.read(file) !== text) return this.edited(file, text);
    if (this.running && this.preferred !== file) this.schedule(file);
  }

  edited(file: string, text: string): void {
    this.overlaid.add(file);
    this.behind.add(file);
    this.views.delete(file);
    this.analysis.update(file, text);
    this.schedule(file);
  }

  closed(file: string): void {
    this.views.delete(file);
    if (!this.overlaid.delete(file)) return;
    this.analysis.update(file, undefined);
    this.schedule();
  }

  changedOnDisk(files: readonly string[]): void {
    this.analysis.changedOnDisk(files);
    this.schedule();
  }

  baseMoved(): void {
    this.analysis.baseMoved();
    this.schedule();
  }

  /** Waits only for the file's own latest edit, never for the rest of the workspace. */
  async view(file: string): Promise<FileView | undefined> {
    await this.waitWhile(() => this.behind.has(file), EDIT_PATIENCE_MS);
    return this.viewNow(file);
  }

  async settlesWithin(patience: number): Promise<boolean> {
    await this.waitWhile(() => true, patience);
    return this.isSettled;
  }

  viewNow(file: string): FileView | undefined {
    if (this.behind.has(file) || this.isDisposed) return undefined;
    const view = this.views.get(file) ?? new FileView(file, this.analysis.fileReport(file), this.seesAllCallers);
    if (!this.views.has(file) && !this.isSettled && !view.fits(this.read(file) ?? "")) return undefined;
    this.views.set(file, view);
    return view;
  }

  /** Empty until the project is settled. */
  findingsIn(file: string): Finding[] {
    if (!this.isSettled) return [];
    const { findings } = this.views.get(file) ?? this.analysis.fileReport(file);
    return findings.filter((finding) => this.seesAllCallers || !saysDead(finding));
  }

  /** Call it only while the project is settled. */
  report(): Report {
    const report = this.analysis.report();
    if (this.seesAllCallers) return report;
    return { ...report, members: report.members.filter(isRegistered), findings: report.findings.filter((finding) => !saysDead(finding)) };
  }

  /** Resolves when no work is left, whether it went well or not. */
  async idle(): Promise<void> {
    while (this.running) await this.running;
  }

  async dispose(): Promise<void> {
    this.isDisposed = true;
    this.emit("disposed");
    this.removeAllListeners();
    this.interrupt.abort();
    await this.idle();
    this.analysis.saveCache();
    this.analysis.dispose();
  }

  private schedule(preferred = this.preferred): void {
    this.revision++;
    this.preferred = preferred;
    this.interrupt.abort();
    this.running ??= this.run();
  }

  private async run(): Promise<void> {
    let failure: { error: unknown } | undefined;
    do {
      await sleep(GATHER_MS);
      if (this.isDisposed) break;
      this.interrupt = new AbortController();
      failure = await this.refresh(this.interrupt.signal).then(() => undefined, (error: unknown) => ({ error }));
    } while (this.interrupt.signal.aborted);
    this.running = undefined;
    this.hasFailed = failure !== undefined;
    if (!failure) this.behind.clear();
    const { revision } = this;
    const isAwaited = this.waiting.size > 0;
    this.renewViews();
    // A request that has waited is answered before the diagnostics, which are long.
    if (isAwaited && !failure) await nextTurn();
    if (this.revision !== revision) return;
    try {
      if (failure) throw failure.error;
      this.emit("settled");
    } catch (error) {
      this.hasFailed = true;
      this.emit("failed", error);
    }
  }

  private refresh(signal: AbortSignal): Promise<void> {
    const { preferred } = this;
    const firstPartial = performance.now() + FIRST_PARTIAL_MS;
    let nextPartial = firstPartial;
    let shown = 0;
    const onProgress = (done: number, total: number): void => {
      this.emit("progress", done, total);
      const now = performance.now();
      // The end of a long run is shown at once, since the git base may still have to be read after it.
      if (signal.aborted || done <= shown || now < (done === total ? firstPartial : nextPartial)) return;
      shown = done;
      if (preferred !== undefined) this.behind.delete(preferred);
      this.renewViews();
      // The last step is followed by the solve that stays, so one now would be lost.
      if (preferred !== undefined && done < total) this.viewNow(preferred);
      this.emit("partial");
      nextPartial = performance.now() + Math.max(MIN_PARTIAL_GAP_MS, (performance.now() - now) * PARTIAL_SPACING);
    };
    return this.analysis.refresh({ preferred, signal, onProgress });
  }

  private renewViews(): void {
    this.views.clear();
    for (const wake of this.waiting) wake();
  }

  /** Gives up when the work ends, or the patience. */
  private async waitWhile(condition: () => boolean, patience: number): Promise<void> {
    const deadline = Date.now() + patience;
    while (this.running && condition() && Date.now() < deadline) await this.nextResults(deadline - Date.now());
  }

  private nextResults(timeout: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.waiting.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, timeout);
      this.waiting.add(wake);
    });
  }
}

function saysDead({ rule }: Finding): boolean {
  return rule === "orphaned-callback" || rule === "unused-member";
}
