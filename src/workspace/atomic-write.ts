import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
let isHolding = false;

/** Writes the whole file or leaves it as it was. A link stays a link, and permissions are kept. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/stdout, cannot be replaced.
  if (existing && !existing.isFile()) return writeFileSync(path, content);

  holdInterrupts();
  const target = existing ? realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target)}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(draft, content, { flag: "wx" });
    if (existing) chmodSync(draft, existing.mode);
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/** Puts Ctrl-C off until the event loop turns, so that it cannot leave a draft behind. At other times it acts at once. */
function holdInterrupts(): void {
  if (isHolding) return;
  isHolding = true;
  const release = (): void => {
    isHolding = false;
    for (const signal of SIGNALS) process.off(signal, resend);
  };
  const resend = (signal: NodeJS.Signals): void => {
    release();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, resend);
  // Signals arrive in the loop's poll phase, and one of those lies between two immediates.
  setImmediate(() => setImmediate(release));
}
