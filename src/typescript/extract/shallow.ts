// A shallow reading follows only what plainly is a class or a literal with members. The solver doubts the rest.
import type { Binding } from "../../model/facts";
import { ts } from "../compiler";
import { hasMembers } from "../syntax/members";
import { alternativesOf, partsOf, textOfName, uncast } from "../syntax/nodes";
import type { Destination } from "./handover";
import type { Scope } from "./scope";
import { alternatives, isTypeParameter } from "./type-kinds";

// Names may be made of each other in a circle.
const MOST_STEPS = 6;

/** By syntax and names alone. */
export function mayHoldClass(scope: Scope, written: ts.Expression, steps = 0): boolean {
  const value = uncast(written);
  if (ts.isNewExpression(value) || value.kind === ts.SyntaxKind.ThisKeyword || (ts.isObjectLiteralExpression(value) && hasMembers(value))) return true;
  const isNamed = ts.isIdentifier(value) || (ts.isPropertyAccessExpression(value) && value.expression.kind === ts.SyntaxKind.ThisKeyword);
  if (!isNamed) return (alternativesOf(value) ?? partsOf(value)).some((part) => mayHoldClass(scope, part, steps));
  const declaration = scope.ids.declarationOf(value);
  if (!declaration || !ts.hasOnlyExpressionInitializer(declaration)) return declaration !== undefined && ts.isClassLike(declaration);
  if ("type" in declaration && declaration.type) return namesClass(scope, declaration.type);
  const { initializer } = declaration;
  return initializer !== undefined && !ts.isFunctionLike(initializer) && steps < MOST_STEPS && mayHoldClass(scope, initializer, steps + 1);
}

/** A class, or a type parameter with a bound, which classes are bound to. */
export function namesClass(scope: Scope, type: ts.TypeNode): boolean {
  if (ts.isArrayTypeNode(type)) return namesClass(scope, type.elementType);
  const declaration = ts.isTypeReferenceNode(type) ? scope.ids.declarationOf(type.typeName) : undefined;
  return declaration !== undefined && (ts.isClassLike(declaration) || (ts.isTypeParameterDeclaration(declaration) && declaration.constraint !== undefined));
}

/** A literal's type costs a check of the call around it, so it meets its target by its names alone. */
export function bindLiteral(scope: Scope, literal: ts.ObjectLiteralExpression, target: ts.Type, destination: Destination): void {
  const { types, checker } = scope;
  const names = new Set(literal.properties.map(({ name }) => textOfName(name)));
  const hasAll = (required: readonly string[]): boolean => literal.properties.some(ts.isSpreadAssignment) || required.every((name) => names.has(name));
  const library = destination.isContainer ? undefined : destination.library?.();
  const common = { from: scope.ids.of(literal), at: scope.at(literal), for: library, slots: [], isUnchecked: scope.isUnchecked };
  const add = (binding: Pick<Binding, "to" | "how" | "contract">): void => void scope.facts.bindings.push({ ...common, ...binding });
  for (const wanted of alternatives(types.settled(target))) {
    const bound = isTypeParameter(wanted) ? checker.getBaseConstraintOfType(wanted) : wanted;
    if (!bound || types.isUntyped(bound)) continue;
    const contract = types.contractOf(bound);
    for (const head of hasAll(contract.required) ? types.headsOf(wanted) : []) {
      add({ to: head.id, how: head.kind === "parameter" ? "parameter" : "converted", contract: head.origin === "own" ? contract : { ...contract, isExternal: true } });
    }
  }
}
