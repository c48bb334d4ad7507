// Whoever calls a member out of our sight, or without its type, gets what it makes.
import type { Member, Registration } from "../model/facts";
import { compareLocations } from "../model/location";
import type { Reason } from "./doubts";
import type { FactStore } from "./fact-store";
import type { Families } from "./families";

/** What the solver knows of a member without a look at its makers. */
export interface Standing {
  registrationsOf(member: Member): readonly Registration[];
  doubtOf(member: Member): Reason | undefined;
}

const isUntyped = ({ kind, contract }: Registration): boolean => !contract && (kind === "structural" || kind === "name" || kind === "override");

export function doubtOfMakers(member: Member, store: FactStore, families: Families, standing: Standing): Reason | undefined {
  const chain = new Set([member]);
  for (const made of chain) {
    const products = made.isPrivate ? [] : families.holders(made).flatMap((holder) => store.products.get(holder));
    const makers = products.flatMap(({ maker }) => store.membersById.get(maker)).sort((a, b) => compareLocations(a.location, b.location));
    // In TypeScript, a class's instances mostly come back to their type.
    const mayStayUntyped = made.language === "javascript" || families.owner(made.owner)?.shape === "object";
    for (const maker of makers) {
      const registrations = standing.registrationsOf(maker);
      const from = (how: string): Reason => ({ reason: `its object comes from ${maker.qualifiedName}, ${how}`, at: maker.location });
      if (mayStayUntyped && registrations.some(isUntyped)) return from("which is called without its type");
      if (registrations.length + store.uses.get(maker.id).length > 0) continue;
      if (standing.doubtOf(maker)) return from("whose callers we do not see");
      chain.add(maker);
    }
  }
  return undefined;
}
