// Calls whose key is computed: `target[method]()`.
import { type Call, type ComputedKey, type Doubt, FUNCTION_TABLE, type Key, type Link, LOST, type Member, type Missing, OPEN, type TypeId, UNTYPED } from "../model/facts";
import { sortedUnique } from "../model/location";
import { COMPUTED, type FactStore, keyOf } from "./fact-store";
import type { Families } from "./families";
import { memoized } from "./multi-map";
import type { Registrar } from "./registrations";
import { type Closure, declares, type Route, type Routes } from "./routes";

export interface KeyedReach {
  links: Link[];
  doubts: Doubt[];
}

/** A computed call that an owner's instances may come to: by flow, by type, or neither. */
interface Contact {
  call: Call;
  route?: Route;
  isTraced: boolean;
  isTyped: boolean;
}

export class ComputedKeys {
  constructor(
    private readonly store: FactStore,
    private readonly families: Families,
    private readonly routes: Routes,
    private readonly registrar: Registrar,
  ) {}

  reachOf(member: Member): KeyedReach {
    const reach: KeyedReach = { links: [], doubts: [] };
    if (member.isData || member.name.startsWith("#")) return reach;
    for (const holder of this.families.holders(member)) for (const contact of this.contactsOf(holder)) this.weigh(member, contact, reach);
    for (const holder of this.families.holders(member)) for (const route of this.routes.of(holder)) this.weighLosses(member, route, reach);
    return reach;
  }

  /** The flow may be lost between the class and its contract, and yet be plain from the contract to the call. */
  private weighLosses(member: Member, route: Route, reach: KeyedReach): void {
    for (const { key, at } of this.callsAfterLoss(route.closure)) {
      if (key && mayName(key, member) && declares(route.binding, member.name)) reach.doubts.push({ about: "member", subject: member.id, reason: `${key.in} reads a member by a computed name`, at });
    }
  }

  private readonly callsAfterLoss = memoized((closure: Closure): Call[] =>
    this.registrar.callsIn(closure)(COMPUTED).filter((call) => call.on.includes(UNTYPED) && this.routes.flows.isNear(closure.losses, call.slots)));

  private readonly contactsOf = memoized((holder: TypeId): Contact[] => [
    ...this.store.callsByType.get(keyOf(holder, COMPUTED)).map((call) => ({ call, isTraced: true, isTyped: true })),
    ...this.routes.of(holder).flatMap(this.contactsOn),
  ]);

  private readonly contactsOn = memoized((route: Route): Contact[] => {
    // All tables of functions share one type. That is reason enough for a literal, which is what tables are made of.
    const isTable = this.families.owner(route.binding.from)?.shape === "object";
    return this.callsOn(route).flatMap((call) => {
      const isTraced = this.routes.librariesTo(route, call).length > 0;
      const isTyped = call.on.some((type) => type !== UNTYPED && (type !== FUNCTION_TABLE || isTable) && route.closure.types.has(type));
      return isTraced || isTyped || this.mayArriveUnseen(route, call) ? [{ call, route, isTraced, isTyped }] : [];
    });
  });

  /** The unchecked strings in a file that a library calls on an owner which has no such member. */
  missingIn(file: string): Missing[] {
    return (this.store.get(file)?.bindings ?? []).flatMap((binding) => {
      const owner = binding.keys && this.families.owner(binding.from);
      const route = owner && this.routes.of(owner.id).find((candidate) => candidate.binding === binding);
      if (!route || !this.areNamesKnown(owner.id)) return [];
      const calls = this.callsOn(route).filter((call) => call.key?.isCalled && this.routes.librariesTo(route, call).length > 0);
      return binding.keys!.filter((key) => !key.isChecked).flatMap((key): Missing[] => {
        const keyed = calls.filter((call) => this.arrives(key, call));
        const names = keyed.map((call) => nameFrom(key, call));
        if (names.length === 0 || names.some((name) => this.mayHave(owner.id, name))) return [];
        const name = names.sort()[0]!;
        const calledAt = sortedUnique(keyed.map((call) => call.at));
        return [{ name, owner: owner.id, ownerName: owner.name, for: binding.for ?? keyed[0]!.key!.in, at: key.at, calledAt }];
      });
    });
  }

  private callsOn(route: Route): Call[] {
    return this.registrar.callsIn(route.closure)(COMPUTED);
  }

  private weigh(member: Member, { call, route, isTraced, isTyped }: Contact, reach: KeyedReach): void {
    const { key } = call;
    if (!key || !mayName(key, member)) return;
    const library = (route?.binding.how === "declared" ? undefined : route?.binding.for) ?? key.in;
    const link = (boundAt: Link["registration"]["boundAt"], isChecked: boolean): Link => ({
      member: member.id,
      registration: { for: library, kind: "name", confidence: isTraced ? "certain" : "possible", boundAt, calledAt: [call.at] },
      deletion: isChecked ? "breaks-build" : "silent",
    });
    const strings = route?.binding.keys?.filter((candidate) => this.arrives(candidate, call)) ?? [];
    if (strings.length > 0) {
      for (const string of strings) if (nameFrom(string, call) === member.name) reach.links.push(link([string.at], string.isChecked && !route?.binding.contract?.optional.includes(member.name)));
    } else if (key.prefix + key.suffix !== "" && (isTraced || isTyped)) {
      reach.links.push(link([route?.binding.at ?? call.at], false));
    } else if (isTyped || member.language !== "typescript" || (route && this.isClose(route, call))) {
      reach.doubts.push({ about: "member", subject: member.id, reason: `${key.in} reads a member by a computed name`, at: call.at });
    }
  }

  /** The object itself loses its type and is lost from sight, and the call is on a value of unknown origin. */
  private mayArriveUnseen(route: Route, call: Call): boolean {
    const isOpen = (slot: string): boolean => this.routes.flows.isOpen(slot);
    return route.binding.to === UNTYPED && call.key?.isCalled === true && (this.routes.isWidespread(route) || (call.slots.some(isOpen) && this.routes.isLost(route)));
  }

  private isClose({ binding }: Route, call: Call): boolean {
    const slots = binding.slots ?? [];
    const { routes } = this;
    return routes.flows.isShortTrail(slots, call.slots) || (!binding.isCargo && routes.flows.isShortTrail(slots, [LOST]) && routes.flows.isShortTrail([OPEN], call.slots));
  }

  private arrives(string: Key, call: Call): boolean {
    const slots = this.routes.flows.downstream(string.slot);
    return call.key?.slots.some((slot) => slots.has(slot)) ?? false;
  }

  private areNamesKnown(owner: TypeId): boolean {
    return this.families.lineage(owner).every((type) => this.families.owner(type) && this.store.doubts.get(keyOf("owner", type)).length === 0);
  }

  private mayHave(owner: TypeId, name: string): boolean {
    return name in Object.prototype || [owner, ...this.families.descendants(owner)].some((type) => this.families.names(type).has(name));
  }
}

export function mayName({ isEnumerated, prefix, suffix }: ComputedKey, { isUnlisted, name }: Member): boolean {
  return !(isEnumerated && isUnlisted) && name.startsWith(prefix) && name.endsWith(suffix);
}

function nameFrom(string: Key, call: Call): string {
  return `${call.key?.prefix}${string.text}${call.key?.suffix}`;
}
