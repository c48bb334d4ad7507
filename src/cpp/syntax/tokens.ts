import { wordSet } from "../../model/collections";
import { isWord, type Token } from "../preprocess/lexer";

/** A token that the parser is shown under another spelling, where the grammar lacks the construct. */
export interface Spelled extends Token {
  spelling?: string;
}

export const TYPE_KEYWORDS = wordSet("void bool char short int long float double signed unsigned auto");

export const KEYWORDS = wordSet(`
  ${[...TYPE_KEYWORDS].join(" ")} const volatile constexpr consteval constinit static extern inline virtual explicit friend
  mutable register thread_local typedef typename template class struct union enum namespace using public protected
  private operator this new delete sizeof decltype noexcept throw try catch if else for while do switch case default
  break continue return goto true false nullptr static_assert concept requires co_await co_return co_yield`);

export const isIdentifier = (text: string): boolean => isWord(text) && !KEYWORDS.has(text);

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** The index of the bracket that closes the one at `open`, or of the last token. */
export function closerOf(tokens: readonly Token[], open: number): number {
  const opener = tokens[open]!.text;
  const closer = CLOSERS[opener];
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    const { text } = tokens[index]!;
    if (text === opener) depth++;
    else if (text === closer && --depth === 0) return index;
  }
  return tokens.length - 1;
}
