import { createColors } from "picocolors";
import type { Notice } from "../model/facts";
import { LinedText } from "../model/lined-text";
import type { Location } from "../model/location";

const FRAME_WIDTH = 140;
// eslint-disable-next-line no-control-regex -- these are what must not reach a terminal
const UNPRINTABLE = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
/** A function, since making the expression takes milliseconds. */
const isWide = (letter: string): boolean => /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}\u3000-\u303f\uff01-\uff60]/u.test(letter);

/** The user's text, with no character that a terminal would obey. Its length stays. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, "\ufffd");
}

export interface TerminalOptions {
  hasColor: boolean;
  /** Goes before each file's name, so that a click on it works from the current folder. */
  prefix: string;
  read(file: string): string | undefined;
}

/** How places and code look in a terminal. */
export class Terminal {
  readonly colors: ReturnType<typeof createColors>;
  private readonly lines = new Map<string, LinedText>();

  constructor(private readonly options: TerminalOptions) {
    this.colors = createColors(options.hasColor);
  }

  place({ file, line, column }: { file: string; line?: number; column?: number }): string {
    return printable([this.options.prefix + file, line, column].filter((part) => part !== undefined).join(":"));
  }

  notice({ file, line, message }: Notice): string {
    return `${file === undefined ? "" : `${this.place({ file, line })}: `}${printable(message)}`;
  }

  /** The line of code, and a line that marks the location in it. */
  frame(at: Location, paint: (text: string) => string): string[] {
    if (!this.lines.has(at.file)) this.lines.set(at.file, new LinedText(this.options.read(at.file) ?? ""));
    const line = this.lines.get(at.file)!.line(at.line);
    if (!line) return [];
    const start = line.length > FRAME_WIDTH ? Math.max(0, at.column - 1 - FRAME_WIDTH / 2) : 0;
    const shown = (from: number, to: number): string => printable(line.slice(from, Math.min(to, start + FRAME_WIDTH))).replaceAll("\t", "    ");
    const marks = "^".repeat(Math.max(1, widthOf(shown(at.column - 1, at.column - 1 + (at.length ?? 1)))));
    const gutter = (label: string): string => this.colors.dim(`${label.padStart(6)} | `);
    return [gutter(String(at.line)) + shown(start, Infinity).trimEnd(), gutter("") + " ".repeat(widthOf(shown(start, at.column - 1))) + paint(marks)];
  }
}

function widthOf(text: string): number {
  return [...text].reduce((width, char) => width + (/\p{M}/u.test(char) ? 0 : isWide(char) ? 2 : 1), 0);
}
