// The calls that a route's value is seen to come to. In untyped code thousands of routes lead to the same few streams,
// so calls are handled as lists that those routes share, and not one by one.
import { gathered } from "../model/collections";
import { type Call, type Member, UNTYPED } from "../model/facts";
import { hasAny } from "./flows";
import { memoized, MultiMap, weaklyMemoized } from "./multi-map";
import type { Route, Routes } from "./routes";

type Calls = readonly Call[];

/** Its calls differ in nothing but their places. */
export interface Arrival {
  route: Route;
  calls: Calls;
  library: string | undefined;
}

const MANY_CALLS = 8;
const NONE: readonly never[] = [];

export class Arrivals {
  private readonly onTypes = callFinder(({ on }) => on);
  private readonly atSlots = callFinder(({ slots }) => slots);

  constructor(private readonly routes: Routes) {}

  /** For one member: a list of calls, and a route, give the same arrivals whichever class inherits that route. */
  at(member: Member): (calls: Calls) => (route: Route) => readonly Arrival[] {
    const reaching = memoized((calls: Calls) => kept(calls, (call) => canReach(call, member)));
    return memoized((calls) => memoized((route) => {
      const parameters = route.parameters();
      let arrivals: Arrival[] | undefined;
      const add = (found: Calls, library: string | undefined, arrives: (call: Call) => boolean): void => {
        const credible = kept(reaching(found), (call) => arrives(call) && this.isCredible(member, route, call));
        for (const alike of sortsOf(credible)) (arrivals ??= []).push({ route, calls: alike, library });
      };
      if (parameters.size > 0) add(this.onTypes(calls, parameters), route.binding.for, () => true);
      for (const { slots, via } of route.streams()) {
        const near = this.atSlots(calls, slots);
        if (near.length > 0) add(near, via, (call) => !hasAny(parameters, call.on) && this.routes.isConfirmed(route, call));
      }
      return arrivals ?? NONE;
    }));
  }

  private isCredible(member: Member, { binding }: Route, call: Call): boolean {
    return member.language !== "typescript" || call.on.some((type) => type !== UNTYPED) || this.routes.flows.isShortTrail(binding.slots ?? [], call.slots);
  }
}

export function canReach(call: Call, member: Member): boolean {
  // A call that resolves to the member is a direct use, however the value came there.
  const isDirect = call.via === "class" && (call.on.includes(member.owner) || call.declaredIn?.includes(member.owner) === true);
  return call.within !== member.id && !isDirect && call.via !== "string" && (!member.isData || call.via === "type");
}

/** Finds the calls that have one of some keys, from whichever side is smaller. */
function callFinder(keysOf: (call: Call) => readonly string[]): (calls: Calls, keys: ReadonlySet<string>) => Calls {
  const scan = (calls: Calls, keys: ReadonlySet<string>): Calls => kept(calls, (call) => hasAny(keys, keysOf(call)));
  const finderIn = memoized((calls: Calls) => {
    const byKey = new MultiMap<Call>();
    for (const call of calls) for (const key of keysOf(call)) byKey.add(key, call);
    return memoized((keys: ReadonlySet<string>) => (keys.size > calls.length ? scan(calls, keys) : [...new Set(gathered([...keys], (key) => byKey.get(key)))]));
  });
  return (calls, keys) => (calls.length < MANY_CALLS ? scan(calls, keys) : finderIn(calls)(keys));
}

/** The same list if it loses nothing, so that it stays shared. */
function kept(calls: Calls, keeps: (call: Call) => boolean): Calls {
  return calls.every(keeps) ? calls : calls.some(keeps) ? calls.filter(keeps) : NONE;
}

const sortsOf = (calls: Calls): readonly Calls[] => (calls.length > 1 ? sortsOfMany(calls) : calls.length === 1 ? [calls] : NONE);

const sortsOfMany = weaklyMemoized((calls: Calls): Calls[] => {
  const sorts = new MultiMap<Call>();
  for (const call of calls) sorts.add(sortOf(call), call);
  return [...sorts.entries()].map(([, alike]) => alike);
});

const sortOf = weaklyMemoized(({ markup, protocol, on, declaredIn }: Call): string => [markup, protocol, on, declaredIn].join("\n"));
