// Where a template's text stands, and what follows if it cannot be read.
import { doubtsOfNames } from "../../frameworks/markup/unparsed";
import type { Fault } from "../../frameworks/markup/template";
import { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { Places } from "../syntax/places";
import { offsetsIn } from "./literals";
import type { Markup } from "./template-reader";

export function markupOfFile(file: string, text: string): Markup {
  // Only the lines of this source are asked for, so it needs no statements.
  const places = new Places(Object.assign(ts.createSourceFile(file, "", ts.ScriptTarget.ESNext), { text }), file);
  return { file, text, locate: (start, length) => places.span(start, start + length) };
}

const parsed = new WeakMap<Scope, Set<ts.Node>>();

/** A framework's reader comes to a template's owner before the walk comes to the string. */
export const isParsedTemplate = (scope: Scope, node: ts.Node): boolean => parsed.get(scope)?.has(node) ?? false;

/** A constant may stand in another statement, which moves by itself, so all of its text counts as where it is named. */
export function markupOfValue(scope: Scope, value: ts.Expression): Markup | undefined {
  if (ts.isStringLiteralLike(value)) return markupOfLiteral(scope, value);
  const type = scope.types.of(value);
  return type.isStringLiteral() ? { file: scope.places.file, text: type.value, locate: () => scope.at(value) } : undefined;
}

export function markupOfLiteral(scope: Scope, literal: ts.StringLiteralLike): Markup {
  const { places } = scope;
  parsed.set(scope, (parsed.get(scope) ?? new Set<ts.Node>()).add(literal));
  const offsetOf = offsetsIn(literal);
  return { file: places.file, text: literal.text, locate: (start, length) => places.span(offsetOf(start), offsetOf(start + length)) };
}

/** Tells the user, and doubts every name in the text. Gives the reason for doubting the component too. */
export function reportFault(scope: Scope, markup: Markup, { message, start }: Fault): string {
  const { file, line } = markup.locate(start, 1);
  scope.facts.notices.push({ file, line, message: `The template does not parse: ${message.replace(/\.$/, "")}. Its component's members count as unknown.` });
  scope.facts.doubts.push(...doubtsOfNames(file, markup.text, "which does not parse", markup.locate(0, 1).line));
  return `its template in ${file} does not parse`;
}
