// The first pass over a file: its directives and doc tags, which depend on its text alone.
import { parseTags } from "../../model/tags";
import { Lexer, type Token } from "./lexer";

export interface Macro {
  name: string;
  /** Absent for an object-like macro. */
  parameters?: string[];
  isVariadic: boolean;
  body: string[];
  /** Equal for equal definitions. */
  signature: string;
  at: number;
}

export interface Directive {
  name: string;
  operands: Token[];
  start: number;
  end: number;
  macro?: Macro;
}

export const operandTextOf = ({ operands }: Directive): string => operands.map((token) => token.text).join("");

/** Tags that belong to the declaration whose name stands between two offsets. */
export interface TaggedSpan {
  from: number;
  to: number;
  tags: string[];
}

export interface Outline {
  directives: Directive[];
  tagged: TaggedSpan[];
  /** Equal for two texts whose directives are equal. */
  signature: string;
}

/** The sides of a merge conflict are read as the branches of an `#if`. */
const CONFLICT_MARKERS: Record<string, string> = { "<<<<<<<": "if", "|||||||": "elif", "=======": "else", ">>>>>>>": "endif" };

export function outlineOf(text: string): Outline {
  const directives: Directive[] = [];
  const tagged: TaggedSpan[] = [];
  const lexer = new Lexer(text);
  if (text.includes("@callbackFor")) lexer.onComment = (start, end) => void tagged.push(...taggedSpan(text, start, end));

  let hasToken = lexer.next();
  while (hasToken) {
    const start = lexer.start;
    const marker = lexer.startsLine && "<|=>".includes(text[start]!) ? CONFLICT_MARKERS[text.slice(start, start + 7)] : undefined;
    if (!marker && !(lexer.startsLine && text[start] === "#")) {
      hasToken = lexer.nextLine();
      continue;
    }
    const tokens: Token[] = [];
    let end = lexer.end;
    while ((hasToken = lexer.next()) && !lexer.startsLine) {
      tokens.push(lexer.token());
      end = lexer.end;
    }
    const name = marker ?? tokens[0]?.text ?? "";
    const operands = marker ? [{ text: "1", at: start }] : tokens.slice(1);
    directives.push({ name, operands, start, end, macro: name === "define" ? macroOf(operands) : undefined });
  }
  const signature = directives.map(({ start, end }) => text.slice(start, end)).join("\n");
  return { directives, tagged, signature };
}

export function macroOf(operands: readonly Token[]): Macro | undefined {
  const [name, next] = operands;
  if (!name) return undefined;
  const words = operands.map((token) => token.text);
  const macro: Macro = { name: name.text, isVariadic: false, body: words.slice(1), signature: words.join(" "), at: name.at };
  const close = words.indexOf(")");
  if (next?.text !== "(" || next.at !== name.at + name.text.length || close < 0) return macro;

  const list = words.slice(2, close);
  const isVariadic = list.at(-1) === "...";
  const parameters = list.filter((word) => word !== "," && word !== "...");
  if (isVariadic && (list.length === 1 || list.at(-2) === ",")) parameters.push("__VA_ARGS__");
  return { ...macro, parameters, isVariadic, body: words.slice(close + 1), signature: `()${macro.signature}` };
}

function taggedSpan(text: string, start: number, end: number): TaggedSpan[] {
  const tags = parseTags(text.slice(start, end).replace(/\*\/$/, ""));
  if (tags.length === 0) return [];
  let lineStart = start;
  while (lineStart > 0 && !"\r\n".includes(text[lineStart - 1]!)) lineStart--;
  const trailsDeclaration = /[;}]\s*$/.test(text.slice(lineStart, start)) && /^[ \t]*([\r\n]|$)/.test(text.slice(end, end + 80));
  if (trailsDeclaration) return [{ from: lineStart, to: start, tags }];

  const lexer = new Lexer(text, end);
  while (lexer.next() && !";{}".includes(text[lexer.start]!));
  return [{ from: end, to: lexer.start, tags }];
}
