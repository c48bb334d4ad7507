import type { Registration } from "../model/facts";
import type { Location } from "../model/location";
import type { Finding, Report, Verdict } from "../model/results";
import type { JsonFinding, JsonLocation, JsonMember, JsonRegistration, JsonReport } from "./json-types";

export function toJson(report: Report): JsonReport {
  return {
    schemaVersion: 1,
    members: report.members.map(memberToJson),
    findings: report.findings.map(findingToJson),
    skipped: report.skipped.map(({ file, reason }) => ({ file, reason })),
  };
}

export function memberToJson({ member, status, deletion, registrations, doubt }: Verdict): JsonMember {
  return {
    name: member.qualifiedName,
    language: member.language,
    location: locationToJson(member.location),
    status,
    deletion,
    registrations: registrations.map(registrationToJson),
    ...(status === "unknown" && doubt ? { reason: doubt.reason } : {}),
  };
}

function registrationToJson(registration: Registration): JsonRegistration {
  return {
    for: registration.for,
    kind: registration.kind,
    confidence: registration.confidence,
    boundAt: registration.boundAt.map(locationToJson),
    calledAt: registration.calledAt.map(locationToJson),
  };
}

function findingToJson({ rule, severity, message, member, location, related }: Finding): JsonFinding {
  return {
    rule, severity, message, member,
    location: locationToJson(location),
    related: related.map((place) => ({ ...locationToJson(place), message: place.message })),
  };
}

function locationToJson({ file, line, column }: Location): JsonLocation {
  return { file, line, column };
}
