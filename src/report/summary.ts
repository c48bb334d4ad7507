import type { Report, Results } from "../model/results";
import type { Status } from "../model/words";
import { memberToJson, toJson } from "./json";

/** All of a report that text, JSON and SARIF need. It is what the cache keeps, so that an unchanged scan has little to load. */
export interface Summary extends Results {
  statuses: Record<Status, number>;
  /** The published members, as JSON text: they are most of the output, and are printed without being parsed. */
  membersJson: string;
}

export function summaryOf({ members, findings, ...rest }: Report): Summary {
  const statuses = { direct: 0, callback: 0, orphaned: 0, unused: 0, unknown: 0 };
  for (const { status } of members) statuses[status]++;
  return {
    ...rest,
    findings: findings.map(({ rule, severity, message, member, location, related }) => ({ rule, severity, message, member, location, related })),
    statuses,
    membersJson: JSON.stringify(members.map(memberToJson)),
  };
}

export function toJsonText({ membersJson, ...results }: Summary): string {
  return JSON.stringify(toJson({ ...results, members: [] })).replace('"members":[]', () => `"members":${membersJson}`);
}
