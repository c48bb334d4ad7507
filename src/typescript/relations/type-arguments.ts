// Generics, which meet in their type arguments.
import { LOST } from "../../model/facts";
import { ts } from "../compiler";
import { alternatives, isPrimitive, isReference, isTypeParameter } from "../extract/type-kinds";
import { type Context, MOST_DEPTH, type Walk } from "./walk";

/** Two uses of one generic, or two containers from a library, meet in their type arguments and nowhere else. */
export function relateArguments(walk: Walk, source: ts.Type, target: ts.Type, context: Context): boolean {
  const { types } = walk;
  const next = { ...context, depth: walk.depthInside(source, context) };
  const isSameGeneric = isReference(source) && isReference(target) && source.target === target.target;
  const isSameAlias = source.aliasSymbol !== undefined && source.aliasSymbol === target.aliasSymbol && source.aliasTypeArguments !== undefined;
  if (!isSameGeneric && !isSameAlias && !(isForeignGeneric(walk, source) && isForeignGeneric(walk, target))) return false;
  if (context.depth >= MOST_DEPTH) return true;

  if (!isSameGeneric && !isSameAlias) {
    const targets = contentsOf(walk, target);
    for (const item of contentsOf(walk, source).flatMap(alternatives)) {
      for (const wanted of targets) if (targets.length === 1 || alternatives(wanted).some((part) => types.fits(item, part))) walk.relate(item, wanted, next);
    }
    return true;
  }
  const [sources, targets] = isSameGeneric ? [argumentsOf(walk, source), argumentsOf(walk, target)] : [source.aliasTypeArguments!, target.aliasTypeArguments ?? []];
  relateEach(walk, sources, targets, isSameGeneric && (!source.symbol?.declarations || walk.ids.originOf(source.symbol.declarations[0]!) === "lib"), next);
  return true;
}

/** A heritage clause has related their members once and for all, so only the type arguments are left. */
export function relateThroughHeritage(walk: Walk, source: ts.Type, target: ts.Type, context: Context): boolean {
  if ((context.isHeritage && context.depth === 0) || walk.types.headsOf(target).some(({ origin }) => origin !== "own")) return false;
  const given = walk.types.argumentsAs(source, target);
  if (given && context.depth < MOST_DEPTH && isReference(target)) relateEach(walk, given, argumentsOf(walk, target), false, { ...context, depth: context.depth + 1 });
  return given !== undefined;
}

/** A `CustomEvent<Job>` that is taken as an `Event` still holds its job, for whoever casts it back. */
export function loseArguments(walk: Walk, source: ts.Type, target: ts.Type, context: Context): void {
  const isPlain = target.isClassOrInterface() && !target.typeParameters;
  if (!isPlain || context.depth >= MOST_DEPTH || !isForeignGeneric(walk, source) || !walk.types.derivesFrom(source, target)) return;
  for (const item of contentsOf(walk, source)) walk.relate(item, walk.checker.getAnyType(), { slots: [LOST], depth: context.depth + 1 });
}

function relateEach(walk: Walk, sources: readonly ts.Type[], targets: readonly ts.Type[], isCovariant: boolean, next: Context): void {
  const { types } = walk;
  sources.forEach((item, index) => {
    const wanted = targets[index];
    if (!wanted || wanted === item) return;
    if (walk.isExcused && isPrimitive(wanted) && !next.onlyParameters) return walk.lose(item, next);
    walk.relate(item, wanted, !isCovariant && types.isUntyped(wanted) ? { ...next, isCargo: true } : next);
    const mayComeBack = !isCovariant && !next.onlyParameters && !types.isUntyped(item) && !types.isUntyped(wanted) && !isTypeParameter(item);
    if (mayComeBack && alternatives(wanted).some((part) => types.fits(part, item))) walk.relate(wanted, item, { ...next, slots: [LOST] });
  });
}

/** `Array` stays one when other code adds to it, as Node's types do. */
function isForeignGeneric(walk: Walk, type: ts.Type): boolean {
  if (!isReference(type)) return false;
  const heads = walk.types.headsOf(type);
  return heads.length === 0 || heads.some(({ origin }) => origin === "lib");
}

export function argumentsOf(walk: Walk, type: ts.TypeReference): readonly ts.Type[] {
  return walk.checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
}

/** What a container from the standard library holds, through nested containers. */
export function contentsOf(walk: Walk, type: ts.Type, depth = 0): ts.Type[] {
  if (!isForeignGeneric(walk, type) || depth > MOST_DEPTH) return depth === 0 ? [] : [type];
  // An iterator's other type arguments default to `any`, and are not what it yields.
  const count = /Itera|Generator/.test(type.symbol?.name ?? "") ? 1 : undefined;
  return argumentsOf(walk, type as ts.TypeReference).slice(0, count).filter((item) => !isPrimitive(item)).flatMap((item) => contentsOf(walk, item, depth + 1));
}
