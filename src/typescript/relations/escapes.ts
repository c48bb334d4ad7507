import { FOREIGN, FUNCTION_TABLE, LOST, OPEN, OUTSIDE, type SlotId, UNSEEN, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { untypedParametersOf } from "../extract/foreign";
import { anyProperty, parameterSlot, resultSlot } from "../extract/ids";
import { isPrimitive, isReference, isTypeParameter, isUnresolved, objectFlagsOf } from "../extract/type-kinds";
import { DATA_TABLE, nameOfProperty } from "../extract/types";
import { hasMembers, isPrivate } from "../syntax/members";
import { hasModifier, returnedBy, uncast } from "../syntax/nodes";
import { argumentsOf } from "./type-arguments";
import { type Context, MOST_DEPTH, type Walk } from "./walk";

/** A named type's fields are followed one step: more would cover a whole program. */
const IN_FIELD = MOST_DEPTH - 1;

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
      if (isUnseen && written && ts.isParameter(written) && written.type) escapeToCallback(walk, checker.getTypeOfSymbol(parameter), inner([LOST]));
      const isBarePattern = written && ts.isParameter(written) && !written.type && !ts.isIdentifier(written.name);
      if (!declaration || !(isBarePattern || types.isUntyped(checker.getTypeOfSymbol(parameter)))) return;
      for (const from of isUnseen ? [OPEN, FOREIGN] : [OPEN]) flows.push([from, parameterSlot(ids.of(declaration), index)]);
    });
  }
  // Untyped code that digs deeper into a named type starts from an `OPEN` slot.
  const isNamed = (objectFlagsOf(source) & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface)) !== 0;
  if (isNamed && (isUnseen ? context.depth >= IN_FIELD : context.depth > 1 || isCargo)) return;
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
    const isPublicField = !isMethod && !hasModifier(declaration, ts.SyntaxKind.ProtectedKeyword);
    const isOutside = isOffered || (isUnseen && ((type.symbol?.flags & ts.SymbolFlags.ObjectLiteral) !== 0 || isPublicField));
    walk.relate(type, any, isNamed && !isMethod ? { ...inner([slot]), depth: IN_FIELD, isCargo: false, isOutside } : inner([slot, ...context.slots]));
  }
}

/** What a function gives to its caller's callback goes to that caller, as with `done(null, result)`. */
function escapeToCallback(walk: Walk, callback: ts.Type, context: Context): void {
  const { checker, ids } = walk;
  for (const { declaration, parameters } of callback.getNonNullableType().getCallSignatures()) {
    if (declaration && ids.originOf(declaration) === "own") for (const parameter of parameters) walk.relate(checker.getTypeOfSymbol(parameter), checker.getAnyType(), context);
  }
}

/** An object that a method makes, or shows, is meant for whoever calls it. A body under a written type is not looked at, since edits there spread no further. */
function mayMakeResult(method: ts.Node): boolean {
  if (!ts.isMethodDeclaration(method) && !ts.isGetAccessor(method)) return false;
  if (method.parameters.some(({ type }) => type && ts.isFunctionTypeNode(type))) return true;
  if (method.type) return method.type.kind > ts.SyntaxKind.LastKeyword;
  return returnedBy(method).map(uncast).some((value) => (ts.isObjectLiteralExpression(value) ? hasMembers(value) : ts.isNewExpression(value) || isOwnField(value)));
}

const isOwnField = (value: ts.Expression): boolean => ts.isPropertyAccessExpression(value) && value.expression.kind === ts.SyntaxKind.ThisKeyword;
