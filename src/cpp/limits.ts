/** Each is far above what real code needs, and low enough to refuse a runaway input in seconds. */
export const LIMITS = {
  fileCharacters: 24_000_000,
  /** Brackets, `#if` groups, and macro calls in macro arguments. */
  nesting: 256,
  /** Tokens that macros may produce in one file. */
  macroTokens: 4_000_000,
  /** Templates that instantiate templates. */
  templateDepth: 200,
  /** Names in one type, such as `Pair<Pair<A, B>, C>`. */
  typeSize: 1000,
  /** Of one template, and on behalf of one declaration. */
  instantiations: 30_000,
  /** Of one template, among those that can show no certain callback. The others are taken to be like these. */
  samples: 2,
  /** Sampling starts after this many instantiations in all, so that a small program is followed whole. */
  unsampled: 300,
  /** Up to this many instantiations of one template, samples are counted for each class apart. */
  sampledClasses: 200,
} as const;

/** Its message completes "It was not read: …". */
export class LimitError extends Error {}

export function causeOf(error: unknown): string {
  if (error instanceof LimitError) return error.message;
  if (error instanceof RangeError) return "it is nested too deeply";
  return `reading it failed (${error instanceof Error ? error.message : String(error)})`;
}
