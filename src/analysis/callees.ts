import { memoized } from "../model/collections";
import { type Call, INVOKED, type Member, type TypeId } from "../model/facts";
import { canReach } from "./arrivals";
import { hasAffix, mayName } from "./computed-keys";
import { EVERY, type FactStore } from "./fact-store";
import { type Families, walk } from "./families";
import type { Routes } from "./routes";

/** Narrows down whose verdicts it takes to know what a file calls back. It may give too many, and never too few. */
export class Callees {
  constructor(private readonly store: FactStore, private readonly families: Families, private readonly routes: Routes) {}

  candidatesIn(file: string): Member[] {
    const { store } = this;
    const calls = store.get(file)?.calls ?? [];
    const linked = store.linksByCallingFile.get(file).flatMap((link) => store.membersById.get(link.member));
    const withHeirs = [...linked, ...this.invokedBy(calls)].flatMap((member) => [member, ...this.families.overriders(member)]);
    const distinct = new Map(calls.map((call) => [call.key ? call : `${call.name} ${call.via} ${call.within} ${call.on} ${call.declaredIn}`, call]));
    return [...new Set([...withHeirs, ...[...distinct.values()].flatMap((call) => (call.key ? this.keyedBy(call) : this.namedBy(call)))])];
  }

  private namedBy(call: Call): Member[] {
    const types = [...call.on, ...(call.declaredIn ?? [])];
    const isBound = (type: TypeId): boolean => types.some((target) => this.sourcesOf(target).has(type));
    return this.store.membersByName.get(call.name!).filter((member) =>
      (call.protocol !== undefined || canReach(call, member)) && this.families.lineageOfHolders(member).some(isBound));
  }

  private keyedBy({ key }: Call): Member[] {
    const { store } = this;
    if (hasAffix(key!)) return store.all().flatMap(({ members }) => members.filter((member) => mayName(key!, member)));
    return store.keys.get(EVERY).flatMap(({ text }) => store.membersByName.get(text));
  }

  /** The members that are handed on as function values, and come to one of the calls. */
  private invokedBy(calls: readonly Call[]): Member[] {
    const { store } = this;
    const ends = calls.flatMap((call) => (call.name === INVOKED ? call.slots : []));
    const arrives = (start: string): boolean => ends.some((end) => this.routes.flows.downstream(start).has(end));
    return store.references.get(EVERY).filter((link) => link.slots!.some(arrives)).flatMap((link) => store.membersById.get(link.member));
  }

  private readonly sourcesOf = memoized((target: TypeId): ReadonlySet<TypeId> =>
    new Set(walk(target, (type) => this.store.bindingsTo.get(type).map(({ from }) => from))));
}
