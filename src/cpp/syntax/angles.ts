// Guesses from the tokens alone which `<` and `>` enclose template arguments.
import { wordSet } from "../../model/collections";
import { isNumber } from "../preprocess/lexer";
import { isIdentifier, type Spelled } from "./tokens";

export interface Angles {
  close: number;
  /** It could as well be two comparisons, as in `a < b && c > d`. */
  isDoubtful: boolean;
}

interface Open {
  at: number;
  text: string;
  hasLogic: boolean;
}

const NEVER_AN_OPERAND = wordSet(":: , > >> ; ) { = ...");
const LONGEST_LIST = 400;

/** By the index of each `<`. The tokens come back with each `>>` that closes two lists split in two. */
export function pairAngles(given: readonly Spelled[]): { tokens: Spelled[]; angles: Map<number, Angles> } {
  const tokens: Spelled[] = [];
  const angles = new Map<number, Angles>();
  const open: Open[] = [];
  const isInList = (depth: number): boolean => open.at(-depth)?.text === "<";
  const close = (token: Spelled, next: string): void => {
    const { at, hasLogic } = open.pop()!;
    if (tokens[at - 1]!.text !== "template" && !isNumber(next)) angles.set(at, { close: tokens.length, isDoubtful: hasLogic && !NEVER_AN_OPERAND.has(next) });
    tokens.push(token);
  };
  given.forEach((token, index) => {
    const { text, at } = token;
    const [before, next] = [given[index - 1]?.text ?? "", given[index + 1]?.text ?? ""];
    if (text === ">" && isInList(1)) return close(token, next);
    if (text === ">>" && isInList(1) && isInList(2)) return [">", next].forEach((after) => close({ text: ">", at }, after));
    if ((text === "<" && (isIdentifier(before) || before === "template" || given[index - 1]?.spelling === "x")) || isOpener(text)) open.push({ at: tokens.length, text, hasLogic: false });
    else if (isLogic(text, next) && isInList(1)) open.at(-1)!.hasLogic = true;
    else if (text === ";" || isCloser(text)) {
      while (isInList(1)) open.pop();
      if (text !== ";") open.pop();
    }
    tokens.push(token);
  });
  return { tokens, angles };
}

/** Whether the `<` at this index starts something like `<a | b>(c)`, which nobody means as two comparisons. */
export function startsArguments(texts: readonly string[], open: number): boolean {
  if (!isIdentifier(texts[open - 1] ?? "")) return false;
  for (let index = open, angles = 0, brackets = 0; index < open + LONGEST_LIST; index++) {
    const text = texts[index] ?? ";";
    const next = texts[index + 1] ?? "";
    brackets += isOpener(text) ? 1 : isCloser(text) ? -1 : 0;
    if (brackets < 0 || text === ";" || (brackets === 0 && angles === 1 && isLogic(text, next))) return false;
    if (brackets === 0) angles += text === "<" ? 1 : text === ">" || text === ">>" ? -text.length : 0;
    if (angles <= 0) return angles === 0 && (next === "(" || next === "{" || next === "::");
  }
  return false;
}

export const isOpener = (text: string): boolean => text === "(" || text === "[" || text === "{";
const isCloser = (text: string): boolean => text === ")" || text === "]" || text === "}";
const isLogic = (text: string, next: string): boolean => text === "||" || text === "?" || (text === "&&" && !NEVER_AN_OPERAND.has(next));
