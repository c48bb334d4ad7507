import { FOREIGN, FUNCTION_TABLE, LOST, OPEN, OUTSIDE, type SlotId, UNSEEN, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { untypedParametersOf } from "../extract/foreign";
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
  const depth = isUnseen ? walk.depthInside(source, context) : context.depth + 1;
  const inner = (slots: readonly SlotId[]): Context => ({ slots: isGivenUp ? context.slots : slots, depth, isOutside: isUnseen, isCargo, isGivenUp });
  for (const part of source.isIntersection() ? source.types : [source]) {
    for (const item of isReference(part) ? argumentsOf(walk, part) : []) walk.relate(item, any, inner(context.slots));
  }
  if ((heads.length > 0 && heads.every((head) => head.origin !== "own")) || walk.isShallow) return;
  for (const signature of [...source.getCallSignatures(), ...source.getConstructSignatures()].slice(-2)) {
    const declaration = signature.declaration;
    const isForeign = declaration !== undefined && ids.originOf(declaration) !== "own";
    // A class that inherits its constructor still makes its own instances.
    if (!isForeign || source.symbol?.flags & ts.SymbolFlags.Class) walk.relate(signature.getReturnType(), any, inner([...context.slots, LOST]));
    if (isForeign) continue;
    if (declaration && types.isUntyped(signature.getReturnType())) flows.push([resultSlot(ids.of(declaration)), LOST]);
    signature.parameters.forEach((parameter, index) => {
      const written = parameter.valueDeclaration;
      const isBarePattern = written && ts.isParameter(written) && !written.type && !ts.isIdentifier(written.name);
      if (!declaration || !(isBarePattern || types.isUntyped(checker.getTypeOfSymbol(parameter)))) return;
      for (const from of isUnseen ? [OPEN, FOREIGN] : [OPEN]) flows.push([from, parameterSlot(ids.of(declaration), index)]);
    });
  }
  // Untyped code that digs deeper into a named type starts from an `OPEN` slot.
  const isNamed = (objectFlagsOf(source) & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface)) !== 0;
  if (isNamed && (context.depth > 1 || (isCargo && !isUnseen))) return;
  for (const property of source.getProperties()) {
    const declaration = property.declarations?.[0];
    if (!declaration || isPrivate(declaration) || ids.originOf(declaration) !== "own") continue;
    const isMethod = (property.flags & ts.SymbolFlags.Method) !== 0;
    const isOffered = isUnseen && mayMakeResult(declaration);
    if (isNamed && isMethod && !isOffered) {
      if (isUnseen && ts.isMethodDeclaration(declaration)) for (const slot of untypedParametersOf(walk, declaration)) flows.push([FOREIGN, slot]);
      continue;
    }
    const type = checker.getTypeOfSymbol(property);
    if (isPrimitive(type)) continue;
    const slot = anyProperty(nameOfProperty(property));
    flows.push([ids.of(declaration), slot]);
    if (isUnseen && !isNamed && types.holdsUntyped(type)) flows.push([ids.of(declaration), OUTSIDE]);
    const isOutside = isOffered || (isUnseen && (type.symbol?.flags & ts.SymbolFlags.ObjectLiteral) !== 0);
    walk.relate(type, any, isNamed && !isMethod ? { ...inner([slot]), depth: MOST_DEPTH - 1, isCargo: false, isOutside } : inner([slot, ...context.slots]));
  }
}

/** An object that a method makes is meant for whoever calls it. A body under a written type is not looked at, since edits there spread no further. */
function mayMakeResult(method: ts.Node): boolean {
  if (!ts.isMethodDeclaration(method) && !ts.isGetAccessor(method)) return false;
  if (method.type) return method.type.kind > ts.SyntaxKind.LastKeyword;
  return returnedBy(method).map(uncast).some((value) => (ts.isObjectLiteralExpression(value) ? hasMembers(value) : ts.isNewExpression(value)));
}
