// Where unchecked code does what its types rule out, and the compiler's answer is of no use.
import { ts } from "../compiler";
import { textOfName } from "../syntax/nodes";
import { bind } from "./handover";
import type { Scope } from "./scope";
import { alternatives, isPrimitive, isUnresolved, nonNullable } from "./type-kinds";

/** The type of a value that is about to be asked for a name. */
export function receiverTypeOf(scope: Scope, node: ts.Expression, name: string): ts.Type {
  const { checker, typer } = scope;
  const type = typer.ofReceiver(node, name);
  if (scope.isShallow) return type;
  if (isUnresolved(type)) {
    const declaration = ts.isIdentifier(node) ? scope.ids.declarationOf(node) : undefined;
    const isProperty = declaration && ts.isBindingElement(declaration) && ts.isObjectBindingPattern(declaration.parent);
    const [only, other] = isProperty ? refusedTypesOf(scope, declaration) : [];
    return only && !other ? only : type;
  }
  const isImpossible = type.flags & ts.TypeFlags.Never || (isPrimitive(type) && !checker.getApparentType(nonNullable(type)).getProperty(name));
  if (!isImpossible) return type;
  // The checker does not see a call change a variable, and JavaScript's `let current = null` holds anything later.
  const symbol = typer.symbolOf(node);
  const declared = symbol && typer.ofSymbol(symbol);
  return declared && !isPrimitive(declared) ? declared : checker.getAnyType();
}

/** The compiler refuses a pattern for a value that may be missing, and leaves its names without types. */
export function readRefusedElement(scope: Scope, element: ts.BindingElement): void {
  if (scope.isShallow || !scope.isExcused(element) || !isUnresolved(scope.checker.getTypeAtLocation(element))) return;
  for (const lost of refusedTypesOf(scope, element)) bind(scope, scope.semantics.relations.between(lost, scope.checker.getAnyType()), element, { slots: [scope.ids.of(element)] });
}

/** What the name may hold. An array's item or a rest is taken for the whole. */
function refusedTypesOf({ checker, types }: Scope, element: ts.BindingElement): readonly ts.Type[] {
  const wholes = alternatives(types.of(element.parent));
  const name = ts.isObjectBindingPattern(element.parent) && !element.dotDotDotToken ? textOfName(element.propertyName ?? element.name) : undefined;
  if (name === undefined) return wholes;
  return wholes.flatMap((whole) => checker.getApparentType(whole).getProperty(name) ?? []).map((property) => checker.getTypeOfSymbol(property));
}
