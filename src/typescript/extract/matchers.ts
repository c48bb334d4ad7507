// A test's matcher reads the properties that the expected value names: `expect(box).toMatchObject({ area: 4 })`.
import { ts } from "../compiler";
import { textOfName, uncast } from "../syntax/nodes";
import { doubtPath, doubtStep } from "./named-members";
import type { Scope } from "./scope";

export function readMatcher(scope: Scope, call: ts.CallExpression): void {
  if (!ts.isIdentifier(call.expression) || call.expression.text !== "expect" || !call.arguments[0]) return;
  let matcher: ts.Node = call;
  while (ts.isPropertyAccessExpression(matcher.parent)) matcher = matcher.parent;
  const [expected] = ts.isCallExpression(matcher.parent) && matcher.parent.expression === matcher ? matcher.parent.arguments : [];
  if (!expected || !ts.isPropertyAccessExpression(matcher)) return;
  const actual = (): ts.Type => {
    const type = scope.types.of(uncast(call.arguments[0]!));
    return scope.checker.getAwaitedType(type) ?? type;
  };
  const reason = `the matcher ${matcher.name.text} may read it`;
  if (!ts.isStringLiteralLike(expected)) doubtExpected(scope, actual, expected, reason);
  else if (/property$/i.test(matcher.name.text)) doubtPath(scope, actual(), expected, reason);
}

/** Most matchers are given a plain value, so the actual type is asked for only at a key. */
function doubtExpected(scope: Scope, actual: () => ts.Type, written: ts.Expression, reason: string): void {
  const expected = uncast(written);
  // As in `expect.objectContaining({ … })`.
  if (ts.isCallExpression(expected)) for (const inner of expected.arguments) doubtExpected(scope, actual, inner, reason);
  if (ts.isArrayLiteralExpression(expected)) for (const item of expected.elements) doubtExpected(scope, actual, item, reason);
  if (!ts.isObjectLiteralExpression(expected)) return;
  const type = actual();
  for (const entry of expected.properties) {
    const properties = doubtStep(scope, [type], textOfName(entry.name) ?? "", reason, entry);
    if (ts.isPropertyAssignment(entry)) for (const property of properties) doubtExpected(scope, () => scope.checker.getTypeOfSymbol(property), entry.initializer, reason);
  }
}
