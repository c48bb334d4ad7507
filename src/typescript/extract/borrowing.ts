// A method that runs on another object than its own: its `this` is then that object, and no type says so.
import { LOST, type TypeId, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { hasMembers } from "../syntax/members";
import { dottedName, isJavaScript, isPrimitiveValue, isStatic, rootOf, textOfName, uncast } from "../syntax/nodes";
import { bind, handOver, loseType } from "./handover";
import { staticSide } from "./ids";
import type { Scope } from "./scope";
import { isOwner } from "./types";

/** `Base.prototype.run.call(other)`, and JavaScript's `Base.call(this)`. */
export function readLentCall(scope: Scope, fn: ts.Expression, receiver: ts.Expression): void {
  if (isPrimitiveValue(receiver)) return;
  const lenders = lendersOf(scope, uncast(fn));
  if (lenders.length === 0) {
    if (isPlainFunction(scope, fn)) loseType(scope, scope.types.of(uncast(receiver)), receiver);
    return;
  }
  const type = scope.types.of(uncast(receiver));
  const borrowers = scope.types.headsOf(type).filter(({ id, origin }) => origin === "own" && id !== UNTYPED).map(({ id }) => id);
  // An object that has the method anyway borrows nothing.
  const name = ts.isPropertyAccessExpression(fn) ? fn.name.text : undefined;
  const own = name === undefined ? [] : holdersOf(scope, scope.checker.getPropertyOfType(scope.checker.getApparentType(type), name));
  const others = lenders.filter((lender) => !own.includes(lender));
  lend(scope, others, borrowers, fn);
  if (others.length > 0) matchFields(scope, uncast(receiver), uncast(fn));
}

/** JavaScript's function that is no method, and whose `this` has no type. */
function isPlainFunction({ types }: Scope, fn: ts.Expression): boolean {
  const declaration = types.of(fn).symbol?.valueDeclaration;
  return declaration !== undefined && isJavaScript(declaration) && (ts.isFunctionDeclaration(declaration) || ts.isFunctionExpression(declaration));
}

/** A lent method takes the borrower's fields for those of its own class. */
function matchFields(scope: Scope, borrower: ts.Expression, fn: ts.Expression): void {
  const holder = isMemberAccess(scope, fn) ? scope.typer.symbolOf(fn)?.valueDeclaration?.parent : undefined;
  if (holder && ts.isClassDeclaration(holder)) bind(scope, scope.semantics.relations.between(scope.types.of(borrower), scope.types.of(holder), { isCast: true }), fn, { slots: [] }, true);
}

/** `{ ...base }`, `{ run: base.run }` and `{ __proto__: base }`. */
export function readBorrowingLiteral(scope: Scope, literal: ts.ObjectLiteralExpression): void {
  if (scope.isShallow) return;
  for (const entry of literal.properties) {
    const prototype = ts.isPropertyAssignment(entry) && textOfName(entry.name) === "__proto__" ? entry.initializer : undefined;
    if (prototype) handOver(scope, prototype, { type: () => scope.checker.getAnyType(), slots: [LOST] });
    const whole = ts.isSpreadAssignment(entry) ? entry.expression : prototype;
    const value = whole ?? (ts.isPropertyAssignment(entry) && isMemberAccess(scope, entry.initializer) ? entry.initializer : undefined);
    if (value && !whole) matchFields(scope, literal, value);
    if (!value || !hasMembers(literal)) continue;
    // A spread leaves a class's methods behind.
    const heads = whole && scope.types.headsOf(scope.types.of(whole)).filter((head) => isOwner(head) && (prototype || head.kind === "literal"));
    lend(scope, heads?.map(({ id }) => id) ?? lendersOf(scope, value), [scope.ids.of(literal)], value);
  }
}

/** `run = Base.prototype.run` in a class. */
export function readBorrowingField(scope: Scope, field: ts.PropertyDeclaration): void {
  const { initializer, parent } = field;
  if (scope.isShallow || !initializer || !isMemberAccess(scope, initializer) || initializer.expression.kind === ts.SyntaxKind.ThisKeyword) return;
  lend(scope, lendersOf(scope, initializer), [isStatic(field) ? staticSide(scope.ids.of(parent)) : scope.ids.of(parent)], initializer);
}

const isMemberAccess = (scope: Scope, node: ts.Node): node is ts.PropertyAccessExpression => ts.isPropertyAccessExpression(node) && scope.names.has(node.name.text);

/** The types that `this` is of inside the function. */
function lendersOf(scope: Scope, fn: ts.Expression): TypeId[] {
  if (isMemberAccess(scope, fn)) return holdersOf(scope, scope.typer.symbolOf(fn));
  const symbol = isJavaScript(fn) ? scope.types.of(fn).getSymbol() : undefined;
  const instance = symbol && symbol.flags & ts.SymbolFlags.Class ? scope.checker.getDeclaredTypeOfSymbol(symbol) : undefined;
  return instance ? scope.types.headsOf(instance).filter(isOwner).map(({ id }) => id) : [];
}

/** An arrow function keeps its own `this`. */
function holdersOf(scope: Scope, property: ts.Symbol | undefined): TypeId[] {
  const isArrow = (node: ts.Declaration): boolean => ts.hasOnlyExpressionInitializer(node) && node.initializer?.kind === ts.SyntaxKind.ArrowFunction;
  return scope.membersOf(property).flatMap(({ node }) => (isArrow(node) || ts.isAccessor(node) ? [] : (scope.ids.holderOf(node) ?? [])));
}

/** The borrower stands in for the lender as an heir does. */
function lend(scope: Scope, lenders: readonly TypeId[], borrowers: readonly TypeId[], lent: ts.Expression): void {
  for (const to of lenders) {
    for (const from of borrowers) if (from !== to) scope.facts.bindings.push({ from, to, how: "declared", at: scope.at(lent), for: dottedName(lent) ?? dottedName(rootOf(lent)), slots: [to], isUnchecked: true });
  }
}
