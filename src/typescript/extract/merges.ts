// Where several values get one type, the compiler lets one of their types stand for all that look alike: `[job, new Backup()]`
// is a `Job[]`. Nothing hands the class to the contract there, so each value is bound to the type that they share.
import { gathered } from "../../model/collections";
import { ts } from "../compiler";
import { alternativesOf, bare, isFunctionValue, isPrimitiveValue, outermost, textOfName, uncast, valueOfEntry } from "../syntax/nodes";
import { bind } from "./handover";
import type { Scope } from "./scope";
import { alternatives, isPrimitive, isReference, nonNullable } from "./type-kinds";

export function armsOf(value: ts.Expression): ts.Expression[] {
  return alternativesOf(bare(value))?.flatMap(armsOf) ?? [value];
}

export function areMerged(scope: Scope, values: readonly ts.Expression[]): boolean {
  const arms = gathered(values, armsOf).filter((arm) => !isPrimitiveValue(arm));
  if (arms.length === 1) return arms[0] !== values[0] && uncast(arms[0]!) !== bare(arms[0]!);
  return arms.some((arm) => uncast(arm) !== bare(arm)) || new Set(arms.flatMap((arm) => alternatives(scope.types.of(arm)))).size > 1;
}

export function readArrayLiteral(scope: Scope, node: ts.ArrayLiteralExpression): void {
  if (scope.isShallow) return;
  const variable = ts.isVariableDeclaration(node.parent) ? node.parent : undefined;
  const values = gathered(node.elements, armsOf).filter((value) => !isPrimitiveValue(value) && (variable || !isFunctionValue(value)));
  // The items of a variable that is declared as an array are handed over one by one.
  if (values.length < 2 || (variable?.type && scope.checker.isArrayType(nonNullable(scope.types.of(variable)))) || !areMerged(scope, values)) return;
  const item = scope.types.of(node).getNumberIndexType();
  for (const value of values) merge(scope, scope.types.of(value), item, value);
}

/** `a ? b : c`, `a ?? b` or `a || b` that is used on the spot. One that is handed over is taken arm by arm. */
export function readChoice(scope: Scope, node: ts.ConditionalExpression | ts.BinaryExpression): void {
  if (scope.isShallow || (alternativesOf(node)?.length ?? 0) < 2 || !isUsedOnTheSpot(node) || !areMerged(scope, [node])) return;
  for (const arm of armsOf(node)) if (!isPrimitiveValue(arm)) merge(scope, scope.types.of(arm), scope.types.of(node), arm);
}

/** `{ logger: new ConsoleLogger(), ...options }` has one type for the default and for the option. */
export function readDefaults(scope: Scope, literal: ts.ObjectLiteralExpression): void {
  if (scope.isShallow || !literal.properties.some((entry, index) => index > 0 && ts.isSpreadAssignment(entry))) return;
  const { checker, types } = scope;
  const given = new Map<string, { type: () => ts.Type; place: ts.Node }[]>();
  const contested = new Set<string>();
  const give = (name: string, type: () => ts.Type, place: ts.Node): unknown => given.set(name, [...(given.get(name) ?? []), { type, place }]);
  for (const entry of literal.properties) {
    const value = valueOfEntry(entry);
    if (value && !isPrimitiveValue(value)) give(textOfName(entry.name) ?? "", () => types.of(value), value);
    if (!ts.isSpreadAssignment(entry)) continue;
    const spread = types.of(entry.expression);
    for (const property of gathered(alternatives(spread), (part) => part.getProperties())) {
      if (given.has(property.name) && (spread.isUnion() || property.flags & ts.SymbolFlags.Optional)) contested.add(property.name);
      give(property.name, () => checker.getTypeOfSymbol(property), entry.expression);
    }
  }
  for (const name of contested) {
    for (const { type, place } of given.get(name)!.filter((each) => !isPrimitive(each.type()))) {
      for (const shared of alternatives(types.of(literal)).flatMap((part) => part.getProperty(name) ?? [])) merge(scope, type(), checker.getTypeOfSymbol(shared), place);
    }
  }
}

/** The values of all the keys that are known only at run time share the literal's index signature. */
export function readComputedEntries(scope: Scope, literal: ts.ObjectLiteralExpression): void {
  if (scope.isShallow || !literal.properties.some(({ name }) => name && ts.isComputedPropertyName(name))) return;
  const values = literal.properties.flatMap((entry) => valueOfEntry(entry) ?? []).filter((value) => !isPrimitiveValue(value));
  if (values.length < 2) return;
  for (const { type } of scope.types.indexesOf(scope.types.of(literal))) for (const value of values) merge(scope, scope.types.of(value), type, value);
}

/** Of a generator whose type is not written. */
export function readInferredYield(scope: Scope, { expression, asteriskToken }: ts.YieldExpression, fn: ts.SignatureDeclaration): void {
  const generator = expression && !scope.isShallow && !isPrimitiveValue(expression) ? scope.checker.getSignatureFromDeclaration(fn)?.getReturnType() : undefined;
  if (!generator || !isReference(generator)) return;
  for (const arm of armsOf(expression!)) merge(scope, scope.types.of(arm), asteriskToken ? generator : scope.checker.getTypeArguments(generator)[0], arm);
}

function merge(scope: Scope, own: ts.Type, shared: ts.Type | undefined, place: ts.Node): void {
  if (shared) bind(scope, scope.semantics.relations.between(own, shared), place, { slots: [] });
}

function isUsedOnTheSpot(node: ts.Expression): boolean {
  const value = outermost(node);
  const { parent } = value;
  switch (parent.kind) {
    case ts.SyntaxKind.PropertyAccessExpression: case ts.SyntaxKind.ElementAccessExpression: case ts.SyntaxKind.CallExpression: case ts.SyntaxKind.NewExpression:
    case ts.SyntaxKind.AwaitExpression: case ts.SyntaxKind.SpreadElement: case ts.SyntaxKind.SpreadAssignment: case ts.SyntaxKind.ForOfStatement:
    case ts.SyntaxKind.ExportAssignment:
      return (parent as ts.ExportAssignment).expression === value;
    default:
      return false;
  }
}
