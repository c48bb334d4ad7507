import type { Verdict } from "../model/results";
import { type Draft, draftOn, librariesOf, placesOf, unexplained } from "./rule";

export function fragileCallback(verdict: Verdict): Draft | undefined {
  const registrations = unexplained(verdict);
  if (registrations.length === 0 || verdict.deletion !== "silent") return undefined;
  const message = `${verdict.member.qualifiedName} is a callback for ${librariesOf(registrations)}, and no build would notice its deletion. Say so with @callbackFor.`;
  return draftOn(verdict, "fragile-callback", message, placesOf(registrations));
}
