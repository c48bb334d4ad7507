import { ts } from "../compiler";
import { descendants, hasModifier, nameOf } from "./syntax";

/** An interface or a type literal that declares a hook. */
export type Shape = ts.InterfaceDeclaration | ts.TypeLiteralNode;

/** Whether the class itself declares all that the shape requires; a base class in another file cannot be seen from here. */
export function declaresAll(user: ts.ClassLikeDeclaration, shape: Shape): boolean {
  const required = membersOf(shape)?.filter(({ questionToken }) => !questionToken);
  return required?.every((member) => counterpart(user, member) !== undefined) ?? false;
}

/** The type arguments that the class's own annotations give, or nothing if one cannot be read off them. */
export function typeArguments(user: ts.ClassLikeDeclaration, shape: Shape, parameters: readonly ts.TypeParameterDeclaration[]): string[] | undefined {
  const pairs = shape.members.flatMap((member) => {
    const own = counterpart(user, member);
    return own ? annotationsOf(member).map((type, index) => [type, annotationsOf(own)[index]] as const) : [];
  });
  const written = parameters.map(({ name, default: fallback }) =>
    pairs.map(([pattern, actual]) => pattern && actual && match(pattern, actual, name.text)).find(Boolean) ??
    (fallback?.kind === ts.SyntaxKind.AnyKeyword ? "any" : undefined));
  return written.includes(undefined) ? undefined : (written as string[]);
}

/** The type parameters of enclosing declarations that a type literal mentions. */
export function capturedParameters(literal: ts.TypeLiteralNode): ts.TypeParameterDeclaration[] {
  const mentioned = new Set(descendants(literal, ts.isTypeReferenceNode).map(({ typeName }) => typeName.getText()));
  const captured: ts.TypeParameterDeclaration[] = [];
  for (let node: ts.Node = literal.parent; !ts.isSourceFile(node); node = node.parent) {
    captured.unshift(...((node as ts.SignatureDeclaration).typeParameters ?? []).filter(({ name }) => mentioned.delete(name.text)));
  }
  return captured;
}

/** With those of its bases; nothing if a base is declared elsewhere. */
function membersOf(shape: Shape, seen: readonly Shape[] = []): ts.TypeElement[] | undefined {
  const members = [...shape.members];
  for (const { expression } of (ts.isInterfaceDeclaration(shape) && shape.heritageClauses?.[0]?.types) || []) {
    const base = shape.getSourceFile().statements.filter(ts.isInterfaceDeclaration).find(({ name }) => name.text === expression.getText());
    const inherited = base && !seen.includes(base) ? membersOf(base, [...seen, shape]) : undefined;
    if (!inherited) return undefined;
    members.push(...inherited);
  }
  return members;
}

function counterpart(user: ts.ClassLikeDeclaration, member: ts.TypeElement): ts.Node | undefined {
  const name = nameOf(member);
  const fields = user.members.filter(ts.isConstructorDeclaration).flatMap((constructor) =>
    constructor.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, constructor)));
  return name === undefined ? undefined : [...user.members, ...fields].find((own) => nameOf(own) === name && !hasModifier(own, ts.SyntaxKind.StaticKeyword));
}

/** A function's result and then its parameters' types, or a field's type. */
function annotationsOf(member: ts.Node): (ts.TypeNode | undefined)[] {
  const { type, initializer } = member as ts.PropertyDeclaration;
  const signature = [member, type, initializer].find((node) => node && ts.isFunctionLike(node)) as ts.SignatureDeclaration | undefined;
  return signature ? [signature.type, ...signature.parameters.map((parameter) => parameter.type)] : [type];
}

/** What stands in `actual` where `pattern` has the type parameter. */
function match(pattern: ts.TypeNode, actual: ts.TypeNode, parameter: string): string | undefined {
  if (pattern.getText() === parameter) return actual.getText();
  if (ts.isArrayTypeNode(pattern) && ts.isArrayTypeNode(actual)) return match(pattern.elementType, actual.elementType, parameter);
  if (!ts.isTypeReferenceNode(pattern) || !ts.isTypeReferenceNode(actual) || pattern.typeName.getText() !== actual.typeName.getText()) return undefined;
  return pattern.typeArguments?.map((inner, index) => actual.typeArguments?.[index] && match(inner, actual.typeArguments[index], parameter)).find(Boolean);
}
