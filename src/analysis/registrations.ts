// Where a member, a binding and a call meet.
import { type Call, type Link, type Member, type Registration, type TypeId, UNTYPED } from "../model/facts";
import { compareLocations, compareText, sortedUnique } from "../model/location";
import type { Confidence, Kind } from "../model/words";
import { type FactStore, keyOf } from "./fact-store";
import type { Families } from "./families";
import { memoized, MultiMap } from "./multi-map";
import { type Closure, declares, outboundOf, type Route, type Routes } from "./routes";

export class Registrar {
  constructor(private readonly store: FactStore, private readonly families: Families, private readonly routes: Routes) {}

  /** The registrations of calls that name the member. Types say whether it is reached; flow says by which calls. */
  registrationsOf(member: Member): Registration[] {
    return this.families.holders(member).flatMap((holder) => {
      const routes = this.routes.of(holder);
      const certain: Registration[] = [];
      const possible = new Map<Call, Route[]>();
      const settled = new Set<Call>();
      let isTraced = false;
      for (const route of routes) {
        for (const call of this.callsOn(route, member)) {
          const libraries = tracedLibraries(route, call);
          for (const library of libraries) certain.push(this.registration(member, holder, route, call, "certain", library));
          if (libraries.length > 0) settled.add(call);
          else if (isTypedFor(route, call, member.name)) possible.set(call, [...(possible.get(call) ?? []), route]);
          isTraced ||= libraries.length > 0 && route.binding.how !== "declared";
        }
      }
      const outside = routes.flatMap((route) => this.fromOutside(member, route));
      const protocols = this.protocolCalls(member, holder);
      const isFlowKnown = isTraced && !routes.some((route) => route.isLost);
      if (isFlowKnown) return [...certain, ...outside, ...protocols];

      const guesses = [...possible].filter(([call]) => !settled.has(call)).flatMap(([call, candidates]) =>
        likeliest(candidates, call).map((route) => this.registration(member, holder, route, call, "possible", route.binding.for)));
      const found = [...certain, ...outside, ...protocols, ...guesses];
      return found.length > 0 ? found : this.throughNamedTypes(member, holder);
    });
  }

  withInvocations({ registration, slots }: Link): Registration {
    if (!slots) return registration;
    const calls = slots.flatMap((slot) => [...this.routes.downstream(slot)]).flatMap((slot) => this.store.invocations.get(slot));
    return { ...registration, calledAt: [...registration.calledAt, ...calls.map((call) => call.at)] };
  }

  /** The calls of a name on any type of a closure, looked up from whichever side is smaller. */
  readonly callsIn = memoized((closure: Closure) => memoized((name: string): Call[] => {
    const byName = this.store.callsByName.get(name);
    if (byName.length < closure.types.size) return byName.filter((call) => call.on.some((type) => closure.types.has(type)));
    return [...closure.types].flatMap((type) => this.store.callsByType.get(keyOf(type, name)));
  }));

  private callsOn(route: Route, member: Member): Call[] {
    const calls = new Set(route.closuresFor(member.name).flatMap((closure) => this.callsIn(closure)(member.name)));
    // A call on the member's own class is a direct use, however the value came there.
    const isOwn = (call: Call): boolean => call.via === "class" && call.on.includes(member.owner);
    const resolvesHere = (call: Call): boolean => call.via === "class" && call.declaredIn?.includes(member.owner) === true;
    return [...calls].filter((call) => call.within !== member.id && !isOwn(call) && !resolvesHere(call) && (!member.isData || call.via === "type"));
  }

  private protocolCalls(member: Member, holder: TypeId): Registration[] {
    if (!member.protocol) return [];
    return this.store.callsByType.get(keyOf(holder, member.name)).flatMap((call): Registration[] =>
      call.protocol && call.within !== member.id ? [{ for: call.protocol, kind: "protocol", confidence: "certain", boundAt: [call.at], calledAt: [call.at] }] : []);
  }

  /** A library that we know only by its declarations is taken to call all that it asks for. */
  private fromOutside(member: Member, route: Route): Registration[] {
    const { binding } = route;
    const outbound = outboundOf(route).find((candidate) => candidate.contract?.isExternal && declares(candidate, member.name));
    if (!outbound?.contract || member.isData) return [];
    const hook = this.store.hooks.get(keyOf(outbound.to, member.name))[0];
    const isDirect = outbound === binding || route.parameters.has(outbound.from);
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
    return this.routes.of(holder).filter(({ binding }) => binding.how === "declared" && declares(binding, member.name)).flatMap((route) =>
      [...this.routes.named(route.binding.to)]
        .filter((type) => type !== member.owner)
        .flatMap((type) => this.store.callsByDeclaration.get(keyOf(type, member.name)))
        .filter((call) => call.within !== member.id)
        .map((call) => ({ ...this.registration(member, holder, route, call, "possible", undefined), kind: "override" as const })));
  }

  private registration(member: Member, holder: TypeId, route: Route, call: Call, confidence: Confidence, library: string | undefined): Registration {
    const { binding } = route;
    const hook = [...call.on, ...(call.declaredIn ?? [])].flatMap((type) => this.store.hooks.get(keyOf(type, member.name)))[0];
    const contractName = binding.contract?.name;
    return {
      for: call.markup ?? call.protocol ?? library ?? contractName ?? "untyped code",
      kind: this.kindOf(holder, route, call),
      confidence,
      boundAt: [binding.at],
      calledAt: [call.at],
      ...(contractName && declares(binding, member.name) && { contract: { name: contractName, at: hook?.at, doc: hook?.doc } }),
    };
  }

  private kindOf(holder: TypeId, { binding }: Route, call: Call): Kind {
    if (call.protocol) return "protocol";
    if (call.markup) return "template";
    if (binding.how === "parameter") return "generic";
    const named = this.routes.named(holder);
    return binding.how === "declared" || named.has(binding.to) || call.on.some((type) => named.has(type)) ? "override" : "structural";
  }
}

/** The libraries through which the route's value is seen to arrive at the call. */
export function tracedLibraries(route: Route, call: Call): (string | undefined)[] {
  if (call.markup && route.binding.how !== "declared" && call.on.includes(route.binding.to)) return [call.markup];
  if (call.on.some((type) => route.parameters.has(type))) return [route.binding.for];
  return route.streams.filter((stream) => call.slots.some((slot) => stream.slots.has(slot))).map((stream) => stream.via);
}

function isTypedFor(route: Route, call: Call, name: string): boolean {
  return call.on.some((type) => type !== UNTYPED && route.closuresFor(name).some((closure) => closure.types.has(type)));
}

/** Of the routes that may lead to a call, a heritage clause explains it best, and next a binding to its very type. */
function likeliest(routes: Route[], call: Call): Route[] {
  const declared = routes.filter(({ binding }) => binding.how === "declared");
  const candidates = declared.length > 0 ? declared : routes;
  const exact = candidates.filter(({ binding }) => call.on.includes(binding.to));
  const best = exact.length > 0 ? exact : candidates;
  return declared.length > 0 ? best.slice(0, 1) : best;
}

/** One registration for each library, kind and confidence, the certain ones first. */
export function merged(registrations: readonly Registration[]): Registration[] {
  const groups = new MultiMap<Registration>();
  for (const registration of registrations) groups.add(`${registration.confidence}\n${registration.for}\n${registration.kind}`, registration);
  return [...groups.entries()].sort(([a], [b]) => compareText(a, b)).map(([, group]): Registration => {
    const contract = group.flatMap((registration) => registration.contract ?? []).sort(compareContracts)[0];
    return {
      for: group[0]!.for,
      kind: group[0]!.kind,
      confidence: group[0]!.confidence,
      boundAt: sortedUnique(group.flatMap((registration) => registration.boundAt)),
      calledAt: sortedUnique(group.flatMap((registration) => registration.calledAt)),
      ...(contract && { contract }),
    };
  });
}

type ContractNote = NonNullable<Registration["contract"]>;

function compareContracts(a: ContractNote, b: ContractNote): number {
  return Number(!a.doc) - Number(!b.doc) || Number(!a.at) - Number(!b.at) || compareText(a.name, b.name) || (a.at && b.at ? compareLocations(a.at, b.at) : 0);
}
