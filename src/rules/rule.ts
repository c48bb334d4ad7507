import type { Registration } from "../model/facts";
import type { Finding, Related, Verdict } from "../model/results";

/** A finding before the configuration gives it a severity. */
export type Draft = Omit<Finding, "severity">;

const MOST_PLACES = 5;

export function draftOn(verdict: Verdict, rule: Draft["rule"], message: string, related: Related[]): Draft {
  return { rule, message, member: verdict.member.qualifiedName, location: verdict.member.location, related, verdict };
}

/** The registrations that make a callback look unused: nothing at its declaration tells of them. */
export function unexplained({ status, saysWhy, registrations }: Verdict): Registration[] {
  if (status !== "callback" || saysWhy) return [];
  // A guess that rests on no contract is enough to keep a member alive, but not to warn about it.
  return registrations.filter(({ kind, confidence, contract }) =>
    (kind === "generic" || kind === "structural" || kind === "name") && (confidence === "certain" || contract !== undefined));
}

export function librariesOf(registrations: readonly Pick<Registration, "for">[]): string {
  const names = [...new Set(registrations.map((registration) => registration.for))];
  if (names.length > 3) return `${names.slice(0, 2).join(", ")} and ${names.length - 2} more`;
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names.join("");
}

export function placesOf(registrations: readonly Registration[]): Related[] {
  // An editor lists these above the hover, so guesses make way for what is known.
  const certain = registrations.filter(({ confidence }) => confidence === "certain");
  const called = certain.length > 0 ? "Called" : "May be called";
  const places = (certain.length > 0 ? certain : registrations).slice(0, MOST_PLACES).flatMap((registration) => [
    ...registration.boundAt.slice(0, MOST_PLACES).map((at) => ({ ...at, message: `Handed to ${registration.for} here` })),
    ...registration.calledAt.slice(0, MOST_PLACES).map((at) => ({ ...at, message: `${called} for ${registration.for} here` })),
  ]);
  return [...new Map(places.map((place) => [`${place.file}:${place.line}:${place.column} ${place.message}`, place])).values()];
}
