// The places other than calls where a value takes a type or moves between slots.
import { LOST, OPEN, OUTSIDE, type SlotId } from "../../model/facts";
import { ts } from "../compiler";
import { displayName, memberNameOf } from "../syntax/members";
import { bare, isJavaScript, isPrimitiveValue, returnedBy, uncast } from "../syntax/nodes";
import { readAssignedPattern } from "./accesses";
import { isGlobalObject, slotsInside } from "./foreign";
import { bind, handOut, handOver } from "./handover";
import { anyProperty, parameterSlot, resultSlot } from "./ids";
import { areMerged, armsOf } from "./merges";
import { parameterAt, sharedPositions } from "./positions";
import { isIteratorMethod } from "./protocols";
import type { Scope } from "./scope";
import { slotsOf, slotsOfProperty } from "./slots";
import { alternatives, isPrimitive, isReference, parameterType } from "./type-kinds";

type Initialized = ts.VariableDeclaration | ts.ParameterDeclaration | ts.PropertyDeclaration | ts.BindingElement | ts.PropertyAssignment;

export function readInitializer(scope: Scope, node: Initialized): void {
  const { initializer } = node;
  if (!initializer || isPrimitiveValue(initializer)) return;
  const isTyped = ("type" in node && node.type !== undefined) || (isJavaScript(node) && ts.getJSDocType(node) !== undefined);
  if (scope.isShallow && !isTyped) return;
  const slots = [scope.ids.of(node)];
  // A default takes the type that its name has anyway, and JavaScript widens a variable's.
  const takesType = isTyped || ts.isBindingElement(node) || ts.isParameter(node) || areMerged(scope, [initializer]);
  if (takesType) return handOver(scope, initializer, { slots, type: () => scope.types.of(ts.isPropertyAssignment(node) ? initializer : node) });
  if (uncast(initializer) !== bare(initializer)) return handOver(scope, initializer, { slots });
  if (!isPlainData(scope, initializer)) scope.flow(slotsOf(scope, initializer), slots);
}

/** Most variables hold numbers, whose flow is of no use. A string may be a member's name. */
function isPlainData(scope: Scope, value: ts.Expression): boolean {
  const type = ts.isIdentifier(value) || ts.isPropertyAccessExpression(value) || ts.isCallExpression(value) || ts.isElementAccessExpression(value) ? scope.types.of(value) : undefined;
  return type !== undefined && isPrimitive(type) && !(type.flags & ts.TypeFlags.String);
}

export function readAssignment(scope: Scope, node: ts.BinaryExpression): void {
  const left = bare(node.left);
  if (ts.isObjectLiteralExpression(left)) readAssignedPattern(scope, left, node.right);
  if (!scope.follows(node.right)) return;
  if (ts.isObjectLiteralExpression(left) || ts.isArrayLiteralExpression(left)) return handOver(scope, node.right, { slots: [LOST], type: () => scope.typer.contextOf(node.right) });

  const symbol = ts.isElementAccessExpression(left) ? undefined : scope.typer.symbolOf(left);
  const declaration = symbol?.valueDeclaration;
  const origin = declaration && scope.ids.originOf(declaration);
  const type = (): ts.Type => (symbol && !ts.isPropertyAccessExpression(left) ? scope.typer.ofSymbol(symbol) : scope.types.of(left));
  if (ts.isPropertyAccessExpression(left) && (!symbol || origin === "own") && isGlobalObject(scope, left.expression)) {
    handOut(scope, node.right, "it is made a global");
    if (!symbol) return;
  }
  const own = ts.isPropertyAccessExpression(left) ? slotsOfProperty(scope, symbol) : slotsOf(scope, left).filter((slot) => slot !== OPEN);
  const slots: SlotId[] = ts.isElementAccessExpression(left) || own.length === 0 ? [...own, LOST] : own;
  if (ts.isPropertyAccessExpression(left) && (!symbol || isJavaScript(node))) slots.push(anyProperty(left.name.text));
  // An untyped object is a container like any other: a computed name can take the value out again.
  if (ts.isPropertyAccessExpression(left) && !symbol) slots.push(...slotsOf(scope, left.expression).filter((slot) => slot !== OPEN));
  if (!declaration && (ts.isPropertyAccessExpression(left) || ts.isElementAccessExpression(left))) slots.push(...slotsInside(scope, left.expression));
  const isOutside = origin === "package" || slots.includes(OUTSIDE);
  handOver(scope, node.right, { slots, type, isOutside, library: origin && origin !== "own" ? () => displayName(declaration) : undefined });
}

export function readResults(scope: Scope, fn: ts.FunctionLikeDeclaration): void {
  const { checker, ids } = scope;
  const values = returnedBy(fn).filter((value) => scope.follows(value));
  if (values.length === 0) return;
  const slots = [ts.isGetAccessor(fn) ? ids.of(fn) : resultSlot(ids.of(fn))];
  const isTyped = ts.isConstructorDeclaration(fn) || (fn.type ?? (isJavaScript(fn) ? ts.getJSDocReturnType(fn) : undefined)) !== undefined;
  if (!isTyped && isIteratorMethod(memberNameOf(fn))) for (const value of values) handOut(scope, value, "it is an iterator");
  if (!isTyped && scope.isShallow) return;
  const isMerged = (): boolean => values.flatMap(armsOf).some((value) => uncast(value) !== bare(value)) || areMerged(scope, values);
  if (!isTyped && !isMerged()) return values.forEach((value) => scope.flow(slotsOf(scope, value), slots));

  const type = (): ts.Type | undefined => {
    const result = checker.getSignatureFromDeclaration(fn)?.getReturnType();
    return result && ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async ? checker.getAwaitedType(result) : result;
  };
  for (const value of values) {
    const isPromised = (ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async) !== 0;
    handOver(scope, value, { slots, type: fn.asteriskToken ? () => scope.typer.contextOf(value) : type });
    if (isPromised && !fn.asteriskToken) handOver(scope, value, { slots, type: () => promisedType(scope, fn, value) });
  }
}

/** An async function may also return a promise of its result. */
function promisedType(scope: Scope, fn: ts.FunctionLikeDeclaration, value: ts.Expression): ts.Type | undefined {
  const given = scope.types.of(value);
  return scope.checker.getAwaitedType(given) === given ? undefined : scope.checker.getSignatureFromDeclaration(fn)?.getReturnType();
}

/** Callers see the overloads, and the body sees the implementation's own signature. */
export function readOverloads(scope: Scope, fn: ts.FunctionDeclaration | ts.MethodDeclaration | ts.ConstructorDeclaration): void {
  const { checker, ids, semantics: { relations } } = scope;
  const siblings = (fn as { symbol?: ts.Symbol }).symbol?.declarations ?? [];
  const body = fn.body && !scope.isShallow && siblings.length > 1 && checker.getSignatureFromDeclaration(fn);
  if (!body) return;
  const take = (passed: ts.Type | undefined, taken: ts.Type | undefined, { valueDeclaration: own }: ts.Symbol): void => {
    if (passed && taken && own) bind(scope, relations.between(passed, taken), own, { slots: [ids.of(own)] }, true);
  };
  for (const overload of siblings) {
    const seen = overload !== fn && ts.isFunctionLike(overload) && overload.kind === fn.kind && checker.getSignatureFromDeclaration(overload);
    if (!seen) continue;
    for (let position = 0, count = sharedPositions(checker, seen, body); position < count; position++) {
      const [passed, index] = [parameterType(seen, position), parameterAt(body, position)];
      if (passed && !isPrimitive(passed)) scope.flow([parameterSlot(ids.of(overload), parameterAt(seen, position))], [parameterSlot(ids.of(fn), index)]);
      take(passed, parameterType(body, position), body.parameters[index]!);
    }
    if (seen.thisParameter && body.thisParameter) take(checker.getTypeOfSymbol(seen.thisParameter), checker.getTypeOfSymbol(body.thisParameter), body.thisParameter);
    bind(scope, relations.between(body.getReturnType(), seen.getReturnType(), { isCast: true }), fn.name ?? fn, { slots: [resultSlot(ids.of(fn))] }, true);
  }
}

export function readLoop(scope: Scope, node: ts.ForOfStatement): void {
  const target = ts.isVariableDeclarationList(node.initializer) ? node.initializer.declarations.map((declaration) => scope.ids.of(declaration)) : slotsOf(scope, node.initializer);
  scope.flow(slotsOf(scope, node.expression), target.filter((slot) => slot !== OPEN));
  if (ts.isVariableDeclarationList(node.initializer) || scope.isShallow) return;
  if (ts.isArrayLiteralExpression(node.initializer) || ts.isObjectLiteralExpression(node.initializer)) {
    return handOver(scope, node.expression, { type: () => scope.checker.getAnyType(), slots: [LOST] });
  }
  // A variable from before the loop has a type of its own.
  const { checker, types, semantics: { relations } } = scope;
  const items = alternatives(types.of(node.expression)).flatMap((list) => list.getNumberIndexType() ?? (isReference(list) ? checker.getTypeArguments(list) : []));
  for (const item of items) bind(scope, relations.between(item, checker.getTypeAtLocation(node.initializer)), node.expression, { slots: target });
}

/** For `yield`, a tagged template and the like, whose type only the context knows. */
export function readByContext(scope: Scope, value: ts.Expression, slots: SlotId[], taker?: () => string, isOutside = false): void {
  const context = isPrimitiveValue(value) ? undefined : scope.typer.contextOf(value);
  handOver(scope, value, { slots, type: () => context ?? scope.checker.getAnyType(), library: taker, isOutside: taker !== undefined && (!context || isOutside) });
}
