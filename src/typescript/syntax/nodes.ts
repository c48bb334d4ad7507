// Questions that syntax alone answers.
import { ts } from "../compiler";

export type Cast = ts.AsExpression | ts.TypeAssertion | ts.SatisfiesExpression;

export function isCast(node: ts.Node): node is Cast {
  return ts.isAsExpression(node) || ts.isTypeAssertionExpression(node) || ts.isSatisfiesExpression(node);
}

/** Without the parentheses and `!` around it. */
export function bare(node: ts.Expression): ts.Expression {
  while (ts.isParenthesizedExpression(node) || ts.isNonNullExpression(node)) node = node.expression;
  return node;
}

/** Without parentheses, `!` and casts. */
export function uncast(node: ts.Expression): ts.Expression {
  for (node = bare(node); isCast(node); ) node = bare(node.expression);
  return node;
}

/** The outermost expression that has the same value. */
export function outermost(node: ts.Node): ts.Node {
  while (ts.isParenthesizedExpression(node.parent) || ts.isNonNullExpression(node.parent) || isCast(node.parent)) node = node.parent;
  return node;
}

export function isCallee(node: ts.Node): boolean {
  const outer = outermost(node);
  const { parent } = outer;
  return ((ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isDecorator(parent)) && parent.expression === outer) ||
    (ts.isTaggedTemplateExpression(parent) && parent.tag === outer);
}

/** In one of the common places where a name can only be a value's. */
export function isOperand(node: ts.Node): boolean {
  const { parent } = node;
  switch (parent.kind) {
    case ts.SyntaxKind.CallExpression: case ts.SyntaxKind.NewExpression: case ts.SyntaxKind.BinaryExpression:
    case ts.SyntaxKind.ReturnStatement: case ts.SyntaxKind.ElementAccessExpression:
      return true;
    case ts.SyntaxKind.PropertyAccessExpression:
      return (parent as ts.PropertyAccessExpression).expression === node && isOperand(parent);
    case ts.SyntaxKind.VariableDeclaration: case ts.SyntaxKind.PropertyAssignment:
      return (parent as ts.VariableDeclaration).initializer === node;
    default:
      return false;
  }
}

export function isFunctionValue(node: ts.Node | undefined): boolean {
  const value = node && ts.isExpression(node) ? uncast(node) : undefined;
  return value !== undefined && (ts.isArrowFunction(value) || ts.isFunctionExpression(value));
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind === ts.SyntaxKind.EqualsToken || kind === ts.SyntaxKind.QuestionQuestionEqualsToken ||
    kind === ts.SyntaxKind.BarBarEqualsToken || kind === ts.SyntaxKind.AmpersandAmpersandEqualsToken;
}

/** The expressions of which this one takes its value from one: the arms of `?:`, `??`, `||` and `&&`. */
export function alternativesOf(node: ts.Node): ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken) return [node.left, node.right];
  return kind === ts.SyntaxKind.AmpersandAmpersandToken || kind === ts.SyntaxKind.CommaToken || isAssignment(node) ? [node.right] : undefined;
}

/** A number, a string, a boolean or nothing, whatever its parts are. */
export function isPrimitiveValue(node: ts.Expression): boolean {
  const value = bare(node);
  switch (value.kind) {
    case ts.SyntaxKind.NumericLiteral: case ts.SyntaxKind.BigIntLiteral: case ts.SyntaxKind.StringLiteral:
    case ts.SyntaxKind.NoSubstitutionTemplateLiteral: case ts.SyntaxKind.TemplateExpression: case ts.SyntaxKind.RegularExpressionLiteral:
    case ts.SyntaxKind.TrueKeyword: case ts.SyntaxKind.FalseKeyword: case ts.SyntaxKind.NullKeyword: case ts.SyntaxKind.OmittedExpression:
    case ts.SyntaxKind.PrefixUnaryExpression: case ts.SyntaxKind.PostfixUnaryExpression:
    case ts.SyntaxKind.TypeOfExpression: case ts.SyntaxKind.VoidExpression: case ts.SyntaxKind.DeleteExpression:
      return true;
    case ts.SyntaxKind.Identifier:
      return (value as ts.Identifier).text === "undefined";
    case ts.SyntaxKind.BinaryExpression: case ts.SyntaxKind.ConditionalExpression:
      return alternativesOf(value)?.every(isPrimitiveValue) ?? true;
    default:
      return false;
  }
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  const { modifiers } = node as ts.HasModifiers;
  if (!modifiers || !ts.canHaveModifiers(node)) return false;
  for (let index = 0; index < modifiers.length; index++) if (modifiers[index]!.kind === kind) return true;
  return false;
}

export const isStatic = (node: ts.Node): boolean => hasModifier(node, ts.SyntaxKind.StaticKeyword);

export const isJavaScript = (node: ts.Node): boolean => (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;

/** Under `declare`, or in a declaration file: there is no body to read. */
export function isAmbient(node: ts.Node): boolean {
  return ts.findAncestor(node, (above) => (ts.isSourceFile(above) ? above.isDeclarationFile : hasModifier(above, ts.SyntaxKind.DeclareKeyword))) !== undefined;
}

/** `a` of `a.b().c`. */
export function rootOf(node: ts.Expression): ts.Expression {
  let root = uncast(node);
  while (ts.isPropertyAccessExpression(root) || ts.isElementAccessExpression(root) || ts.isCallExpression(root) || ts.isNewExpression(root) || ts.isAwaitExpression(root)) {
    root = uncast(root.expression);
  }
  return root;
}

/** A property's name as written. A computed one keeps its brackets: `[Symbol.iterator]`. */
export function textOfName(name: ts.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name)) return name.text;
  if (!ts.isComputedPropertyName(name)) return undefined;
  return ts.isStringLiteralLike(name.expression) ? name.expression.text : `[${dottedName(name.expression) ?? "computed"}]`;
}

export function dottedName(node: ts.Node): string | undefined {
  if (ts.isMemberName(node)) return node.text;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return "this";
  const left = ts.isPropertyAccessExpression(node) ? dottedName(bare(node.expression)) : undefined;
  return left && `${left}.${(node as ts.PropertyAccessExpression).name.text}`;
}

/** The expressions that a function's own `return` statements give. */
export function returnedBy(fn: ts.Node & { body?: ts.Node }): ts.Expression[] {
  if (!fn.body) return [];
  if (!ts.isBlock(fn.body)) return [fn.body as ts.Expression];
  const values: ts.Expression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) values.push(node.expression);
    else if (!ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node)) ts.forEachChild(node, visit);
  };
  visit(fn.body);
  return values;
}

/** The values that an object, an array or a function is written to hold or give. */
export function partsOf(whole: ts.Expression): readonly ts.Expression[] {
  if (ts.isObjectLiteralExpression(whole)) return whole.properties.flatMap((entry) => valueOfEntry(entry) ?? []);
  return ts.isArrayLiteralExpression(whole) ? whole.elements : ts.isArrowFunction(whole) || ts.isFunctionExpression(whole) ? returnedBy(whole) : [];
}

export function valueOfEntry(entry: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  return ts.isPropertyAssignment(entry) ? entry.initializer : ts.isShorthandPropertyAssignment(entry) ? entry.name : undefined;
}

/** Visits every node, parents first, without recursion: generated code nests deeper than the stack allows. */
export function visitAll(root: ts.Node, visit: (node: ts.Node) => void): void {
  visitFrom(ts.SyntaxKind.Unknown, root, visit);
}

/** The same without names, literals and signs, which are half of the nodes. */
export function visitCompounds(root: ts.Node, visit: (node: ts.Node) => void): void {
  visitFrom(ts.SyntaxKind.FirstNode, root, visit);
}

function visitFrom(firstKind: ts.SyntaxKind, root: ts.Node, visit: (node: ts.Node) => void): void {
  const stack = [root];
  const push = (child: ts.Node): void => void (child.kind >= firstKind && stack.push(child));
  for (let node = stack.pop(); node; node = stack.pop()) {
    visit(node);
    if (node.kind > ts.SyntaxKind.LastToken) ts.forEachChild(node, push);
  }
}
