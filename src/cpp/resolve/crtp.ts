// `static_cast<Derived*>(this)->f()` inside `f` compiles when `Derived` lacks `f`, and then calls itself forever.
import { type CallExpr, type Expr, plainName } from "../syntax/ir";
import { lack } from "./access";
import { isFunction } from "./entities";
import type { Frame } from "./frame";
import type { Overloads } from "./scope";
import type { Type } from "./types";

export function checkSelfCall({ callee }: CallExpr, { found, lookup, name, site }: Overloads, args: readonly Type[], frame: Frame): void {
  const { activation, scope } = frame;
  const [receiver] = lookup?.path ?? [];
  const isOwnCall = found.length === 1 && found[0]!.entity === activation?.entity && found[0]!.scope.view?.type.key === scope.view?.type.key;
  if (!isOwnCall || !receiver || !lookup?.isSure || lookup.isOpen || receiver.entity === scope.view?.entity) return;
  const { decl } = found[0]!.entity;
  const mayEnd = frame.isBranch || frame.isUnevaluated || activation.returned.length > 0 || (decl.kind === "function" && (decl.isVirtual || decl.templates));
  if (mayEnd || (callee.kind === "member" ? !isSelf(callee.object, frame) : callee.kind !== "name")) return;
  const missing = lack(frame, undefined, receiver, name, site, callee.kind === "name");
  missing.call = { args, isDiscarded: activation.statement !== undefined };
  missing.consequence = `it compiles, and ${scope.view?.entity.decl.name}::${name} then calls itself forever`;
}

/** `this` under another type: a cast, a local that holds one, or a method such as `derived()` that returns one. */
export function isSelf(expr: Expr, frame: Frame, mayCall = true): boolean {
  switch (expr.kind) {
    case "this":
      return true;
    case "cast":
      return isSelf(expr.value, frame, mayCall);
    case "operator":
      return expr.operands.length === 1 && (expr.operator === "*" || expr.operator === "&") && isSelf(expr.operands[0]!, frame, mayCall);
    case "name":
      return frame.activation?.selves?.has(plainName(expr) ?? "") === true;
    case "call": {
      const name = expr.callee.kind === "member" && expr.callee.object.kind === "this" ? expr.callee.path[0]?.name : plainName(expr.callee);
      const body = frame.scope.view?.entity.members.get(name ?? "")?.find(isFunction)?.decl.body;
      const only = body?.length === 1 ? body[0] : undefined;
      return mayCall && only?.kind === "return" && only.value !== undefined && isSelf(only.value, frame, false);
    }
    default:
      return false;
  }
}
