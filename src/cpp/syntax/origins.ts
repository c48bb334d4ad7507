import type { Token } from "../preprocess/lexer";

/**
 * Which of a piece's tokens each rewritten one came from. Nearly all follow the one before, so it holds only
 * the others: the index of each, and then its origin.
 */
export type Origins = number[];

export function originsOf(tokens: readonly Token[], more: readonly Token[]): Origins {
  const origins: Origins = [];
  let expected = 0;
  for (let index = 0; index < tokens.length + more.length; index++) {
    const { at } = index < tokens.length ? tokens[index]! : more[index - tokens.length]!;
    if (at !== expected) origins.push(index, at);
    expected = at + 1;
  }
  // What lies past the end stands at the start.
  return origins.concat(tokens.length + more.length, 0);
}

export function originOf(origins: Origins, index: number): number {
  if (index < 0 || index >= origins[origins.length - 2]!) return 0;
  let low = -1;
  for (let high = origins.length / 2; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (origins[middle * 2]! <= index) low = middle;
    else high = middle;
  }
  return low < 0 ? index : origins[low * 2 + 1]! + index - origins[low * 2]!;
}
