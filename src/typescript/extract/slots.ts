// Where an expression's value comes from. A container and its contents share their slots.
import { weaklyMemoized } from "../../model/collections";
import { ANY_CLASS, OPEN, type SlotId } from "../../model/facts";
import { ts } from "../compiler";
import { thisOwnerOf } from "../syntax/members";
import { alternativesOf, dottedName, isFunctionValue, isPrimitiveValue, textOfName, uncast } from "../syntax/nodes";
import { anyProperty, resultSlot, staticSide } from "./ids";
import type { Scope } from "./scope";
import { alternatives, isTypeParameter, isUnresolved } from "./type-kinds";

export const ENUMERATING = /^Object\.(values|entries)$/;
// A long chain of calls on containers says little about where its last value came from.
const MOST_DEPTH = 12;

export function slotsOf(scope: Scope, expression: ts.Expression, depth = 0): SlotId[] {
  const node = uncast(expression);
  if (scope.isShallow || isPrimitiveValue(node)) return [];
  if (depth > MOST_DEPTH) return [OPEN];
  const inner = (part: ts.Expression): SlotId[] => slotsOf(scope, part, depth + 1);
  if (ts.isIdentifier(node)) return slotsOfName(scope, node);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return slotsOfThis(scope, node);
  if (ts.isPropertyAccessExpression(node)) {
    // A class shares its slots with its instances.
    if (node.name.text === "prototype") return inner(node.expression);
    const own = slotsOfProperty(scope, scope.typer.symbolOf(node));
    if (node.name.text === "constructor") return [...own, ANY_CLASS, OPEN];
    if (own.length > 0) return own;
    if (!scope.types.isUntyped(scope.types.of(node))) return inner(node.expression);
    const isTable = alternatives(scope.types.of(node.expression)).some((type) => scope.types.valuesOf(type));
    return [anyProperty(node.name.text), OPEN, ...(isTable ? inner(node.expression) : [])];
  }
  if (ts.isElementAccessExpression(node)) return [...inner(node.expression), ...slotsOfContents(scope, node.expression)];
  if (ts.isCallExpression(node) && node.arguments[0] && ENUMERATING.test(dottedName(node.expression) ?? "")) return [...inner(node.arguments[0]), ...slotsOfContents(scope, node.arguments[0])];
  if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return inner(node.expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.flatMap(inner);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return slotsOfResult(scope, node, inner);
  if (ts.isYieldExpression(node) || ts.isTaggedTemplateExpression(node)) return [OPEN];
  return alternativesOf(node)?.flatMap(inner) ?? [];
}

/** A literal's values are in the slots of its properties, where a computed key finds them. */
function slotsOfContents(scope: Scope, holder: ts.Expression): SlotId[] {
  const type = scope.types.of(holder);
  const literal = type.symbol?.valueDeclaration;
  return literal && ts.isObjectLiteralExpression(literal) ? objectEntriesOf(literal).map((property) => scope.ids.of(property)) : [];
}

const objectEntriesOf = weaklyMemoized((literal: ts.ObjectLiteralExpression) => literal.properties.filter(holdsObject));

function holdsObject(property: ts.ObjectLiteralElementLike): boolean {
  return ts.isShorthandPropertyAssignment(property) || (ts.isPropertyAssignment(property) && !isPrimitiveValue(property.initializer));
}

export function slotsOfProperty(scope: Scope, property: ts.Symbol | undefined): SlotId[] {
  const target = property && property.flags & ts.SymbolFlags.Alias ? scope.checker.getAliasedSymbol(property) : property;
  const own = (target?.declarations ?? []).filter((node) => scope.ids.originOf(node) === "own" && !ts.isIndexSignatureDeclaration(node) && !ts.isSourceFile(node));
  return [...new Set(own.map((node) => scope.ids.of(node)))];
}

/** A name in a pattern takes its value from the whole, or from one of the whole's properties. */
export function readBindingElement(scope: Scope, element: ts.BindingElement): void {
  if (scope.isShallow) return;
  const pattern = element.parent;
  const name = ts.isObjectBindingPattern(pattern) && !element.dotDotDotToken ? textOfName(element.propertyName ?? element.name) : undefined;
  const whole = name === undefined ? undefined : scope.types.of(pattern).getNonNullableType();
  const own = whole ? slotsOfProperty(scope, scope.checker.getPropertyOfType(scope.checker.getApparentType(whole), name!)) : [];
  const sources = own.length > 0 ? own : whole && scope.types.isUntyped(whole) ? [anyProperty(name!), OPEN] : [scope.ids.of(pattern.parent)];
  scope.flow(sources, [scope.ids.of(element)]);
}

function slotsOfName(scope: Scope, name: ts.Identifier): SlotId[] {
  const { ids } = scope;
  const declaration = ids.declarationOf(name);
  if (!declaration) return [OPEN];
  if (ids.originOf(declaration) !== "own") return scope.types.isUntyped(scope.types.of(name)) ? [OPEN] : [];
  if (ts.isVariableDeclaration(declaration) && (ts.isCatchClause(declaration.parent) || isUnresolved(scope.types.of(name)))) return [ids.of(declaration), OPEN];
  const holdsValue = ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration) || ts.isExportAssignment(declaration);
  return holdsValue ? [ids.of(declaration)] : [];
}

function slotsOfThis(scope: Scope, node: ts.Node): SlotId[] {
  const around = thisOwnerOf(node);
  return !around ? [OPEN] : around.isStatic ? [staticSide(scope.ids.of(around.owner))] : [scope.ids.of(around.owner)];
}

function slotsOfResult(scope: Scope, call: ts.CallExpression | ts.NewExpression, inner: (part: ts.Expression) => SlotId[]): SlotId[] {
  const { checker, ids } = scope;
  const declaration = scope.typer.signatureOf(call)?.declaration;
  const callee = uncast(call.expression);
  const given = (): SlotId[] => (call.arguments ?? ([] as ts.Expression[])).flatMap((argument) =>
    isFunctionValue(argument) ? [resultSlot(ids.of(uncast(argument)))] : inner(argument));
  if (!declaration) return ts.isNewExpression(call) && !scope.types.isUntyped(scope.types.of(call)) ? [] : [OPEN];
  if (ids.originOf(declaration) !== "own") {
    const isOpen = scope.types.isUntyped(scope.types.of(call)) && ids.originOf(declaration) === "package";
    return [...(ts.isPropertyAccessExpression(callee) ? inner(callee.expression) : []), ...given(), ...(isOpen ? [OPEN] : [])];
  }
  if (ts.isConstructorDeclaration(declaration)) return [];
  // `keep<T>(item: T): T` gives each caller its own argument back, not everyone's.
  const result = !ts.isJSDocSignature(declaration) && declaration.typeParameters && checker.getSignatureFromDeclaration(declaration)?.getReturnType();
  const isOwnParameter = result && isTypeParameter(result) && result.symbol.declarations?.[0]?.parent === declaration;
  return isOwnParameter ? [...given(), ...(scope.types.isUntyped(scope.types.of(call)) ? [OPEN] : [])] : [resultSlot(ids.of(declaration))];
}
