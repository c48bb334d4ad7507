// Cuts a file into its namespace-level declarations. Each is parsed alone, so an error spoils only its own, and an
// edit parses again only those that it changed.
import { LimitError, LIMITS } from "../limits";
import { isWord, type Token } from "../preprocess/lexer";
import { closerOf, isIdentifier } from "./tokens";

export interface Piece {
  /** Such as `a::b`, without inline and unnamed namespaces. */
  namespace: string;
  tokens: Token[];
}

export interface Split {
  pieces: Piece[];
  /** Every namespace by the path that names it, and the path that its declarations have. */
  namespaces: Map<string, string>;
}

const BEFORE_A_BODY = new Set([")", "const", "noexcept", "override", "}", "&"]);

export const joinNamespace = (outer: string, name: string): string => (outer ? `${outer}::${name}` : name);

export function split(tokens: readonly Token[]): Split {
  const result: Split = { pieces: [], namespaces: new Map() };
  const open: string[] = [];
  for (let index = 0; index < tokens.length; ) {
    const namespace = open.at(-1) ?? "";
    const { text } = tokens[index]!;
    const brace = scopeBrace(tokens, index);
    if (brace !== undefined) {
      open.push(enter(namespace, tokens.slice(index, brace), result.namespaces));
      checkNesting(open.length);
      index = brace + 1;
    } else if (text === "}" || text === ";") {
      if (text === "}") open.pop();
      index++;
    } else {
      const end = declarationEnd(tokens, index);
      result.pieces.push({ namespace, tokens: tokens.slice(index, end) });
      index = end;
    }
  }
  return result;
}

/** The brace of a `namespace a::b {` or an `extern "C" {` that starts here. */
function scopeBrace(tokens: readonly Token[], start: number): number | undefined {
  const { text } = tokens[start]!;
  if (text === "extern") return tokens[start + 1]?.text.startsWith('"') && tokens[start + 2]?.text === "{" ? start + 2 : undefined;
  if (text !== "namespace" && !(text === "inline" && tokens[start + 1]?.text === "namespace")) return undefined;
  let index = start;
  while (index < tokens.length && !"{;=".includes(tokens[index]!.text)) index++;
  return tokens[index]?.text === "{" ? index : undefined;
}

function enter(outer: string, head: readonly Token[], namespaces: Map<string, string>): string {
  let path = outer;
  head.forEach(({ text }, index) => {
    const before = head[index - 1]?.text;
    if (!isIdentifier(text) || text.startsWith("__attr") || !(before === "namespace" || before === "::" || before === "inline")) return;
    const named = joinNamespace(path, text);
    if (before !== "inline" && head[0]!.text !== "inline") path = named;
    namespaces.set(named, path);
  });
  return path;
}

/** Ending too late is harmless, since a piece may hold several declarations; ending too early is not. */
export function declarationEnd(tokens: readonly Token[], start: number): number {
  let braces = 0;
  let brackets = 0;
  let isBody = false;
  let requirementsAt = -1;
  for (let index = start; index < tokens.length; index++) {
    const { text } = tokens[index]!;
    if (text === "(" || text === "[") checkNesting(braces + ++brackets);
    else if (text === ")" || text === "]") brackets = Math.max(0, brackets - 1);
    else if (text === "{") {
      if (braces === 0) isBody = brackets === 0 && index !== requirementsAt && BEFORE_A_BODY.has(tokens[index - 1]?.text ?? "");
      checkNesting(++braces + brackets);
    } else if (text === "}") {
      if (braces-- === 0) return index;
      const next = tokens[index + 1]?.text ?? "";
      if (braces === 0 && isBody && isWord(next) && next !== "catch") return index + 1;
    } else if (braces > 0) continue;
    else if (text === ";") return index + 1;
    else if (text === "requires" && tokens[index + 1]?.text === "(") requirementsAt = closerOf(tokens, index + 1) + 1;
    else if (text === "namespace" && index > start && scopeBrace(tokens, index) !== undefined) return index;
  }
  return tokens.length;
}

function checkNesting(depth: number): void {
  if (depth > LIMITS.nesting) throw new LimitError(`its brackets nest more than ${LIMITS.nesting} deep`);
}
