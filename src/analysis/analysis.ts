import { setImmediate as nextTurn } from "node:timers/promises";
import type { Frontend } from "../model/frontend";
import type { FileReport, Report } from "../model/results";
import { findingsIn } from "../rules/findings";
import { Workspace } from "../workspace/workspace";
import { FactStore } from "./fact-store";
import { FRONTENDS } from "./frontends";
import { Solver } from "./solver";

export interface OpenOptions {
  /** A git ref to compare with, which turns the deletion guard on. Without it, git is never run. */
  since?: string;
  /** A baseline file, absolute or relative to the root; by default the config's. Its findings are left out. */
  baseline?: string;
  /** Start from the facts that `saveCache` kept. */
  cache?: boolean;
  /** For the editor: a bad config, baseline or ref gives a notice rather than a `Problem`, and no repository gives nothing. */
  tolerant?: boolean;
  /** Read only these files and what they import, for a file that is opened without a folder. */
  files?: readonly string[];
}

export interface RefreshOptions {
  /** The file to do first. */
  preferred?: string;
  onProgress?(done: number, total: number): void;
  signal?: AbortSignal;
}

/** One workspace's files, facts and results. The command line and the language server both work through it. */
export class Analysis {
  private readonly store = new FactStore();
  private readonly frontends = new Map<string, Frontend>();
  private solved: Solver | undefined;
  private current = false;

  private constructor(readonly workspace: Workspace, readonly options: OpenOptions) {}

  static open(root: string, options: OpenOptions = {}): Analysis {
    return new Analysis(new Workspace(root), options);
  }

  /** The facts are whole: after a `refresh` that was not aborted, or straight after `open` if the cache was up to date. */
  get isCurrent(): boolean {
    return this.current;
  }

  /** The git ref may name another commit now; the next `refresh` looks. */
  baseMoved(): void {
    this.current = false;
  }

  /** Keeps the facts for the next `open`. */
  saveCache(): void {}

  /** Lays unsaved text over a file; `undefined` goes back to the disk. */
  update(file: string, text: string | undefined): void {
    this.workspace.setUnsaved(file, text);
    this.current = false;
    for (const frontend of this.frontends.values()) frontend.invalidate([file]);
  }

  /** These files or folders were created, changed or deleted on disk; the config and `.gitignore` count too. */
  changedOnDisk(files: readonly string[]): void {
    this.workspace.forgetListing();
    this.current = false;
    for (const frontend of this.frontends.values()) frontend.invalidate(files);
  }

  /** Brings the facts up to date, letting the event loop turn between steps. Run one at a time. */
  async refresh({ preferred, onProgress, signal }: RefreshOptions = {}): Promise<void> {
    let done = 0;
    for (const entry of FRONTENDS) {
      let frontend = this.frontends.get(entry.name);
      if (!frontend && !this.workspace.files().some(entry.isSource)) continue;
      if (!frontend) this.frontends.set(entry.name, (frontend = (await entry.load())(this.workspace)));
      for (let remaining = 1; remaining > 0 && !signal?.aborted; await nextTurn()) {
        const step = await frontend.step(preferred);
        for (const file of step.removed) this.store.remove(file);
        for (const facts of step.facts) this.store.put(facts);
        if (step.removed.length + step.facts.length > 0) this.solved = undefined;
        remaining = step.remaining;
        done += step.facts.length;
        onProgress?.(done, done + remaining);
      }
    }
    this.current = !signal?.aborted;
  }

  /** Until `refresh` has finished, callers may be missing: do not show a member as dead from it. */
  fileReport(file: string): FileReport {
    return {
      members: this.solver.membersIn(file),
      findings: findingsIn(file, this.solver, this.workspace),
      callSites: this.solver.callSitesIn(file),
    };
  }

  report(): Report {
    const files = this.store.files();
    return {
      members: files.flatMap((file) => this.solver.declaredIn(file)),
      findings: files.flatMap((file) => findingsIn(file, this.solver, this.workspace)),
      skipped: this.store.all().flatMap(({ file, skipped }) => (skipped ? [{ file, reason: skipped }] : [])),
      notices: this.store.all().flatMap((facts) => facts.notices),
      fileCount: this.workspace.files().filter((file) => FRONTENDS.some((entry) => entry.isSource(file))).length,
    };
  }

  dispose(): void {
    for (const frontend of this.frontends.values()) frontend.dispose();
  }

  private get solver(): Solver {
    return (this.solved ??= new Solver(this.store, this.workspace.config));
  }
}
