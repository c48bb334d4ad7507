// For a declaration that did not parse: guesses which words are macros from headers that are not here.
import { append, wordSet } from "../../model/collections";
import { isQuoted, isWord } from "../preprocess/lexer";
import { looksLikeMacro } from "../preprocess/macro-table";
import { FILLER, type Rewritten } from "./rewriting";
import { closerOf, isIdentifier, type Spelled, TYPE_KEYWORDS } from "./tokens";

const SPECIFIERS = wordSet("static inline virtual extern explicit constexpr friend");
const STARTS_DECLARATION = wordSet(`
  ${[...TYPE_KEYWORDS, ...SPECIFIERS].join(" ")} class struct enum union template typedef using public protected private
  reflected return if for while static_assert ~ }`);
const ENDS_DECLARATOR = wordSet(") const noexcept override final");

/** Such a macro only takes constructors away from the class that it is given. */
const FORBIDS = /COPY|MOVE?ABLE|_MOVE|DISALLOW|DISABLE/;

/** Declarations that a macro may have added to a class are replaced by a field of this name, which opens the class. */
export const UNREAD_MEMBERS = "<unread>";

export function withoutUnknownMacros({ tokens, dropped }: Rewritten): Rewritten {
  const out: Rewritten = { tokens: [], dropped: [...dropped] };
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (!looksLikeMacro(token.text) || token.spelling) {
      if (!isQuoted(token.text) || !isQuoted(out.tokens.at(-1)?.text ?? "")) out.tokens.push(token);
      continue;
    }
    const end = tokens[index + 1]?.text === "(" ? closerOf(tokens, index + 1) : index;
    const replacement = replacementOf(tokens, index, end, out.tokens);
    if (!replacement) out.tokens.push(token);
    else {
      const isUsing = replacement.length > 0 && !FORBIDS.test(token.text);
      append(out.dropped, tokens.slice(index + 1, end).map((each) => (isUsing ? { ...each, isGivenToMacro: true } : each)));
      append(out.tokens, replacement);
      index = end;
    }
  }
  return out;
}

/** `undefined` leaves the word as it is. */
function replacementOf(tokens: readonly Spelled[], index: number, end: number, earlier: readonly Spelled[]): Spelled[] | undefined {
  const { at } = tokens[index]!;
  const made = (...texts: string[]): Spelled[] => texts.map((text) => ({ text, at, ...(text.startsWith("<") && { spelling: "x" }) }));
  const before = earlier.at(-1)?.text ?? ";";
  const [next, second] = [tokens[end + 1]?.text ?? "}", tokens[end + 2]?.text ?? ""];
  const isCall = end > index;
  const precedesDeclaration = STARTS_DECLARATION.has(next) || (isWord(next) && (isCall || isWord(second) || ["::", "<", "*", "&"].includes(second)));

  if (";{}:".includes(before)) {
    const isItem = next === "}" && !isCall && before === "{";
    if (isCall && next === "{") return earlier.some((token) => token.text === "{") ? made("if", "(", FILLER, ")") : made("void", FILLER, "(", ")");
    if (isItem || !(precedesDeclaration || (isCall && next === ";"))) return undefined;
    return made("int", UNREAD_MEMBERS, ";");
  }
  if (isQuoted(before) || isQuoted(next)) return [];
  if ((SPECIFIERS.has(before) || before === ">") && precedesDeclaration) return [];
  const followsName = isIdentifier(before) && (isWord(earlier.at(-2)?.text ?? "") || "*&>".includes(earlier.at(-2)?.text ?? ";"));
  if ((ENDS_DECLARATOR.has(before) || followsName) && (";{=,".includes(next) || looksLikeMacro(next) || ENDS_DECLARATOR.has(next))) return [];
  // A calling convention between the return type and the name.
  return !isCall && (isWord(before) || before === "*") && isIdentifier(next) && second === "(" ? [] : undefined;
}
