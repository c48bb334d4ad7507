// Integer constants, as `#if` conditions and template arguments use them.

type Operation = (left: number, right: number) => number | boolean;

export const BINARY_OPERATORS: ReadonlyMap<string, { precedence: number; apply: Operation }> = new Map(
  (
    [
      { "||": (a, b) => a !== 0 || b !== 0 },
      { "&&": (a, b) => a !== 0 && b !== 0 },
      { "|": (a, b) => a | b },
      { "^": (a, b) => a ^ b },
      { "&": (a, b) => a & b },
      { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
      { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
      { "<<": (a, b) => a * 2 ** b, ">>": (a, b) => Math.floor(a / 2 ** b) },
      { "+": (a, b) => a + b, "-": (a, b) => a - b },
      { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b), "%": (a, b) => a % b },
    ] satisfies Record<string, Operation>[] as Record<string, Operation>[]
  ).flatMap((level, index) => Object.entries(level).map(([text, apply]) => [text, { precedence: index + 1, apply }] as const)),
);

export const UNARY_OPERATORS: ReadonlyMap<string, (value: number) => number> = new Map<string, (value: number) => number>([
  ["!", (value) => Number(value === 0)],
  ["-", (value) => -value],
  ["+", (value) => value],
  ["~", (value) => ~value],
]);

/** `undefined` for a floating-point or user-defined literal. */
export function integerOf(literal: string): number | undefined {
  const digits = literal.replaceAll("'", "").replace(/[uUlLzZ]+$/, "");
  if (!/^(0[xX][\da-fA-F]+|0[bB][01]+|\d+)$/.test(digits)) return undefined;
  return /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
}
