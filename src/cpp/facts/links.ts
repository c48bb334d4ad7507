import type { Evidence, Link, MemberId } from "../../model/facts";
import { sortedUnique } from "../../model/location";
import type { Deletion } from "../../model/words";
import { addTo } from "../collections";
import type { Entity } from "../resolve/entities";
import { locationOf } from "./declarations";
import type { Reach } from "./ledger";

/** A concept that asks for a method does not call it. */
export const isOnlyAskedFor = ({ decl }: Entity, reaches: readonly Reach[]): boolean => decl.kind === "function" && reaches.every(({ probe }) => probe === "concept");

export function conceptEvidence(member: MemberId, { label, calledAt }: Reach): Evidence {
  return { member, text: `a concept of ${label} asks for it, and ${label} never calls it`, at: calledAt && locationOf(calledAt), breaksBuild: true };
}

export function linksOf(member: MemberId, reaches: readonly Reach[]): Link[] {
  const groups = new Map<string, Reach[]>();
  for (const reach of reaches) addTo(groups, `${reach.kind} ${reach.label}`, reach);
  const probes = reaches.filter(({ probe, isCertain }) => probe === "optional" && isCertain);
  const testedAt = sortedUnique(probes.flatMap(({ boundAt }) => boundAt.map(locationOf)));
  return [...groups.values()].map((all) => {
    const certain = all.filter((reach) => reach.isCertain);
    const group = certain.length > 0 ? certain : all;
    const { label, kind, isCertain } = group[0]!;
    const boundAt = sortedUnique([...new Set(group.map((reach) => reach.boundAt))].flat().map(locationOf));
    const calledAt = sortedUnique(all.flatMap((reach) => (reach.calledAt ? [locationOf(reach.calledAt)] : [])));
    // A default argument may do the test, under the name of another template than the one that calls.
    const isTested = boundAt.length > 0 && probes.length > 0 && sortedUnique([...boundAt, ...testedAt]).length === testedAt.length;
    return { member, deletion: deletionOf(isTested ? [...group, ...probes] : group), registration: { for: label, kind, confidence: isCertain ? "certain" : "possible", boundAt, calledAt } };
  });
}

/** A template that tests for the member is taken to call it only if the test passes. */
function deletionOf(reaches: readonly Reach[]): Deletion {
  if (!reaches[0]!.isCertain) return "unknown";
  if (reaches.some(({ probe }) => probe === "optional")) return reaches.some(({ probe }) => probe === "concept" || probe === "required") ? "breaks-build" : "silent";
  return reaches.some(({ deletion }) => deletion === "breaks-build") ? "breaks-build" : "silent";
}
