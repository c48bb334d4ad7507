// Which declarations are members, and what holds them.
import { weaklyMemoized } from "../../model/collections";
import { ts } from "../compiler";
import { hasModifier, isAssignment, isFunctionValue, isJavaScript, isStatic, outermost, textOfName } from "./nodes";

/** A class, an object literal, or in JavaScript a constructor function. */
export type OwnerNode = ts.ClassLikeDeclaration | ts.ObjectLiteralExpression | ts.FunctionLikeDeclaration;

/** The name of a member that has code, judged by its own node. The parents are not needed, so it works before binding. */
export function memberNameOf(node: ts.Node): string | undefined {
  switch (node.kind) {
    case ts.SyntaxKind.MethodDeclaration: case ts.SyntaxKind.GetAccessor: case ts.SyntaxKind.SetAccessor:
      return (node as ts.MethodDeclaration).body && textOfName((node as ts.MethodDeclaration).name);
    case ts.SyntaxKind.PropertyDeclaration: case ts.SyntaxKind.PropertyAssignment:
      return isFunctionValue((node as ts.PropertyDeclaration).initializer) ? textOfName((node as ts.PropertyDeclaration).name) : undefined;
    case ts.SyntaxKind.BinaryExpression:
      return isMethodAssignment(node) ? node.left.name.text : undefined;
    default:
      return undefined;
  }
}

export type PropertyWrite = ts.BinaryExpression & { left: ts.PropertyAccessExpression };

/** JavaScript's `this.name = function` and `Type.prototype.name = function`. */
export function isMethodAssignment(node: ts.Node): node is PropertyWrite {
  if (!isJavaScript(node) || !isAssignment(node) || !ts.isPropertyAccessExpression(node.left) || !isFunctionValue(node.right)) return false;
  const holder = node.left.expression;
  return holder.kind === ts.SyntaxKind.ThisKeyword || isPrototype(holder);
}

export function isPrototype(node: ts.Node): node is ts.PropertyAccessExpression & { name: { text: "prototype" } } {
  return ts.isPropertyAccessExpression(node) && node.name.text === "prototype";
}

/** It is asked for each property, and a table of translations has thousands. */
export const hasMembers = weaklyMemoized((literal: ts.ObjectLiteralExpression): boolean => literal.properties.some((property) => memberNameOf(property) !== undefined));

export function isPrivate(node: ts.Node): boolean {
  const name = ts.getNameOfDeclaration(node as ts.Declaration);
  return hasModifier(node, ts.SyntaxKind.PrivateKeyword) || (name !== undefined && ts.isPrivateIdentifier(name));
}

/** What `this` belongs to at a node, and whether it is the static side. */
export function thisOwnerOf(node: ts.Node): { owner: OwnerNode; isStatic: boolean } | undefined {
  const holder = ts.findAncestor(node.parent, (above) =>
    (ts.isFunctionLike(above) && !ts.isArrowFunction(above)) || ts.isPropertyDeclaration(above) || ts.isClassStaticBlockDeclaration(above));
  if (!holder) return undefined;
  const { parent } = holder;
  if (ts.isClassLike(parent)) return { owner: parent, isStatic: isStatic(holder) || ts.isClassStaticBlockDeclaration(holder) };
  if (ts.isObjectLiteralExpression(parent)) return { owner: parent, isStatic: false };
  return ts.isPropertyAssignment(parent) ? { owner: parent.parent, isStatic: false } : undefined;
}

/** What a reader would call a class, function or literal: its own name, or that of what it is given to. */
export function displayName(node: ts.Node): string | undefined {
  const own = (node as ts.NamedDeclaration).name;
  if (own) return textOfName(own);
  if (hasModifier(node, ts.SyntaxKind.DefaultKeyword)) return "default";
  if (!node.parent) return undefined;
  const { parent } = outermost(node);
  if (ts.isExportAssignment(parent)) return "default";
  if (isAssignment(parent) && ts.isPropertyAccessExpression(parent.left)) {
    return isPrototype(parent.left) ? textOfName(parent.left.expression) : parent.left.name.text;
  }
  if (isAssignment(parent)) return textOfName(parent.left);
  const isNamer = ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent) ||
    ts.isTypeAliasDeclaration(parent) || ts.isPropertySignature(parent) || ts.isJSDocTypedefTag(parent);
  return isNamer ? textOfName((parent as ts.NamedDeclaration).name) : undefined;
}

/** The nearest named function, method (with its class) or class around a node. */
export function enclosingName(node: ts.Node): string | undefined {
  for (let above = node.parent; above; above = above.parent) {
    if (!ts.isFunctionLike(above) && !ts.isClassLike(above)) continue;
    const name = ts.isConstructorDeclaration(above) ? undefined : displayName(above);
    const holder = ts.isClassLike(above.parent) ? displayName(above.parent) : undefined;
    if (name) return holder ? `${holder}.${name}` : name;
  }
  return undefined;
}
