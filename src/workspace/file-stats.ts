import { type Stats, statSync } from "node:fs";

/** The coarsest file systems count time in steps of two seconds. */
const CLOCK_STEP_MS = 2000;

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Stays the same while the file does. A file that was only just written has none: it could change again within one tick. */
export function stampOf(stats: Stats): string | undefined {
  return Date.now() - stats.ctimeMs < CLOCK_STEP_MS ? undefined : `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}:${stats.ino}`;
}
