import { frameworkOf } from "../../frameworks/catalog";
import { partsBy } from "../../frameworks/roles";
import { ts } from "../compiler";
import { handOut } from "../extract/handover";
import type { Scope } from "../extract/scope";
import { memberNameOf } from "../syntax/members";
import { returnedBy } from "../syntax/nodes";
import { decorationOf } from "./imports";
import { link } from "./links";
import { textOf } from "./literals";
import { frameworksIn } from "./presence";

/** False if no framework has the decorator, and so nothing is known of what it does. */
export function readKnownDecorator(scope: Scope, decorator: ts.Decorator): boolean {
  const decoration = frameworksIn(scope).length > 0 ? decorationOf(scope.checker, decorator) : undefined;
  const framework = decoration && frameworkOf(decoration.module);
  if (!framework) return false;
  const { name, values } = decoration;
  const { parent } = decorator;
  if (framework.inertDecorators?.test(name)) return true;
  if (ts.isClassLike(parent)) return partsBy("decorators", decoration).length > 0;
  if (!framework.callingDecorators?.includes(name)) return false;
  const detail = textOf(values[0]);
  if (memberNameOf(parent) !== undefined) link(scope, scope.ids.of(parent), { for: detail ? `@${name}("${detail}")` : `@${name}`, at: scope.at(decorator), isCall: true });
  if (ts.isMethodDeclaration(parent) && framework.resolvingDecorators?.includes(name)) {
    for (const value of returnedBy(parent)) handOut(scope, value, `it is the result of @${name}`);
  }
  return true;
}
