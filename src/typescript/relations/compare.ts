// One step of a comparison: what kind of pair two types are.
import { ts } from "../compiler";
import { alternatives, isPrimitive, isTypeParameter, isUnresolved, objectFlagsOf } from "../extract/type-kinds";
import { isInjectedClass } from "../frameworks/injection";
import { escape } from "./escapes";
import { meet } from "./meetings";
import { descend } from "./structure";
import { contentsOf, loseArguments, relateArguments, relateThroughHeritage } from "./type-arguments";
import { fittingParts } from "./unions";
import { type Context, MOST_DEPTH, type Walk } from "./walk";

export function compare(walk: Walk, unsettledSource: ts.Type, unsettledTarget: ts.Type, context: Context): void {
  const { types } = walk;
  if (context.onlyParameters && unsettledTarget.flags & (ts.TypeFlags.IndexedAccess | ts.TypeFlags.Conditional)) return;
  const [source, target] = [types.settled(unsettledSource), types.settled(unsettledTarget)];
  if (source === target || source.flags & ts.TypeFlags.Never || isPrimitive(source)) return;
  const leaves = context.isOutside || isUnresolved(target);
  if (leaves && isInjectedClass(walk.checker, source)) return escape(walk, source, walk.checker.getAnyType(), { ...context, isOutside: false, slots: [] });
  if (source.isUnion()) return alternatives(source).forEach((part) => walk.relate(part, target, context));
  if (target.isUnion()) return intoUnion(walk, source, target, context);
  if (target.isIntersection()) {
    const parts = target.types.filter((part) => !types.isUntyped(part));
    return parts.forEach((part) => walk.relate(source, part, context));
  }
  if (isTypeParameter(target)) return intoParameter(walk, source, target, context);
  if (types.isUntyped(target)) return context.onlyParameters ? undefined : escape(walk, source, target, context);
  if (types.isUntyped(source)) return fromUntyped(walk, target, context);
  if (context.isOutside && !context.onlyParameters && types.isEmptyMapping(target)) escape(walk, source, target, context);
  if (walk.isExcused && !context.onlyParameters && !context.isHeritage && !types.fits(source, target)) walk.relate(source, walk.checker.getAnyType(), { ...context, isOutside: false });
  if (!context.onlyParameters) loseArguments(walk, source, target, context);
  if (relateArguments(walk, source, target, context)) return;
  if (!context.onlyParameters) meet(walk, source, target, types.headsOf(target), context);
  if (!relateThroughHeritage(walk, source, target, context)) descend(walk, source, target, context);
}

function intoUnion(walk: Walk, source: ts.Type, target: ts.UnionType, context: Context): void {
  if (target.types.includes(source)) return;
  const parts = alternatives(target);
  const fitting = parts.length > 1 ? fittingParts(walk.types, source, target) : parts;
  if (walk.isExcused && !context.onlyParameters && !parts.some((part) => walk.types.fits(source, part))) walk.relate(source, walk.checker.getAnyType(), { ...context, isOutside: false });
  const next = fitting.length === 1 ? context : { ...context, isUnchecked: true };
  for (const part of fitting.length > 0 || (context.depth > 0 && !context.isCast) ? fitting : parts) walk.relate(source, part, next);
}

function intoParameter(walk: Walk, source: ts.Type, parameter: ts.Type, context: Context): void {
  const { types } = walk;
  const heads = types.headsOf(parameter);
  const constraint = walk.checker.getBaseConstraintOfType(parameter);
  const bounds = constraint && !types.isUntyped(constraint) ? alternatives(constraint) : [];
  const next = { ...context, onlyParameters: false, underParameter: true };
  const isForeign = heads.some((head) => head.origin !== "own");
  if (hasUnreadBound(walk, parameter)) escape(walk, source, parameter, { ...next, isOutside: true });
  const isPackaged = heads.some((head) => head.origin === "package");
  // A library takes a literal of functions to call them, whatever its type parameter says.
  if (isPackaged && objectFlagsOf(source) & ts.ObjectFlags.Anonymous) escape(walk, source, parameter, { ...next, isOutside: true });
  // It may give an instance back elsewhere, as whatever type a `get<T>()` asks for.
  else if (isPackaged && bounds.length === 0 && !walk.isShallow) escape(walk, source, parameter, { slots: [], depth: MOST_DEPTH, isCargo: true });
  if (bounds.length === 0 && !isForeign && !walk.isShallow) meet(walk, source, undefined, heads, next);
  const fitting = bounds.length > 1 ? bounds.filter((bound) => types.fits(source, bound)) : bounds;
  for (const bound of fitting.length > 0 ? fitting : bounds) {
    meet(walk, source, bound, heads, next);
    if (!types.isUntyped(source) && !relateArguments(walk, source, bound, next) && !relateThroughHeritage(walk, source, bound, next)) descend(walk, source, bound, next);
  }
}

function hasUnreadBound({ checker }: Walk, { symbol }: ts.Type): boolean {
  const declaration = symbol?.declarations?.[0];
  const bound = declaration && ts.isTypeParameterDeclaration(declaration) ? declaration.constraint : undefined;
  return bound !== undefined && ts.isTypeReferenceNode(bound) && isUnresolved(checker.getTypeFromTypeNode(bound));
}

function fromUntyped(walk: Walk, target: ts.Type, context: Context): void {
  if (context.onlyParameters || walk.isShallow) return;
  meet(walk, walk.checker.getAnyType(), target, walk.types.headsOf(target), context);
  if (context.depth < MOST_DEPTH) for (const item of contentsOf(walk, target)) walk.relate(walk.checker.getAnyType(), item, { ...context, depth: context.depth + 1 });
}
