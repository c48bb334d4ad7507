import type { Member, Owner } from "../model/facts";
import type { Location } from "../model/location";
import type { Removed } from "../model/results";
import type { Draft } from "./rule";

const MOST_PLACES = 5;

/** A callback that the git base had, and that its class lacks although a library would still call it. */
export interface Removal {
  ref: string;
  /** As it is now. */
  owner: Owner;
  /** As it was. */
  member: Member;
  libraries: string;
  calledAt: Location[];
  boundAt: Location[];
  inserts: Removed["inserts"];
}

export function removedCallback({ ref, owner, member, libraries, calledAt, boundAt, inserts }: Removal): Draft {
  const related = (places: Location[], message: string): Draft["related"] => places.slice(0, MOST_PLACES).map((at) => ({ ...at, message }));
  return {
    rule: "removed-callback",
    message: `${member.qualifiedName} was removed since ${ref}, but ${libraries} would still call it, and no build will notice. Restore it if that was not meant.`,
    member: member.qualifiedName,
    location: owner.location,
    related: [...related(boundAt, `${owner.name} is handed over here`), ...related(calledAt, `${member.name} would be called here`)],
    removed: { name: member.name, inserts },
  };
}
