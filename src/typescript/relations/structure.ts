// Two types, member by member and signature by signature.
import { FOREIGN, LOST, OPEN } from "../../model/facts";
import { ts } from "../compiler";
import { parameterSlot, resultSlot } from "../extract/ids";
import { parameterAt, sharedPositions } from "../extract/positions";
import { alternatives, isDropped, isPrimitive, isReference, parameterType } from "../extract/type-kinds";
import { type Context, MOST_DEPTH, type Walk } from "./walk";

export function descend(walk: Walk, unknownSource: ts.Type, target: ts.Type, context: Context): void {
  if (context.depth >= MOST_DEPTH || walk.isShallow) return;
  const { checker, types } = walk;
  const source = checker.getApparentType(unknownSource);
  const isForeign = (type: ts.Type): boolean => types.headsOf(type).length > 0 && types.headsOf(type).every((head) => head.origin !== "own");
  if (isForeign(source) && isForeign(target) && !isReference(source)) return;
  const next = { ...context, depth: walk.depthInside(source, context) };
  relateSignatures(walk, source.getCallSignatures(), target.getCallSignatures(), next);
  relateSignatures(walk, source.getConstructSignatures(), target.getConstructSignatures(), next);

  for (const wanted of types.askedBy(target)) {
    const given = types.propertyOf(source, wanted);
    if (given && given !== wanted && (!(given.flags & ts.SymbolFlags.Prototype) || isOwn(walk, wanted))) relateProperties(walk, given, wanted, next);
  }
  // No compiler has refused the properties that the target lacks.
  if (walk.isExcused && source.symbol?.flags & ts.SymbolFlags.ObjectLiteral && !context.onlyParameters && types.indexesOf(target).length === 0) {
    for (const extra of source.getProperties()) if (!types.propertyOf(target, extra)) walk.lose(checker.getTypeOfSymbol(extra), next);
  }
  for (const { type, keyType } of types.indexesOf(target)) {
    if (isPrimitive(type)) continue;
    const indexed = types.indexesOf(source).map((info) => info.type);
    const named = keyType.flags & ts.TypeFlags.Number ? (indexed.length > 0 ? [] : source.getProperties().filter(isNumbered)) : source.getProperties();
    for (const value of indexed) walk.relate(value, type, next);
    for (const property of named) relateProperties(walk, property, undefined, next, type);
  }
}

const isOwn = (walk: Walk, { valueDeclaration }: ts.Symbol): boolean => valueDeclaration !== undefined && walk.ids.originOf(valueDeclaration) === "own";
const isPending = ({ flags }: ts.Type): boolean => (flags & (ts.TypeFlags.IndexedAccess | ts.TypeFlags.Conditional)) !== 0;
const isNumbered = ({ name }: ts.Symbol): boolean => /^\d+$/.test(name);

function relateProperties(walk: Walk, given: ts.Symbol, wanted: ts.Symbol | undefined, context: Context, indexed?: ts.Type): void {
  const { checker, ids } = walk;
  const [from, to] = [given.declarations?.[0], wanted?.declarations?.[0]];
  const isInherited = from !== undefined && from === to;
  if (isInherited && (ids.originOf(from) === "lib" || (ts.isFunctionLike(from) && from.typeParameters))) return;
  const target = walk.takenAs(indexed ?? checker.getTypeOfSymbol(wanted!));
  const origin = to && ids.originOf(to);
  if (isPrimitive(target)) {
    // JavaScript's `{ size = 1 }` takes an object too.
    if (walk.isExcused && (origin ?? "own") === "own" && !context.onlyParameters) walk.lose(checker.getTypeOfSymbol(given), context);
    return;
  }
  const slots = origin === "own" ? [ids.of(to!)] : context.slots;
  if (from && !isInherited && !context.onlyParameters && !(given.flags & ts.SymbolFlags.Method) && ids.originOf(from) === "own") {
    for (const slot of slots) walk.relation.flows.push([ids.of(from), slot]);
  }
  const source = checker.getTypeOfSymbol(given);
  // What a generic mapped type makes of the standard library's members is none of ours, and is costly to work out.
  if (from && !given.valueDeclaration && alternatives(source).every(isPending) && ids.originOf(from) === "lib") return;
  walk.relate(source, target, { ...context, slots, isOutside: origin === "package" || (context.isOutside && origin !== "own") });
}

function relateSignatures(walk: Walk, sources: readonly ts.Signature[], targets: readonly ts.Signature[], context: Context): void {
  if (sources.length === 0 || targets.length === 0) return;
  const pairs = sources.length === targets.length
    ? sources.map((source, index) => [source, targets[index]!] as const)
    : sources.length === 1 ? targets.map((target) => [sources[0]!, target] as const) : sources.map((source) => [source, targets.at(-1)!] as const);
  for (const [source, target] of pairs.slice(-4)) relateSignature(walk, source, target, context);
}

/** Results go from the given function to its callers; arguments come the other way. */
function relateSignature(walk: Walk, source: ts.Signature, target: ts.Signature, context: Context): void {
  const { checker, relation } = walk;
  const [from, to] = [ownId(walk, source), ownId(walk, target)];
  const hasFlows = from !== undefined && from !== to && !context.onlyParameters;
  const wanted = to ? walk.takenAs(target.getReturnType()) : target.getReturnType();
  if (!isPrimitive(wanted)) {
    const slots = to ? [resultSlot(to)] : context.slots;
    if (hasFlows) for (const slot of slots) relation.flows.push([resultSlot(from), slot]);
    if (to || context.isOutside || !isDropped(target)) walk.relate(source.getReturnType(), wanted, { ...context, slots });
  }
  const relateAt = (position: number): void => {
    const passed = parameterType(target, position);
    const taken = parameterType(source, position);
    if (!passed || !taken || isPrimitive(passed) || isPrimitive(taken)) return;
    if (context.onlyParameters) return walk.relate(taken, passed, { ...context, slots: [] });
    const slots = from ? [parameterSlot(from, parameterAt(source, position))] : [LOST];
    if (hasFlows) for (const slot of to ? [parameterSlot(to, parameterAt(target, position))] : context.slots) relation.flows.push([slot, slots[0]!]);
    if (hasFlows && !to && walk.types.isUntyped(passed) && context.isOutside) relation.flows.push([OPEN, slots[0]!], [FOREIGN, slots[0]!]);
    const isOutside = source.declaration !== undefined && walk.ids.originOf(source.declaration) === "package";
    walk.relate(passed, taken, { slots, depth: context.depth, isOutside });
    // The compiler infers the type arguments here, and we do not see that the result may hold what was passed.
    if (source.typeParameters && !target.typeParameters && !isPrimitive(wanted)) walk.lose(passed, context);
  };
  for (let position = 0, count = sharedPositions(checker, target, source); position < count; position++) relateAt(position);
  if (source.thisParameter && target.thisParameter && !context.onlyParameters) {
    walk.relate(checker.getTypeOfSymbol(target.thisParameter), checker.getTypeOfSymbol(source.thisParameter), { slots: [LOST], depth: context.depth });
  }
}

function ownId(walk: Walk, { declaration }: ts.Signature): string | undefined {
  return declaration && walk.ids.originOf(declaration) === "own" ? walk.ids.of(declaration) : undefined;
}
