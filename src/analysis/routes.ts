// The fixed point over bindings: which types an owner's instances are used as.
import { gathered, memoized } from "../model/collections";
import { type Binding, type Call, FUNCTION_TABLE, LOST, type SlotId, type TypeId, UNTYPED } from "../model/facts";
import { compareLocations, compareText } from "../model/location";
import type { FactStore } from "./fact-store";
import { type Families, walk } from "./families";
import { type Flows, hasAny, type Stream, WIDESPREAD } from "./flows";
import { MultiMap } from "./multi-map";

/** The types that checked bindings lead to from one type, and the bindings among them that need a second look. */
export interface Closure {
  types: ReadonlySet<TypeId>;
  /** Those of the types that are cast to others. */
  castFrom: TypeId[];
  /** Bindings to code whose body we do not have. */
  outbound: Binding[];
  /** The slots at which its types are lost. */
  losses: SlotId[];
}

/** What follows from one binding of an owner. */
export interface Route {
  binding: Binding;
  closure: Closure;
  /** The type parameters that it is forwarded to, with no other type between. */
  parameters(): ReadonlySet<TypeId>;
  streams(): Stream[];
}

/** The routes from one type to another. A class that is passed all over has thousands of routes to a few types, and its heirs share them. */
export interface Bundle {
  to: TypeId;
  closure: Closure;
  routes: readonly Route[];
}

const NO_TYPES: ReadonlySet<TypeId> = new Set();

export class Routes {
  constructor(private readonly store: FactStore, private readonly families: Families, readonly flows: Flows) {}

  /** An instance goes wherever its class or one of its base classes is bound. */
  readonly of = memoized((owner: TypeId): Bundle[] => gathered(this.families.lineage(owner), this.bundlesFrom));

  readonly bundlesFrom = memoized((type: TypeId): Bundle[] => {
    const groups = new MultiMap<Route>();
    for (const route of this.from(type)) groups.add(route.binding.to, route);
    return [...groups.entries()].map(([to, routes]) => ({ to, closure: routes[0]!.closure, routes }));
  });

  /** The routes from these very types to a contract that has the name. */
  askingFrom(types: readonly TypeId[], name: string): Route[] {
    return gathered(types, (type) => this.asking(type)(name));
  }

  private readonly asking = memoized((type: TypeId) => memoized((name: string) => this.from(type).filter(({ binding }) => declares(binding, name))));

  /** Its routes that a heritage clause states. */
  readonly declaredBy = memoized((owner: TypeId): Route[] => gathered(this.families.lineage(owner), this.declaredFrom));

  private readonly declaredFrom = memoized((type: TypeId): Route[] => this.from(type).filter(({ binding }) => binding.how === "declared"));

  /** The owner, and every type that it names in a heritage clause, however far up. */
  readonly named = memoized((owner: TypeId): ReadonlySet<TypeId> => new Set(walk(owner, (type) => this.targets(type, "declared"))));

  /** The closure, and those beyond the casts that the owner fits and whose contract has the name. */
  closuresFor(owner: TypeId, first: Closure, name: string): Closure[] {
    const closures = new Set([first]);
    const fits = this.fits(owner);
    for (const closure of closures) for (const cast of this.castsIn(closure)(name)) if (fits(cast)) closures.add(this.closure(cast.to));
    return [...closures];
  }

  /** False only if the owner lacks a name that the type is known to require. */
  mayPassFor(owner: TypeId, type: TypeId): boolean {
    const asking = this.askingFor(type);
    return asking.length === 0 || asking.some(this.fits(owner));
  }

  isLostAnywhere(owner: TypeId): boolean {
    return this.families.lineage(owner).some(this.isLostFrom);
  }

  private readonly isLostFrom = memoized((type: TypeId): boolean => this.from(type).some((route) => this.isLost(route)));

  isLost(route: Route): boolean {
    return route.streams().some((stream) => stream.slots.has(LOST));
  }

  isWidespread(route: Route): boolean {
    return route.streams().some((stream) => stream.slots.has(WIDESPREAD));
  }

  /** Whether the route's value is seen to come to a call. */
  comesTo(route: Route, call: Call): boolean {
    return hasAny(route.parameters(), call.on) || (route.streams().some(({ slots }) => hasAny(slots, call.slots)) && this.isConfirmed(route, call));
  }

  /** Flow does not tell one caller from another. With no type to confirm it, it is trusted only close to where the type was last known. */
  isConfirmed({ binding }: Route, call: Call): boolean {
    return binding.to === UNTYPED || !call.on.every(saysNothing) || this.flows.isNear(binding.slots ?? [], call.slots);
  }

  /** The routes that start at this very type. */
  readonly from = memoized((type: TypeId): Route[] => [...this.store.bindings.get(type)].sort(compareBindings).map((binding): Route => {
    let streams: Stream[] | undefined;
    return {
      binding,
      closure: this.closure(binding.to),
      parameters: () => (binding.how === "parameter" ? this.forwarded(binding.to) : NO_TYPES),
      streams: () => (streams ??= this.streamsOf(binding)),
    };
  }));

  private streamsOf(binding: Binding): Stream[] {
    const isCargo = binding.isCargo === true || (binding.how === "parameter" && !binding.contract);
    return (binding.slots ?? []).flatMap((slot) => {
      if (isCargo) return [{ via: binding.for, slots: this.flows.nearby(slot) }];
      return binding.for === undefined && binding.how !== "declared" ? this.flows.streamsFrom(slot) : [{ via: binding.for, slots: this.flows.downstream(slot) }];
    });
  }

  private readonly askingFor = memoized((type: TypeId): Binding[] => this.store.bindingsTo.get(type).filter(({ contract }) => contract));

  private readonly castsIn = memoized(({ castFrom }: Closure) => memoized((name: string) => castFrom.flatMap((type) => this.castsFrom(type).get(name))));

  /** By the names that their contracts declare. */
  private readonly castsFrom = memoized((type: TypeId): MultiMap<Binding> => {
    const byName = new MultiMap<Binding>();
    const seen = new Set<string>();
    for (const cast of this.store.bindings.get(type).filter(({ how }) => how === "cast")) {
      const { required = [], optional = [] } = cast.contract ?? {};
      const key = `${cast.to}\n${required.join()}\n${optional.join()}`;
      if (!seen.has(key)) for (const name of [...required, ...optional]) byName.add(name, cast);
      seen.add(key);
    }
    return byName;
  });

  private readonly fits = memoized((owner: TypeId): ((cast: Binding) => boolean) => {
    const names = this.families.names(owner);
    // What a base class from a library brings along is not among the names.
    const inheritsUnread = this.families.lineage(owner).some((type) => !this.families.owner(type));
    const hasAll = memoized((required: readonly string[]) => required.every((name) => names.has(name)));
    return ({ contract }) => inheritsUnread || !contract || hasAll(contract.required);
  });

  private readonly closure = memoized((start: TypeId): Closure => {
    const types = new Set([start]);
    const closure: Closure = { types, castFrom: [], outbound: [], losses: [] };
    for (const type of types) {
      for (const binding of this.store.bindings.get(type)) {
        if (binding.how === "cast") {
          if (closure.castFrom.at(-1) !== type) closure.castFrom.push(type);
          continue;
        }
        types.add(binding.to);
        if (binding.to === UNTYPED && !binding.isCargo) for (const slot of binding.slots ?? []) closure.losses.push(slot);
        if (isOutbound(binding)) closure.outbound.push(binding);
      }
    }
    closure.outbound.sort(compareBindings);
    return closure;
  });

  private readonly forwarded = memoized((parameter: TypeId): ReadonlySet<TypeId> =>
    new Set(walk(parameter, (type) => this.targets(type, "parameter"))));

  private targets(type: TypeId, how: Binding["how"]): TypeId[] {
    return this.store.bindings.get(type).filter((binding) => binding.how === how).map((binding) => binding.to);
  }
}

const saysNothing = (type: TypeId): boolean => type === UNTYPED || type === FUNCTION_TABLE;

export function declares(binding: Binding, name: string): boolean {
  return binding.contract !== undefined && (binding.contract.required.includes(name) || binding.contract.optional.includes(name));
}

function isOutbound(binding: Binding): boolean {
  return binding.reason !== undefined || binding.contract?.isExternal === true;
}

function compareBindings(a: Binding, b: Binding): number {
  return compareLocations(a.at, b.at) || compareText(a.to, b.to) || compareText(a.from, b.from);
}
