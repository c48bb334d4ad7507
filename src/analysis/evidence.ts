import { gathered, getOrAdd, memoized } from "../model/collections";
import type { Binding, Evidence, Member, Offer, TypeId } from "../model/facts";
import { compareText } from "../model/location";
import { nearestHook } from "../workspace/near-miss";
import type { FactStore } from "./fact-store";
import type { Families } from "./families";
import type { Routes } from "./routes";

/** Finds the signs that a member which nothing reaches was meant as a callback. */
export class Witness {
  constructor(
    private readonly store: FactStore,
    private readonly families: Families,
    private readonly routes: Routes,
    private readonly handlerPattern: RegExp,
  ) {}

  /** Strongest first. */
  evidenceOf(member: Member, fromHistory: readonly Evidence[]): Evidence[] {
    const { id } = member;
    const isHandler = !member.isAccessor && this.handlerPattern.test(member.name);
    return [
      ...member.tags.map((tag) => ({ member: id, text: `its tag says that it is a callback for ${tag}, which does not call it`, staleTag: tag })),
      ...[...this.store.evidence.get(id)].sort((a, b) => compareText(a.text, b.text)),
      ...fromHistory,
      ...this.contracts(member),
      ...this.family(member),
      ...this.misspelling(member),
      ...(isHandler ? [{ member: id, text: "it is named like a handler, and is registered nowhere" }] : []),
    ];
  }

  /** The hooks that libraries would call on the owner if it had them. */
  private offersTo(owner: TypeId): Omit<Offer, "owner">[] {
    const stated = this.families.lineage(owner).flatMap((type) => this.store.offers.get(type));
    return [...stated.sort((a, b) => compareText(a.for, b.for)), ...gathered(this.families.lineage(owner), this.offersFrom)];
  }

  /** The first of those that are alike. */
  private readonly offersFrom = memoized((type: TypeId): Omit<Offer, "owner">[] => {
    const offers = new Map<string, Omit<Offer, "owner">>();
    for (const { binding: { contract, at, for: library = contract?.name ?? "" } } of this.routes.from(type)) {
      if (contract?.optional.length) getOrAdd(offers, `${library}\n${contract.optional}`, () => ({ for: library, hooks: contract.optional, at }));
    }
    return [...offers.values()];
  });

  private contracts(member: Member): Evidence[] {
    const bindings = this.routes.askingFrom(this.families.lineageOfHolders(member), member.name).map((route) => route.binding);
    const asking = bindings.filter((binding) => !this.isInheritedFrom(binding, member));
    const handed = asking.filter((candidate) => candidate.for !== undefined && candidate.how !== "declared");
    const declared = asking.find((candidate) => candidate.how === "declared");
    // Of an interface that is passed all over the place, no one receiver is the library.
    const isWidespread = declared !== undefined && new Set(handed.map((candidate) => candidate.for)).size > 1;
    const binding = handed.find((candidate) => candidate.how === "parameter" && !isWidespread) ?? (isWidespread ? declared : (handed[0] ?? declared ?? asking[0]));
    if (!binding?.contract) return [];
    const contract = binding.contract.name;
    const text = binding.for === undefined || binding.for === contract
      ? `it fulfils ${contract}.${member.name}, which nothing calls either`
      : `${binding.for} asks for it in ${contract}, and never calls it`;
    return [{ member: member.id, text, at: binding.at }];
  }

  /** A class is bound to its own base classes; that is no contract for the members which they have, or inherit. */
  private isInheritedFrom(binding: Binding, member: Member): boolean {
    const { families } = this;
    const own = families.lineage(binding.from);
    // A type parameter's bound may be such a base too.
    const bases = [binding.to, ...own.filter((type) => families.owner(type)?.shape === "class" && families.owner(type)?.name === binding.contract?.name)];
    return bases.flatMap(families.lineage).some((type) => families.declared(type, member.name) && own.includes(type));
  }

  private family(member: Member): Evidence[] {
    const [base] = this.families.overridden(member);
    const [heir] = this.families.overriders(member);
    if (base) return [{ member: member.id, text: `it overrides ${base.qualifiedName}, which nothing calls on it either`, at: base.location }];
    return heir ? [{ member: member.id, text: `${heir.qualifiedName} overrides it, and nothing calls this version`, at: heir.location }] : [];
  }

  private misspelling(member: Member): Evidence[] {
    for (const offer of this.offersTo(member.owner)) {
      if (offer.hooks.includes(member.name)) continue;
      const hook = nearestHook(member.name, offer.hooks);
      if (!hook || this.families.declared(member.owner, hook)) continue;
      return [{ member: member.id, text: `its name nearly matches ${hook}, a hook of ${offer.for}`, at: offer.at, rename: hook }];
    }
    return [];
  }
}
