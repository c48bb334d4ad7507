// The published shape of `--format json` and of the API's result. Changing it means a new `schemaVersion`.
import type { Confidence, Deletion, Kind, Language, RuleName, Severity, Status } from "../model/words";

/** `file` is relative to the scanned folder, with `/`. Lines and columns count from 1, columns in UTF-16 units. */
export interface JsonLocation {
  file: string;
  line: number;
  column: number;
}

export interface JsonRegistration {
  /** The class, function or framework that calls the member back. */
  for: string;
  kind: Kind;
  confidence: Confidence;
  boundAt: JsonLocation[];
  calledAt: JsonLocation[];
}

export interface JsonMember {
  /** `User.func`, or `User::func` in C++. */
  name: string;
  language: Language;
  location: JsonLocation;
  status: Status;
  deletion: Deletion;
  registrations: JsonRegistration[];
  /** Why the status is `unknown`. */
  reason?: string;
}

export interface JsonFinding {
  rule: RuleName;
  severity: Severity;
  message: string;
  member: string;
  location: JsonLocation;
  related: (JsonLocation & { message: string })[];
}

export interface JsonReport {
  schemaVersion: 1;
  members: JsonMember[];
  findings: JsonFinding[];
  /** Files that were not read whole. No member that they name is reported as dead. */
  skipped: { file: string; reason: string }[];
}
