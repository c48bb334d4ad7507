// Objects that code which we cannot read has made. That code can call whatever is put into them.
import { insideSlot, OPEN, OUTSIDE, type SlotId } from "../../model/facts";
import { ts } from "../compiler";
import { thisOwnerOf } from "../syntax/members";
import { isAmbient, uncast } from "../syntax/nodes";
import { parameterSlot } from "./ids";
import type { Scope } from "./scope";
import { slotsOf } from "./slots";
import { isUnresolved } from "./type-kinds";
import { BUILT_IN } from "./types";

/** Where a value also goes that is stored in an untyped holder, or handed to one of its functions. */
export function slotsInside(scope: Scope, holder: ts.Expression): SlotId[] {
  if (scope.isShallow) return isForeign(scope, holder) ? [OUTSIDE] : [];
  const slots: SlotId[] = [];
  for (let part: ts.Expression | undefined = holder; part; part = holderOf(uncast(part))) {
    if (isForeign(scope, part) || isGlobalObject(scope, part)) return [OUTSIDE];
    if (!scope.types.isUntyped(scope.types.of(part))) break;
    const declaration = ts.isIdentifier(uncast(part)) ? scope.ids.declarationOf(uncast(part)) : undefined;
    const whole = declaration && ts.isBindingElement(declaration) ? [scope.ids.of(ts.walkUpBindingElementsAndPatterns(declaration))] : [];
    slots.push(...[...slotsOf(scope, part), ...whole].filter((slot) => slot !== OPEN).map(insideSlot));
  }
  return slots;
}

/** The slots of a function's parameters that have no type of use, and so take whatever a foreign caller gives. */
export function untypedParametersOf({ ids }: Pick<Scope, "ids">, fn: ts.Node): SlotId[] {
  const isUntyped = ({ type }: ts.ParameterDeclaration): boolean => !type || type.kind === ts.SyntaxKind.AnyKeyword || type.kind === ts.SyntaxKind.UnknownKeyword;
  return ts.isFunctionLike(fn) ? fn.parameters.flatMap((parameter, index) => (isUntyped(parameter) ? [parameterSlot(ids.of(fn), index)] : [])) : [];
}

export function isGlobalObject(scope: Scope, receiver: ts.Expression): boolean {
  const name = uncast(receiver);
  return ts.isIdentifier(name) && /^(window|globalThis|global|self)$/.test(name.text) && slotsOf(scope, name).every((slot) => slot === OPEN);
}

function holderOf(node: ts.Expression): ts.Expression | undefined {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node) ? node.expression : undefined;
}

/** It comes from a missing package, is declared without a type or a value, or is a library's object under a cast. */
export function isForeign({ ids, types, typer }: Scope, value: ts.Expression): boolean {
  const [inner, type] = [uncast(value), types.of(value)];
  if (isUnresolved(type) || isUnresolved(types.of(inner))) return true;
  if (inner.kind === ts.SyntaxKind.ThisKeyword) return types.isUntyped(type) && !thisOwnerOf(inner);
  const declaration = ts.isIdentifier(inner) || ts.isPropertyAccessExpression(inner) ? typer.symbolOf(inner)?.declarations?.[0] : undefined;
  if (declaration && ts.isPropertyAccessExpression(inner) && ids.originOf(declaration) === "package") return true;
  if (!types.isUntyped(type)) return false;
  const origin = ts.isIdentifier(inner) ? ids.declarationOf(inner) : undefined;
  if (origin && (ts.isVariableDeclaration(origin) || ts.isModuleDeclaration(origin)) && isAmbient(origin)) return true;
  if (inner === value) return false;
  // A cast to `any` makes `querySelector<E>()` give `any`, so its receiver tells.
  const made = types.isUntyped(types.of(inner)) && ts.isCallExpression(inner) ? (holderOf(inner.expression) ?? inner) : inner;
  const heads = types.headsOf(types.of(made));
  return heads.some(({ origin }) => origin !== "own") && !heads.some(({ id }) => BUILT_IN.test(id));
}
