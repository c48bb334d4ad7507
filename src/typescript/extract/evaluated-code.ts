// Code that the compiler cannot resolve: a string that is run, and the body of a `with`.
import { ts } from "../compiler";
import { lastNameOf } from "../syntax/narrowing";
import { isPrimitiveValue, uncast, visitAll } from "../syntax/nodes";
import { handOut } from "./handover";
import type { Invocation } from "./libraries";
import type { Scope } from "./scope";

/** The language's, the browser's, Node's, and those of the tools that drive a page. */
const RUNS_TEXT = /^(eval|Function|setTimeout|setInterval|runIn(This|New)?Context|evaluate|executeJavaScript|executeScript)$/;
const MEMBER_NAME = /(?<=\.\s*|\[\s*["'])[\p{L}_$][\p{L}\p{N}_$]*/gu;

export function readEvaluation(scope: Scope, call: Invocation): void {
  const callee = uncast(call.expression);
  const name = lastNameOf(callee) ?? "";
  if (!RUNS_TEXT.test(name) || !call.arguments?.[0]) return;
  for (const text of call.arguments.flatMap(textsIn)) {
    for (const member of new Set(text.text.match(MEMBER_NAME))) scope.doubt("name", member, `${member} is named in a string that ${name} runs`, text);
  }
  if (ts.isIdentifier(callee) && name === "eval" && !ts.isStringLiteralLike(uncast(call.arguments[0]))) handOutLocals(scope, call);
}

export function readWith(scope: Scope, { expression }: ts.WithStatement): void {
  handOut(scope, expression, "any name in the body of a with statement may be its member");
}

/** The parts of a string that are written out. */
function textsIn(written: ts.Expression): ts.LiteralLikeNode[] {
  const texts: ts.LiteralLikeNode[] = [];
  const parts = [written];
  for (const part of parts) {
    const value = uncast(part);
    if (ts.isStringLiteralLike(value)) texts.push(value);
    else if (ts.isTemplateExpression(value)) texts.push(value.head, ...value.templateSpans.map(({ literal }) => literal));
    else if (ts.isBinaryExpression(value) && value.operatorToken.kind === ts.SyntaxKind.PlusToken) parts.push(value.left, value.right);
  }
  return texts;
}

/** A direct `eval` sees `this` and the variables of its function. */
function handOutLocals(scope: Scope, call: ts.Node): void {
  const fn = ts.findAncestor(call, ts.isFunctionLike);
  const reason = "eval may run any code beside it";
  if (!fn) return;
  if (ts.isClassLike(fn.parent)) scope.doubt("owner", scope.ids.of(fn.parent), reason, call);
  visitAll(fn, (node) => {
    const isLocal = ts.isParameter(node) || ts.isVariableDeclaration(node);
    if (isLocal && ts.isIdentifier(node.name) && !(node.initializer && isPrimitiveValue(node.initializer))) handOut(scope, node.name, reason);
  });
}
