import { emptyFacts, type FileFacts } from "../model/facts";
import { hasScript, isProjectFile } from "../model/file-kinds";
import type { Frontend, Sources, Step } from "../model/frontend";
import { messageOf } from "../model/problem";
import type { ts } from "./compiler";
import { Semantics } from "./extract/scope";
import { FileReader, unreadFacts } from "./file-reader";
import { LooseMarkup } from "./frameworks/markup-files";
import { type Known, Planner } from "./incremental/planner";
import { Layout } from "./project/layout";
import { Programs } from "./project/programs";
import type { Project } from "./project/projects";
import { WORKSPACE_FACTS, workspaceFacts } from "./workspace-facts";

interface Saved {
  known: [string, Known][];
  markup: string[];
  isShallow: boolean;
}

const STEP_MILLISECONDS = 40;
// Past this, inferring every call's type arguments takes minutes and gigabytes. RxJS has about 200.
const MOST_COMBINATORS = 5000;
const SHALLOW_NOTICE = "This workspace is built of generic combinators, so its types are read shallowly, and more members are unknown. " +
  'For a slow, full reading, put "depth": "full" in callback-lens.json.';

/** TypeScript and JavaScript to facts. */
export class TypeScriptFrontend implements Frontend {
  private layout: Layout;
  private listing: readonly string[];
  private programs: Programs;
  private readonly planner: Planner;
  private readonly markup: LooseMarkup;
  private readonly reader = new FileReader();
  private semantics = new WeakMap<ts.Program, Semantics>();
  private readonly changed = new Set<string>();
  private readonly unplanned: Set<string>;
  private output: Pick<Step, "facts" | "removed"> = { facts: [], removed: [] };
  private isShallow: boolean;
  private needsLayout: boolean;
  private lastProject: Project | undefined;

  constructor(private readonly sources: Sources, saved?: unknown) {
    this.layout = new Layout(sources);
    this.listing = sources.files();
    this.programs = new Programs(this.layout);
    this.planner = new Planner(new Map((saved as Saved | undefined)?.known));
    this.markup = new LooseMarkup(sources, (saved as Saved | undefined)?.markup);
    this.unplanned = new Set(this.layout.scripts.filter((file) => !this.planner.known.has(file)));
    this.needsLayout = saved !== undefined;
    this.isShallow = (saved as Saved | undefined)?.isShallow ?? false;
    if (saved === undefined) this.planner.isApiStale = true;
  }

  invalidate(files: readonly string[]): void {
    for (const file of files) this.changed.add(file);
  }

  async step(preferred?: string): Promise<Step> {
    const { planner } = this;
    const deadline = performance.now() + STEP_MILLISECONDS;
    this.takeChanges();
    let isAnswered = false;
    do {
      if (this.unplanned.size > 0) this.planNext();
      else if (preferred !== undefined && planner.stale.has(preferred)) isAnswered = this.read(preferred);
      else if (planner.hasWaves) planner.advance(this.programs);
      else if (planner.stale.size > 0) this.read(this.nextStale());
      else if (this.markup.isStale) this.markup.update([...planner.known.values()].flatMap(({ outline }) => outline.templates), this.output);
      else if (planner.isApiStale) this.readWorkspace();
    } while (!isAnswered && this.remaining > 0 && performance.now() < deadline);
    const { output } = this;
    this.output = { facts: [], removed: [] };
    return { ...output, remaining: this.remaining };
  }

  save(): Saved | undefined {
    return this.remaining + this.changed.size === 0 ? { known: [...this.planner.known], markup: this.markup.save(), isShallow: this.isShallow } : undefined;
  }

  dispose(): void {
    this.programs = new Programs(this.layout);
  }

  private get remaining(): number {
    return this.unplanned.size + this.planner.stale.size + Number(this.planner.hasWaves) + Number(this.planner.isApiStale) + Number(this.markup.isStale);
  }

  private takeChanges(): void {
    const changed = [...this.changed];
    this.changed.clear();
    const listing = this.sources.files();
    const isRelisted = listing !== this.listing && (listing.length !== this.listing.length || listing.some((file, index) => file !== this.listing[index]));
    this.listing = listing;
    // A project file, or code that is imported and not listed, can change the meaning of any code.
    const isForeign = (file: string): boolean => !this.planner.known.has(file) && !listing.includes(file) && (hasScript(file) || /(^|\/)node_modules(\/|$)|^\.\.\/|\.json$/.test(file));
    const isUpheaval = changed.some((file) => (isProjectFile(file) && !/compile_/.test(file)) || isForeign(file));

    if (isUpheaval || isRelisted || this.needsLayout) {
      this.layout = new Layout(this.sources);
      if (isUpheaval) this.programs = new Programs(this.layout);
      else this.programs.setLayout(this.layout);
      for (const file of [...this.planner.known.keys(), ...this.unplanned]) if (!this.layout.files.listed.has(file)) this.remove(file);
      for (const file of this.layout.scripts) if (!this.planner.known.has(file)) this.unplanned.add(file);
      const wasApiStale = this.planner.isApiStale;
      this.planner.resolveAgain(this.layout);
      if (!isRelisted && this.unplanned.size + this.output.removed.length === 0 && !this.planner.hasWaves) this.planner.isApiStale = wasApiStale;
      if (isUpheaval) this.planner.everythingChanged();
      this.needsLayout = false;
    }
    this.markup.invalidate(changed);
    if (changed.length > 0) this.planner.templatesChanged(new Set(changed));
    for (const file of changed.filter(hasScript)) {
      this.programs.forget(file);
      if (this.layout.files.listed.has(file)) this.unplanned.add(file);
    }
    if (this.output.removed.length > 0 && this.unplanned.size === 0) this.chooseDepth();
  }

  private remove(file: string): void {
    this.planner.fileRemoved(file);
    this.unplanned.delete(file);
    this.reader.forget(file);
    this.programs.forget(file);
    this.output.removed.push(file);
  }

  private planNext(): void {
    const file = this.unplanned.values().next().value!;
    this.unplanned.delete(file);
    try {
      this.planner.fileChanged(file, this.layout, this.programs);
      if (!this.planner.known.has(file)) this.output.facts.push(emptyFacts(file));
    } catch (error) {
      this.planner.fileRemoved(file);
      this.output.facts.push(this.failed(file, error));
    }
    if (this.unplanned.size === 0) this.chooseDepth();
    // Nothing is left for a change to spread to.
    if (this.unplanned.size === 0 && [...this.planner.known.keys()].every((known) => this.planner.stale.get(known) === "all")) this.planner.everythingChanged();
  }

  private chooseDepth(): void {
    const { depth } = this.sources.config;
    const isShallow = depth === "auto" ? this.planner.combinators > MOST_COMBINATORS : depth === "shallow";
    if (isShallow === this.isShallow) return;
    this.isShallow = isShallow;
    this.semantics = new WeakMap();
    this.planner.everythingChanged();
  }

  /** One project after the other, so that each program is built once and then let go. */
  private nextStale(): string {
    const { stale } = this.planner;
    for (const file of stale.keys()) if (this.layout.projects.of(file) === this.lastProject) return file;
    return stale.keys().next().value!;
  }

  private read(file: string): true {
    const { planner, programs } = this;
    const staleness = planner.stale.get(file)!;
    planner.stale.delete(file);
    const project = (this.lastProject = this.layout.projects.of(file));
    try {
      const source = programs.sourceOf(file);
      const { parts } = planner.known.get(file)!.outline;
      const semantics = (): Semantics => this.semanticsOf(project);
      this.output.facts.push(source ? this.reader.read({ source, file, parts, staleness, names: planner.names, semantics }) : emptyFacts(file));
    } catch (error) {
      this.output.facts.push(this.failed(file, error));
    }
    return true;
  }

  private readWorkspace(): void {
    this.planner.isApiStale = false;
    try {
      const facts = workspaceFacts(this.layout, (project) => this.semanticsOf(project));
      if (this.isShallow && this.sources.config.depth === "auto") facts.notices.push({ message: SHALLOW_NOTICE });
      this.output.facts.push(facts);
    } catch (error) {
      const reason = `the public API could not be analysed: ${messageOf(error)}`;
      const doubts = [...this.planner.known.values()].flatMap(({ outline }) => outline.memberNames).map((subject) => ({ about: "name" as const, subject, reason }));
      this.output.facts.push({ ...emptyFacts(WORKSPACE_FACTS), doubts, notices: [{ message: reason }] });
    }
  }

  private failed(file: string, error: unknown): FileFacts {
    return unreadFacts(file, this.sources.read(file) ?? "", `it could not be analysed: ${messageOf(error)}`);
  }

  private semanticsOf(project: Project): Semantics {
    const program = this.programs.programOf(project);
    let semantics = this.semantics.get(program);
    if (!semantics) this.semantics.set(program, (semantics = new Semantics(program, this.layout, this.isShallow)));
    return semantics;
  }
}
