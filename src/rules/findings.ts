import type { Missing } from "../model/facts";
import type { Sources } from "../model/frontend";
import { compareLocations, compareText } from "../model/location";
import type { Finding, Verdict } from "../model/results";
import { fragileCallback } from "./fragile-callback";
import { hiddenCallback } from "./hidden-callback";
import { missingCallback } from "./missing-callback";
import { orphanedCallback } from "./orphaned-callback";
import type { Draft } from "./rule";
import { parseSuppressions, type Suppression } from "./suppressions";
import { unusedMember } from "./unused-member";

const MEMBER_RULES = [hiddenCallback, fragileCallback, orphanedCallback, unusedMember];

export interface Solved {
  declaredIn(file: string): Verdict[];
  missingIn(file: string): Missing[];
}

/** What the rules say of a file, before severities and suppressions. */
export function draftsIn(file: string, solved: Solved): Draft[] {
  const onMembers = solved.declaredIn(file).flatMap((verdict) => MEMBER_RULES.flatMap((rule) => rule(verdict) ?? []));
  const missing = new Map(solved.missingIn(file).map(missingCallback).map((draft) => [`${draft.location.line}:${draft.location.column}:${draft.message}`, draft]));
  return [...onMembers, ...missing.values()];
}

export function findingsIn(file: string, solved: Solved, sources: Sources, extra: readonly Draft[] = []): Finding[] {
  const findings = [...draftsIn(file, solved), ...extra].flatMap((draft): Finding[] => {
    const severity = sources.config.rules[draft.rule];
    return severity === "off" ? [] : [{ ...draft, severity }];
  });
  if (findings.length === 0) return findings;
  const suppressions = parseSuppressions(sources.read(file) ?? "");
  return findings
    .filter((finding) => !suppressions.some((suppression) => suppresses(suppression, finding)))
    .sort((a, b) => compareLocations(a.location, b.location) || compareText(a.rule, b.rule) || compareText(a.message, b.message));
}

/** A comment may stand above the member's name, or above the decorators and modifiers that come before it. */
export function suppresses({ rules, target }: Suppression, { rule, location, verdict }: Draft): boolean {
  const isOnMember = verdict?.member.location === location;
  const firstLine = isOnMember ? verdict.member.extent.start.line : location.line;
  return rules.includes(rule) && target >= firstLine && target <= location.line;
}
