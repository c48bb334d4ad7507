// Rewrites what tree-sitter's grammar lacks or misreads into something that it knows.
import { append, wordSet } from "../../model/collections";
import { isNumber, isQuoted, isWord, type Token } from "../preprocess/lexer";
import { looksLikeMacro } from "../preprocess/macro-table";
import { closingAngles, commaAfterAssignment, newPointers, noexceptOperator, referenceInitializer } from "./expression-rules";
import { drop, dropIf, FILLER, lastText, type Rewritten, type Rule, spell, spellIf, textAt } from "./rewriting";
import { closerOf, isIdentifier } from "./tokens";

const ATTRIBUTES = wordSet("__attribute__ __attribute __declspec alignas _Alignas _Pragma __pragma");
const ASSEMBLY = wordSet("asm __asm __asm__");
const NOISE = wordSet(`__extension__ __restrict __restrict__ __cdecl __stdcall __fastcall __thiscall __vectorcall _Nonnull _Nullable _Null_unspecified
  Q_EMIT Q_OBJECT Q_GADGET __device__ __host__ __global__ __shared__ __constant__ __forceinline__`);
const SPELLINGS = new Map(Object.entries({
  "->*": "%", ".*": "%", typeid: "sizeof", alignof: "sizeof", __alignof__: "sizeof", __alignof: "sizeof", __typeof__: "decltype",
  __inline: "inline", __inline__: "inline", __forceinline: "inline", __thread: "static", __int128: "int", __int64: "int",
  Q_INVOKABLE: "inline", Q_SLOT: "inline", Q_SIGNAL: "inline", Q_SCRIPTABLE: "inline", _Static_assert: "static_assert",
}));
const OPERATOR_WORDS = new Map(Object.entries({ and: "&&", or: "||", not: "!", not_eq: "!=", bitand: "&", bitor: "|", xor: "^", compl: "~" }));

const operatorWord = (operator: string): Rule => (tokens, index, out) => {
  out.tokens.push({ text: operator, at: tokens[index]!.at });
  return index;
};

const attribute: Rule = (tokens, index, out) => (textAt(tokens, index + 1) === "(" ? drop(tokens, index + 2, closerOf(tokens, index + 1), out) : undefined);

const standardAttribute: Rule = (tokens, index, out) => (textAt(tokens, index + 1) === "[" ? drop(tokens, index + 2, closerOf(tokens, index), out) : undefined);

const assembly: Rule = (tokens, index, out) => attribute(tokens, isWord(textAt(tokens, index + 1)) ? index + 1 : index, out);

/** `operator ()` becomes one identifier. A conversion operator stays as it is. */
const operatorName: Rule = (tokens, index, out) => {
  const next = textAt(tokens, index + 1);
  const isKeyword = next === "new" || next === "delete" || next === "co_await";
  if (next === "" || next === "::" || (isWord(next) && !isKeyword)) return undefined;
  let last = index + 1;
  if (next === "(" || next === "[" || (next === '""' && textAt(tokens, index + 2) !== "(")) last++;
  else if (isKeyword && textAt(tokens, index + 2) === "[") last += 2;
  const symbol = tokens.slice(index + 1, last + 1).map((token) => token.text).join("");
  spell(out, tokens[index]!, "x", `operator${isKeyword ? " " : ""}${symbol}`);
  return last;
};

/** `A<B>::*` becomes `*`. */
const memberPointer: Rule = (tokens, index, out) => {
  if (textAt(tokens, index + 1) !== "*") return undefined;
  const pop = (): string | undefined => {
    const token = out.tokens.pop();
    if (token) out.dropped.push(token);
    return token?.text;
  };
  do {
    if (lastText(out) === "::") pop();
    let depth = 0;
    do {
      const text = pop();
      depth += text === ">" ? 1 : text === ">>" ? 2 : text === "<" ? -1 : 0;
      if (text === "<" && depth === 0) pop();
    } while (depth > 0 && out.tokens.length > 0);
  } while (lastText(out) === "::");
  return index;
};

/** `typename` says nothing that lookup will not, and the grammar takes it in few places. */
const typeKeyword: Rule = (tokens, index, out) => {
  const [next, second] = [textAt(tokens, index + 1), textAt(tokens, index + 2)];
  if (tokens[index]!.text === "typename" && (next === "::" || next === "decltype" || (isWord(next) && (second === "::" || second === "<")))) return index;
  const equals = next === "=" ? index + 1 : second === "=" ? index + 2 : -1;
  return equals < 0 ? exportedClass(tokens, index, out) : defaultType(tokens, index, equals, out);
};

/** A default template argument must be a bare type: `class T = const A*` becomes `class T = A`. */
function defaultType(tokens: readonly Token[], index: number, equals: number, out: Rewritten): number {
  append(out.tokens, tokens.slice(index, equals + 1));
  let end = equals + 1;
  for (let depth = 0; end < tokens.length; end++) {
    const { text } = tokens[end]!;
    if (text === "(") end = closerOf(tokens, end);
    else if (text === "<") depth++;
    else if (text === ">" || text === ">>") depth -= text.length;
    if (depth < 0 || text === ";" || (depth === 0 && text === ",")) break;
  }
  const type = tokens.slice(equals + 1, end);
  while (type[0]?.text === "const") type.shift();
  if (type[1]?.text === "(" && type[0]!.text !== "decltype") append(out.dropped, type.splice(1));
  while (["*", "&", "&&", "const"].includes(type.at(-1)?.text ?? "")) type.pop();
  rewrite(type, out);
  return end - 1;
}

/** `class API Name {`, with a macro from a header that is not here. */
const exportedClass: Rule = (tokens, index, out) => {
  let name = index + 1;
  while (looksLikeMacro(textAt(tokens, name))) {
    const after = textAt(tokens, name + 1) === "(" ? closerOf(tokens, name + 1) + 1 : name + 1;
    if (!isIdentifier(textAt(tokens, after)) || textAt(tokens, after) === "final") break;
    name = after;
  }
  if (name === index + 1 || !["{", ":", "final", "<", "::"].includes(textAt(tokens, name + 1))) return undefined;
  out.tokens.push(tokens[index]!);
  return name - 1;
};

/** `template class A<B>;` lacks the declarator that the grammar wants. */
const explicitInstantiation: Rule = (tokens, index, out) => {
  if (!["class", "struct"].includes(textAt(tokens, index + 1)) || textAt(tokens, tokens.length - 1) !== ";") return undefined;
  out.tokens.push(tokens[index]!);
  const isExported = looksLikeMacro(textAt(tokens, index + 2)) && isWord(textAt(tokens, index + 3));
  rewrite(tokens.slice(index + (isExported ? 3 : 2), -1), out);
  spell(out, tokens.at(-1)!, "x", FILLER);
  return tokens.length - 2;
};

/** `decltype(a, b)` needs more parentheses. Before a brace it must be a name, so it becomes `filler<decltype(x)>`. */
const decltypeSpecifier: Rule = (tokens, index, out) => {
  if (textAt(tokens, index + 1) !== "(") return undefined;
  const close = closerOf(tokens, index + 1);
  const token = tokens[index]!;
  const operand = tokens.slice(index + 1, close + 1);
  const hasComma = operand.some(({ text }) => text === ",");
  const isName = textAt(tokens, close + 1) === "{" && [":", "public", "return", "=", "("].includes(lastText(out));
  if (!hasComma && !isName) return undefined;
  const add = (text: string): number => out.tokens.push({ text, at: token.at });
  if (isName) spell(out, token, "x", FILLER);
  if (isName) add("<");
  out.tokens.push(token);
  if (hasComma) add("(");
  rewrite(operand, out);
  if (hasComma) add(")");
  if (isName) add(">");
  return close;
};

/** `enum : int {` loses its underlying type. */
const unnamedEnum: Rule = (tokens, index, out) => {
  if (textAt(tokens, index + 1) !== ":") return undefined;
  let last = index + 1;
  while (!"{;".includes(textAt(tokens, last + 1))) last++;
  out.tokens.push(tokens[index]!);
  return drop(tokens, index + 2, last, out);
};

/** Qt connects `SLOT(name())` by its text. */
const qtSignature: Rule = (tokens, index, out) => {
  if (textAt(tokens, index + 1) !== "(" || !",(".includes(lastText(out))) return undefined;
  out.tokens.push({ text: '""', at: tokens[index]!.at });
  return drop(tokens, index + 2, closerOf(tokens, index + 1), out);
};

/** `~A<T>()` becomes `~A()`. */
const destructorName: Rule = (tokens, index, out) => {
  if (textAt(tokens, index + 2) !== "<" || !isIdentifier(textAt(tokens, index + 1))) return undefined;
  let last = index + 2;
  while (isWord(textAt(tokens, last + 1)) || ["<", ">", ">>", ",", "::", "..."].includes(textAt(tokens, last + 1))) last++;
  const isDeclared = [";", "{", "}", ":", "virtual", "inline", "::", ".", "->"].includes(lastText(out));
  if (!isDeclared || !textAt(tokens, last).startsWith(">") || textAt(tokens, last + 1) !== "(" || textAt(tokens, last + 2) !== ")") return undefined;
  out.tokens.push(tokens[index]!, tokens[index + 1]!);
  return last;
};

/** `delete[] *p` becomes `delete *p`. */
const arrayDelete: Rule = (tokens, index, out) => {
  if (textAt(tokens, index + 1) !== "[" || textAt(tokens, index + 2) !== "]") return undefined;
  out.tokens.push(tokens[index]!);
  return index + 2;
};

/** Outside a class the grammar has no `= delete`, but takes `= name`. */
const deletedFunction: Rule = (tokens, index, out) => (index === tokens.length - 2 ? spellIf("x", (before) => before === "=")(tokens, index, out) : undefined);

/** A default argument cannot be `{}`, but can be `filler{}`; and after `T*` its parameter needs a name. */
const defaultArgument: Rule = (tokens, index, out) => {
  if (["*", "&"].includes(lastText(out)) && textAt(tokens, index + 2) !== ";" && ![",", "["].includes(out.tokens.at(-2)?.text ?? "")) spell(out, tokens[index]!, "x", FILLER);
  if (textAt(tokens, index + 1) !== "{" || textAt(tokens, index + 2) !== "}" || !",)".includes(textAt(tokens, index + 3))) return undefined;
  out.tokens.push(tokens[index]!);
  spell(out, tokens[index]!, "x", FILLER);
  return index;
};

/** Logging macros start with `switch (0) case 0: default:`, which has no braces. */
const bracelessSwitch: Rule = (tokens, index, out) => {
  let last = textAt(tokens, index + 1) === "(" ? closerOf(tokens, index + 1) : index;
  if (textAt(tokens, last + 1) !== "case" && textAt(tokens, last + 1) !== "default") return undefined;
  spell(out, tokens[index]!, "while");
  rewrite(tokens.slice(index + 1, last + 1), out);
  const labels = last + 1;
  while (["case", "default"].includes(textAt(tokens, last + 1))) do last++; while (last < tokens.length && textAt(tokens, last) !== ":");
  return drop(tokens, labels, last, out);
};

/** `(max)()` only keeps a macro of that name away. */
const guardedName: Rule = (tokens, index, out) => {
  const name = textAt(tokens, index + 1);
  if ((name !== "max" && name !== "min") || textAt(tokens, index + 2) !== ")" || textAt(tokens, index + 3) !== "(") return undefined;
  out.tokens.push(tokens[index + 1]!);
  return index + 2;
};

/** A long table of literals says nothing about members. */
const literalTable: Rule = (tokens, index, out) => {
  let end = index + 1;
  for (let text = textAt(tokens, end); text === "," || text === "-" || isNumber(text) || isQuoted(text); ) text = textAt(tokens, ++end);
  if (end - index < 32 || textAt(tokens, end) !== "}") return undefined;
  out.tokens.push(tokens[index]!);
  return end - 1;
};

const qtSection: Rule = (tokens, index, out) => {
  if (textAt(tokens, index + 1) !== ":") return undefined;
  if (["public", "protected", "private"].includes(lastText(out))) out.tokens.pop();
  else if (!/signals/i.test(tokens[index]!.text) || !";{}:".includes(lastText(out))) return undefined;
  spell(out, tokens[index]!, "public", "reflected");
  return index;
};

const endsDeclarator = (before: string, after: string): boolean =>
  (isWord(before) || [")", "&", "&&", ">", ">>"].includes(before)) && before !== "return" && ([";", "{", ":", "override", "final"].includes(after) || (after === "=" && !isIdentifier(before)));

const RULES = new Map<string, Rule>([
  ...[...ATTRIBUTES].map((word) => [word, attribute] as const),
  ...[...ASSEMBLY].map((word) => [word, assembly] as const),
  ...[...NOISE].map((word) => [word, dropIf(() => true)] as const),
  ...[...SPELLINGS].map(([word, spelling]) => [word, spellIf(spelling, () => true)] as const),
  ...["slots", "signals", "Q_SLOTS", "Q_SIGNALS"].map((word) => [word, qtSection] as const),
  ...[...OPERATOR_WORDS].map(([word, operator]) => [word, operatorWord(operator)] as const),
  ["[", standardAttribute],
  ["operator", operatorName],
  ["::", memberPointer],
  ["typename", typeKeyword],
  ["class", typeKeyword],
  ["struct", exportedClass],
  ["template", explicitInstantiation],
  ["decltype", decltypeSpecifier],
  ...["unsigned", "signed", "long", "short"].map((word) => [word, spellIf("int", (before, after) => after === "(" && !isWord(before) && !";{}<".includes(before))] as const),
  ["enum", unnamedEnum],
  ["SLOT", qtSignature],
  ["SIGNAL", qtSignature],
  ["delete", (tokens, index, out) => arrayDelete(tokens, index, out) ?? deletedFunction(tokens, index, out)],
  ["~", destructorName],
  ["*", newPointers],
  ["const", dropIf((before) => before === "new")],
  [">>", closingAngles],
  ["inline", dropIf((_, after) => after === "friend")],
  ["=", defaultArgument],
  ["switch", bracelessSwitch],
  ["(", (tokens, index, out) => guardedName(tokens, index, out) ?? commaAfterAssignment(tokens, index, out) ?? referenceInitializer(tokens, index, out)],
  ["{", literalTable],
  ["override", spellIf("override", endsDeclarator)],
  ["final", spellIf("final", endsDeclarator)],
  ["this", spellIf("const", (before, after) => before === "(" && isWord(after))],
  ["throw", spellIf("!", (before, after) => (before === "?" || before === ":") && after !== ";")],
  ["noexcept", noexceptOperator],
  ["extern", dropIf((_, after) => after === "template")],
  ["export", dropIf((before, after) => ";{}".includes(before) && isWord(after))],
  ["emit", dropIf((before, after) => ";{})".includes(before) && isWord(after))],
  ["...", dropIf((_, after) => after === ";")],
]);

export function normalize(tokens: readonly Token[]): Rewritten {
  const out: Rewritten = { tokens: [], dropped: [] };
  rewrite(tokens, out);
  return out;
}

function rewrite(tokens: readonly Token[], out: Rewritten): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    const last = RULES.get(token.text)?.(tokens, index, out);
    if (last !== undefined) index = last;
    else if (!continuesString(token.text, out)) out.tokens.push(token);
    else if (token.text === "s" || token.text === "sv") spell(out, out.tokens.pop()!, '""', `""${token.text}`);
  }
}

/** Another string, a suffix, or a macro such as `PRId64`. */
function continuesString(text: string, out: Rewritten): boolean {
  return isQuoted(lastText(out)) && (isQuoted(text) || isIdentifier(text)) && out.tokens.at(-2)?.text !== "extern";
}
