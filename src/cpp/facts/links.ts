import { addTo } from "../../model/collections";
import type { Evidence, Link, MemberId } from "../../model/facts";
import { compareLocations, type Location } from "../../model/location";
import type { Deletion } from "../../model/words";
import type { Entity } from "../resolve/entities";
import type { Site } from "../source-file";
import { locationOf } from "./declarations";
import type { Reach } from "./ledger";

/** A concept that asks for a method does not call it. */
export const isOnlyAskedFor = ({ decl }: Entity, reaches: readonly Reach[]): boolean => decl.kind === "function" && reaches.every(({ probe }) => probe === "concept");

export function conceptEvidence(member: MemberId, { label, calledAt }: Reach): Evidence {
  return { member, text: `a concept of ${label} asks for it, and ${label} never calls it`, at: calledAt && locationOf(calledAt), breaksBuild: true };
}

export function linksOf(member: MemberId, reaches: readonly Reach[]): Link[] {
  const groups: Reach[][] = [];
  const byLabel = new Map<string, Reach[][]>();
  for (const reach of reaches) {
    const group = byLabel.get(reach.label)?.find((others) => others[0]!.kind === reach.kind);
    if (group) group.push(reach);
    else addTo(byLabel, reach.label, groups[groups.push([reach]) - 1]!);
  }
  const probes = reaches.filter(({ probe, isCertain }) => probe === "optional" && isCertain);
  const testedAt = new Set(bindingsOf(probes));
  return groups.map((all) => {
    const certain = all.filter((reach) => reach.isCertain);
    const group = certain.length > 0 ? certain : all;
    const { label, kind, isCertain } = group[0]!;
    const boundAt = bindingsOf(group);
    const calledAt = placesOf(all.map((reach) => reach.calledAt).filter((site) => site !== undefined));
    // A default argument may do the test, under the name of another template than the one that calls.
    const isTested = probes.length > 0 && boundAt.length > 0 && boundAt.every((place) => testedAt.has(place));
    return { member, deletion: deletionOf(isTested ? [...group, ...probes] : group), registration: { for: label, kind, confidence: isCertain ? "certain" : "possible", boundAt, calledAt } };
  });
}

/** Reaches share their lists of bindings, and lists share their sites. */
function bindingsOf(reaches: readonly Reach[]): Location[] {
  if (reaches.every(({ boundAt }) => boundAt === reaches[0]!.boundAt)) return placesOf(reaches[0]?.boundAt ?? []);
  const sites = new Set<Site>();
  for (const list of new Set(reaches.map((reach) => reach.boundAt))) for (const site of list) sites.add(site);
  return placesOf([...sites]);
}

const placesOf = (sites: readonly Site[]): Location[] => (sites.length < 2 ? sites.map(locationOf) : [...new Set(sites.map(locationOf))].sort(compareLocations));

/** A template that tests for the member is taken to call it only if the test passes. */
function deletionOf(reaches: readonly Reach[]): Deletion {
  if (!reaches[0]!.isCertain) return "unknown";
  if (reaches.some(({ probe }) => probe === "optional")) return reaches.some(({ probe }) => probe === "concept" || probe === "required") ? "breaks-build" : "silent";
  return reaches.some(({ deletion }) => deletion === "breaks-build") ? "breaks-build" : "silent";
}
