// Where a member, a binding and a call meet.
import { flattened, gathered, memoized, weaklyMemoized } from "../model/collections";
import { type Binding, type Call, type Hook, type Link, type Member, type Registration, type TypeId, UNTYPED } from "../model/facts";
import { compareLocations, compareText, type Location, sortedUnique } from "../model/location";
import type { Confidence, Kind } from "../model/words";
import { type Arrival, Arrivals, canReach } from "./arrivals";
import { type FactStore, keyOf } from "./fact-store";
import type { Families } from "./families";
import { hasAny } from "./flows";
import { MultiMap } from "./multi-map";
import { type Bundle, type Closure, declares, type Route, type Routes } from "./routes";

/** A bundle, and the closures beyond it that have calls of a member's name. */
interface Target {
  bundle: Bundle;
  closures: readonly Closure[];
}

const RANKS = [0, 1, 2, 3];

export class Registrar {
  private readonly arrivals: Arrivals;

  constructor(private readonly store: FactStore, private readonly families: Families, private readonly routes: Routes) {
    this.arrivals = new Arrivals(routes);
  }

  /** The registrations of calls that name the member. Types say whether it is reached; flow says by which calls. */
  registrationsOf(member: Member): Registration[] {
    const mayBeCalled = this.store.callsByName.get(member.name).some((call) => canReach(call, member));
    if (member.isData && !mayBeCalled) return [];
    const holders = this.families.holders(member);
    if (holders.every((holder) => this.routes.of(holder).length === 0)) return gathered(holders, (holder) => this.protocolCalls(member, holder));
    // Holders share the routes of their bases, and so most of these.
    const arrivalsBy = memoized((bundle: Bundle) => memoized((closure: Closure) => this.arrivals.at(member, bundle, this.callsIn(closure)(member.name))));
    const certain = memoized((kind: Kind) => memoized(({ route, boundAt, calls, library }: Arrival): Registration =>
      ({ ...this.registration(member, kind, route, calls, "certain", library), boundAt })));
    const askedBy = memoized((bundle: Bundle) => gathered(this.askedRoutes(bundle, member.name), (route) => this.fromOutside(member, route)));
    return [...new Set(gathered(holders, (holder) => {
      const targets = mayBeCalled ? this.targetsOf(member, holder) : [];
      const arrivals = gathered(targets, ({ bundle, closures }) => gathered(closures, arrivalsBy(bundle)));
      const isFlowKnown = arrivals.some(({ route }) => route.binding.how !== "declared") && !this.routes.isLostAnywhere(holder);
      const found = flattened([
        arrivals.map((arrival) => certain(this.kindOf(holder, arrival.route, arrival.calls[0]!))(arrival)),
        gathered(this.routes.of(holder), askedBy),
        this.protocolCalls(member, holder),
        isFlowKnown || targets.length === 0 ? [] : this.guesses(member, holder, targets, arrivals),
      ]);
      return found.length > 0 ? found : this.throughNamedTypes(member, holder);
    }))];
  }

  private targetsOf(member: Member, holder: TypeId): Target[] {
    const { name } = member;
    return gathered(this.routes.of(holder), (bundle) => {
      const closures = this.routes.closuresFor(holder, bundle.closure, name).filter((closure) => this.callsIn(closure)(name).some((call) => canReach(call, member)));
      return closures.length > 0 ? [{ bundle, closures }] : [];
    });
  }

  /** Where the flow is lost, every call through a type that the holder is used as may reach it. */
  private guesses(member: Member, holder: TypeId, targets: readonly Target[], arrivals: readonly Arrival[]): Registration[] {
    const settled = new Set(flattened([...new Set(arrivals.map(({ calls }) => calls))]));
    const seen = new Set<Call[]>();
    const isOpen = ({ closures }: Target): boolean => closures.some((closure) => this.typedCallsIn(closure)(member.name).some((call) => canReach(call, member) && !settled.has(call)));
    const byType = new MultiMap<Target>();
    for (const target of targets.filter(isOpen).sort((a, b) => compareText(a.bundle.to, b.bundle.to))) byType.add(target.bundle.to, target);
    const ranked = RANKS.flatMap((rank) => [...byType.entries()].map(([, open]) =>
      ({ routes: gathered(open, ({ bundle }) => this.ranked(bundle)(member.name)[rank]!), closures: open[0]!.closures })));
    return ranked.filter(({ routes }) => routes.length > 0).flatMap(({ routes, closures }) => {
      const lists = closures.map((closure) => this.typedCallsIn(closure)(member.name)).filter((list) => !seen.has(list) && seen.add(list));
      const fresh = flattened(lists).filter((call) => canReach(call, member) && !settled.has(call) && settled.add(call));
      const calls = lists.length === 1 && fresh.length === lists[0]!.length ? lists[0]! : fresh;
      const byLibrary = new Map(routes.map((route) => [route.binding.for, route]));
      return calls.length === 0 ? [] : [...byLibrary].map(([library, route]) => this.registration(member, this.kindOf(holder, route, placesOf(calls).first), route, calls, "possible", library));
    });
  }

  /** For each rank, one route for each library. */
  private readonly ranked = memoized(({ routes }: Bundle) => memoized((name: string): Route[][] => {
    const byRank = RANKS.map(() => new Map<string | undefined, Route>());
    for (const route of routes) byRank[rankOf(route, name)]!.set(route.binding.for, route);
    return byRank.map((byLibrary) => [...byLibrary.values()]);
  }));

  private readonly typedCallsIn = memoized((closure: Closure) => memoized((name: string): Call[] =>
    this.callsIn(closure)(name).filter((call) => call.on.some((type) => type !== UNTYPED && closure.types.has(type)))));

  withInvocations({ registration, slots }: Link): Registration {
    if (!slots) return registration;
    const calls = slots.flatMap((slot) => [...this.routes.flows.downstream(slot)]).flatMap((slot) => this.store.invocations.get(slot));
    return { ...registration, calledAt: [...registration.calledAt, ...calls.map((call) => call.at)] };
  }

  /** The calls of a name on any type of a closure, looked up from whichever side is smaller. */
  readonly callsIn = memoized((closure: Closure) => memoized((name: string): Call[] => {
    const byName = this.store.callsByName.get(name);
    if (byName.length < closure.types.size) return byName.filter((call) => hasAny(closure.types, call.on));
    return [...new Set(gathered([...closure.types], (type) => this.store.callsByType.get(keyOf(type, name))))];
  }));

  /** Those on which a library may ask for the name. */
  private askedRoutes(bundle: Bundle, name: string): readonly Route[] {
    return this.askersIn(bundle.closure)(name) ? bundle.routes : this.outboundRoutes(bundle);
  }

  private readonly outboundRoutes = memoized(({ routes }: Bundle): Route[] => routes.filter(({ binding }) => binding.contract?.isExternal));

  /** The first binding to a library that asks for the name. */
  private readonly askersIn = memoized(({ outbound }: Closure) => memoized((name: string): Binding | undefined =>
    outbound.find((binding) => isAskedByLibrary(binding, name))));

  private protocolCalls(member: Member, holder: TypeId): Registration[] {
    if (!member.protocol) return [];
    return this.store.callsByType.get(keyOf(holder, member.name)).flatMap((call): Registration[] =>
      call.protocol && call.within !== member.id ? [{ for: call.protocol, kind: "protocol", confidence: "certain", boundAt: [call.at], calledAt: [call.at] }] : []);
  }

  /** A library that we know only by its declarations is taken to call all that it asks for. */
  private fromOutside(member: Member, route: Route): Registration[] {
    const { binding } = route;
    const outbound = isAskedByLibrary(binding, member.name) ? binding : this.askersIn(route.closure)(member.name);
    if (!outbound?.contract || member.isData) return [];
    const hook = this.store.hooks.get(keyOf(outbound.to, member.name))[0];
    const isDirect = outbound === binding || route.parameters().has(outbound.from);
    const kind = member.protocol ? "protocol" : binding.how === "declared" ? "override" : binding.how === "parameter" ? "generic" : "structural";
    return [{
      for: binding.for ?? binding.contract?.name ?? outbound.for ?? outbound.contract.name,
      kind,
      confidence: isDirect ? "certain" : "possible",
      boundAt: [binding.at],
      calledAt: hook ? [hook.at] : [],
      contract: { name: outbound.contract.name, at: hook?.at, doc: hook?.doc },
    }];
  }

  /** A member that is called through a base or an interface that its class names is alive, flow or no flow. */
  private throughNamedTypes(member: Member, holder: TypeId): Registration[] {
    if (member.isData) return [];
    return this.routes.declaredBy(holder).filter(({ binding }) => declares(binding, member.name)).flatMap((route) =>
      [...this.routes.named(route.binding.to)]
        .filter((type) => type !== member.owner)
        .flatMap((type) => this.callsDeclaredIn(keyOf(type, member.name)))
        .map((calls) => (calls.some((call) => call.within === member.id) ? calls.filter((call) => call.within !== member.id) : calls))
        .filter((calls) => calls.length > 0)
        .map((calls) => this.registration(member, "override", route, calls, "possible", undefined)));
  }

  /** In groups that have one caller's name. Thousands of members may share a group, and so its places. */
  private readonly callsDeclaredIn = memoized((key: string): Call[][] => {
    const groups = new MultiMap<Call>();
    for (const call of this.store.callsByDeclaration.get(key)) groups.add(call.markup ?? call.protocol ?? "", call);
    return [...groups.entries()].map(([, calls]) => calls);
  });

  private registration(member: Member, kind: Kind, route: Route, calls: readonly Call[], confidence: Confidence, library: string | undefined): Registration {
    const { binding } = route;
    const { first: call, places } = placesOf(calls);
    const contractName = binding.contract?.name;
    const isAskedFor = contractName && declares(binding, member.name);
    const hook = isAskedFor ? this.hookOf(member.name, [binding.to, ...call.on, ...(call.declaredIn ?? [])]) : undefined;
    return {
      for: call.markup ?? call.protocol ?? library ?? contractName ?? "untyped code",
      kind,
      confidence,
      boundAt: [binding.at],
      calledAt: places,
      ...(isAskedFor && { contract: { name: contractName, at: hook?.at, doc: hook?.doc } }),
    };
  }

  /** The first that has a doc comment, or else the first. */
  private hookOf(name: string, types: readonly TypeId[]): Hook | undefined {
    let first: Hook | undefined;
    for (const type of types) {
      for (const hook of this.store.hooks.get(keyOf(type, name))) {
        if (hook.doc) return hook;
        first ??= hook;
      }
    }
    return first;
  }

  private kindOf(holder: TypeId, { binding }: Route, call: Call): Kind {
    if (call.protocol) return "protocol";
    if (call.markup) return "template";
    if (binding.how === "parameter") return "generic";
    const named = this.routes.named(holder);
    return binding.how === "declared" || named.has(binding.to) || hasAny(named, call.on) ? "override" : "structural";
  }
}

const placesOf = weaklyMemoized((calls: readonly Call[]): { first: Call; places: Location[] } => ({
  first: calls.reduce((a, b) => (compareLocations(a.at, b.at) <= 0 ? a : b)),
  places: calls.length > 1 ? inOrder([calls.map(({ at }) => at)]) : [calls[0]!.at],
}));

const isAskedByLibrary = (binding: Binding, name: string): boolean => binding.contract?.isExternal === true && declares(binding, name);

/** Which binding explains a call best: one whose contract has the name, and of those a heritage clause. */
function rankOf({ binding }: Route, name: string): number {
  return (declares(binding, name) ? 0 : 2) + (binding.how === "declared" ? 0 : 1);
}

/** One registration for each library, kind and confidence, the certain ones first. */
export function merged(registrations: readonly Registration[]): Registration[] {
  const groups = new MultiMap<Registration>();
  for (const registration of registrations) groups.add(`${registration.confidence}\n${registration.for}\n${registration.kind}`, registration);
  return [...groups.entries()].sort(([a], [b]) => compareText(a, b)).map(([, group]): Registration => {
    let contract: ContractNote | undefined;
    for (const { contract: other } of group) if (other && (!contract || compareContracts(other, contract) < 0)) contract = other;
    return {
      for: group[0]!.for,
      kind: group[0]!.kind,
      confidence: group[0]!.confidence,
      boundAt: sortedUnique(flattened([...new Set(group.map(({ boundAt }) => boundAt))])),
      calledAt: inOrder(group.map((registration) => registration.calledAt)),
      ...(contract && { contract }),
    };
  });
}

const ordered = new WeakSet<Location[]>();

/** A list that is in order already stays the same list. */
function inOrder(lists: Location[][]): Location[] {
  const distinct = [...new Set(lists)].filter((list) => list.length > 0);
  if (distinct.length === 1 && ordered.has(distinct[0]!)) return distinct[0]!;
  const places = sortedUnique(flattened(distinct));
  if (places.length > 1) ordered.add(places);
  return places;
}

type ContractNote = NonNullable<Registration["contract"]>;

function compareContracts(a: ContractNote, b: ContractNote): number {
  return Number(!a.doc) - Number(!b.doc) || Number(!a.at) - Number(!b.at) || compareText(a.name, b.name) || (a.at && b.at ? compareLocations(a.at, b.at) : 0);
}
