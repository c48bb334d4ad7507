// The fixed points: which types an owner's instances are used as, and which slots they come to.
import { type Binding, LOST, type SlotId, type TypeId } from "../model/facts";
import { compareLocations, compareText } from "../model/location";
import type { FactStore } from "./fact-store";
import { type Families, walk } from "./families";
import { memoized, MultiMap } from "./multi-map";

/** The types that checked bindings lead to from one type, and the bindings among them that need a second look. */
export interface Closure {
  types: ReadonlySet<TypeId>;
  /** By each name that the cast's contract declares. */
  casts: MultiMap<Binding>;
  /** Bindings to code whose body we do not have. */
  outbound: Binding[];
}

/** The slots that a value comes to once it is handed to `via`. */
export interface Stream {
  via: string | undefined;
  slots: ReadonlySet<SlotId>;
}

/** What follows from one binding of an owner. */
export interface Route {
  binding: Binding;
  closure: Closure;
  /** The closure, and those beyond the casts that the owner fits and whose contract has this name. */
  closuresFor(name: string): Closure[];
  /** The type parameters that it is forwarded to, with no other type between. */
  parameters: ReadonlySet<TypeId>;
  streams: Stream[];
  isLost: boolean;
}

// Enough for parameter, field, local and another parameter, with room for a callback between.
const CARGO_STEPS = 6;
const NO_TYPES: ReadonlySet<TypeId> = new Set();

export class Routes {
  constructor(private readonly store: FactStore, private readonly families: Families) {}

  /** An instance goes wherever its class or one of its base classes is bound. */
  readonly of = memoized((owner: TypeId): Route[] =>
    this.families.lineage(owner).flatMap((type) => this.store.bindings.get(type)).sort(compareBindings).map((binding) => this.route(owner, binding)));

  /** The owner, and every type that it names in a heritage clause, however far up. */
  readonly named = memoized((owner: TypeId): ReadonlySet<TypeId> => new Set(walk(owner, (type) => this.targets(type, "declared"))));

  readonly downstream = memoized((slot: SlotId): ReadonlySet<SlotId> =>
    new Set(walk(slot, (from) => this.store.flows.get(from).map((flow) => flow[1]))));

  private readonly nearby = memoized((start: SlotId): ReadonlySet<SlotId> => {
    const steps = new Map([[start, 0]]);
    for (const [slot, count] of steps) {
      if (count < CARGO_STEPS) for (const [, to] of this.store.flows.get(slot)) if (!steps.has(to)) steps.set(to, count + 1);
    }
    return new Set(steps.keys());
  });

  private route(owner: TypeId, binding: Binding): Route {
    const first = this.closure(binding.to);
    const closuresFor = (name: string): Closure[] => {
      const closures = new Set([first]);
      for (const { casts } of closures) for (const cast of casts.get(name)) if (this.fits(owner, cast)) closures.add(this.closure(cast.to));
      return [...closures];
    };
    const isCargo = binding.isCargo === true || (binding.how === "parameter" && !binding.contract);
    const streams = (binding.slots ?? []).flatMap((slot) => {
      if (isCargo) return [{ via: binding.for, slots: this.nearby(slot) }];
      return binding.for === undefined && binding.how !== "declared" ? this.streamsFrom(slot) : [{ via: binding.for, slots: this.downstream(slot) }];
    });
    return {
      binding,
      closure: first,
      closuresFor,
      parameters: binding.how === "parameter" ? this.forwarded(binding.to) : NO_TYPES,
      streams,
      isLost: streams.some((stream) => stream.slots.has(LOST)),
    };
  }

  private fits(owner: TypeId, cast: Binding): boolean {
    const names = this.families.names(owner);
    // What a base class from a library brings along is not among the names.
    const inheritsUnread = this.families.lineage(owner).some((type) => !this.families.owner(type));
    return inheritsUnread || (cast.contract?.required.every((name) => names.has(name)) ?? true);
  }

  private readonly closure = memoized((start: TypeId): Closure => {
    const types = new Set([start]);
    const closure: Closure = { types, casts: new MultiMap(), outbound: [] };
    for (const type of types) {
      for (const binding of this.store.bindings.get(type)) {
        if (binding.how === "cast") {
          for (const name of [...(binding.contract?.required ?? []), ...(binding.contract?.optional ?? [])]) closure.casts.add(name, binding);
          continue;
        }
        types.add(binding.to);
        if (isOutbound(binding)) closure.outbound.push(binding);
      }
    }
    closure.outbound.sort(compareBindings);
    return closure;
  });

  private readonly forwarded = memoized((parameter: TypeId): ReadonlySet<TypeId> =>
    new Set(walk(parameter, (type) => this.targets(type, "parameter"))));

  /** A value that is only stored belongs to whichever library it is handed to next. */
  private readonly streamsFrom = memoized((slot: SlotId): Stream[] => {
    const stored = walk(slot, (from) => this.store.flows.get(from).flatMap(([, to, via]) => (via === undefined ? [to] : [])));
    const handed = stored.flatMap((from) => this.store.flows.get(from).filter(([, , via]) => via !== undefined));
    return [{ via: undefined, slots: new Set(stored) }, ...handed.map(([, to, via]) => ({ via, slots: this.downstream(to) }))];
  });

  private targets(type: TypeId, how: Binding["how"]): TypeId[] {
    return this.store.bindings.get(type).filter((binding) => binding.how === how).map((binding) => binding.to);
  }
}

export function declares(binding: Binding, name: string): boolean {
  return binding.contract !== undefined && (binding.contract.required.includes(name) || binding.contract.optional.includes(name));
}

/** The bindings on a route that lead to code whose body we do not have, the route's own first. */
export function outboundOf(route: Route): Binding[] {
  return [...(isOutbound(route.binding) ? [route.binding] : []), ...route.closure.outbound];
}

function isOutbound(binding: Binding): boolean {
  return binding.reason !== undefined || binding.contract?.isExternal === true;
}

function compareBindings(a: Binding, b: Binding): number {
  return compareLocations(a.at, b.at) || compareText(a.to, b.to) || compareText(a.from, b.from);
}
