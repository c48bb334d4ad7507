// A store's modules are often loaded by their folder, and its entries are called by strings such as `"cart/add"`.
import { FRAMEWORKS } from "../../frameworks/catalog";
import { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { displayName, hasMembers } from "../syntax/members";
import { textOfName } from "../syntax/nodes";
import { textOf } from "./literals";

const KEEPERS = FRAMEWORKS.flatMap(({ name, tables }) => (tables ? [{ framework: name, ...tables }] : []));

const dependsOn = (scope: Scope, packages: readonly string[]): boolean => packages.some((name) => scope.semantics.layout.packages.isDependency(name));

export function readTable(scope: Scope, literal: ts.ObjectLiteralExpression): void {
  const name = hasMembers(literal) ? displayName(literal) : undefined;
  const keeper = name && KEEPERS.find(({ names, packages }) => names.test(name) && dependsOn(scope, packages));
  if (keeper) scope.doubt("owner", scope.ids.of(literal), `${keeper.framework} calls the members of ${name} by strings`, literal);
}

export function readTableCall(scope: Scope, { expression, arguments: [key] }: ts.CallExpression): void {
  const path = textOf(key);
  const callee = path && textOfName(ts.isPropertyAccessExpression(expression) ? expression.name : expression);
  const keeper = callee && KEEPERS.find(({ callers, packages }) => callers.includes(callee) && dependsOn(scope, packages));
  if (keeper) scope.doubt("name", path.split("/").at(-1)!, `${keeper.framework}'s ${callee} is given "${path}"`, key!);
}
