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
  /** Of one template. */
  instances: 15_000,
  /** On behalf of one declaration. */
  instantiations: 30_000,
  /** After so many instantiations in all, a template is followed only for its first `samples` and for each new class. */
  certain: { after: 2000, samples: 8 },
  /** The same for those that hold no class, or a type that we cannot tell, or that may not happen. */
  uncertain: { after: 300, samples: 2 },
} as const;

/** Its message completes "It was not read: …". */
export class LimitError extends Error {}

export function causeOf(error: unknown): string {
  if (error instanceof LimitError) return error.message;
  if (error instanceof RangeError) return "it is nested too deeply";
  return `reading it failed (${error instanceof Error ? error.message : String(error)})`;
}
