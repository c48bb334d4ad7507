// A workspace that is read shallowly has no flows and few bindings, so there a name is reason enough for doubt.
import type { Call, Member } from "../model/facts";
import { mayName } from "./computed-keys";
import type { Reason } from "./doubts";
import { COMPUTED, type FactStore } from "./fact-store";

const WHY = "the workspace is read shallowly";

/** With `isAskedFor`, its owner is bound to a contract that has its name. */
export function shallowReasons(store: FactStore, member: Member, isAskedFor: boolean): Reason[] {
  const named = store.callsByName.get(member.name).filter((call) => call.within !== member.id);
  if (named.length > 0) return named.map(({ at }) => ({ reason: `${WHY}, and an access to ${member.name} may be to it`, at }));

  if (member.isPrivate) return [];
  if (!isAskedFor) return [{ reason: `${WHY}, and we do not see where its object goes` }];
  const mayCall = ({ key }: Call): boolean => key !== undefined && key.isCalled && mayName(key, member);
  const computed = store.callsByName.get(COMPUTED).filter(mayCall);
  return computed.map(({ key, at }) => ({ reason: `${WHY}, and ${key!.in} calls a member by a computed name`, at }));
}
