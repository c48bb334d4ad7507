// What the rules that rewrite tokens have in common.
import { append } from "../../model/collections";
import type { Token } from "../preprocess/lexer";
import type { Spelled } from "./tokens";

export interface Rewritten {
  tokens: Spelled[];
  /** Left out, though they may name members. */
  dropped: (Token & { isGivenToMacro?: boolean })[];
}

/** Stands where the grammar wants a name that the code does not have. */
export const FILLER = "<filler>";

/** Takes the tokens from `index`, and returns the index of the last one that it took. */
export type Rule = (tokens: readonly Token[], index: number, out: Rewritten) => number | undefined;

export const textAt = (tokens: readonly Token[], index: number): string => tokens[index]?.text ?? "";
export const lastText = (out: Rewritten): string => out.tokens.at(-1)?.text ?? "";

export function spell(out: Rewritten, token: Token, spelling: string, text = token.text): void {
  out.tokens.push({ text, at: token.at, spelling });
}

export function drop(tokens: readonly Token[], from: number, to: number, out: Rewritten): number {
  append(out.dropped, tokens.slice(from, to + 1));
  return to;
}

export const spellIf = (spelling: string, applies: (before: string, after: string) => boolean): Rule => (tokens, index, out) => {
  if (!applies(lastText(out), textAt(tokens, index + 1))) return undefined;
  spell(out, tokens[index]!, spelling);
  return index;
};

export const dropIf = (applies: (before: string, after: string) => boolean): Rule => (tokens, index, out) =>
  applies(lastText(out), textAt(tokens, index + 1)) ? index : undefined;
