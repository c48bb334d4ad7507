import { isCpp, isCppEmbedder } from "../model/file-kinds";
import type { Frontend, Sources, Step } from "../model/frontend";
import { EmbeddedCode } from "./embedded-code";
import { withCheapCompilation } from "./engine-flags";
import { buildGraph, type Graph } from "./facts/graph";
import { Publisher } from "./facts/publisher";
import { isBuildFile } from "./preprocess/build-flags";
import { Program } from "./resolve/program";
import { SourceSet } from "./source-set";
import { ParseThread } from "./syntax/parse-thread";
import { type CppParser, loadParser } from "./syntax/parser";
import type { Reading } from "./syntax/read-piece";

/** Parsing is most of the work, so that is what a later run takes over. */
interface Saved {
  files: string[];
  readings: [hash: string, Reading][];
}

const STEP_MILLISECONDS = 40;
/** From about here, recompiling the parser for speed pays. */
const MANY_FILES = 200;
/** Up to about here, the parsing is over before a second thread has started. */
const FEW_FILES = 20;

/** Text -> tokens -> chunks of IR -> instantiations -> facts. Each stage keeps what an edit leaves alone. */
export class CppFrontend implements Frontend {
  private readonly files: SourceSet;
  private readonly embedded: EmbeddedCode;
  private readonly program: Program;
  private readonly publisher: Publisher;
  private graph: Graph | undefined;
  private readonly isLarge: boolean;
  /** For the first reading only: an edit has too little to parse. */
  private thread: ParseThread | undefined;
  private known: ReadonlyMap<string, Reading>;
  /** `undefined` when the facts are up to date. */
  private changed: Set<string> | undefined = new Set();
  private work: Generator<number, Omit<Step, "remaining">> | undefined;

  constructor(sources: Sources, saved: unknown) {
    const { files = [], readings = [] } = (saved ?? {}) as Partial<Saved>;
    this.files = new SourceSet(sources);
    this.embedded = new EmbeddedCode(sources);
    this.program = new Program(this.files);
    this.publisher = new Publisher(files);
    const unread = readings.length === 0 ? sources.files().filter(isCpp).length : 0;
    this.isLarge = unread > MANY_FILES;
    this.thread = unread > FEW_FILES ? ParseThread.start() : undefined;
    this.known = new Map(readings);
  }

  invalidate(files: readonly string[]): void {
    const matters = (file: string): boolean => isCpp(file) || isCppEmbedder(file) || isBuildFile(file) || this.files.files.has(file) || this.files.graph.sought.has(file);
    for (const file of files.filter(matters)) (this.changed ??= new Set()).add(file);
  }

  /** A member's callers may be in any file, so the facts come all at once, in the last step. */
  step(): Promise<Step> {
    return this.isLarge ? this.advance() : withCheapCompilation(() => this.advance());
  }

  save(): Saved {
    const chunks = [...this.files.files.values()].flatMap((file) => file.chunks);
    return { files: this.publisher.files, readings: [...new Map([...this.known, ...chunks.map(({ hash, reading }) => [hash, reading] as const)])] };
  }

  dispose(): void {
    this.work = undefined;
    this.changed = undefined;
    this.stopThread();
  }

  private stopThread(): void {
    this.thread?.stop();
    this.thread = undefined;
  }

  private async advance(): Promise<Step> {
    if (!this.work && this.changed) {
      const parser = await loadParser(this.thread);
      this.work = this.changed && this.update(this.changed, parser);
      this.changed = undefined;
    }
    const deadline = performance.now() + STEP_MILLISECONDS;
    for (let count = 1; this.work; count++) {
      const next = this.work.next();
      if (next.done) {
        this.work = undefined;
        return { ...next.value, remaining: this.changed?.size ?? 0 };
      }
      if (count % 8 === 0 && performance.now() > deadline) return { facts: [], removed: [], remaining: Math.max(1, next.value) };
    }
    return { facts: [], removed: [], remaining: 0 };
  }

  private *update(changed: ReadonlySet<string>, parser: CppParser): Generator<number, Omit<Step, "remaining">> {
    this.program.apply(yield* this.files.update(changed, parser, this.known));
    this.known = new Map();
    this.stopThread();
    const files = [...this.files.files.values()];
    const building = buildGraph(this.program, files.flatMap((file) => file.chunks), this.graph);
    let next = building.next();
    for (; !next.done; next = building.next()) yield 1;
    this.graph = next.value;
    this.program.sweep(this.graph.instances.keys());
    const embedders = this.embedded.update(changed, (path) => this.files.files.has(path));
    return this.publisher.publish({ files, embedders, includes: this.files.graph }, this.graph);
  }
}
