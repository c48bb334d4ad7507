// Calls whose key is computed: `target[method]()`.
import { gathered, memoized } from "../model/collections";
import { type Call, type ComputedKey, FUNCTION_TABLE, type Key, type Link, LOST, type Member, type Missing, OPEN, type TypeId, UNTYPED } from "../model/facts";
import { sortedUnique } from "../model/location";
import type { Language } from "../model/words";
import { compareCalls } from "./call-lists";
import type { Reason } from "./doubts";
import { COMPUTED, type FactStore, keyOf } from "./fact-store";
import type { Families } from "./families";
import { hasAny } from "./flows";
import type { Registrar } from "./registrations";
import { type Bundle, type Closure, type Route, type Routes } from "./routes";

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

  linksOf(member: Member): Link[] {
    if (isUnnameable(member)) return [];
    const contacts = [...this.ownContactsOf(member), ...gathered(this.families.lineageOfHolders(member), this.namingContactsFrom)];
    return gathered(contacts, (contact) => this.linksBy(contact, member));
  }

  /** Ask only of a member that nothing is seen to reach. Of the computed calls that each way may come to, it gives the first. */
  doubtsOf(member: Member): Reason[] {
    if (isUnnameable(member)) return [];
    const types = this.families.lineageOfHolders(member);
    const mayNameIt = ({ key }: Call): boolean => key !== undefined && mayName(key, member);
    const own = this.ownContactsOf(member).filter((contact) => this.raisesDoubt(contact, member.language)).map(({ call }) => call);
    const bound = gathered(types, this.routes.bundlesFrom).flatMap((bundle) => {
      const isDoubted = this.isDoubted(member.language)(bundle);
      return this.callsInOrder(bundle.closure).find((call) => mayNameIt(call) && isDoubted(call)) ?? [];
    });
    const afterLoss = [...new Set(this.routes.askingFrom(types, member.name).map(({ closure }) => closure))].flatMap(this.callsAfterLoss);
    return [...own, ...bound, ...afterLoss].filter(mayNameIt).map(({ key, at }) => ({ reason: `${key!.in} reads a member by a computed name`, at }));
  }

  /** The flow may be lost between the class and its contract, and yet be plain from the contract to the call. */
  private readonly callsAfterLoss = memoized((closure: Closure): Call[] =>
    this.registrar.callsIn(closure)(COMPUTED).filter((call) => call.on.includes(UNTYPED) && this.routes.flows.isNear(closure.losses, call.slots)));

  private readonly callsInOrder = memoized((closure: Closure): Call[] => this.registrar.callsIn(closure)(COMPUTED).toSorted(compareCalls));

  private readonly isDoubted = memoized((language: Language) => memoized(({ routes }: Bundle) => memoized((call: Call): boolean =>
    routes.some((route) => this.contactsAmong(route, [call]).some((contact) => this.raisesDoubt(contact, language))))));

  /** The contacts that can tell which member is meant, by a string or by a fixed part of the key. */
  private readonly namingContactsFrom = memoized((type: TypeId): Contact[] =>
    gathered(this.routes.from(type), (route) => this.contactsAmong(route, route.binding.keys ? this.callsOn(route) : this.affixedCallsIn(route.closure))));

  private readonly affixedCallsIn = memoized((closure: Closure): Call[] => this.registrar.callsIn(closure)(COMPUTED).filter(({ key }) => key && hasAffix(key)));

  private ownContactsOf(member: Member): Contact[] {
    return gathered(this.families.holders(member), (holder) => this.store.callsByType.get(keyOf(holder, COMPUTED))).map((call) => ({ call, isTraced: true, isTyped: true }));
  }

  private contactsAmong(route: Route, calls: readonly Call[]): Contact[] {
    // All tables of functions share one type. That is reason enough for a literal, which is what tables are made of.
    const isTable = this.families.owner(route.binding.from)?.shape === "object";
    return gathered(calls, (call) => {
      const isTraced = this.routes.comesTo(route, call);
      const isTyped = call.on.some((type) => type !== UNTYPED && (type !== FUNCTION_TABLE || isTable) && route.closure.types.has(type));
      return isTraced || isTyped || this.mayArriveUnseen(route, call) ? [{ call, route, isTraced, isTyped }] : [];
    });
  }

  /** The unchecked strings in a file that a library calls on an owner which has no such member. */
  missingIn(file: string): Missing[] {
    return (this.store.get(file)?.bindings ?? []).flatMap((binding) => {
      const owner = binding.keys && this.families.owner(binding.from);
      const route = owner && this.routes.from(owner.id).find((candidate) => candidate.binding === binding);
      if (!route || !this.areNamesKnown(owner.id)) return [];
      const calls = this.callsOn(route).filter((call) => call.key?.isCalled && this.routes.comesTo(route, call));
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

  private linksBy(contact: Contact, member: Member): Link[] {
    const { call, call: { key }, route, isTraced } = contact;
    if (!key || !mayName(key, member)) return [];
    const library = (route?.binding.how === "declared" ? undefined : route?.binding.for) ?? key.in;
    const link = (boundAt: Link["registration"]["boundAt"], isChecked: boolean): Link => ({
      member: member.id,
      registration: { for: library, kind: "name", confidence: isTraced ? "certain" : "possible", boundAt, calledAt: [call.at] },
      deletion: isChecked ? "breaks-build" : "silent",
    });
    const strings = this.stringsFor(contact);
    if (strings.length === 0) return namesByAffix(contact) ? [link([route?.binding.at ?? call.at], false)] : [];
    const isOptional = route?.binding.contract?.optional.includes(member.name);
    return strings.filter((string) => nameFrom(string, call) === member.name).map((string) => link([string.at], string.isChecked && !isOptional));
  }

  private raisesDoubt(contact: Contact, language: Language): boolean {
    const { call, route, isTyped } = contact;
    if (namesByAffix(contact) || this.stringsFor(contact).length > 0) return false;
    return isTyped || language !== "typescript" || (route !== undefined && this.isClose(route, call));
  }

  private stringsFor({ call, route }: Contact): Key[] {
    return route?.binding.keys?.filter((candidate) => this.arrives(candidate, call)) ?? [];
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
    return hasAny(slots, call.key?.slots ?? []);
  }

  private areNamesKnown(owner: TypeId): boolean {
    return this.families.lineage(owner).every((type) => this.families.owner(type) && this.store.doubts.get(keyOf("owner", type)).length === 0);
  }

  private mayHave(owner: TypeId, name: string): boolean {
    return name in Object.prototype || [owner, ...this.families.descendants(owner)].some((type) => this.families.names(type).has(name));
  }
}

const isUnnameable = ({ isData, isPrivate, name }: Member): boolean => isData === true || (isPrivate === true && name.startsWith("#"));

export const hasAffix = ({ prefix, suffix }: ComputedKey): boolean => prefix !== "" || suffix !== "";

function namesByAffix({ call: { key }, isTraced, isTyped }: Contact): boolean {
  return key !== undefined && hasAffix(key) && (isTraced || isTyped);
}

export function mayName({ isEnumerated, prefix, suffix }: ComputedKey, { isUnlisted, name }: Member): boolean {
  return !(isEnumerated && isUnlisted) && name.startsWith(prefix) && name.endsWith(suffix);
}

function nameFrom(string: Key, call: Call): string {
  return `${call.key?.prefix}${string.text}${call.key?.suffix}`;
}
