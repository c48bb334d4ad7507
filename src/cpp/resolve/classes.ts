// From a class type to its definition, its bases and its members.
import { addTo } from "../../model/collections";
import type { Expr } from "../syntax/ir";
import { ownerOf } from "./definitions";
import { type ClassEntity, type Entity, isClass, isFriend, namesIn, templateOf } from "./entities";
import { evaluateAll } from "./evaluate";
import { type Frame, newFrame } from "./frame";
import { keyWith } from "./keys";
import type { Program } from "./program";
import { type Base, childScope, type ClassView, type Found, localMeaning, type Lookup, type Scope } from "./scope";
import { chooseSpecialisations, openScopeOf, patternsOf } from "./specialisations";
import { KEYS } from "./symbol-index";
import { bindParameters, groupArguments, placeholdersFor } from "./templates";
import { type ClassType, classType, isOpaque, optionsOf, spread, type Type } from "./types";

const MOST_ANCESTORS = 200;
const MOST_INSTANCES = 8;
/** A class that may be any of more specialisations than this is as good as out of sight. */
const MOST_VIEWS = 6;

export function viewsOf(program: Program, type: ClassType): readonly ClassView[] {
  return program.memo.get(program.views, type.key, findViews, program, type) ?? [];
}

function findViews(program: Program, type: ClassType): readonly ClassView[] {
  const heads = definitionsOf(type, newFrame(program, type.outer));
  if (heads.length > MOST_VIEWS && type.isVague) return [];
  const isSure = heads.length === 1 && (!type.isDependent || type.isPinned || specialisationsOf(program, type).length === 0);
  return heads.filter((head): head is Found<ClassEntity> => isClass(head.entity) && head.entity.decl.members !== undefined)
    .map(({ entity, scope }) => makeView(type, entity, scope, isSure));
}

/** The definitions that may be the type's, each with its parameters bound. */
export function definitionsOf(type: ClassType, frame: Frame): Found[] {
  const { entity, outer, args } = type;
  const parameters = templateOf(entity.decl);
  if (type.isPinned) return [{ entity, scope: openScopeOf({ entity, scope: outer }) }];
  if (!parameters) return [{ entity, scope: outer }];
  const primary = { entity, scope: bindParameters(outer, parameters, groupArguments(parameters, args), entity.chunk) };
  if (type.isDependent) return [primary];
  const { chosen, keepsPrimary } = chooseSpecialisations(specialisationsFor(frame.program, type), args, frame, parameters);
  return keepsPrimary && (entity.decl.members || chosen.length === 0) ? [...chosen, primary] : chosen;
}

export function makeView(type: ClassType, entity: ClassEntity, head: Scope, isSure: boolean): ClassView {
  const scope = childScope(head, entity.chunk);
  scope.isClass = true;
  return (scope.view = { type, entity, head, scope, isSure, lookups: new Map() });
}

export function specialisationsOf(program: Program, { entity, outer }: Pick<ClassType, "entity" | "outer">): Found[] {
  const { name } = entity.decl;
  const inClass = entity.owner?.members.get(name)?.filter((other) => other.decl.pattern) ?? [];
  const outside = program.index.everywhere(KEYS.specialisation(name)).filter((other) => isClass(other) && isSpecialisationOf(program, other, entity));
  return [...inClass, ...outside].map((other) => ({ entity: other, scope: entity.owner ? outer : program.scopeOf(other.chunk) }));
}

/** A traits template may have thousands of specialisations, so they are filed by the class that each is for. */
function specialisationsFor(program: Program, type: ClassType): readonly Found[] {
  const [first] = type.args;
  if (type.entity.owner || first?.kind !== "class") return specialisationsOf(program, type);
  const byClass = program.memo.get(program.specialisations, type.entity, () => {
    const filed = new Map<string, Found[]>();
    for (const found of specialisationsOf(program, type)) {
      const [pattern] = patternsOf(program, found, found.entity.decl.pattern?.slice(0, 1) ?? []);
      addTo(filed, pattern?.kind === "class" ? pattern.entity.decl.name : "", found);
    }
    return filed;
  });
  return byClass ? [...(byClass.get(first.entity.decl.name) ?? []), ...(byClass.get("") ?? [])] : specialisationsOf(program, type);
}

function isSpecialisationOf(program: Program, specialisation: Entity, primary: ClassEntity): boolean {
  const owner = specialisation.decl.qualifier ? ownerOf(program, specialisation) : specialisation.chunk.namespace;
  if (owner !== (primary.owner ?? primary.chunk.namespace)) return false;
  // Two programs in one workspace may each have a template of this name.
  const namesakes = program.index.everywhere(primary.decl.name).filter((other) => isClass(other) && other.chunk.namespace === primary.chunk.namespace);
  const seen = namesakes.length > 1 ? namesakes.filter(({ chunk }) => program.sees(specialisation.chunk.file, chunk.file)) : [];
  return seen.length === 0 || seen.includes(primary) || seen.every((other) => isClass(other) && !other.decl.members);
}

/** The class as its own members see it, with its parameters open. */
export function ownTypeOf(program: Program, entity: ClassEntity, outer: Scope): ClassType {
  const { decl } = entity;
  const parameters = templateOf(decl);
  if (decl.pattern) return classType(entity, patternsOf(program, { entity, scope: outer }, decl.pattern), outer, true);
  const args = placeholdersFor(parameters ?? []).map((type, index) => (parameters?.[index]?.isPack ? spread(type) : type));
  return classType(entity, args, outer, parameters !== undefined);
}

export function basesOf(program: Program, view: ClassView): readonly Base[] {
  if (view.entity.decl.bases.length === 0) return [];
  return program.memo.get(program.bases, view, readBases, program, view) ?? [];
}

function readBases(program: Program, view: ClassView): Base[] {
  const frame = newFrame(program, headOf(view));
  return view.entity.decl.bases.flatMap((expr) => {
    const isDependent = namesParameter(expr, view.head);
    return evaluateAll([expr], frame).map((type) => ({ type: type.kind === "spread" ? type.pattern : type, isDependent }));
  });
}

/** An out-of-line nested class reads its base clause in its own chunk. */
export const headOf = ({ head, entity }: ClassView): Scope => (head.chunk === entity.chunk ? head : childScope(head, entity.chunk));

function namesParameter(expr: Expr, scope: Scope): boolean {
  return scope.bound.size > 1 && [...namesIn(expr)].some((name) => localMeaning(scope, name)?.is === "type");
}

export interface Lineage {
  /** The class and its ancestors, nearest first. */
  classes: ClassType[];
  views: ClassView[];
  otherBases: Type[];
  /** It has a part that we cannot see. */
  isOpen: boolean;
}

export function lineageOf(program: Program, type: ClassType): Lineage {
  return program.memo.get(program.lineages, type.key, traceLineage, program, type) ?? { classes: [type], views: [], otherBases: [], isOpen: true };
}

function traceLineage(program: Program, type: ClassType): Lineage {
  const lineage: Lineage = { classes: [type], views: [], otherBases: [], isOpen: false };
  for (const next of lineage.classes) {
    const views = viewsOf(program, next);
    lineage.views = lineage.views.concat(views);
    lineage.isOpen ||= views.length === 0 || views.some((view) => !view.isSure);
    for (const base of views.flatMap((view) => basesOf(program, view)).flatMap((base) => optionsOf(base.type))) {
      if (base.kind !== "class") lineage.otherBases.push(base);
      else if (lineage.classes.length < MOST_ANCESTORS && !lineage.classes.some(({ key }) => key === base.key)) lineage.classes.push(base);
    }
  }
  lineage.isOpen ||= lineage.otherBases.some(isOpaque);
  return lineage;
}

/** The class of this name among the type and its ancestors. */
export function ancestorNamed(program: Program, type: ClassType, name: string): ClassType | undefined {
  for (const ancestor of lineageOf(program, type).classes) if (ancestor.entity.decl.name === name) return ancestor;
  return undefined;
}

export const NOTHING: Lookup = { found: [], path: [], isSure: true, isOpen: false, isDependent: false, otherBases: [] };
const OUT_OF_SIGHT: Lookup = { ...NOTHING, isOpen: true };
const WAITING: Lookup = { ...NOTHING, isDependent: true };

export function findMember(program: Program, type: ClassType, name: string): Lookup {
  const views = viewsOf(program, type);
  if (type.isDependent && !views[0]?.isSure) return WAITING;
  if (views.length === 1) return findInView(program, views[0]!, name);
  return views.length === 0 ? OUT_OF_SIGHT : findInAny(program, views, name);
}

const findInAny = (program: Program, views: readonly ClassView[], name: string): Lookup =>
  ({ ...combine(views.map((view) => findInView(program, view, name))), isSure: false });

/** An unqualified name is not looked for in dependent bases. */
export function findInView(program: Program, view: ClassView, name: string, isUnqualified = false): Lookup {
  const isOwn = view.entity.members.has(name);
  if (!isOwn && view.entity.decl.bases.length === 0 && view.isSure) return view.entity.decl.isOpen ? OUT_OF_SIGHT : NOTHING;
  return program.memo.get(view.lookups, isUnqualified && !isOwn ? `^${name}` : name, lookInView, program, view, name, isUnqualified) ?? OUT_OF_SIGHT;
}

function lookInView(program: Program, view: ClassView, name: string, isUnqualified: boolean): Lookup {
  const own = view.entity.members.get(name)?.filter((entity) => !isFriend(entity) && !(isClass(entity) && entity.decl.pattern)) ?? [];
  const { found, path, isSure, isOpen, isDependent, otherBases } =
    own.length === 0 ? findInBases(program, view, name, isUnqualified)
    : own.every(standsAlone) ? { ...NOTHING, found: own.map((entity) => ({ entity, scope: view.scope })) }
    : combine(own.map((entity) => declared(program, view, entity)));
  return { found, path: [view.type].concat(path), isSure: isSure && view.isSure, isOpen: isOpen || view.entity.decl.isOpen === true, isDependent, otherBases };
}

/** No declaration elsewhere adds to it. */
const standsAlone = ({ decl }: Entity): boolean => decl.kind !== "using" && !(decl.kind === "class" && !decl.members);

export function findInBases(program: Program, view: ClassView, name: string, isUnqualified = false): Lookup {
  const bases = basesOf(program, view).filter((base) => !(isUnqualified && base.isDependent));
  return combine(bases.map((base) => findInType(program, base.type, name)));
}

function findInType(program: Program, type: Type, name: string): Lookup {
  if (type.kind === "class") return findMember(program, type, name);
  if (type.kind === "either") return { ...combine(type.items.map((option) => findInType(program, option, name))), isSure: false };
  return type.kind === "dependent" ? WAITING : type.kind === "unknown" ? OUT_OF_SIGHT : { ...NOTHING, otherBases: [type] };
}

function declared(program: Program, view: ClassView, entity: Entity): Lookup {
  const { decl } = entity;
  if (decl.kind === "using") {
    const { path } = decl.target;
    const qualifier: Expr = { ...decl.target, path: path.slice(0, -1) };
    const isPack = path.length === 2 && localMeaning(view.scope, path[0]!.name)?.is === "type";
    const bases = evaluateAll([isPack ? { kind: "expansion", pattern: qualifier } : qualifier], newFrame(program, view.scope));
    return combine(bases.map((base) => findInType(program, base.kind === "spread" ? base.pattern : base, decl.name)));
  }
  const isForward = decl.kind === "class" && !decl.members;
  const defined = isForward ? program.index.everywhere(KEYS.outOfLine(view.entity.decl.name, decl.name)) : [];
  const definitions = defined.filter((other) => isClass(other) && ownerOf(program, other) === view.entity);
  return { ...NOTHING, found: [...definitions, entity].map((other) => ({ entity: other, scope: view.scope })) };
}

function combine(lookups: readonly Lookup[]): Lookup {
  if (lookups.length <= 1) return lookups[0] ?? NOTHING;
  const hits = lookups.filter((lookup) => lookup.found.length > 0);
  // Specialisations that may all apply, and inherit from one another, would multiply. Past a point, one instance of each must do.
  const found = hits.length === 1 ? hits[0]!.found : firstOfEach(hits.flatMap((lookup) => lookup.found), ({ entity, scope }) => keyWith(scope.bound.key, entity.serial));
  return {
    found: hits.length > 1 && found.length > MOST_INSTANCES ? firstOfEach(found, ({ entity }) => entity) : found,
    path: hits.length === 1 ? hits[0]!.path : firstOfEach(hits.flatMap((lookup) => lookup.path), ({ entity }) => entity),
    isSure: lookups.every((lookup) => lookup.isSure),
    isOpen: lookups.some((lookup) => lookup.isOpen),
    isDependent: lookups.some((lookup) => lookup.isDependent),
    otherBases: firstOfEach(lookups.flatMap((lookup) => lookup.otherBases), ({ key }) => key),
  };
}

function firstOfEach<T>(items: readonly T[], keyOf: (item: T) => unknown): readonly T[] {
  if (items.length <= 1) return items;
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size);
}
