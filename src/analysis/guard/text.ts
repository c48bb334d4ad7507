// The little that the guard reads from the text itself, in TypeScript and C++ alike.
import type { LinedText } from "../../model/lined-text";
import type { Range } from "../../model/location";

const SKIPPED_OR_BRACE = /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\r\n])*"|`(?:\\[^]|[^`\\])*`|(?<!\d)'(?:\\.|[^'\\\r\n])*'|[{}();]/g;

export type Span = [start: number, end: number];

export function spanOf(source: LinedText, { start, end }: Range): Span {
  return [source.offsetOf(start), source.offsetOf(end)];
}

/** After the first `}` or `;` that stands outside all brackets. */
export function endOfBody(text: string, from: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(from).matchAll(SKIPPED_OR_BRACE)) {
    if (token === "{" || token === "(") depth++;
    else if (token === "}" || token === ")") depth--;
    if (depth === 0 && (token === "}" || token === ";")) return from + index + 1;
  }
  return text.length;
}

export function withoutComments(text: string): string {
  return text.replace(SKIPPED_OR_BRACE, (token) => (token.startsWith("/") ? "" : token));
}

export function withoutSpaces(text: string): string {
  return text.replace(/\s+/g, "");
}
