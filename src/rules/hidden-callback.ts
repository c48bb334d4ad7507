import type { Verdict } from "../model/results";
import { type Draft, draftOn, librariesOf, placesOf, unexplained } from "./rule";

export function hiddenCallback(verdict: Verdict): Draft | undefined {
  const registrations = unexplained(verdict);
  if (registrations.length === 0 || verdict.deletion === "silent") return undefined;
  const message = `${verdict.member.qualifiedName} looks unused, but is a callback for ${librariesOf(registrations)}. Say so with @callbackFor.`;
  return draftOn(verdict, "hidden-callback", message, placesOf(registrations));
}
