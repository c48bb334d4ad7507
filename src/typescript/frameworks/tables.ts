import { FRAMEWORKS } from "../../frameworks/catalog";
import type { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { displayName, hasMembers } from "../syntax/members";

const KEEPERS = FRAMEWORKS.flatMap(({ name, tables }) => (tables ? [{ framework: name, ...tables }] : []));

/** A store's modules are often loaded by their folder, and its entries are called by strings such as `"cart/add"`. */
export function readTable(scope: Scope, literal: ts.ObjectLiteralExpression): void {
  const name = hasMembers(literal) ? displayName(literal) : undefined;
  const keeper = KEEPERS.find(({ names, packages }) => name && names.includes(name) && packages.some((used) => scope.semantics.layout.packages.isDependency(used)));
  if (keeper) scope.doubt("owner", scope.ids.of(literal), `${keeper.framework} calls its ${name} by strings`, literal);
}
