import { setFlagsFromString } from "node:v8";

/** In a small scan V8 would spend a whole core on recompiling the grammar's huge lexer. Each flag is on by default. */
const COSTLY = ["wasm-dynamic-tiering", "wasm-tier-up"];

/** The flags are the whole process's, so they hold only for the length of the job. */
export async function withCheapCompilation<T>(job: () => Promise<T>): Promise<T> {
  for (const flag of COSTLY) setFlagsFromString(`--no-${flag}`);
  try {
    return await job();
  } finally {
    for (const flag of COSTLY) setFlagsFromString(`--${flag}`);
  }
}
