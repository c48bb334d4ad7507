import { getOrAdd } from "../../model/collections";
import type { Expr, TemplateParameter } from "../syntax/ir";
import { requireConstraints } from "./constraints";
import { Deduction } from "./deduce";
import { type Entity, shapeOf, templateOf } from "./entities";
import { evaluateAll, typeIn } from "./evaluate";
import { amended, attempt, blur, fail, type Frame } from "./frame";
import type { Program } from "./program";
import type { Found, Scope } from "./scope";
import { bindParameters, placeholdersFor } from "./templates";
import { areSameTypes } from "./type-equality";
import { pack, spread, type Type, UNKNOWN } from "./types";

export interface Choice {
  /** Each with its parameters bound in `scope`. */
  chosen: Found[];
  /** No specialisation is sure to apply. */
  keepsPrimary: boolean;
}

interface Match extends Found {
  isSure: boolean;
  weight: number;
}

const openScopes = new WeakMap<Scope, Map<Entity, Scope>>();

/** The scope in which a template's parameters stand for themselves. */
export function openScopeOf({ entity, scope }: Found): Scope {
  const parameters = templateOf(entity.decl) ?? [];
  let byEntity = openScopes.get(scope);
  if (!byEntity) openScopes.set(scope, (byEntity = new Map()));
  return getOrAdd(byEntity, entity, () => bindParameters(scope, parameters, placeholdersFor(parameters), entity.chunk));
}

export function patternsOf(program: Program, found: Found, exprs: readonly Expr[]): Type[] {
  const scope = openScopeOf(found);
  return exprs.map((expr) => (expr.kind === "expansion" ? spread(typeIn(program, scope, expr.pattern)) : typeIn(program, scope, expr)));
}

/** `primary` are the parameters of the template that they specialise. */
export function chooseSpecialisations(candidates: readonly Found[], args: readonly Type[], frame: Frame, primary: readonly TemplateParameter[] = []): Choice {
  // A pack has no default, so a pattern that leaves its elements out is for a shorter pack.
  const fewest = primary.at(-1)?.isPack && args.length >= primary.length ? args.length : 0;
  const matches = candidates.flatMap((candidate) => matchOf(candidate, args, fewest, frame) ?? []);
  const sure = matches.filter((match) => match.isSure);
  const best = Math.max(...sure.map((match) => match.weight));
  return { chosen: matches.filter((match) => !match.isSure || match.weight === best), keepsPrimary: sure.length === 0 };
}

function matchOf(candidate: Found, args: readonly Type[], fewest: number, frame: Frame): Match | undefined {
  const { entity } = candidate;
  const written = entity.decl.pattern ?? [];
  const parameters = templateOf(entity.decl) ?? [];
  const patterns = patternsOf(frame.program, candidate, written);
  if (parameters.length === 0 && areSameTypes(patterns, args.slice(0, patterns.length)) === false) return undefined;
  const deduction = new Deduction(frame.program, parameters);
  const isOpenEnded = [...patterns, ...args].some((type) => type.kind === "spread");
  if ((!isOpenEnded && (patterns.length > args.length || patterns.length < fewest)) || !deduction.matchAll(patterns, args, false)) return undefined;

  const deduced = parameters.map(({ isPack }, index) => deduction.args[index] ?? (isPack ? pack([]) : UNKNOWN));
  const scope = bindParameters(candidate.scope, parameters, deduced, entity.chunk);
  const holds = attempt(amended(frame, { scope, trial: undefined }), "optional", (trying) => {
    // A compiler stops at the first argument that fails, and libraries count on that to end their recursions.
    const substituted = written.flatMap((expr) => (trying.trial!.hasFailed ? [] : evaluateAll([expr], trying)));
    if (trying.trial!.hasFailed) return;
    // Arguments that the pattern leaves out are the primary template's defaults.
    const isSame = areSameTypes(substituted, isOpenEnded ? args : args.slice(0, substituted.length));
    if (isSame === false) fail(trying);
    // Types do not keep `const` and `&`, so we cannot tell whether they were there.
    if (isSame === undefined || written.some((expr) => /const |&/.test(shapeOf(expr)))) blur(trying);
    if (written.some((expr, index) => mayDifferAsArray(expr, args[index]))) blur(trying);
    requireConstraints(entity.decl, trying);
  });
  return holds === false ? undefined : { entity, scope, isSure: holds === true, weight: parameters.length === 0 ? Infinity : weightOf(patterns) };
}

/** `T*` does not take an array, nor `T[]` a pointer, but we know an array only where it is written as one. */
const mayDifferAsArray = (pattern: Expr, arg: Type | undefined): boolean =>
  pattern.kind === "pointer" && arg?.kind === "pointer" && (pattern.isArray === true) !== (arg.name === "[]");

/** Stands in for partial ordering: a pattern that says more is more specialised. */
export function weightOf(patterns: readonly Type[]): number {
  const isBare = (type: Type): boolean => type.kind === "dependent" && type.name !== "" && type.args.length === 0;
  return patterns.reduce((sum, type) => sum + (type.kind === "spread" ? -0.5 : isBare(type) ? 0 : type.size), 0);
}

/** `template <> struct Traits<Point>`, where `Point` is a class of the workspace. */
export function isForOneClass(program: Program, found: Found): boolean {
  const { decl } = found.entity;
  return !templateOf(decl) && patternsOf(program, found, decl.pattern ?? []).some((type) => type.kind === "class");
}
