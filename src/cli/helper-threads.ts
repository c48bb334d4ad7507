// V8 compiles on four threads whatever the machine has. With few cores they take turns with the scan itself.
import { readdirSync } from "node:fs";
import { availableParallelism, constants, getPriority, setPriority } from "node:os";

/** Any lower, and a busy machine would keep the scan waiting for its collector. */
const STEP = 5;
const ENOUGH_CORES = 4;

/** Only Linux gives each thread a priority of its own. */
export function lowerHelperThreads(cores: number = availableParallelism()): void {
  if (process.platform !== "linux" || cores < 2 || cores >= ENOUGH_CORES) return;
  try {
    const lower = Math.min(getPriority() + STEP, constants.priority.PRIORITY_LOW);
    for (const thread of readdirSync("/proc/self/task").map(Number)) if (thread !== process.pid) setPriority(thread, lower);
  } catch {
    // A sandbox may forbid either, which costs only time.
  }
}
