import type { Position, Range } from "../../model/location";

/** A file's text, addressed by offset or by position. */
export class SourceText {
  private starts: number[] | undefined;

  constructor(readonly text: string) {}

  offsetOf({ line, column }: Position): number {
    return Math.min(this.text.length, (this.lineStarts[line - 1] ?? this.text.length) + column - 1);
  }

  positionOf(offset: number): Position {
    const index = this.lineStarts.findLastIndex((start) => start <= offset);
    return { line: index + 1, column: offset - this.lineStarts[index]! + 1 };
  }

  lineStartAt(offset: number): number {
    return offset - this.positionOf(offset).column + 1;
  }

  within({ start, end }: Range): string {
    return this.text.slice(this.offsetOf(start), this.offsetOf(end));
  }

  lines(): string[] {
    return this.text.split(/\r\n|\r|\n/);
  }

  private get lineStarts(): number[] {
    return (this.starts ??= [0, ...[...this.text.matchAll(/\r\n|\r|\n/g)].map((match) => match.index + match[0].length)]);
  }
}
