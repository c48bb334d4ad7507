// Decides which statements of which files an edit makes stale.
import { isVue } from "../../model/file-kinds";
import type { Layout } from "../project/layout";
import type { Programs } from "../project/programs";
import { listedBehind } from "./bridges";
import { EVERYTHING, EXPORTS, type Outline, outlineOf, type Part } from "./outline";
import { cachedMentions, rippleThrough } from "./ripple";

export interface Known {
  outline: Outline;
  /** Where each of the outline's specifiers leads. */
  imports: (string | null)[];
  /** The files that it imports by way of unlisted ones. */
  behind: string[];
}

/** The hashes of a file's stale statements. Statements that are new have no facts, and need no mention. */
export type Staleness = Set<string> | "all";

export class Planner {
  readonly stale = new Map<string, Staleness>();
  /** Something that a package exports may have changed. */
  isApiStale = false;
  private readonly nameCounts = new Map<string, number>();
  /** Changes that have yet to reach other files. They wait, so that the edited file is answered first. */
  private readonly waves = new Map<string, Set<string>>();
  private readonly flippedNames = new Set<string>();
  private readonly sent = new Map<string, Set<string>>();

  constructor(readonly known: Map<string, Known>) {
    for (const { outline } of known.values()) this.count(outline.memberNames, 1);
    this.flippedNames.clear();
  }

  /** Every member name in the workspace. */
  get names(): { has(name: string): boolean } {
    return this.nameCounts;
  }

  get combinators(): number {
    return [...this.known.values()].reduce((sum, { outline }) => sum + outline.combinators, 0);
  }

  get hasWaves(): boolean {
    return this.waves.size + this.flippedNames.size > 0;
  }

  fileChanged(file: string, layout: Layout, programs: Programs): void {
    const source = programs.sourceOf(file);
    if (!source) return this.fileRemoved(file);
    const before = this.known.get(file);
    const outline = outlineOf(source, file, before?.outline.parts);
    const imports = outline.specifiers.map((specifier) => layout.resolveToFile(specifier, file) ?? null);
    this.known.set(file, { outline, imports, behind: listedBehind(layout, imports) });
    const flippedBefore = new Set(before ? this.flippedNames : []);
    this.count(outline.memberNames, 1);
    this.count(before?.outline.memberNames ?? [], -1);
    this.sent.clear();
    if (!before) {
      this.stale.set(file, "all");
      return this.announce(file, outline, outline.parts);
    }

    const changed = [...without(before.outline.parts, outline.parts), ...without(outline.parts, before.outline.parts), ...reordered(before.outline.parts, outline.parts)];
    const ripple = rippleThrough(source, outline.parts, changed.flatMap((part) => part.declares));
    this.mark(file, before.outline.isGlobal === outline.isGlobal ? ripple.stale : "all");
    this.markMentions(file, [...this.flippedNames].filter((name) => !flippedBefore.has(name)), programs);
    this.announce(file, { ...outline, isGlobal: outline.isGlobal || before.outline.isGlobal }, changed);
    this.send(file, before.outline.isGlobal === outline.isGlobal ? ripple.exported : [EXPORTS]);
    if (ripple.touchesEverything || before.outline.isGlobal !== outline.isGlobal) this.everythingChanged();
  }

  fileRemoved(file: string): void {
    const before = this.known.get(file);
    if (!before) return;
    this.known.delete(file);
    this.stale.delete(file);
    this.sent.clear();
    this.count(before.outline.memberNames, -1);
    this.announce(file, before.outline, before.outline.parts);
  }

  /** Files came or went: an import that leads elsewhere now changes all that its file says. */
  resolveAgain(layout: Layout): void {
    this.isApiStale = true;
    this.sent.clear();
    for (const [file, known] of this.known) {
      const imports = known.outline.specifiers.map((specifier) => layout.resolveToFile(specifier, file) ?? null);
      const behind = listedBehind(layout, imports);
      if (imports.every((target, index) => target === known.imports[index]) && behind.join() === known.behind.join()) continue;
      Object.assign(known, { imports, behind });
      this.redo(file, known.outline);
    }
  }

  /** A template's facts are among those of its component. */
  templatesChanged(files: ReadonlySet<string>): void {
    for (const [file, { outline }] of this.known) if (outline.templates.some((template) => files.has(template))) this.mark(file, "all");
  }

  everythingChanged(): void {
    for (const file of this.known.keys()) this.stale.set(file, "all");
    this.isApiStale = true;
    this.waves.clear();
    this.flippedNames.clear();
  }

  /** Carries the waiting changes one file further. */
  advance(programs: Programs): void {
    if (this.flippedNames.size > 0) {
      const names = [...this.flippedNames];
      this.flippedNames.clear();
      for (const file of this.known.keys()) this.markMentions(file, names, programs);
      return;
    }
    const [changed, names] = this.waves.entries().next().value!;
    this.waves.delete(changed);
    for (const [file, { outline, imports, behind }] of this.known) {
      if (behind.includes(changed)) this.redo(file, outline);
      const source = imports.includes(changed) && programs.sourceOf(file);
      if (!source) continue;
      const specifiers = new Set(outline.specifiers.filter((_, index) => imports[index] === changed));
      const ripple = rippleThrough(source, outline.parts, [], { names, specifiers });
      if (ripple.touchesEverything || (outline.isGlobal && ripple.stale.size > 0)) return this.everythingChanged();
      // A template uses imports that no statement mentions.
      if (ripple.stale.size > 0 || isVue(file)) this.mark(file, ripple.stale);
      this.send(file, ripple.exported);
    }
  }

  private redo(file: string, outline: Outline): void {
    this.stale.set(file, "all");
    this.announce(file, outline, outline.parts);
    this.send(file, [EXPORTS]);
  }

  private announce(file: string, outline: Outline, changed: readonly Part[]): void {
    const names = changed.flatMap((part) => part.declares);
    if (names.includes(EVERYTHING) || (outline.isGlobal && names.length > 0)) return this.everythingChanged();
    this.send(file, changed.flatMap((part) => (part.isExported ? part.declares : [])));
  }

  private send(file: string, names: Iterable<string>): void {
    const sent = this.sent.get(file) ?? new Set();
    this.sent.set(file, sent);
    for (const name of names) {
      if (sent.has(name)) continue;
      sent.add(name);
      this.waves.set(file, (this.waves.get(file) ?? new Set<string>()).add(name));
      this.isApiStale = true;
    }
  }

  /** Accesses are read only for the names that some member has, so a name that comes or goes makes them stale. */
  private markMentions(file: string, names: readonly string[], programs: Programs): void {
    const source = names.length > 0 && this.stale.get(file) !== "all" ? programs.sourceOf(file) : undefined;
    // A computed name is used under whatever name its symbol was imported by.
    const words = names.map((name) => /[^.[\]]+(?=\]?$)/.exec(name)?.[0] ?? name).filter((word) => source?.text.includes(word));
    const isImplied = names.some((name) => /^(\[Symbol\.|toString$|toJSON$|then$)/.test(name));
    if (source && isImplied) return this.mark(file, "all");
    if (!source || words.length === 0) return;
    const { parts } = this.known.get(file)!.outline;
    const hashes = parts.flatMap(({ hash }, index) => {
      const { anywhere } = cachedMentions(source, parts, index);
      return words.some((word) => anywhere.has(word) || anywhere.has(`.${word}`)) ? [hash] : [];
    });
    if (hashes.length > 0) this.mark(file, new Set(hashes));
  }

  private mark(file: string, staleness: Staleness): void {
    const before = this.stale.get(file);
    this.stale.set(file, before === "all" || staleness === "all" ? "all" : new Set([...(before ?? []), ...staleness]));
  }

  private count(names: readonly string[], change: 1 | -1): void {
    for (const name of names) {
      const count = (this.nameCounts.get(name) ?? 0) + change;
      if (count === 0) this.nameCounts.delete(name);
      else this.nameCounts.set(name, count);
      if (count === 0 || (count === 1 && change === 1)) this.flippedNames.add(name);
    }
  }
}

/** The parts that declare one name together, as overloads do, and have changed places. */
function reordered(earlier: readonly Part[], later: readonly Part[]): Part[] {
  const [before, now] = [shapesByName(earlier), shapesByName(later)];
  return later.filter(({ declares }) => declares.some((name) => before.has(name) && before.get(name) !== now.get(name)));
}

function shapesByName(parts: readonly Part[]): Map<string, string> {
  const shapes = new Map<string, string>();
  for (const { declares, shape } of parts) for (const name of declares) shapes.set(name, `${shapes.get(name) ?? ""} ${shape}`);
  return shapes;
}

/** The parts whose shape the others lack. */
function without(parts: readonly Part[], others: readonly Part[]): Part[] {
  const counts = new Map<string, number>();
  for (const { shape } of others) counts.set(shape, (counts.get(shape) ?? 0) + 1);
  return parts.filter(({ shape }) => {
    const left = counts.get(shape) ?? 0;
    counts.set(shape, left - 1);
    return left <= 0;
  });
}
