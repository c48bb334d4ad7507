// The value before the dot, as an argument of the call.
import { LOST } from "../../model/facts";
import { ts } from "../compiler";
import { lastNameOf } from "../syntax/narrowing";
import { readLentCall } from "./borrowing";
import { bind } from "./handover";
import type { Scope } from "./scope";
import { alternatives } from "./type-kinds";

const INDIRECT = new Set(["call", "apply", "bind"]);

/** A signature with a `this` parameter takes the receiver as that type. So `f.call(…)` takes `f` as a function of those arguments. */
export function bindReceiver(scope: Scope, call: ts.CallExpression, callee: ts.Expression): void {
  if (!ts.isPropertyAccessExpression(callee) && !ts.isElementAccessExpression(callee)) return;
  const { types } = scope;
  const name = ts.isPropertyAccessExpression(callee) ? callee.name.text : "";
  if (INDIRECT.has(name) && call.arguments[0]) readLentCall(scope, callee.expression, call.arguments[0]);
  // Looking into the standard library's types is costly, and so is typing a chain of calls.
  const isOwn = (): boolean => !ts.isCallExpression(callee.expression) && types.headsOf(types.of(callee.expression)).some(({ origin }) => origin === "own");
  if (!INDIRECT.has(name) && !scope.names.has(name) && !isOwn()) return;
  const takesThis = (type: ts.Type): boolean => type.getCallSignatures().some(({ thisParameter }) => thisParameter);
  const parameter = alternatives(types.of(callee)).some(takesThis) ? scope.typer.signatureOf(call)?.thisParameter : undefined;
  if (!parameter) return;
  const library = (): string | undefined => (INDIRECT.has(name) ? lastNameOf(callee.expression) : name || undefined);
  bind(scope, scope.semantics.relations.between(types.of(callee.expression), scope.checker.getTypeOfSymbol(parameter)), callee.expression, { slots: [LOST], library });
}
