// Members that the language itself calls.
import { ts } from "../compiler";
import { dottedName, textOfName, uncast } from "../syntax/nodes";
import type { Scope } from "./scope";
import { slotsOf } from "./slots";

const CALLERS = new Map(Object.entries({
  toJSON: "JSON.stringify",
  toString: "string conversion",
  toLocaleString: "string conversion",
  valueOf: "number conversion",
  then: "await",
  "[Symbol.iterator]": "iteration",
  "[Symbol.asyncIterator]": "for await",
  "[Symbol.dispose]": "using",
  "[Symbol.asyncDispose]": "await using",
  "[Symbol.toPrimitive]": "primitive conversion",
  "[Symbol.hasInstance]": "instanceof",
}));
const ITERATOR_MEMBERS = new Set(["next", "return", "throw"]);

/** The construct that calls a member of this name among these siblings. */
export function protocolOf(name: string, siblings: readonly { name?: ts.Node }[]): string | undefined {
  if (ITERATOR_MEMBERS.has(name)) return siblings.some((sibling) => isIteratorMethod(textOfName(sibling.name))) ? "iteration" : undefined;
  return CALLERS.get(name) ?? (name.startsWith("[Symbol.") ? name.slice(1, -1) : undefined);
}

export function isIteratorMethod(name: string | undefined): boolean {
  return name === "[Symbol.iterator]" || name === "[Symbol.asyncIterator]";
}

/** Notes where a construct is applied to a value, so that a hover can point at it. */
export function readProtocolUse(scope: Scope, node: ts.Node): void {
  if (ts.isTemplateSpan(node)) note(scope, node.expression, "toString");
  else if (ts.isSpreadElement(node)) note(scope, node.expression, "[Symbol.iterator]");
  else if (ts.isAwaitExpression(node)) note(scope, node.expression, "then");
  else if (ts.isForOfStatement(node)) note(scope, node.expression, node.awaitModifier ? "[Symbol.asyncIterator]" : "[Symbol.iterator]");
  else if (ts.isVariableDeclaration(node) && node.initializer && node.parent.flags & ts.NodeFlags.Using) {
    note(scope, node.initializer, node.parent.flags & ts.NodeFlags.Const ? "[Symbol.asyncDispose]" : "[Symbol.dispose]");
  } else if (ts.isCallExpression(node) && node.arguments[0]) {
    const callee = dottedName(node.expression);
    if (callee === "JSON.stringify") note(scope, node.arguments[0], "toJSON");
    if (callee === "String") note(scope, node.arguments[0], "toString");
  }
}

function note(scope: Scope, value: ts.Expression, name: string): void {
  if (!scope.names.has(name) || ts.isCallExpression(uncast(value))) return;
  const on = scope.types.headsOf(scope.types.of(value)).filter((head) => head.origin === "own" && head.kind !== "record").map((head) => head.id);
  if (on.length === 0) return;
  scope.facts.calls.push({ name, at: scope.at(value), on, slots: slotsOf(scope, value), via: "contract", protocol: CALLERS.get(name), within: scope.memberAround(value) });
}
