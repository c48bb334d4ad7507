import type { Report, Summary } from "../model/results";
import { memberToJson, toJson } from "./json";

export function summaryOf({ members, findings, ...rest }: Report): Summary {
  const statuses = { direct: 0, callback: 0, orphaned: 0, unused: 0, unknown: 0 };
  for (const { status } of members) statuses[status]++;
  return {
    ...rest,
    findings: findings.map(({ rule, severity, message, member, location, related }) => ({ rule, severity, message, member, location, related })),
    statuses,
    membersJson: Buffer.from(JSON.stringify(members.map(memberToJson))),
  };
}

/** One line, with its end. */
export function toJsonLine({ membersJson, ...results }: Summary): Buffer {
  const rest = `${JSON.stringify(toJson({ ...results, members: [] }))}\n`;
  // The members are its first list.
  const gap = rest.indexOf("[]");
  return Buffer.concat([Buffer.from(rest.slice(0, gap)), membersJson, Buffer.from(rest.slice(gap + 2))]);
}
