import { setImmediate as nextTurn } from "node:timers/promises";
import type { Config } from "../model/config";
import type { Sources } from "../model/frontend";
import { compareText } from "../model/location";
import type { Skipped } from "../model/results";
import { Ledger, type SavedLedger } from "../workspace/ledger";
import { textForParsers } from "../workspace/parser-text";
import type { Workspace } from "../workspace/workspace";
import { BLIND_SPOTS, blindSpots } from "./blind-spots";
import { FactStore } from "./fact-store";
import { FrontendRun, type SavedRun } from "./frontend-run";
import { FRONTENDS } from "./frontends";
import type { Scope } from "./scope";
import { differences, type SavedSurvey, SURVEY, Survey } from "./survey";

/** A file that a tool keeps rewriting must not keep a scan from ending. */
const MOST_REREADS = 3;
/** A request takes several turns of the event loop to be read and answered, and should not wait a step for each. */
const TURNS_BETWEEN_STEPS = 12;

export interface RefreshOptions {
  /** The file to do first. */
  preferred?: string;
  onProgress?(done: number, total: number): void;
  signal?: AbortSignal;
}

/** What the facts were made from. */
export interface Inputs {
  ledger: SavedLedger;
  survey: SavedSurvey;
}

/** All that another indexer needs to go on from here. */
export interface Snapshot {
  inputs: Inputs;
  runs: SavedRun[];
}

/** Keeps a workspace's facts up to date, redoing only what a change touches. */
export class Indexer {
  readonly store = new FactStore();
  readonly survey: Survey;
  /** Goes up whenever the facts may have changed. */
  revision = 0;
  private readonly ledger: Ledger;
  private readonly runs: FrontendRun[];
  private readonly touched = new Set<string>();
  private config: Config;
  private given: readonly string[];
  private isSettled = false;

  constructor(private readonly workspace: Workspace, private readonly scope: Scope, snapshot?: Snapshot) {
    this.config = workspace.config;
    this.ledger = new Ledger(workspace, snapshot?.inputs.ledger);
    this.survey = new Survey(workspace, this.ledger, scope, snapshot?.inputs.survey);
    this.given = this.survey.filesForFrontends();
    this.runs = FRONTENDS.map((entry, index) => new FrontendRun(entry, this.sourcesFor(readerOf(index)), this.store));
    if (!snapshot) return;
    snapshot.runs.forEach((saved, index) => this.runs[index]!.restore(saved));
    this.takeChanges(undefined);
    if (!this.hasWork) this.settle();
  }

  get isCurrent(): boolean {
    return this.isSettled && this.touched.size === 0;
  }

  /** These files or folders may have changed. */
  touch(files: readonly string[]): void {
    for (const file of files) this.touched.add(file);
  }

  async refresh({ preferred, onProgress, signal }: RefreshOptions = {}): Promise<void> {
    let done = 0;
    let rereads = 0;
    this.takeChanges(this.touched);
    while (!signal?.aborted) {
      if (this.touched.size > 0) this.takeChanges(this.touched);
      if (!this.survey.isCurrent) this.survey.step();
      const run = this.survey.isCurrent ? this.nextRun(preferred) : undefined;
      if (run) {
        const step = await run.step(preferred);
        this.revision++;
        done += step.done;
        onProgress?.(done, done + step.remaining);
      }
      if (!this.hasWork && this.ledger.torn.size > 0 && rereads++ < MOST_REREADS) this.takeChanges(this.touched);
      if (!this.hasWork && !this.scope.isWhole) this.widenScope();
      if (!this.hasWork && this.touched.size === 0) return this.settle();
      for (let turn = 0; turn < TURNS_BETWEEN_STEPS; turn++) await nextTurn();
    }
  }

  skipped(): Skipped[] {
    const reasons = new Map<string, string>();
    for (const { entry, failure } of this.runs) {
      if (failure !== undefined) for (const file of this.given.filter(entry.isSource)) reasons.set(file, `the ${entry.name} analysis failed: ${failure}`);
    }
    for (const { file, skipped } of this.store.all()) if (skipped) reasons.set(file, skipped);
    for (const [file, { skipped }] of this.survey.inspections) if (skipped) reasons.set(file, skipped);
    return [...[...reasons].map(([file, reason]) => ({ file, reason })), ...this.workspace.unreadableFolders].sort((a, b) => compareText(a.file, b.file));
  }

  /** Nothing unless the facts are whole. */
  snapshot(): Snapshot | undefined {
    if (!this.isCurrent || this.runs.some((run) => run.failure !== undefined)) return undefined;
    return { inputs: { ledger: this.ledger.save(), survey: this.survey.save() }, runs: this.runs.map((run) => run.save()) };
  }

  dispose(): void {
    for (const run of this.runs) run.dispose();
  }

  private get hasWork(): boolean {
    return !this.survey.isCurrent || this.given !== this.survey.filesForFrontends() || this.runs.some((run) => !run.isCurrent);
  }

  /** Tells each reader of the answers that no longer hold. Without `touched`, it checks them all. */
  private takeChanges(touched: ReadonlySet<string> | undefined): void {
    if (touched?.size) this.isSettled = false;
    if (this.config !== this.workspace.config) for (const run of this.runs) run.reset();
    this.config = this.workspace.config;
    for (const { file, readers } of this.ledger.takeChanges(touched)) {
      if (readers & SURVEY) this.survey.invalidate(file);
      this.runs.forEach((run, index) => readers & readerOf(index) && run.invalidate(file));
    }
    this.touched.clear();
    this.survey.relist();
    if (this.hasWork) this.isSettled = false;
  }

  private nextRun(preferred: string | undefined): FrontendRun | undefined {
    const given = this.survey.filesForFrontends();
    for (const file of differences(this.given, given)) {
      const own = this.runs.filter((run) => run.entry.isSource(file));
      for (const run of own.length > 0 ? own : this.runs) run.invalidate(file);
    }
    this.given = given;
    const waiting = this.runs.filter((run) => !run.isCurrent);
    return waiting.find((run) => preferred !== undefined && run.entry.isSource(preferred)) ?? waiting[0];
  }

  private widenScope(): void {
    for (const file of this.scope.widen(this.ledger.readBy(~SURVEY))) this.survey.invalidate(file);
    this.survey.relist();
  }

  private settle(): void {
    if (this.isSettled) return;
    this.store.remove(BLIND_SPOTS);
    const facts = blindSpots(this.store, this.workspace, this.survey.inspections);
    if (facts.doubts.length > 0) this.store.put(facts);
    this.revision++;
    this.isSettled = true;
  }

  private sourcesFor(reader: number): Sources {
    const config = (): Config => this.config;
    return {
      root: this.workspace.root,
      get config(): Config {
        return config();
      },
      files: () => this.given,
      read: (file) => {
        const { text } = this.ledger.content(file, reader);
        return text === undefined ? undefined : textForParsers(text);
      },
      exists: (file) => this.ledger.exists(file, reader),
      realName: (file) => this.ledger.realName(file, reader),
    };
  }
}

function readerOf(frontend: number): number {
  return SURVEY << (frontend + 1);
}
