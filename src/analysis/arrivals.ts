// The calls that a route's value is seen to come to. In untyped code thousands of routes lead to the same few streams,
// so calls are handled as lists that those routes share, and not one by one.
import { flattened, gathered, getOrAdd, memoized, weaklyMemoized } from "../model/collections";
import { type Call, type Member, UNTYPED } from "../model/facts";
import type { Location } from "../model/location";
import type { Language } from "../model/words";
import { callFinder, type Calls, kept } from "./call-lists";
import { hasAny } from "./flows";
import { MultiMap } from "./multi-map";
import { type Bundle, declares, type Route, type Routes } from "./routes";

/** Its calls differ in nothing but their places, and so do its routes, of which it has one. */
export interface Arrival {
  route: Route;
  boundAt: Location[];
  calls: Calls;
  library: string | undefined;
}

const NONE: readonly never[] = [];

export class Arrivals {
  private readonly onTypes = callFinder(({ on }) => on);
  private readonly atSlots = callFinder(({ slots }) => slots);
  /** By the language, the calls, which are all of one name, and the bundle. */
  private readonly known = memoized((language: Language) => memoized((calls: Calls) => memoized((bundle: Bundle) => this.trace(bundle, calls, language))));

  constructor(private readonly routes: Routes) {}

  at(member: Member, bundle: Bundle, calls: Calls): Arrival[] {
    return gathered(this.known(member.language)(calls)(bundle), (arrival) => {
      const reaching = kept(arrival.calls, (call) => canReach(call, member));
      return reaching.length === 0 ? NONE : [reaching === arrival.calls ? arrival : { ...arrival, calls: reaching }];
    });
  }

  private trace({ routes }: Bundle, calls: Calls, language: Language): readonly Arrival[] {
    const name = calls[0]!.name!;
    const byCalls = new Map<Calls, Map<string, Arrival[]>>();
    for (const route of routes) {
      const { binding } = route;
      const parameters = route.parameters();
      const add = (found: Calls, library: string | undefined, arrives: (call: Call) => boolean): void => {
        const credible = kept(found, (call) => arrives(call) && this.isCredible(language, route, call));
        if (credible.length === 0) return;
        const key = `${library}\n${binding.how}\n${binding.contract?.name}\n${declares(binding, name)}`;
        const [arrival] = getOrAdd(getOrAdd(byCalls, credible, () => new Map<string, Arrival[]>()), key, () => {
          const boundAt: Location[] = [];
          return sortsOf(credible).map((alike) => ({ route, boundAt, calls: alike, library }));
        });
        arrival!.boundAt.push(binding.at);
      };
      if (parameters.size > 0) add(this.onTypes(calls, parameters), binding.for, () => true);
      for (const { slots, via } of route.streams()) {
        const near = this.atSlots(calls, slots);
        if (near.length > 0) add(near, via, (call) => !hasAny(parameters, call.on) && this.routes.isConfirmed(route, call));
      }
    }
    return byCalls.size === 0 ? NONE : gathered([...byCalls.values()], (byKey) => flattened([...byKey.values()]));
  }

  private isCredible(language: Language, { binding }: Route, call: Call): boolean {
    return language !== "typescript" || call.on.some((type) => type !== UNTYPED) || this.routes.flows.isShortTrail(binding.slots ?? [], call.slots);
  }
}

export function canReach(call: Call, member: Member): boolean {
  // A call that resolves to the member is a direct use, however the value came there.
  const isDirect = call.via === "class" && (call.on.includes(member.owner) || call.declaredIn?.includes(member.owner) === true);
  return call.within !== member.id && !isDirect && call.via !== "string" && (!member.isData || call.via === "type");
}

const sortsOf = weaklyMemoized((calls: Calls): Calls[] => {
  if (calls.length === 1) return [calls];
  const sorts = new MultiMap<Call>();
  for (const call of calls) sorts.add(sortOf(call), call);
  return [...sorts.entries()].map(([, alike]) => alike);
});

const sortOf = weaklyMemoized(({ markup, protocol, on, declaredIn }: Call): string => [markup, protocol, on, declaredIn].join("\n"));
