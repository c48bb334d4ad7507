import { append } from "../../model/collections";
import { LimitError, LIMITS } from "../limits";
import { isWord, type Token } from "./lexer";
import type { Macro } from "./outline";

/** Marks where a macro's replacement ends, and so where its name may be expanded again. */
interface Pending extends Token {
  closes?: string;
}

/** Expands macros. Arguments keep their own positions. */
export class Expander {
  /** Arguments that a macro dropped or turned into a string: another build may compile them. */
  readonly dropped: Token[] = [];
  readonly expanded = new Set<Macro>();
  private readonly active = new Set<string>();
  private readonly painted = new WeakSet<Token>();
  private produced = 0;

  constructor(private readonly find: (name: string) => Macro | undefined) {}

  expand(input: readonly Token[], output: Token[] = [], depth = 0): Token[] {
    if (depth > LIMITS.nesting) throw new LimitError(`its macro calls nest more than ${LIMITS.nesting} deep`);
    const pending: Pending[] = [];
    let index = 0;
    const take = (): Token | undefined => {
      while (pending.length > 0) {
        const token = pending.pop()!;
        if (token.closes === undefined) return token;
        this.active.delete(token.closes);
      }
      return input[index++];
    };

    for (let token = take(); token; token = take()) {
      const macro = isWord(token.text) ? this.find(token.text) : undefined;
      if (!macro || this.painted.has(token)) output.push(token);
      else if (this.active.has(macro.name)) {
        this.painted.add(token);
        output.push(token);
      } else if (macro.parameters && (pending.findLast((next) => next.closes === undefined) ?? input[index])?.text !== "(") output.push(token);
      else {
        const call = macro.parameters ? takeCall(take) : [];
        this.spend(call.length);
        const args = splitArguments(call, macro);
        if (!args) {
          output.push(token);
          append(output, call);
          continue;
        }
        const replacement = this.substitute(macro, args, token.at, depth);
        this.expanded.add(macro);
        this.active.add(macro.name);
        pending.push({ text: "", at: token.at, closes: macro.name });
        append(pending, replacement.reverse());
      }
    }
    return output;
  }

  private substitute(macro: Macro, args: Token[][], at: number, depth: number): Token[] {
    const { parameters = [] } = macro;
    const body = macro.isVariadic ? withOptionalParts(macro.body, (args[parameters.length - 1]?.length ?? 0) > 0) : macro.body;
    const result: Token[] = [];
    const expandedArgs: (Token[] | undefined)[] = [];
    const kept = new Set<number>();
    let leftIsEmpty = true;

    for (let index = 0; index < body.length; index++) {
      const text = body[index]!;
      if (text === "##") continue;
      const isPasted = body[index - 1] === "##";
      const parameter = parameters.indexOf(text);
      let tokens: Token[];
      if (text === "#" && parameters.includes(body[index + 1] ?? "")) {
        tokens = [{ text: '""', at }];
        index++;
      } else if (parameter < 0) tokens = [{ text, at }];
      else {
        const raw = args[parameter] ?? [];
        tokens = isPasted || body[index + 1] === "##" ? raw : (expandedArgs[parameter] ??= this.expand(raw, [], depth + 1));
        kept.add(parameter);
      }
      this.spend(tokens.length + 1);
      if (isPasted && !leftIsEmpty) this.paste(result, tokens, parameter >= 0 && macro.isVariadic);
      else append(result, tokens);
      leftIsEmpty = tokens.length === 0 && (leftIsEmpty || !isPasted);
    }
    args.forEach((arg, index) => kept.has(index) || append(this.dropped, arg));
    return result;
  }

  private paste(result: Token[], right: readonly Token[], mayDropComma: boolean): void {
    const left = result.at(-1);
    const first = right[0];
    if (left?.text === ",") {
      if (!first && mayDropComma) result.pop();
      append(result, right);
    } else if (left && first) {
      this.spend(left.text.length + first.text.length);
      result[result.length - 1] = { text: left.text + first.text, at: Math.max(left.at, first.at) };
      append(result, right.slice(1));
    } else append(result, right);
  }

  private spend(tokens: number): void {
    this.produced += tokens;
    if (this.produced > LIMITS.macroTokens) throw new LimitError(`its macros expand to more than ${LIMITS.macroTokens} tokens`);
  }
}

/** From the opening parenthesis to its match, or to the end of the input. */
function takeCall(take: () => Token | undefined): Token[] {
  const call: Token[] = [];
  let depth = 0;
  for (let token = take(); token; token = take()) {
    call.push(token);
    if (token.text === "(") depth++;
    else if (token.text === ")" && --depth === 0) break;
  }
  return call;
}

/** `undefined` if the call is not closed. */
function splitArguments(call: readonly Token[], macro: Macro): Token[][] | undefined {
  if (!macro.parameters) return [];
  const args: Token[][] = [[]];
  let depth = 0;
  for (const token of call.slice(1)) {
    if (token.text === "(") depth++;
    else if (token.text === ")" && depth-- === 0) return args;
    const isInRest = macro.isVariadic && args.length >= macro.parameters.length;
    if (token.text === "," && depth === 0 && !isInRest) args.push([]);
    else args.at(-1)!.push(token);
  }
  return undefined;
}

/** Keeps or drops each `__VA_OPT__(…)`. */
function withOptionalParts(body: string[], hasRest: boolean): string[] {
  if (!body.includes("__VA_OPT__")) return body;
  let depth = 0;
  return body.filter((text, index) => {
    if (text === "__VA_OPT__") return false;
    const opens = body[index - 1] === "__VA_OPT__";
    if (depth === 0 && !opens) return true;
    if (text === "(") depth++;
    else if (text === ")") depth--;
    return hasRest && !opens && depth > 0;
  });
}
