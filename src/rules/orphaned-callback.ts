import type { Verdict } from "../model/results";
import { type Draft, draftOn, librariesOf } from "./rule";

const MOST_REASONS = 2;

export function orphanedCallback(verdict: Verdict): Draft | undefined {
  if (verdict.status !== "orphaned") return staleTag(verdict);
  const reasons = [...new Set(verdict.evidence.map(({ text }) => text))].slice(0, MOST_REASONS);
  const related = verdict.evidence.flatMap(({ at, text }) => (at ? [{ ...at, message: text[0]!.toUpperCase() + text.slice(1) }] : []));
  return draftOn(verdict, "orphaned-callback", `Nothing calls ${verdict.member.qualifiedName}: ${reasons.join("; ")}. ${remedy(verdict)}`, related);
}

function remedy({ evidence, deletion }: Verdict): string {
  const rename = evidence.find((item) => item.rename)?.rename;
  if (rename) return `Rename it to ${rename}, or delete it.`;
  return deletion === "breaks-build" ? "Call it, or delete it together with what asks for it." : "Register it, or delete it.";
}

/** A member that lives on in another way still must not carry a tag that is no longer true. */
function staleTag(verdict: Verdict): Draft | undefined {
  const { member, staleTags, registrations } = verdict;
  // Where the flow is lost, the tag may know more than we do.
  if (staleTags.length === 0 || registrations.some(({ confidence }) => confidence === "possible")) return undefined;
  const life = registrations.length > 0 ? `it is a callback for ${librariesOf(registrations)}` : "it is called directly";
  const message = `The tag on ${member.qualifiedName} is stale: ${staleTags.join(", ")} does not call it. Keep the member, since ${life}, and mend the tag.`;
  return draftOn(verdict, "orphaned-callback", message, []);
}
