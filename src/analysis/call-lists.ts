// Lists of calls that many members share. They are known by their identity, so none is copied without need.
import { gathered, memoized } from "../model/collections";
import type { Call } from "../model/facts";
import { compareLocations } from "../model/location";
import { hasAny } from "./flows";
import { MultiMap } from "./multi-map";

export type Calls = readonly Call[];

const MANY_CALLS = 8;
const NONE: Calls = [];

export const compareCalls = (a: Call, b: Call): number => compareLocations(a.at, b.at);

/** Finds the calls that have one of some keys, from whichever side is smaller. */
export function callFinder(keysOf: (call: Call) => readonly string[]): (calls: Calls, keys: ReadonlySet<string>) => Calls {
  const scan = (calls: Calls, keys: ReadonlySet<string>): Calls => kept(calls, (call) => hasAny(keys, keysOf(call)));
  const finderIn = memoized((calls: Calls) => {
    const byKey = new MultiMap<Call>();
    for (const call of calls) for (const key of keysOf(call)) byKey.add(key, call);
    return memoized((keys: ReadonlySet<string>) => (keys.size > calls.length ? scan(calls, keys) : [...new Set(gathered([...keys], (key) => byKey.get(key)))]));
  });
  return (calls, keys) => (calls.length < MANY_CALLS ? scan(calls, keys) : finderIn(calls)(keys));
}

/** The same list if it loses nothing, so that it stays shared. */
export function kept(calls: Calls, keeps: (call: Call) => boolean): Calls {
  const firstLost = calls.findIndex((call) => !keeps(call));
  if (firstLost < 0) return calls;
  const rest = calls.filter((call, index) => index < firstLost || (index > firstLost && keeps(call)));
  return rest.length > 0 ? rest : NONE;
}
