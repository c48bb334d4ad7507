import { append } from "../../model/collections";
import { causeOf, LimitError, LIMITS } from "../limits";
import type { Chunk, Site, SourceFile } from "../source-file";
import type { Changes, SourceSet } from "../source-set";
import { joinNamespace } from "../syntax/split";
import type { Lineage } from "./classes";
import { Input } from "./dependencies";
import { type Effect, type Findings, type Job, sorted } from "./effects";
import { type Entity, namesIn, qualifiedNameOf, siteOf } from "./entities";
import { amended, type Frame, newFrame } from "./frame";
import type { Key } from "./keys";
import { type Answer, type Cache, Memo } from "./memo";
import { readChunk } from "./roots";
import type { Base, ClassView, Found, Meaning, Scope } from "./scope";
import { SymbolIndex } from "./symbol-index";
import { isTooLarge, pack, type Type } from "./types";

export interface Outcome<T = unknown> extends Findings {
  /** Absent if the work failed. */
  value: T | undefined;
}

type Lookups = Record<"qualified" | "unqualified", Cache<string, readonly Found[] | string>> & { byArguments: Cache<Key, readonly Found[]> };

const NOTHING_BOUND = pack([]);
const STEPS_PER_INSTANTIATION = 20;
const ANSWERS_PER_INSTANTIATION = 2;
/** Few jobs need more steps than this. Those that do share a reserve, or a library that tests everything would take minutes. */
const PLAIN_STEPS = 1500;
const RESERVE = LIMITS.instantiations * STEPS_PER_INSTANTIATION;
const OUT_OF_RESERVE = "some templates were not followed to their end: they need too many instantiations";

/** All the declarations, and what has been worked out about them. It lasts from one edit to the next. */
export class Program {
  readonly memo = new Memo();
  readonly index = new SymbolIndex(this.memo);
  readonly views: Cache<Key, readonly ClassView[]> = new Map();
  readonly bases: Cache<ClassView, readonly Base[]> = new Map();
  readonly lineages: Cache<Key, Lineage> = new Map();
  readonly specialisations: Cache<Entity, ReadonlyMap<string, Found[]>> = new Map();
  readonly imports: Cache<Entity, Meaning | undefined> = new Map();
  readonly owners: Cache<Entity, Entity | string | undefined> = new Map();
  readonly usings: Cache<SourceFile, ReadonlyMap<string, string[]>> = new Map();
  private readonly roots: Cache<Chunk, Outcome> = new Map();
  private readonly jobs: Cache<Key, Outcome> = new Map();
  private readonly lookups = new WeakMap<SourceFile, Map<string, Lookups>>();
  private readonly scopes = new WeakMap<Chunk, Scope>();
  private readonly includes = new Input();
  private namespaces = new Map<string, string>();
  private namespaceNames = new Set<string>();
  private stepsLeft = 0;
  private reserve = RESERVE;
  private mostAnswers = 0;
  private depth = 0;
  private sizeAfterSweep = Infinity;

  constructor(readonly sources: SourceSet) {}

  apply({ added, removed, isRewired }: Changes): void {
    this.reserve = RESERVE + added.reduce((sum, chunk) => sum + chunk.offsets.length / 4, 0);
    if (isRewired) this.memo.invalidate(this.includes);
    for (const chunk of removed) {
      const root = this.roots.get(chunk);
      if (root) this.memo.invalidate(root);
    }
    this.index.remove(removed);
    for (const chunk of added) this.index.add(chunk);

    const earlier = this.namespaces;
    this.namespaces = new Map([...this.sources.files.values()].flatMap((file) => [...file.namespaces]));
    this.namespaceNames = new Set([...this.namespaces.keys()].map(lastNameOf));
    for (const path of new Set([...earlier.keys(), ...this.namespaces.keys()])) {
      if (earlier.get(path) !== this.namespaces.get(path)) this.index.touch(lastNameOf(path));
    }
  }

  /** Frees what only earlier versions of the code needed, once enough of it has piled up. */
  sweep(jobsInUse: Iterable<Key>): void {
    this.sizeAfterSweep = Math.min(this.sizeAfterSweep, this.memo.size);
    if (this.memo.size < this.sizeAfterSweep * 1.1 + 200) return;
    this.memo.keepOnly([...this.roots.values(), ...[...jobsInUse].flatMap((key) => this.jobs.get(key) ?? [])]);
    this.index.prune();
    this.sizeAfterSweep = this.memo.size;
  }

  /** What the chunk's own code does, with its templates left open. */
  root(chunk: Chunk): Answer<Findings> {
    this.memo.get(this.roots, chunk, () =>
      this.guarded({ chunk, at: 0 }, undefined, chunk.reading.syntax, NOTHING_BOUND, (frame) => readChunk(amended(frame, { isRoot: true }))));
    return this.roots.get(chunk)!;
  }

  /** Like `run`, for a caller that keeps the answer until an edit drops it. */
  instance(job: Job): Answer<Findings> {
    this.run(job);
    return this.jobs.get(job.key)!;
  }

  /** `undefined` while the job is under way, as in a recursion. */
  run<T>(job: Job<T>): Outcome<T> | undefined {
    return this.memo.get(this.jobs, job.key, Program.runAfresh, this, job) as Outcome<T> | undefined;
  }

  /** Counts one step of evaluation against the budget of the outermost job. */
  spend(): void {
    if (--this.stepsLeft < 0 || this.memo.size > this.mostAnswers) throw new LimitError(`it needs more than about ${LIMITS.instantiations} instantiations`);
  }

  sees(file: SourceFile, other: SourceFile): boolean {
    this.memo.read(this.includes);
    return this.sources.graph.sees(file.path, other.path);
  }

  /** Whether a header that is not here may declare more. */
  hasGaps(): boolean {
    this.memo.read(this.includes);
    return this.sources.graph.hasGaps;
  }

  /** The path of the namespace of this name inside another. Ask the index for the name too, so as to hear of a change. */
  namespaceIn(outer: string, name: string): string | undefined {
    return this.namespaceNames.has(name) ? this.namespaces.get(joinNamespace(outer, name)) : undefined;
  }

  /** A declaration that stands in a namespace. */
  foundAt(entity: Entity): Found {
    return { entity, scope: this.scopeOf(entity.chunk) };
  }

  lookupsFrom(file: SourceFile, namespace: string): Lookups {
    let byNamespace = this.lookups.get(file);
    if (!byNamespace) this.lookups.set(file, (byNamespace = new Map()));
    let lookups = byNamespace.get(namespace);
    if (!lookups) byNamespace.set(namespace, (lookups = { qualified: new Map(), unqualified: new Map(), byArguments: new Map() }));
    return lookups;
  }

  scopeOf(chunk: Chunk): Scope {
    let scope = this.scopes.get(chunk);
    if (!scope) {
      const { namespace } = chunk;
      scope = {
        parent: undefined, chunk, namespace, bound: NOTHING_BOUND, view: undefined, isClass: false, reading: undefined,
        names: undefined, usings: [], types: undefined, signatures: undefined,
      };
      this.scopes.set(chunk, scope);
    }
    return scope;
  }

  private static runAfresh(program: Program, job: Job): Outcome {
    return program.guarded(siteOf(job.template), job.template, job.template.decl, job.bound, (frame) => {
      if (isTooLarge(job.bound)) throw new LimitError(`its arguments hold more than ${LIMITS.typeSize} types`);
      return job.run(frame);
    });
  }

  /** A failure costs the outermost job only, and the names that it holds. */
  private guarded<T>(site: Site, template: Entity | undefined, ir: object, bound: Type, work: (frame: Frame) => T): Outcome<T> {
    const effects: Effect[] = [];
    const frame = newFrame(this, this.scopeOf(site.chunk), effects);
    if (this.depth > 0) return outcomeOf(work(frame), effects);
    this.depth++;
    const granted = Math.min(this.reserve, RESERVE);
    this.stepsLeft = granted + PLAIN_STEPS + site.chunk.offsets.length * 4;
    this.mostAnswers = this.memo.size + LIMITS.instantiations * ANSWERS_PER_INSTANTIATION + site.chunk.offsets.length;
    this.memo.wasTooDeep = false;
    try {
      const value = work(frame);
      if (this.memo.wasTooDeep) throw new LimitError(`its templates nest more than ${LIMITS.templateDepth} deep`);
      return outcomeOf(value, effects);
    } catch (error) {
      const subject = template ? qualifiedNameOf(template) : "this declaration";
      const isCutShort = this.stepsLeft < 0 && granted < RESERVE / 2;
      append(effects, abandoned(site, subject, causeOf(error), ir).map((effect) => (isCutShort && effect.kind === "notice" ? { ...effect, message: OUT_OF_RESERVE } : effect)));
      append(effects, lost(bound, site, subject));
      return outcomeOf<T>(undefined, effects);
    } finally {
      this.reserve -= Math.min(granted, Math.max(0, granted - this.stepsLeft));
      this.depth--;
    }
  }
}

const lastNameOf = (path: string): string => path.split("::").at(-1)!;

function outcomeOf<T>(value: T | undefined, all: readonly Effect[]): Outcome<T> {
  const { edges, effects } = sorted(all);
  return { edges, effects, value };
}

/** The templates that it would have handed these classes to are not seen. */
function lost({ mentions }: Type, site: Site, subject: string): Effect[] {
  return mentions.map((owner) => ({ kind: "handed", owner, to: "template", reason: `${subject} was not followed to its end`, site }));
}

export function abandoned(site: Site, subject: string, cause: string, ir: object): Effect[] {
  const reason = `${subject} was not followed to its end: ${cause}`;
  return [{ kind: "notice", message: reason, site }, ...[...namesIn(ir)].map((name): Effect => ({ kind: "doubtName", name, reason, site }))];
}
