// Markup that is part of the code: JSX attributes and Lit's tagged templates.
import { frameworkOf } from "../../frameworks/catalog";
import { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { alternativesOf, outermost } from "../syntax/nodes";
import { importOf } from "./imports";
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

function isMarkup(scope: Scope, node: ts.Node): boolean {
  const tag = ts.isTaggedTemplateExpression(node) && frameworksIn(scope).some(({ templateTags }) => templateTags) ? importOf(scope.checker, node.tag) : undefined;
  return tag !== undefined && (frameworkOf(tag.module)?.templateTags?.includes(tag.name) ?? false);
}
