import type { Evidence, Member, Owner, TypeId } from "../../model/facts";
import { LinedText } from "../../model/lined-text";
import type { Removal } from "../../rules/removed-callback";
import { librariesOf } from "../../rules/rule";
import type { FactStore } from "../fact-store";
import { memoized, MultiMap } from "../multi-map";
import { type BaseVersion, demandFor, realRegistrations, type Version } from "./demand";
import { restoration } from "./restoration";

/** What became of the base's callbacks. */
export class Comparison {
  private readonly ownersByName = new MultiMap<Owner>();
  readonly base: BaseVersion;

  constructor(private readonly ref: string, base: Version) {
    const textOf = memoized((file: string) => new LinedText(base.workspace.read(file) ?? ""));
    this.base = { ...base, textOf };
    for (const facts of base.store.all()) {
      for (const owner of facts.owners) this.ownersByName.add(identityOf(owner), owner);
      // Files that match the base are read from the disk, where they will be edited, so their text is taken now.
      if (facts.calls.length > 0) textOf(facts.file);
      for (const member of facts.members) for (const { file } of [member.location, ...(member.alsoAt ?? [])]) textOf(file);
    }
  }

  historyOf(member: Member, today: FactStore): Evidence[] {
    const [owner] = today.owners.get(member.owner);
    const earlier = owner && this.earlierOwner(owner, today);
    const was = earlier && this.base.solver.families.declared(earlier.id, member.name);
    const registrations = realRegistrations(was && this.base.solver.verdictOf(was));
    return registrations.length === 0 ? [] : [{ member: member.id, text: `at ${this.ref} it was a callback for ${librariesOf(registrations)}` }];
  }

  removalsIn(file: string, today: Version): Removal[] {
    const facts = today.store.get(file);
    if (!facts || facts === this.base.store.get(file)) return [];
    return facts.owners.flatMap((owner) => {
      const earlier = this.earlierOwner(owner, today.store);
      if (!earlier) return [];
      const kept = new Set([...today.store.membersByOwner.get(owner.id).map(({ name }) => name), ...owner.fields]);
      const gone = this.base.store.membersByOwner.get(earlier.id).filter(({ name }) => !kept.has(name));
      return gone.flatMap((member) => this.removalOf(member, earlier, owner, today) ?? []);
    });
  }

  private removalOf(member: Member, earlier: Owner, owner: Owner, today: Version): Removal | undefined {
    const was = this.base.solver.verdictOf(member);
    if (!was || realRegistrations(was).length === 0 || (was.status === "callback" && was.deletion === "breaks-build")) return undefined;
    const demand = this.hasMoved(member.name, owner, today) ? undefined : demandFor(member, owner, this.base, today);
    if (!demand) return undefined;
    const inserts = restoration({
      member,
      before: { owner: earlier, textOf: this.base.textOf },
      now: { owner, textOf: (file) => new LinedText(today.workspace.read(file) ?? "") },
      siblings: today.store.membersByOwner.get(owner.id),
    });
    return { ref: this.ref, owner, member, ...demand, inserts };
  }

  /** A base class or a subclass has the hook now, in a version that it did not have before. */
  private hasMoved(name: string, owner: Owner, today: Version): boolean {
    const { families } = today.solver;
    return [...families.lineage(owner.id).slice(1), ...families.descendants(owner.id)].some((id) => {
      const relative = families.owner(id);
      const member = families.declared(id, name);
      if (!relative || (!member && !relative.fields.includes(name))) return false;
      const earlier = this.earlierOwner(relative, today.store);
      const wasRelative = earlier && this.wereRelated(earlier.id, this.earlierOwner(owner, today.store)!.id);
      if (!wasRelative) return true;
      if (!member) return !earlier.fields.includes(name);
      const was = this.base.solver.families.declared(earlier.id, name);
      const text = new LinedText(today.workspace.read(member.location.file) ?? "").within(member.extent);
      return !was || withoutSpaces(text) !== withoutSpaces(this.base.textOf(was.location.file).within(was.extent));
    });
  }

  private wereRelated(a: TypeId, b: TypeId): boolean {
    const { families } = this.base.solver;
    return families.lineage(a).includes(b) || families.lineage(b).includes(a);
  }

  /** The same class at the base: under the same id, or the only one of its name that is no longer where it was. */
  private earlierOwner(owner: Owner, today: FactStore): Owner | undefined {
    const namesakes = this.ownersByName.get(identityOf(owner));
    const same = this.base.store.owners.get(owner.id).find((candidate) => identityOf(candidate) === identityOf(owner));
    if (same) return owner.shape !== "object" || isSameLiteral(same, owner, namesakes, today) ? same : undefined;
    const moved = namesakes.filter(({ id }) => today.owners.get(id).length === 0);
    return moved.length === 1 ? moved[0] : undefined;
  }
}

/** Object literals of one name are told apart by their order, which says nothing once one has come or gone. */
function isSameLiteral(earlier: Owner, owner: Owner, namesakes: readonly Owner[], today: FactStore): boolean {
  const before = namesakes.filter(({ location }) => location.file === earlier.location.file);
  return before.length === today.get(owner.location.file)?.owners.filter((other) => identityOf(other) === identityOf(owner)).length;
}

function identityOf({ shape, name }: Owner): string {
  return `${shape} ${name}`;
}

function withoutSpaces(text: string): string {
  return text.replace(/\s+/g, "");
}
