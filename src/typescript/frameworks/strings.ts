// Markup in a string, as for `innerHTML` or a framework that we do not know, may name members too.
import { namesInHandlers } from "../../frameworks/markup/unparsed";
import { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { isParsedTemplate } from "./markup";

export function readMarkupString(scope: Scope, node: ts.StringLiteralLike | ts.TemplateExpression): void {
  const text = ts.isTemplateExpression(node) ? [node.head, ...node.templateSpans.map(({ literal }) => literal)].map((part) => part.text).join("0") : node.text;
  if (text.length < 6 || isParsedTemplate(scope, node)) return;
  for (const name of namesInHandlers(text)) scope.doubt("name", name, `${name} is named by markup in a string, which we do not parse`, node);
}
