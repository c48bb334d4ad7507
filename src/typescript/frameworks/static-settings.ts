// React's `defaultProps` and Lit's `properties` hold functions that the framework calls or hands on.
import { ts } from "../compiler";
import { handOut } from "../extract/handover";
import type { Scope } from "../extract/scope";
import { memberNameOf } from "../syntax/members";
import { isAssignment, isStatic, textOfName } from "../syntax/nodes";
import { link } from "./links";
import { asObject, valueOf } from "./literals";
import { frameworksIn } from "./presence";

export function readStaticSetting(scope: Scope, literal: ts.ObjectLiteralExpression): void {
  const frameworks = frameworksIn(scope);
  const name = frameworks.length > 0 ? staticAround(literal) : undefined;
  const reader = name && frameworks.find(({ roles }) => roles.some(({ staticHooks }) => staticHooks?.includes(name)));
  if (!reader) return;
  for (const property of literal.properties) {
    const value = valueOf(property);
    if (memberNameOf(property) !== undefined) link(scope, scope.ids.of(property), { for: `${reader.name}'s ${name}`, at: scope.at(literal) });
    else if (value && !asObject(value)) handOut(scope, value, `it is among ${reader.name}'s ${name}`);
  }
}

/** The static member, or the property in `Holder.name = …`, that a node stands in. */
function staticAround(node: ts.Node): string | undefined {
  const holder = ts.findAncestor(node, (above) => ts.isClassElement(above) || (isAssignment(above) && ts.isPropertyAccessExpression(above.left)));
  if (holder && isAssignment(holder)) return (holder.left as ts.PropertyAccessExpression).name.text;
  return holder && isStatic(holder) ? textOfName((holder as ts.ClassElement).name) : undefined;
}
