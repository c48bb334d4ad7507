import { engineFlags } from "./engine-flags";
import { lowerHelperThreads } from "./helper-threads";

/** Called before an analysis, and so never in a scan with nothing changed. V8 refuses code that was compiled under other flags. */
export async function tuneEngine(keepCompiledCode: () => void): Promise<void> {
  // Node's own modules come compiled too, so those that an analysis needs load first.
  const [{ setFlagsFromString }] = await Promise.all([import("node:v8"), import("node:crypto"), import("node:timers/promises")]);
  keepCompiledCode();
  for (const flag of engineFlags(process.versions.v8)) setFlagsFromString(flag);
  lowerHelperThreads();
}
