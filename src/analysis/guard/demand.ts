import { type Call, emptyFacts, type Member, type Owner, type Registration } from "../../model/facts";
import { LINE_END } from "../../model/lined-text";
import { compareText, type Location, sortedUnique } from "../../model/location";
import type { Verdict } from "../../model/results";
import { librariesOf } from "../../rules/rule";
import type { Workspace } from "../../workspace/workspace";
import { Solver } from "../solver";
import type { Pair } from "./counterparts";
import { surviving } from "./survival";
import type { Version } from "./versions";

/** The name under which the store holds the supposed facts, for the length of one question. */
const SUPPOSED = "<supposed>";

/** Who would call a hook if the class had it, and where that shows. */
export interface Demand {
  libraries: string;
  calledAt: Location[];
  boundAt: Location[];
}

/** Nothing if no library would call the removed member today, or if the build misses it anyway. */
export function demandFor(was: Verdict, pair: Pair, base: Version, today: Version): Demand | undefined {
  const { member } = was;
  const { owner, isRemnant } = pair;
  const verdict = isRemnant ? undefined : verdictIfRestored(member, owner, base, today);
  if (verdict?.deletion === "breaks-build") return undefined;
  const derived = realRegistrations(verdict);
  const registrations = derived.length > 0 ? derived : surviving(was, pair, base, today);
  if (registrations.length > 0) {
    const places = (key: "calledAt" | "boundAt"): Location[] => sortedUnique(registrations.flatMap((registration) => registration[key]));
    return { libraries: librariesOf(registrations), calledAt: places("calledAt"), boundAt: places("boundAt") };
  }
  const { families } = today.solver;
  const offers = [...families.lineage(owner.id), ...families.descendants(owner.id)]
    .flatMap((id) => today.store.offers.get(id)).filter(({ hooks }) => hooks.includes(member.name)).sort((a, b) => compareText(a.for, b.for));
  return offers.length === 0 ? undefined : { libraries: librariesOf(offers), calledAt: [], boundAt: sortedUnique(offers.map(({ at }) => at)) };
}

/** Without those that rest on the member's name alone, such as a `toJSON` that nothing is seen to call. */
export function realRegistrations(verdict: Verdict | undefined): Registration[] {
  return verdict?.registrations.filter(({ confidence, boundAt, calledAt }) => confidence === "certain" || boundAt.length + calledAt.length > 0) ?? [];
}

function verdictIfRestored(member: Member, owner: Owner, base: Version, { store, workspace }: Version): Verdict | undefined {
  const restored = { ...member, id: SUPPOSED, owner: owner.id, protocol: undefined };
  // A front end notes only the calls to names that some member has, so the last member of a name takes its calls with it.
  const isLastOfName = store.membersByName.get(member.name).length + store.callsByName.get(member.name).length === 0;
  const calls = isLastOfName ? base.store.callsByName.get(member.name).flatMap((call) => callToday(call, member.name, base, workspace) ?? []) : [];
  store.put({ ...emptyFacts(SUPPOSED), members: [restored], calls });
  try {
    return new Solver(store, workspace.config).verdictOf(restored);
  } finally {
    store.remove(SUPPOSED);
  }
}

/** The base's call, if its file still has it: on a line like the old one, or else as some access by that name. */
function callToday(call: Call, name: string, base: Version, today: Workspace): Call | undefined {
  const { file, line } = call.at;
  const oldLine = base.textOf(file).line(line);
  const lines = (today.read(file) ?? "").split(LINE_END);
  const same = lines[line - 1] === oldLine ? line - 1 : lines.indexOf(oldLine);
  if (same >= 0) return { ...call, at: { ...call.at, line: same + 1 } };
  for (const [index, text] of lines.entries()) {
    const access = [...text.replace(/\/\/.*|^\s*\/?\*.*/, "").matchAll(/\.([\p{L}\p{N}_$#]+)/gu)].find((match) => match[1] === name);
    if (access) return { ...call, at: { ...call.at, line: index + 1, column: access.index + 2 } };
  }
  return undefined;
}
