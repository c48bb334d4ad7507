import type { Doubt, Evidence, Member, Missing, Notice, Owner, Registration } from "./facts";
import type { Location, Position } from "./location";
import type { Deletion, RuleName, Severity, Status } from "./words";

/** All that the analysis knows about one member. */
export interface Verdict {
  member: Member;
  owner: Owner;
  status: Status;
  deletion: Deletion;
  registrations: Registration[];
  /** Where it is called through its own type. */
  usedAt: Location[];
  /** Why it is `unknown`. */
  doubt?: Pick<Doubt, "reason" | "at">;
  /** Why it is `orphaned`, strongest first. */
  evidence: Evidence[];
  /** Its `@callbackFor` tags that name none of its registrations. */
  staleTags: string[];
  /** Something at the declaration tells a reader that it is a callback. */
  saysWhy: boolean;
  onlyFromTests: boolean;
}

export interface Related extends Location {
  message: string;
}

export interface Finding {
  rule: RuleName;
  severity: Severity;
  message: string;
  /** The qualified name. */
  member: string;
  location: Location;
  related: Related[];
  /** What the finding rests on, for quick fixes. */
  verdict?: Verdict;
  missing?: Missing;
  removed?: Removed;
}

/** How to put back a member that the git base had. */
export interface Removed {
  name: string;
  /** Inserting each text at its place restores the original, comments, indentation and line ends included. */
  inserts: { file: string; at: Position; text: string }[];
}

/** A library's call, and the members that it calls back. */
export interface CallSite {
  at: Location;
  targets: Verdict[];
}

export interface Skipped {
  file: string;
  reason: string;
}

export interface Results {
  findings: Finding[];
  skipped: Skipped[];
  notices: Notice[];
  fileCount: number;
  /** How many findings the baseline holds back. */
  baselined?: number;
}

export interface Report extends Results {
  members: Verdict[];
}

/** All of a report that text, JSON and SARIF need. It is what the cache keeps, so that an unchanged scan has little to load. */
export interface Summary extends Results {
  statuses: Record<Status, number>;
  /** The published members, as JSON in UTF-8: they are most of the output, and are printed without being decoded. */
  membersJson: Uint8Array;
}

/** One file's part of the report. `members` includes those that only have an `alsoAt` here. */
export interface FileReport {
  members: Verdict[];
  findings: Finding[];
  callSites: CallSite[];
}
