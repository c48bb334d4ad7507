import type { Verdict } from "../model/results";
import { type Draft, draftOn } from "./rule";

export function unusedMember(verdict: Verdict): Draft | undefined {
  if (verdict.status !== "unused") return undefined;
  return draftOn(verdict, "unused-member", `Nothing uses ${verdict.member.qualifiedName}. Delete it.`, []);
}
