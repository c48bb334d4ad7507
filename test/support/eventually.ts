import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

/** Polls until `probe` gives something. The limit only ends a test that would otherwise hang. */
export async function eventually(probe, limit = 55_000) {
  for (const deadline = Date.now() + limit; ; await sleep(50)) {
    try {
      const result = await probe();
      if (result) return result;
      throw new Error(`It never came true: ${probe}`);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export const becomes = (probe, expected, limit?) => eventually(async () => (assert.deepEqual(await probe(), expected), true), limit);
