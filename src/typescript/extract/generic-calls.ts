// What a call's type arguments say beyond its arguments.
import { ts } from "../compiler";
import { isFunctionValue, returnedBy, uncast, visitAll } from "../syntax/nodes";
import { bind } from "./handover";
import { type Invocation, libraryOf } from "./libraries";
import { parameterAt } from "./positions";
import type { Scope } from "./scope";
import { isReference } from "./type-kinds";

export interface GenericCall {
  /** Where the type argument at an index is written, or else the callee. */
  placeOf(index: number): ts.Node;
  library(): string;
  /** How many bindings the statement had before the arguments were read. */
  known: number;
}

export function readGenericCall(scope: Scope, call: Invocation, signature: ts.Signature, known: number): void {
  if (scope.typer.isPlain(call) && !call.typeArguments) return;
  const generic = { placeOf: (index: number) => call.typeArguments?.[index] ?? call.expression, library: () => libraryOf(scope, call, signature.declaration), known };
  if (ts.isNewExpression(call) && !scope.isShallow) bindInheritedConstructor(scope, signature, generic);
  const given = (): readonly ts.Type[] | undefined => (scope.isShallow ? call.typeArguments?.map((node) => scope.types.of(node)) : scope.checker.getTypeArgumentsForResolvedSignature(signature));
  bindTypeArguments(scope, typeParametersOf(scope, signature), given, generic);
}

export function readGenericTag(scope: Scope, node: ts.TaggedTemplateExpression): void {
  const isGeneric = !scope.isShallow && scope.types.of(node.tag).getCallSignatures().some(({ typeParameters }) => typeParameters?.some((parameter) => parameter.getConstraint()));
  const signature = isGeneric && scope.checker.getResolvedSignature(node);
  if (!signature) return;
  const generic = { placeOf: () => node.tag, library: () => node.tag.getText().slice(0, 40), known: scope.facts.bindings.length };
  bindTypeArguments(scope, typeParametersOf(scope, signature), () => scope.checker.getTypeArgumentsForResolvedSignature(signature), generic);
}

function typeParametersOf({ checker, ids }: Scope, { declaration }: ts.Signature): readonly ts.TypeParameter[] {
  return !declaration || ts.isJSDocSignature(declaration) || ids.originOf(declaration) === "lib" ? [] : (checker.getSignatureFromDeclaration(declaration)?.typeParameters ?? []);
}

/** A type argument may be written, or inferred from somewhere that no argument shows. */
function bindTypeArguments(scope: Scope, parameters: readonly ts.TypeParameter[], given: () => readonly ts.Type[] | undefined, call: GenericCall): void {
  if (!parameters.some((parameter) => parameter.getConstraint())) return;
  const already = new Set(scope.facts.bindings.slice(call.known).map(({ from, to }) => `${from}\n${to}`));
  given()?.forEach((argument, index) => {
    const parameter = parameters[index];
    if (!parameter?.getConstraint()) return;
    const origin = scope.types.headsOf(parameter)[0]?.origin;
    if (origin === "lib") return;
    const { meetings } = scope.semantics.relations.between(argument, parameter, { isOutside: origin === "package" });
    const fresh = meetings.filter(({ from, to }) => !already.has(`${from.id}\n${to}`));
    bind(scope, { meetings: fresh, flows: [] }, call.placeOf(index), { slots: [], library: call.library });
  });
}

/** A constructor that a generic class inherits says nothing of the class's own type parameters. */
export function bindInheritedConstructor(scope: Scope, signature: ts.Signature, call: GenericCall): void {
  const made = signature.typeParameters ? undefined : signature.getReturnType();
  if (!made || !isReference(made) || made.symbol?.valueDeclaration === signature.declaration?.parent) return;
  const { outerTypeParameters = [], localTypeParameters = [] } = made.target;
  bindTypeArguments(scope, localTypeParameters, () => scope.checker.getTypeArguments(made).slice(outerTypeParameters.length), call);
}

/** Whether a package takes the value at a position as good as untyped. */
export function isSunk(scope: Scope, signature: ts.Signature | undefined, position: number, value: ts.Expression): boolean {
  const declaration = signature?.declaration;
  if (!declaration?.typeParameters || ts.isJSDocSignature(declaration) || scope.ids.originOf(declaration) !== "package") return false;
  return sinksOf(declaration).has(parameterAt(signature!, position)) && !(isFunctionValue(value) && returnedBy(uncast(value)).length === 0);
}

const sinks = new WeakMap<ts.Node, ReadonlySet<number>>();

/** The parameters that are as good as `unknown`: their type has an unbounded type parameter that no result or callback gives back. */
function sinksOf(declaration: ts.SignatureDeclaration): ReadonlySet<number> {
  let found = sinks.get(declaration);
  if (!found) {
    const { typeParameters = [], parameters, type } = declaration;
    const givenBack = new Set(namesIn(type));
    for (const parameter of parameters) visitAll(parameter, (node) => ts.isFunctionLike(node) && node.parameters.flatMap(namesIn).forEach((name) => givenBack.add(name)));
    const lost = typeParameters.filter(({ constraint, name }) => !constraint && !givenBack.has(name.text)).map(({ name }) => name.text);
    const values = parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
    sinks.set(declaration, (found = new Set(values.flatMap((parameter, index) => (namesIn(parameter).some((name) => lost.includes(name)) ? [index] : [])))));
  }
  return found;
}

function namesIn(root: ts.Node | undefined): string[] {
  const names: string[] = [];
  if (root) visitAll(root, (node) => ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName) && names.push(node.typeName.text));
  return names;
}
