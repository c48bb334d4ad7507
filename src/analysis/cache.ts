import type { Owner } from "../model/facts";
import { BUILD } from "../model/product";
import type { Finding, Report, Verdict } from "../model/results";
import { CacheFile } from "../workspace/cache-file";
import { Ledger } from "../workspace/ledger";
import type { Workspace } from "../workspace/workspace";
import type { SavedRun } from "./frontend-run";
import type { Inputs, Snapshot } from "./indexer";
import type { Scope } from "./scope";
import { differences } from "./survey";

interface Head extends Inputs {
  settings: string;
}

/** Owners and verdicts stand once, and are referred to by their place in the list. */
interface PackedReport extends Omit<Report, "members" | "findings"> {
  owners: Owner[];
  members: (Omit<Verdict, "owner"> & { owner: number })[];
  findings: (Omit<Finding, "verdict"> & { verdict?: number })[];
}

/** What a scan leaves for the next: what it read, its facts, and its report. Each part is loaded only when it is wanted. */
export class Cache {
  private readonly file: CacheFile<{ head: Head; report: PackedReport | null; runs: SavedRun[] }>;

  constructor(private readonly workspace: Workspace, private readonly scope: Scope) {
    this.file = new CacheFile(JSON.stringify([BUILD, workspace.root, scope.projects]));
  }

  /** The earlier report, if nothing that it was made from has changed. */
  report(): Report | undefined {
    const packed = this.file.read((part) => (this.isUnchanged(part("head")) ? part("report") : undefined));
    return packed ? unpack(packed) : undefined;
  }

  snapshot(): Snapshot | undefined {
    return this.file.read((part) => {
      const head = part("head");
      // What a project imports is found by reading it from the start.
      const isUsable = this.scope.isWhole ? head.settings === this.settings() : this.isUnchanged(head);
      return isUsable ? { inputs: head, runs: part("runs") } : undefined;
    });
  }

  save({ inputs, runs }: Snapshot, report?: Report): void {
    this.file.write({ head: { ...inputs, settings: this.settings() }, report: report ? pack(report) : null, runs });
  }

  private isUnchanged({ settings, survey, ledger }: Head): boolean {
    return settings === this.settings() && differences(survey.listed, this.workspace.files()).length === 0 &&
      new Ledger(this.workspace, ledger).takeChanges().length === 0;
  }

  private settings(): string {
    return JSON.stringify([this.workspace.config, this.workspace.unreadableFolders]);
  }
}

function pack(report: Report): PackedReport {
  const owners = [...new Set(report.members.map(({ owner }) => owner))];
  const ownerPlaces = placesOf(owners);
  const verdictPlaces = placesOf(report.members);
  return {
    ...report,
    owners,
    members: report.members.map((verdict) => ({ ...verdict, owner: ownerPlaces.get(verdict.owner)! })),
    findings: report.findings.map((finding) => ({ ...finding, verdict: finding.verdict && verdictPlaces.get(finding.verdict) })),
  };
}

function unpack({ owners, ...packed }: PackedReport): Report {
  const members = packed.members.map((verdict) => ({ ...verdict, owner: owners[verdict.owner]! }));
  const findings = packed.findings.map(({ verdict, ...finding }) => (verdict === undefined ? finding : { ...finding, verdict: members[verdict] }));
  return { ...packed, members, findings };
}

function placesOf<T>(items: readonly T[]): Map<T, number> {
  return new Map(items.map((item, place) => [item, place]));
}
