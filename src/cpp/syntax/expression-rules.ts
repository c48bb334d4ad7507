// Rewrites for the expressions that tree-sitter's grammar lacks or misreads.
import { wordSet } from "../../model/collections";
import { isWord } from "../preprocess/lexer";
import { lastText, type Rule, spell, textAt } from "./rewriting";
import { closerOf, isIdentifier } from "./tokens";

const NEVER_AN_OPERAND = wordSet("> >> , ; ) { = class struct static inline constexpr void auto using friend explicit");
const BEFORE_AN_OPERAND = wordSet("( < , = ! || && return");
const LONGEST_TYPE = 24;

/** The grammar takes `>>` for a shift wherever one could follow. */
export const closingAngles: Rule = (tokens, index, out) => {
  if (!NEVER_AN_OPERAND.has(textAt(tokens, index + 1))) return undefined;
  const { at } = tokens[index]!;
  out.tokens.push({ text: ">", at }, { text: ">", at });
  return index;
};

/** `new A*[n]` becomes `new A[n]`. */
export const newPointers: Rule = (tokens, index) => {
  let last = index;
  while (textAt(tokens, last + 1) === "*") last++;
  if (textAt(tokens, last + 1) !== "[") return undefined;
  return tokens.slice(Math.max(0, index - LONGEST_TYPE), index).some(({ text }) => text === "new") ? last : undefined;
};

/** The operator reads like `sizeof`. After `&&` it may also be the specifier of a method for temporaries. */
export const noexceptOperator: Rule = (tokens, index, out) => {
  if (!BEFORE_AN_OPERAND.has(lastText(out)) || textAt(tokens, index + 1) !== "(") return undefined;
  const after = textAt(tokens, closerOf(tokens, index + 1) + 1);
  if (textAt(tokens, index - 2) === "const" || ["{", "->", "override", "final"].includes(after)) return undefined;
  spell(out, tokens[index]!, "sizeof");
  return index;
};

/** `(a = b, c)` becomes `(0, a = b, c)`. */
export const commaAfterAssignment: Rule = (tokens, index, out) => {
  const before = lastText(out);
  if (textAt(tokens, index + 2) !== "=" || !isIdentifier(textAt(tokens, index + 1))) return undefined;
  if ((isWord(before) && before !== "return") || ")]>".includes(before)) return undefined;
  if (!tokens.slice(index, closerOf(tokens, index)).some(({ text }) => text === ",")) return undefined;
  const token = tokens[index]!;
  out.tokens.push(token, { text: "0", at: token.at }, { text: ",", at: token.at });
  return index;
};

/** `const A& a(b.c());` becomes `const A& a = (b.c());`. */
export const referenceInitializer: Rule = (tokens, index, out) => {
  if (textAt(tokens, index - 2) !== "&" || !isIdentifier(lastText(out))) return undefined;
  if (!["*", "this"].includes(textAt(tokens, index + 1)) && ![".", "->", "["].includes(textAt(tokens, index + 2))) return undefined;
  const statement = tokens.slice(Math.max(0, index - LONGEST_TYPE), index).map(({ text }) => text);
  const words = statement.slice(statement.findLastIndex((text) => ";{}".includes(text)) + 1);
  if (!words.every((text) => (isWord(text) && text !== "return") || ["::", "<", ">", ",", "&"].includes(text)) || textAt(tokens, index + 1) === "[") return undefined;
  const token = tokens[index]!;
  if (textAt(tokens, closerOf(tokens, index) + 1) !== ";" || (words[0] !== "const" && words[0] !== "auto")) return undefined;
  out.tokens.push({ text: "=", at: token.at }, token);
  return index;
};
