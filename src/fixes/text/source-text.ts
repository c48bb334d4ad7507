import { LinedText } from "../../model/lined-text";
import type { Splice } from "../../model/splice";
import type { Edit } from "../fix";

/** A file's text, with what an edit must match: its lines, line ends and indentation. Lines count from 1. */
export class SourceText extends LinedText {
  constructor(readonly file: string, text: string) {
    super(text);
  }

  indentOf(line: number): string {
    return /^[ \t]*/.exec(this.line(line))![0];
  }

  /** The line end in use around a line, since a file may mix them. */
  eolAt(line: number): string {
    const near = Math.min(line, this.starts.length - 1);
    return (near >= 1 && this.text.slice(this.endOf(near), this.startOf(near + 1))) || "\n";
  }

  /** One level of indentation. Access labels and the stars of comments are often out of step, and do not count. */
  get indentUnit(): string {
    return /^(\t| {2,8})(?=[^\s*])(?!(?:public|protected|private)\s*:)/m.exec(this.text)?.[1] ?? "  ";
  }

  startsLine(offset: number): boolean {
    return this.text.slice(this.startOf(this.lineOf(offset)), offset).trim() === "";
  }

  /** Whether the line goes on from a backslash, as in a macro's body, where no line may be added. */
  isContinued(line: number): boolean {
    return this.line(line - 1).endsWith("\\");
  }

  /** Every `\n` in the new text becomes the line end that the file has there. */
  edit({ start, end, text }: Splice): Edit {
    return { file: this.file, start, end, text: text.replace(/\r\n|\r|\n/g, this.eolAt(this.lineOf(start))) };
  }

  insert(at: number, text: string): Edit {
    return this.edit({ start: at, end: at, text });
  }

  /** Whole lines above `line`, indented like it. */
  insertAbove(line: number, lines: readonly string[]): Edit {
    return this.insert(this.startOf(line), lines.map((text) => `${this.indentOf(line)}${text}\n`).join(""));
  }

  /** Takes the lines too if nothing else is on them, and a blank line that would be left over. */
  remove(start: number, end: number): Edit {
    let [first, last] = [this.lineOf(start), this.lineOf(end)];
    const rest = this.text.slice(end, this.endOf(last));
    if (!this.startsLine(start) || !/^\s*(\/\/.*)?$/.test(rest)) return this.edit({ start, end: end + /^[ \t]*/.exec(rest)![0].length, text: "" });
    const isBlank = (line: number): boolean => line >= 1 && line < this.starts.length && this.line(line).trim() === "";
    if (isBlank(last + 1) && (isBlank(first - 1) || /[{:]\s*$/.test(this.line(first - 1)))) last++;
    else if (isBlank(first - 1) && /^\s*(\}|$)/.test(this.line(last + 1))) first--;
    return this.edit({ start: this.startOf(first), end: this.startOf(last + 1), text: "" });
  }
}

/** Reads each file once. */
export class SourceTexts {
  private readonly sources = new Map<string, SourceText>();

  constructor(private readonly files: { read(file: string): string | undefined }) {}

  source(file: string): SourceText {
    if (!this.sources.has(file)) this.sources.set(file, new SourceText(file, this.files.read(file) ?? ""));
    return this.sources.get(file)!;
  }
}
