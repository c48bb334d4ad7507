import type { Position, Range } from "./location";

export const LINE_END = /\r\n|\r|\n/g;

/** A text, addressed by offset or by position. Lines count from 1, and are found only when one is asked for. */
export class LinedText {
  private lineStarts: number[] | undefined;

  constructor(readonly text: string) {}

  offsetOf({ line, column }: Position): number {
    return Math.min(this.startOf(line) + column - 1, this.text.length);
  }

  positionOf(offset: number): Position {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.starts[low]! + 1 };
  }

  lineOf(offset: number): number {
    return this.positionOf(offset).line;
  }

  startOf(line: number): number {
    return line < 1 ? 0 : (this.starts[line - 1] ?? this.text.length);
  }

  /** Before the line end. */
  endOf(line: number): number {
    return this.startOf(line) + this.line(line).length;
  }

  line(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)).replace(/[\r\n]+$/, "");
  }

  within({ start, end }: Range): string {
    return this.text.slice(this.offsetOf(start), this.offsetOf(end));
  }

  protected get starts(): readonly number[] {
    return (this.lineStarts ??= [0, ...Array.from(this.text.matchAll(LINE_END), (end) => end.index + end[0].length)]);
  }
}
