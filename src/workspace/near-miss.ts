import { distance } from "fastest-levenshtein";

/** The hook that `name` looks like a slip of the pen for. */
export function nearestHook(name: string, hooks: Iterable<string>): string | undefined {
  let best: { hook: string; slips: number } | undefined;
  for (const hook of hooks) {
    if (hook === name || Math.abs(hook.length - name.length) > 2) continue;
    const slips = slipsBetween(name.toLowerCase(), hook.toLowerCase());
    const allowed = hook.length >= 10 ? 2 : hook.length >= 5 ? 1 : 0;
    if (slips <= allowed && (!best || slips < best.slips || (slips === best.slips && hook < best.hook))) best = { hook, slips };
  }
  return best?.hook;
}

function slipsBetween(a: string, b: string): number {
  // `getValue` and `setValue`, or `read16` and `read32`, differ on purpose.
  if (a !== b && (a[0] !== b[0] || a.replace(/\d/g, "") === b.replace(/\d/g, ""))) return Infinity;
  const slips = distance(a, b);
  const isSwap = slips === 2 && [...a].sort().join("") === [...b].sort().join("");
  return isSwap ? 1 : slips;
}
