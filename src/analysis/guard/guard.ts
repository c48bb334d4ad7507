import type { Evidence, Member, Notice } from "../../model/facts";
import { isProblem, Problem } from "../../model/problem";
import { removedCallback } from "../../rules/removed-callback";
import type { Draft } from "../../rules/rule";
import { workspaceAt } from "../../workspace/at-commit";
import { findBase } from "../../workspace/git";
import type { Workspace } from "../../workspace/workspace";
import { Indexer, type RefreshOptions } from "../indexer";
import { Scope } from "../scope";
import { Solver } from "../solver";
import { Comparison } from "./comparison";
import { versionOf } from "./versions";

/** The deletion guard: analyses the git base once, starting from today's facts, and compares each new state with it. */
export class Guard {
  notices: Notice[] = [];
  /** Goes up whenever the base changes. */
  revision = 0;
  private isResolved = false;
  private commit: string | undefined;
  private underWay: { workspace: Workspace; indexer: Indexer } | undefined;
  private comparison: Comparison | undefined;
  private diskRevision = 0;
  private startedAt = 0;

  constructor(private readonly ref: string, private readonly workspace: Workspace, private readonly scope: Scope, private readonly today: Indexer) {}

  get isReady(): boolean {
    return this.comparison !== undefined;
  }

  refMoved(): void {
    this.isResolved = false;
  }

  /** The base reads the files that match it from the disk, so an unfinished one must start again. */
  diskChanged(): void {
    this.diskRevision++;
  }

  async resolve(): Promise<void> {
    if (this.isResolved) return;
    this.isResolved = true;
    this.notices = [];
    const commit = await this.tolerating(() => this.findCommit());
    if (commit !== this.commit) this.forgetBase();
    this.commit = commit;
  }

  async refresh({ signal, onProgress }: RefreshOptions): Promise<void> {
    if (this.comparison && this.comparison.base.workspace.config !== this.workspace.config) this.forgetBase();
    const { commit } = this;
    if (commit === undefined || this.comparison || signal?.aborted) return;
    if (this.startedAt !== this.diskRevision) this.dispose();
    this.startedAt = this.diskRevision;
    this.underWay ??= await this.tolerating(() => this.start(commit));
    if (!this.underWay) return void (this.commit = undefined);

    const { workspace, indexer } = this.underWay;
    await indexer.refresh({ signal, onProgress: (done, total) => done < total && onProgress?.(0, total - done) });
    if (!indexer.isCurrent || this.startedAt !== this.diskRevision) return;
    this.dispose();
    this.comparison = new Comparison(this.ref, versionOf(workspace, indexer.store, new Solver(indexer.store, workspace.config)));
    this.revision++;
  }

  historyOf(member: Member): Evidence[] {
    return this.comparison?.historyOf(member, this.today.store) ?? [];
  }

  draftsIn(file: string, solver: Solver): Draft[] {
    // A member may only be out of sight in a file that was not read whole.
    if (this.today.survey.inspections.get(file)?.skipped || this.today.store.get(file)?.skipped) return [];
    return this.comparison?.removalsIn(file, versionOf(this.workspace, this.today.store, solver)).map(removedCallback) ?? [];
  }

  /** Frees the base's parsers. Its facts stay. */
  dispose(): void {
    this.underWay?.indexer.dispose();
    this.underWay = undefined;
  }

  private async findCommit(): Promise<string | undefined> {
    const base = await findBase(this.workspace.root, this.ref);
    if (base.kind === "commit") {
      if (base.caveat) this.notices.push({ message: base.caveat });
      return base.commit;
    }
    if (this.workspace.options.tolerant) return undefined;
    if (base.kind === "no-repository") throw new Problem(base.message);
    this.notices.push({ message: base.message });
    return undefined;
  }

  private async start(commit: string): Promise<{ workspace: Workspace; indexer: Indexer }> {
    const snapshot = this.scope.isWhole ? this.today.snapshot() : undefined;
    const workspace = await workspaceAt(commit, this.workspace);
    return { workspace, indexer: new Indexer(workspace, new Scope(workspace, this.scope.projects), snapshot) };
  }

  private forgetBase(): void {
    this.dispose();
    this.comparison = undefined;
    this.revision++;
  }

  private async tolerating<T>(job: () => Promise<T>): Promise<T | undefined> {
    try {
      return await job();
    } catch (error) {
      if (!this.workspace.options.tolerant || !isProblem(error)) throw error;
      this.notices.push({ message: `${error.message} The deletion guard is off.` });
      return undefined;
    }
  }
}
