import type { Evidence, Member, Owner, TypeId } from "../../model/facts";
import type { Removal } from "../../rules/removed-callback";
import { librariesOf } from "../../rules/rule";
import type { FactStore } from "../fact-store";
import { headOf, lastWordOf } from "./class-head";
import { Counterparts, type Pair } from "./counterparts";
import { type Demand, demandFor, realRegistrations } from "./demand";
import { restoration } from "./restoration";
import { withoutComments, withoutSpaces } from "./text";
import type { Version } from "./versions";

/** What became of the base's callbacks. */
export class Comparison {
  private readonly counterparts: Counterparts;

  constructor(private readonly ref: string, readonly base: Version) {
    this.counterparts = new Counterparts(base);
    // Files that match the base are read from the disk, where they will be edited, so their text is taken now.
    for (const { file, calls, bindings, members, links } of base.store.all()) {
      if (calls.length + bindings.length > 0) base.textOf(file);
      for (const member of members) for (const at of [member.location, ...(member.alsoAt ?? [])]) base.textOf(at.file);
      for (const { registration } of links) for (const at of [...registration.boundAt, ...registration.calledAt]) base.textOf(at.file);
    }
  }

  historyOf(member: Member, today: FactStore): Evidence[] {
    const [owner] = today.owners.get(member.owner);
    const earlier = owner && this.counterparts.earlierOwner(owner, today);
    const was = earlier && this.base.solver.families.declared(earlier.id, member.name);
    const registrations = realRegistrations(was && this.base.solver.verdictOf(was));
    return registrations.length === 0 ? [] : [{ member: member.id, text: `at ${this.ref} it was a callback for ${librariesOf(registrations)}` }];
  }

  removalsIn(file: string, today: Version): Removal[] {
    const facts = today.store.get(file);
    if (!facts || facts === this.base.store.get(file)) return [];
    return this.counterparts.pairsIn(file, today).flatMap((pair) => {
      const siblings = pair.isRemnant ? [] : today.store.membersByOwner.get(pair.owner.id);
      return this.goneFrom(pair, siblings, today).flatMap((member) => this.removalOf(member, pair, siblings, today) ?? []);
    });
  }

  /** A name that has fewer overloads than it had has lost those whose parameters are no longer there. */
  private goneFrom({ earlier, owner }: Pair, siblings: readonly Member[], today: Version): Member[] {
    const before = this.base.store.membersByOwner.get(earlier.id);
    return before.filter((member) => {
      const namesakes = siblings.filter(({ name }) => name === member.name);
      if (namesakes.length === 0) return !owner.fields.includes(member.name);
      const overloads = before.filter(({ name }) => name === member.name).map((overload) => parametersOf(overload, this.base));
      const left = namesakes.map((namesake) => parametersOf(namesake, today));
      return left.length < overloads.length && left.every((kept) => overloads.includes(kept)) && !left.includes(parametersOf(member, this.base));
    });
  }

  private removalOf(member: Member, pair: Pair, siblings: readonly Member[], today: Version): Removal | undefined {
    const { earlier, owner } = pair;
    const was = this.base.solver.verdictOf(member);
    if (!was || realRegistrations(was).length === 0 || (was.status === "callback" && was.deletion === "breaks-build")) return undefined;
    if (this.hasMoved(member.name, pair, today) || this.hasNewSupplier(pair, today)) return undefined;
    const demand = demandFor(was, pair, this.base, today);
    if (!demand || isReportedMissing(member.name, owner, demand, today)) return undefined;
    const inserts = restoration({ member, before: { owner: earlier, textOf: this.base.textOf }, now: { owner, textOf: today.textOf }, siblings });
    return { ref: this.ref, owner, member, ...demand, inserts };
  }

  /** A base class or a subclass has the hook now, in a version that it did not have before. */
  private hasMoved(name: string, pair: Pair, today: Version): boolean {
    const { families } = today.solver;
    const { id: own, bases } = pair.owner;
    return [...bases.flatMap((id) => families.lineage(id)), ...families.descendants(own)].some((id) => {
      const relative = families.owner(id);
      const member = families.declared(id, name);
      if (!relative || (!member && !relative.fields.includes(name))) return false;
      const earlier = this.counterparts.earlierOwner(relative, today.store);
      if (!earlier || !this.wereRelated(earlier.id, pair.earlier.id)) return true;
      if (!member) return !earlier.fields.includes(name);
      const was = this.base.solver.families.declared(earlier.id, name);
      return !was || codeOf(member, today) !== codeOf(was, this.base);
    });
  }

  /** A new spread, or a new base class from outside the workspace, may bring the hook along. */
  private hasNewSupplier({ earlier, owner }: Pair, today: Version): boolean {
    const [before, now] = [codeOf(earlier, this.base), codeOf(owner, today)];
    if (owner.shape === "object") return (now.match(/[{,]\.\.\.[^,]*/g) ?? []).some((spread) => !before.includes(spread.slice(1).replace(/\}$/, "")));
    const known = owner.bases.flatMap((id) => today.solver.families.owner(id)?.name ?? []);
    const earlierBases = headOf(earlier, this.base).bases;
    return headOf(owner, today).bases.some((name) => !earlierBases.includes(name) && !known.map(lastWordOf).includes(name));
  }

  private wereRelated(a: TypeId, b: TypeId): boolean {
    const { families } = this.base.solver;
    return families.lineage(a).includes(b) || families.lineage(b).includes(a);
  }
}

/** `missing-callback` says more, and one deletion needs one finding. */
function isReportedMissing(name: string, owner: Owner, { boundAt, calledAt }: Demand, { solver }: Version): boolean {
  const files = new Set([owner.location, ...boundAt, ...calledAt].map(({ file }) => file));
  return [...files].some((file) => solver.missingIn(file).some((missing) => missing.name === name && missing.owner === owner.id));
}

function codeOf({ location, extent }: Member | Owner, version: Version): string {
  return withoutSpaces(withoutComments(version.textOf(location.file).within(extent)));
}

function parametersOf({ location, extent }: Member, version: Version): string {
  return withoutSpaces(/^[^{;]*/.exec(version.textOf(location.file).within({ start: location, end: extent.end }))![0]);
}
