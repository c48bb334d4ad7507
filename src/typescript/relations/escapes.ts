import { FUNCTION_TABLE, LOST, OPEN, type SlotId, UNSEEN, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { anyProperty, parameterSlot, resultSlot } from "../extract/ids";
import { isPrimitive, isReference, isTypeParameter, isUnresolved, objectFlagsOf } from "../extract/type-kinds";
import { DATA_TABLE, nameOfProperty } from "../extract/types";
import { hasMembers, isPrivate } from "../syntax/members";
import { returnedBy, uncast } from "../syntax/nodes";
import { argumentsOf } from "./type-arguments";
import { type Context, MOST_DEPTH, type Walk } from "./walk";

/** The value loses its type, and so does what it holds or returns. */
export function escape(walk: Walk, source: ts.Type, target: ts.Type, context: Context): void {
  const { types, checker, ids } = walk;
  const isUnseen = context.isOutside === true || isUnresolved(target);
  if (types.isUntyped(source) && !isUnseen) return;
  const heads = types.headsOf(source);
  for (const from of heads) {
    if (from.origin === "own" && from.kind !== "data" && ![UNTYPED, DATA_TABLE, FUNCTION_TABLE].includes(from.id)) walk.add({ from, to: isUnseen ? UNSEEN : UNTYPED, how: "converted" }, context);
  }
  if (context.depth >= MOST_DEPTH || types.isUntyped(source) || isTypeParameter(source)) return;
  const any = checker.getAnyType();
  const { isCargo, isGivenUp } = context;
  const flows = isGivenUp ? [] : walk.relation.flows;
  const inner = (slots: readonly SlotId[]): Context => ({ slots: isGivenUp ? context.slots : slots, depth: context.depth + 1, isOutside: isUnseen, isCargo, isGivenUp });
  for (const part of source.isIntersection() ? source.types : [source]) {
    for (const item of isReference(part) ? argumentsOf(walk, part) : []) walk.relate(item, any, inner(context.slots));
  }
  if ((heads.length > 0 && heads.every((head) => head.origin !== "own")) || walk.isShallow) return;
  for (const signature of [...source.getCallSignatures(), ...source.getConstructSignatures()].slice(-2)) {
    const declaration = signature.declaration;
    if (declaration && ids.originOf(declaration) !== "own") continue;
    walk.relate(signature.getReturnType(), any, inner([...context.slots, LOST]));
    if (declaration && types.isUntyped(signature.getReturnType())) flows.push([resultSlot(ids.of(declaration)), LOST]);
    signature.parameters.forEach((parameter, index) => {
      const type = checker.getTypeOfSymbol(parameter);
      if (declaration && types.isUntyped(type)) flows.push([OPEN, parameterSlot(ids.of(declaration), index)]);
    });
  }
  // Untyped code that digs deeper into a named type starts from an `OPEN` slot.
  const isNamed = (objectFlagsOf(source) & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface)) !== 0;
  if (isNamed && (context.depth > 1 || (isCargo && !isUnseen))) return;
  for (const property of source.getProperties()) {
    const declaration = property.declarations?.[0];
    if (!declaration || isPrivate(declaration) || ids.originOf(declaration) !== "own" || (isNamed && property.flags & ts.SymbolFlags.Method && !(isUnseen && returnsLiteral(declaration)))) continue;
    const type = checker.getTypeOfSymbol(property);
    if (isPrimitive(type)) continue;
    const slot = anyProperty(nameOfProperty(property));
    flows.push([ids.of(declaration), slot]);
    walk.relate(type, any, isNamed && !(property.flags & ts.SymbolFlags.Method) ? { slots: isGivenUp ? context.slots : [slot], depth: MOST_DEPTH - 1, isGivenUp } : inner([slot, ...context.slots]));
  }
}

/** A literal of functions that a method makes is meant for whoever calls the method. */
function returnsLiteral(method: ts.Node): boolean {
  return returnedBy(method).map(uncast).some((value) => ts.isObjectLiteralExpression(value) && hasMembers(value));
}
