// Finds the comments above a declaration, in TypeScript and C++ alike.
import type { Member } from "../../model/facts";
import type { SourceText } from "./source-text";

export interface Span {
  start: number;
  end: number;
}

/** A comment that speaks of the line below it, and must stay right above that line. */
const DIRECTIVE = /^\s*\/[/*]\s*(eslint-disable-next-line|@ts-|prettier-ignore|biome-ignore|callback-lens-ignore|NOLINTNEXTLINE|(istanbul|c8|v8) ignore|cppcheck-suppress)/;

/** Where the declaration starts that a member's own comment stands before. An enumerator shares its extent with its enum. */
export function commentedOffset(source: SourceText, { language, extent, location }: Member): number {
  const start = source.offsetOf(extent.start);
  const name = source.offsetOf(location);
  return language === "cpp" && /^enum\b[^{]*\{/.test(source.text.slice(start, name)) ? name : start;
}

/** The comments that lead up to `offset` with no blank line between, nearest first. Another line's trailing comment is not one. */
export function commentsBefore(source: SourceText, offset: number): Span[] {
  const comments: Span[] = [];
  for (let comment = commentBefore(source, offset); comment; comment = commentBefore(source, comment.start)) comments.push(comment);
  return comments;
}

/** The line above which a new comment belongs, so that it parts no directive from its line. */
export function lineAboveDirectives(source: SourceText, line: number): number {
  return line > 1 && DIRECTIVE.test(source.line(line - 1)) && /^\s*\/\/|\*\/\s*$/.test(source.line(line - 1)) ? lineAboveDirectives(source, line - 1) : line;
}

function commentBefore(source: SourceText, offset: number): Span | undefined {
  const { text } = source;
  let end = offset;
  while (end > 0 && /\s/.test(text[end - 1]!)) end--;
  const line = source.lineOf(end);
  const linesUp = source.lineOf(offset) - line;
  if (end === 0 || linesUp > 1) return undefined;
  const first = source.startOf(line) + source.indentOf(line).length;
  if (linesUp === 1 && text.startsWith("//", first)) return { start: first, end };
  if (!text.endsWith("*/", end)) return undefined;
  const start = openingOf(source, end);
  return start >= 0 && (linesUp === 0 || source.startsLine(start)) ? { start, end } : undefined;
}

/** A comment may hold a `/*` of its own, as in a glob, so an opening counts only after white space or punctuation. */
function openingOf({ text }: SourceText, end: number): number {
  const earlierEnd = text.lastIndexOf("*/", end - 4);
  let start = text.lastIndexOf("/*", end - 4);
  while (start > 0 && !/[\s{;:,]/.test(text[start - 1]!)) start = text.lastIndexOf("/*", start - 1);
  return start > earlierEnd || earlierEnd < 0 ? start : -1;
}
