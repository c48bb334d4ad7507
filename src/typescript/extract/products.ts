// What a member makes for its callers.
import { ts } from "../compiler";
import { hasMembers, memberNameOf } from "../syntax/members";
import { returnedBy, uncast } from "../syntax/nodes";
import { armsOf } from "./merges";
import type { Scope } from "./scope";
import { isOwner } from "./types";

/** A literal anywhere in a member may be a part of its result. */
export function readInnerLiteral(scope: Scope, literal: ts.ObjectLiteralExpression): void {
  const maker = hasMembers(literal) ? scope.memberAround(literal) : undefined;
  if (maker) scope.facts.products.push({ owner: scope.ids.of(literal), maker });
}

/** Behind a contract, an instance shows its callers too little. */
export function readReturnedInstances(scope: Scope, fn: ts.FunctionLikeDeclaration): void {
  const { ids, types } = scope;
  const member = [fn, fn.parent].find((node) => memberNameOf(node) !== undefined);
  const made = member && !scope.isShallow ? returnedBy(fn).flatMap(armsOf).map((value) => madeAs(scope, uncast(value))).filter(ts.isNewExpression) : [];
  if (made.length === 0 || (fn.type && types.headsOf(types.of(fn.type)).some(({ kind, origin }) => kind === "contract" && origin === "own"))) return;
  for (const { id } of made.flatMap((value) => types.headsOf(types.of(value))).filter(isOwner)) scope.facts.products.push({ owner: id, maker: ids.of(member!) });
}

/** A local variable stands for what it starts as. */
export function madeAs({ ids }: Scope, value: ts.Expression): ts.Expression {
  const local = ts.isIdentifier(value) ? ids.declarationOf(value) : undefined;
  return local && ts.isVariableDeclaration(local) && local.initializer && !ts.isSourceFile(local.parent.parent.parent) ? uncast(local.initializer) : value;
}
