// Objects that code which we cannot read has made. That code can call whatever is put into them.
import { FOREIGN, insideSlot, OPEN, OUTSIDE, type SlotId } from "../../model/facts";
import { ts } from "../compiler";
import { isAmbient, uncast } from "../syntax/nodes";
import type { Scope } from "./scope";
import { slotsOf } from "./slots";
import { isUnresolved } from "./type-kinds";
import { BUILT_IN } from "./types";

/** Where a value also goes that is stored in an untyped holder, or handed to one of its functions. */
export function slotsInside(scope: Scope, holder: ts.Expression): SlotId[] {
  if (scope.isShallow) return isForeign(scope, holder) ? [OUTSIDE] : [];
  const slots: SlotId[] = [];
  for (let part: ts.Expression | undefined = holder; part; part = holderOf(uncast(part))) {
    if (isForeign(scope, part)) return [OUTSIDE];
    if (!scope.types.isUntyped(scope.types.of(part))) break;
    const declaration = ts.isIdentifier(uncast(part)) ? scope.ids.declarationOf(uncast(part)) : undefined;
    const whole = declaration && ts.isBindingElement(declaration) ? [scope.ids.of(ts.walkUpBindingElementsAndPatterns(declaration))] : [];
    slots.push(...[...slotsOf(scope, part), ...whole].filter((slot) => slot !== OPEN).map(insideSlot));
  }
  return slots;
}

/** Notes that the slots get a foreign object, if the value is one. */
export function noteForeign(scope: Scope, value: ts.Expression, slots: readonly SlotId[]): void {
  if (isForeign(scope, value)) scope.flow([FOREIGN], slots);
}

export function isGlobalObject(scope: Scope, receiver: ts.Expression): boolean {
  const name = uncast(receiver);
  return ts.isIdentifier(name) && /^(window|globalThis|global|self)$/.test(name.text) && slotsOf(scope, name).every((slot) => slot === OPEN);
}

function holderOf(node: ts.Expression): ts.Expression | undefined {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node) ? node.expression : undefined;
}

/** It comes from a missing package, is declared without a type or a value, or is a library's object under a cast. */
function isForeign({ ids, types, typer }: Scope, value: ts.Expression): boolean {
  const [inner, type] = [uncast(value), types.of(value)];
  if (isUnresolved(type) || isUnresolved(types.of(inner))) return true;
  const declaration = ts.isIdentifier(inner) || ts.isPropertyAccessExpression(inner) ? typer.symbolOf(inner)?.declarations?.[0] : undefined;
  if (declaration && ts.isPropertyAccessExpression(inner) && ids.originOf(declaration) === "package") return true;
  if (!types.isUntyped(type)) return false;
  if (declaration && ts.isVariableDeclaration(declaration) && isAmbient(declaration)) return true;
  if (inner === value) return false;
  // A cast to `any` makes `querySelector<E>()` give `any`, so its receiver tells.
  const made = types.isUntyped(types.of(inner)) && ts.isCallExpression(inner) ? (holderOf(inner.expression) ?? inner) : inner;
  const heads = types.headsOf(types.of(made));
  return heads.some(({ origin }) => origin !== "own") && !heads.some(({ id }) => BUILT_IN.test(id));
}
