import { gathered } from "../../model/collections";
import type { Location, Position, Range } from "../../model/location";
import { ts } from "../compiler";

/** Turns a file's offsets into lines and columns as an editor counts them; the compiler also breaks at U+2028. */
export class Places {
  private readonly lineStarts: readonly number[];

  constructor(readonly source: ts.SourceFile, readonly file: string) {
    this.lineStarts = /[\u2028\u2029\u0085]/.test(source.text)
      ? [0, ...Array.from(source.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)]
      : source.getLineStarts();
  }

  position(offset: number): Position {
    const { lineStarts } = this;
    let low = 0;
    for (let high = lineStarts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (lineStarts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - lineStarts[low]! + 1 };
  }

  at(node: ts.Node): Location {
    return this.span(node.getStart(this.source), node.end);
  }

  /** The part of a span that is on its first line. */
  span(start: number, end: number): Location {
    const { line, column } = this.position(start);
    const lineEnd = (this.lineStarts[line] ?? Infinity) - 1;
    return { file: this.file, line, column, length: Math.max(1, Math.min(end, lineEnd) - start) };
  }

  extent(first: ts.Node, last: ts.Node = first): Range {
    return { start: this.position(first.getStart(this.source)), end: this.position(last.end) };
  }

  /** The comments above a declaration, and those between its decorators and its name. */
  commentsOf(node: ts.Node): string {
    const { text } = this.source;
    const decorators = ts.canHaveDecorators(node) ? (ts.getDecorators(node) ?? []) : [];
    const trivia = gathered([node.pos, ...decorators.map((decorator) => decorator.end)], (from) =>
      [...(ts.getTrailingCommentRanges(text, from) ?? []).filter((range) => text.startsWith("/**", range.pos)), ...(ts.getLeadingCommentRanges(text, from) ?? [])]);
    return trivia.map(({ pos, end }) => text.slice(pos, end)).join("\n");
  }

  /** The text of the doc comment above a declaration, without its stars. */
  docOf(node: ts.Node): string | undefined {
    const comment = this.commentsOf(node).match(/\/\*\*[^]*?\*\//g)?.at(-1);
    return comment?.slice(3, -2).replace(/^[ \t]*\*+ ?/gm, "").replace(/\r\n?/g, "\n").trim() || undefined;
  }
}
