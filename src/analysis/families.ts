import { gathered, memoized } from "../model/collections";
import type { Member, Owner, TypeId } from "../model/facts";
import { compareText } from "../model/location";
import type { FactStore } from "./fact-store";

/** Inheritance between owners. Broken code may inherit in a circle, so every walk keeps track of its visits. */
export class Families {
  constructor(private readonly store: FactStore) {}

  owner(id: TypeId): Owner | undefined {
    return this.store.owners.get(id)[0];
  }

  /** The owner and all that it inherits from, nearest first. */
  readonly lineage = memoized((id: TypeId): TypeId[] => walk(id, (type) => this.owner(type)?.bases ?? []));

  readonly descendants = memoized((id: TypeId): TypeId[] => walk(id, (type) => this.heirsOf(type)).slice(1));

  /** Every name that the owner declares or inherits. */
  readonly names = memoized((id: TypeId): ReadonlySet<string> =>
    new Set(this.lineage(id).flatMap((type) => [...this.membersOf(type).keys(), ...(this.owner(type)?.fields ?? [])])));

  declared(owner: TypeId, name: string): Member | undefined {
    const member = this.membersOf(owner).get(name);
    return member?.isData ? undefined : member;
  }

  /** The owners whose instances answer to the member's name with this very member. */
  readonly holders = memoized((member: Member): TypeId[] =>
    walk(member.owner, (type) => this.heirsOf(type).filter((heir) => !this.membersOf(heir).has(member.name))));

  /** The holders and all that they inherit from, each once. */
  readonly lineageOfHolders = memoized((member: Member): TypeId[] => {
    const holders = this.holders(member);
    return holders.length === 1 ? this.lineage(holders[0]!) : [...new Set(gathered(holders, this.lineage))];
  });

  /** Whether the owner has every public name of a class that is no kin of its own. */
  imitates(id: TypeId, other: TypeId): boolean {
    const lineage = this.lineage(other);
    if (this.owner(other)?.shape !== "class" || this.lineage(id).some((type) => lineage.includes(type))) return false;
    return lineage.every((type) => [...this.membersOf(type).values()].every(({ name, isPrivate }) => isPrivate || this.names(id).has(name)));
  }

  overridden(member: Member): Member[] {
    return member.isVirtual ? this.namesakes(member, this.lineage(member.owner).slice(1)) : [];
  }

  overriders(member: Member): Member[] {
    return member.isVirtual ? this.namesakes(member, this.descendants(member.owner)) : [];
  }

  private namesakes(member: Member, owners: readonly TypeId[]): Member[] {
    return owners.map((owner) => this.declared(owner, member.name)).filter((other): other is Member => other?.isVirtual === true);
  }

  private heirsOf(id: TypeId): TypeId[] {
    return this.store.heirs.get(id).map((heir) => heir.id).sort(compareText);
  }

  private readonly membersOf = memoized((id: TypeId): ReadonlyMap<string, Member> =>
    new Map(this.store.membersByOwner.get(id).map((member) => [member.name, member])));
}

/** All that `next` leads to from `start`, which comes first. */
export function walk(start: string, next: (from: string) => Iterable<string>): string[] {
  const seen = new Set([start]);
  for (const from of seen) for (const to of next(from)) seen.add(to);
  return [...seen];
}
