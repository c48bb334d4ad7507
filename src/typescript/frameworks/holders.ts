import { frameworkOf } from "../../frameworks/catalog";
import type { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { importOf } from "./imports";
import { frameworksIn } from "./presence";

/** `reactive(state)` hands nothing over. With a type argument it converts its value, as any call does. */
export function onlyHolds(scope: Scope, call: ts.CallExpression | ts.NewExpression): boolean {
  const callee = !call.typeArguments && frameworksIn(scope).some(({ holders }) => holders) ? importOf(scope.checker, call.expression) : undefined;
  return callee !== undefined && (frameworkOf(callee.module)?.holders?.includes(callee.name) ?? false);
}
