// Which names a test may give a narrower type than their declaration does.
import { ts } from "../compiler";
import { bare, visitCompounds } from "./nodes";

const ASSERTS = /assert|invariant|ensure/i;

/** The last name of `x` or `a.b.x`. */
export function lastNameOf(node: ts.Expression): string | undefined {
  const value = bare(node);
  if (ts.isPropertyAccessExpression(value)) return value.name.text;
  return ts.isIdentifier(value) ? value.text : value.kind === ts.SyntaxKind.ThisKeyword ? "this" : undefined;
}

/** The names that `instanceof`, `in` or what may be a type guard is applied to. */
export function testedNamesIn(statement: ts.Node): Set<string | undefined> {
  const names = new Set<string | undefined>();
  visitCompounds(statement, (node) => {
    if (ts.isBinaryExpression(node)) {
      if (node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword) names.add(lastNameOf(node.left));
      else if (node.operatorToken.kind === ts.SyntaxKind.InKeyword) names.add(lastNameOf(node.right));
    } else if (ts.isCallExpression(node) && (isCondition(node) || ASSERTS.test(lastNameOf(node.expression) ?? ""))) {
      for (const argument of node.arguments) names.add(lastNameOf(argument));
    }
  });
  return names;
}

function isCondition(node: ts.Node): boolean {
  const { parent } = node;
  switch (parent.kind) {
    case ts.SyntaxKind.IfStatement: case ts.SyntaxKind.WhileStatement: case ts.SyntaxKind.ForStatement:
    case ts.SyntaxKind.PrefixUnaryExpression: case ts.SyntaxKind.CaseClause:
      return true;
    case ts.SyntaxKind.ConditionalExpression:
      return (parent as ts.ConditionalExpression).condition === node;
    case ts.SyntaxKind.BinaryExpression: {
      const { kind } = (parent as ts.BinaryExpression).operatorToken;
      return kind === ts.SyntaxKind.AmpersandAmpersandToken || kind === ts.SyntaxKind.BarBarToken;
    }
    default:
      return ts.isParenthesizedExpression(parent) && isCondition(parent);
  }
}
