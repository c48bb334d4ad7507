// Markup that is part of the code: JSX attributes and Lit's tagged templates.
import { frameworkOf } from "../../frameworks/catalog";
import { LISTENER_METHOD } from "../../frameworks/custom-elements";
import { ts } from "../compiler";
import { handOut } from "../extract/handover";
import type { Scope } from "../extract/scope";
import { alternatives } from "../extract/type-kinds";
import { alternativesOf, isFunctionValue, outermost } from "../syntax/nodes";
import { importOf } from "./imports";
import { linkNamed } from "./links";
import { frameworksIn } from "./presence";

const ATTRIBUTE_BEFORE = /([@.?]?[\w:-]+)\s*=\s*["']?$/;

/** The attribute that a value is given to. */
export function attributeOf(scope: Scope, value: ts.Node): string | undefined {
  const { parent } = value;
  if (alternativesOf(parent)?.includes(value as ts.Expression)) return attributeOf(scope, outermost(parent));
  if (ts.isJsxExpression(parent)) return ts.isJsxAttribute(parent.parent) ? parent.parent.name.getText() : undefined;
  if (!ts.isTemplateSpan(parent) || !isMarkup(scope, parent.parent.parent)) return undefined;
  const { head, templateSpans } = parent.parent;
  return ATTRIBUTE_BEFORE.exec((templateSpans[templateSpans.indexOf(parent) - 1]?.literal ?? head).text)?.[1];
}

/** A listener may be an object, and an element's property may be another package's. */
export function readMarkupValue(scope: Scope, value: ts.Expression): void {
  const attribute = scope.follows(value) && !isFunctionValue(value) ? attributeOf(scope, value) : undefined;
  if (attribute?.startsWith(".")) handOut(scope, value, `it is handed on by ${attribute} in a template`);
  if (!attribute?.startsWith("@")) return;
  for (const type of alternatives(scope.types.of(value))) {
    linkNamed(scope, scope.checker.getApparentType(type), LISTENER_METHOD, { for: attribute, kind: "template", at: scope.at(value), isCall: true });
  }
}

export function isMarkup(scope: Scope, node: ts.Node): boolean {
  const tag = ts.isTaggedTemplateExpression(node) && frameworksIn(scope).some(({ templateTags }) => templateTags) ? importOf(scope.checker, node.tag) : undefined;
  return tag !== undefined && (frameworkOf(tag.module)?.templateTags?.includes(tag.name) ?? false);
}
