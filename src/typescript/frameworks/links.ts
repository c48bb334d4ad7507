import type { MemberId } from "../../model/facts";
import type { Location } from "../../model/location";
import type { Deletion, Kind } from "../../model/words";
import type { ts } from "../compiler";
import type { Scope } from "../extract/scope";

export interface Caller {
  for: string;
  at: Location;
  /** `framework` unless given. */
  kind?: Kind;
  /** `silent` unless given. */
  deletion?: Deletion;
  /** The place names the member, and is not merely where the framework gets hold of its owner. */
  isCall?: boolean;
}

export function link(scope: Scope, member: MemberId, { for: library, at, kind = "framework", deletion = "silent", isCall }: Caller): void {
  scope.facts.links.push({ member, registration: { for: library, kind, confidence: "certain", boundAt: [at], calledAt: isCall ? [at] : [] }, deletion });
}

/** Links the member that a type declares or inherits under a name, if there is one. */
export function linkNamed(scope: Scope, type: ts.Type, name: string, caller: Caller): void {
  for (const { id } of scope.membersOf(type.getProperty(name))) link(scope, id, caller);
}
