import { BINARY_OPERATORS, integerOf, UNARY_OPERATORS } from "../arithmetic";
import { LIMITS } from "../limits";
import { Expander } from "./expander";
import { isWord, type Token } from "./lexer";
import type { Directive, Macro } from "./outline";

type Find = (name: string) => Macro | undefined;

/** Whether a compiler would take this branch. What is not defined counts as 0. */
export function holds({ name, operands }: Directive, find: Find): boolean {
  if (name === "else") return true;
  if (name.endsWith("def")) return (find(operands[0]?.text ?? "") !== undefined) !== name.endsWith("ndef");
  const words = new Expander(find).expand(withDefinedSettled(operands, find)).map((token) => token.text);
  return new Condition(words).value(0) !== 0;
}

function withDefinedSettled(operands: readonly Token[], find: Find): Token[] {
  const tokens: Token[] = [];
  for (let index = 0; index < operands.length; index++) {
    const token = operands[index]!;
    if (token.text !== "defined") tokens.push(token);
    else {
      const hasParentheses = operands[index + 1]?.text === "(";
      tokens.push({ text: find(operands[index + (hasParentheses ? 2 : 1)]?.text ?? "") ? "1" : "0", at: token.at });
      index += hasParentheses ? 3 : 1;
    }
  }
  return tokens;
}

class Condition {
  private index = 0;

  constructor(private readonly words: readonly string[]) {}

  value(depth: number): number {
    const condition = this.binary(1, depth);
    if (!this.accept("?")) return condition;
    const whenTrue = this.value(depth + 1);
    this.accept(":");
    const whenFalse = this.value(depth + 1);
    return condition !== 0 ? whenTrue : whenFalse;
  }

  private binary(lowest: number, depth: number): number {
    let left = this.operand(depth);
    for (;;) {
      const operator = BINARY_OPERATORS.get(this.words[this.index] ?? "");
      if (!operator || operator.precedence < lowest) return left;
      this.index++;
      left = Number(operator.apply(left, this.binary(operator.precedence + 1, depth + 1)));
    }
  }

  private operand(depth: number): number {
    if (depth > LIMITS.nesting) this.index = this.words.length;
    const word = this.words[this.index++] ?? "0";
    const unary = UNARY_OPERATORS.get(word);
    if (unary) return unary(this.operand(depth + 1));
    if (word === "(") {
      const value = this.value(depth + 1);
      this.accept(")");
      return value;
    }
    if (!isWord(word)) return integerOf(word) ?? 0;
    if (this.accept("(")) while (this.index < this.words.length && this.words[this.index++] !== ")");
    return Number(word === "true");
  }

  private accept(word: string): boolean {
    if (this.words[this.index] !== word) return false;
    this.index++;
    return true;
  }
}
