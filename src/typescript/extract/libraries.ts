// How a callee is named in "registered as callback for X".
import { ts } from "../compiler";
import { displayName } from "../syntax/members";
import { dottedName, isStatic, uncast } from "../syntax/nodes";
import type { Scope } from "./scope";
import { isReference, isTypeParameter } from "./type-kinds";

export type Invocation = ts.CallExpression | ts.NewExpression;

/** `Library<User>` for a generic class, `Bus.on` for any other's method, and a function by its own name. */
export function libraryOf(scope: Scope, call: Invocation, declaration: ts.Node | undefined): string {
  const callee = uncast(call.expression);
  const written = writtenName(callee);
  if (ts.isNewExpression(call)) return withArguments(scope, scope.types.of(call), written);
  if (!declaration) return dottedName(callee)?.replace(/^this\./, "") ?? written ?? "a function";
  const holder = declaration.parent;
  if (ts.isConstructorDeclaration(declaration)) return displayName(holder) ?? "its base class";
  const name = (ts.isCallSignatureDeclaration(declaration) ? undefined : displayName(declaration)) ?? written ?? "a function";
  const hasHolder = ts.isClassLike(holder) || ts.isInterfaceDeclaration(holder) || ts.isObjectLiteralExpression(holder);
  if (!hasHolder || ts.isCallSignatureDeclaration(declaration) || scope.ids.originOf(declaration) === "lib") return name;

  const holderName = displayName(holder);
  const isGeneric = !ts.isObjectLiteralExpression(holder) && ts.getEffectiveTypeParameterDeclarations(holder).length > 0;
  const hasOwnParameters = ts.isFunctionLike(declaration) && declaration.typeParameters !== undefined;
  if (!isGeneric || hasOwnParameters || isStatic(declaration) || !ts.isPropertyAccessExpression(callee)) return holderName ? `${holderName}.${name}` : name;
  const instance = instanceOf(scope, scope.types.of(callee.expression).getNonNullableType(), holder);
  return instance ? withArguments(scope, instance, holderName) : (holderName ?? name);
}

/** The function that `connect(options)(view)` calls goes by `connect`. */
function writtenName(callee: ts.Expression): string | undefined {
  if (ts.isCallExpression(callee)) return writtenName(uncast(callee.expression));
  return ts.isPropertyAccessExpression(callee) ? callee.name.text : dottedName(callee);
}

export function withArguments(scope: Scope, type: ts.Type, fallback: string | undefined): string {
  const { types, checker } = scope;
  if (!type.symbol || types.isUntyped(type)) return fallback ?? "a class";
  const given = isReference(type) ? checker.getTypeArguments(type).slice(0, type.target.localTypeParameters?.length ?? 0) : [];
  const isTelling = given.length > 0 && given.length <= 3 && given.some((argument) => !types.isUntyped(argument) && !isTypeParameter(argument));
  const name = types.nameOf(type);
  return isTelling ? `${name}<${given.map((argument) => types.nameOf(argument)).join(", ")}>` : name;
}

/** The receiver as the generic class that declares the method, which may be a base class. */
function instanceOf(scope: Scope, receiver: ts.Type, holder: ts.Node): ts.Type | undefined {
  const seen = new Set([scope.types.settled(receiver)]);
  for (const type of seen) {
    if (type.symbol?.declarations?.some((declaration) => declaration === holder)) return type;
    const declared = isReference(type) ? type.target : type;
    if (declared.isClassOrInterface()) for (const base of scope.checker.getBaseTypes(declared)) seen.add(base);
  }
  return undefined;
}
