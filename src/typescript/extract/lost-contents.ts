// An untyped access takes what an object holds out of it, without its type.
import { ts } from "../compiler";
import { alternativesOf, bare, isAssignment, isCallee, outermost, uncast } from "../syntax/nodes";
import { handOver, loseType } from "./handover";
import type { Scope } from "./scope";
import { slotsOf } from "./slots";
import { alternatives, isGrown } from "./type-kinds";

/** A key that the compiler cannot match with an object's names gives its contents out untyped. */
export function loseContents(scope: Scope, node: ts.ElementAccessExpression): void {
  const { types } = scope;
  const isLiteral = isGrown(types.of(node.expression)) || types.headsOf(types.of(node.expression)).some(({ kind }) => kind === "data" || kind === "literal");
  if (isLiteral && types.isUntyped(types.of(node))) handOver(scope, node.expression, { type: () => scope.checker.getAnyType(), slots: slotsOf(scope, node.expression) });
  else if (!isLiteral && !scope.isShallow && isLookedInto(node)) loseFields(scope, node);
}

/** The same for a class's or a contract's fields. The computed access itself covers the methods. */
function loseFields(scope: Scope, node: ts.ElementAccessExpression): void {
  const { checker, ids, types } = scope;
  const holders = alternatives(types.of(uncast(node.expression))).filter((type) => types.headsOf(type).some(({ kind, origin }) => origin === "own" && (kind === "class" || kind === "contract")));
  if (holders.length === 0 || !types.isUntyped(types.of(node))) return;
  for (const field of holders.flatMap((type) => checker.getApparentType(type).getProperties())) {
    const isOwnField = field.flags & ts.SymbolFlags.Property && field.valueDeclaration && ids.originOf(field.valueDeclaration) === "own";
    if (isOwnField) loseType(scope, checker.getTypeOfSymbol(field), node);
  }
}

/** `(service as any).helper` gives the field's value without its type. */
export function loseFieldUnderCast(scope: Scope, node: ts.PropertyAccessExpression): void {
  const { checker, types } = scope;
  if (scope.isShallow || uncast(node.expression) === bare(node.expression) || !isLookedInto(node)) return;
  if (ts.isPropertyAccessExpression(outermost(node).parent) || !types.isUntyped(types.of(node.expression))) return;
  for (const holder of alternatives(types.of(uncast(node.expression)))) {
    const field = checker.getApparentType(holder).getProperty(node.name.text);
    if (field && field.flags & ts.SymbolFlags.Property) loseType(scope, checker.getTypeOfSymbol(field), node);
  }
}

/** A member that is only compared, or tested for, is not called. */
export function isOnlyTested(access: ts.Expression): boolean {
  const { parent } = outermost(access);
  if (ts.isBinaryExpression(parent)) return !isAssignment(parent) && alternativesOf(parent) === undefined;
  return ts.isPrefixUnaryExpression(parent) || ts.isTypeOfExpression(parent) || ts.isIfStatement(parent) || ts.isDeleteExpression(parent);
}

/** Not merely called, tested or written to. */
function isLookedInto(access: ts.Expression): boolean {
  const { parent } = outermost(access);
  return !isCallee(access) && !isOnlyTested(access) && !(isAssignment(parent) && bare(parent.left) === access);
}
