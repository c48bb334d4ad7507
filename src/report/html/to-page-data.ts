import type { Registration } from "../../model/facts";
import type { Location } from "../../model/location";
import type { Finding, Report, Verdict } from "../../model/results";
import { codeLines } from "../code-lines";
import { DELETION_EFFECTS, KIND_PHRASES, libraryOf, noticeLines } from "../wording";
import type { PageData, PagePlace, PageRegistration, PageRow, RowStatus } from "./page-data";

/** Keeps the page small where a hook has thousands of calls. */
const MAX_PLACES = 5;

export interface Scan {
  /** The name of the scanned folder. */
  name: string;
  report: Report;
  read(file: string): string | undefined;
}

/** Where an entry of `PageData.files` comes from. */
export interface Origin {
  scan: number;
  file: string;
}

type ToPlace = (location: Location) => PagePlace;

/** Several scans are a window's several folders; their paths then start with the folder's name. */
export function toPageData(scans: readonly Scan[]): { data: PageData; origins: Origin[] } {
  const origins: Origin[] = [];
  const label = ({ scan, file }: Origin): string => (scans.length > 1 ? `${scans[scan]!.name}/${file}` : file);
  const rows = scans.flatMap(({ report, read }, scan) => {
    const indexes = new Map<string, number>();
    const lineAt = codeLines(read);
    return rowsOf(report, (at) => {
      if (!indexes.has(at.file)) indexes.set(at.file, origins.push({ scan, file: at.file }) - 1);
      return { file: indexes.get(at.file)!, line: at.line, column: at.column, code: lineAt(at) };
    });
  });
  const notices = scans.flatMap(({ report }, scan) => noticeLines(report, (file) => label({ scan, file })));
  const fileCount = scans.reduce((sum, { report }) => sum + report.fileCount, 0);
  return { data: { title: scans.map(({ name }) => name).join(", "), files: origins.map(label), fileCount, rows, notices }, origins };
}

/** Problems come from the findings, so that one which is suppressed or in the baseline is not listed. */
function rowsOf({ members, findings }: Report, toPlace: ToPlace): PageRow[] {
  const rows = findings.flatMap((finding) => absenceRow(finding, toPlace) ?? []);
  const flagged = new Map(findings.flatMap((finding) => {
    const isListed = finding.rule === "fragile-callback" || finding.rule === "orphaned-callback";
    return isListed && finding.verdict ? [[finding.verdict.member.id, finding] as const] : [];
  }));
  for (const verdict of members) {
    const finding = flagged.get(verdict.member.id);
    const status = statusOf(verdict, finding);
    if (!status) continue;
    const { member, owner, registrations, deletion } = verdict;
    rows.push({
      name: member.qualifiedName, hook: member.name, owner: owner.name, status,
      at: toPlace(member.location),
      note: finding?.message ?? DELETION_EFFECTS[deletion],
      registrations: status === "orphaned" ? [] : registrations.map((registration) => toPageRegistration(registration, toPlace)),
    });
  }
  return rows;
}

function statusOf({ status, registrations }: Verdict, finding: Finding | undefined): RowStatus | undefined {
  if (status === "orphaned") return finding && "orphaned";
  if (status === "callback") return finding?.rule === "fragile-callback" ? "fragile" : "callback";
  return status !== "unused" && registrations.some(({ kind }) => kind !== "override") ? status : undefined;
}

function absenceRow({ rule, member, location, message }: Finding, toPlace: ToPlace): PageRow | undefined {
  const status = rule === "missing-callback" ? "missing" : rule === "removed-callback" ? "removed" : undefined;
  return status && { name: member, hook: "", owner: "", status, at: toPlace(location), note: message, registrations: [] };
}

function toPageRegistration(registration: Registration, toPlace: ToPlace): PageRegistration {
  return {
    for: registration.for,
    library: libraryOf(registration.for),
    how: KIND_PHRASES[registration.kind],
    isPossible: registration.confidence === "possible",
    boundAt: registration.boundAt.slice(0, MAX_PLACES).map(toPlace),
    calledAt: registration.calledAt.slice(0, MAX_PLACES).map(toPlace),
  };
}
