// Turns the rows into the list that is shown: filtered, grouped and sorted.
import { type PageData, type PageRow, ROW_STATUSES, type RowStatus } from "../page-data";

export interface ViewState {
  text: string;
  status: RowStatus | "all";
  groupBy: "library" | "file";
  /** The keys of the groups that are folded. */
  collapsed: string[];
}

export interface Group {
  key: string;
  title: string;
  /** Set when the group is a library's. */
  library?: string;
  rows: PageRow[];
}

/** A group's heading, or one of its rows. The key outlasts an edit. */
export interface Entry {
  key: string;
  group: Group;
  row?: PageRow;
  isCollapsed?: boolean;
}

export const STATUS_LABELS: Record<RowStatus, string> = {
  orphaned: "Orphaned",
  missing: "Missing",
  removed: "Removed",
  fragile: "Fragile",
  callback: "Callback",
  direct: "Also direct",
  unknown: "Unknown",
};

const collator = new Intl.Collator("en", { numeric: true });
const rank = (row: PageRow): number => ROW_STATUSES.indexOf(row.status);
const isAnonymous = ({ name }: PageRow): number => Number(name.startsWith("("));
/** Healthy groups are all of one rank, so that they stand in the order of their names. */
const groupRank = ({ rows, library }: Group): number => (library === undefined ? Math.min(rank(rows[0]!), ROW_STATUSES.indexOf("fragile")) : Infinity);

export function matchingRows(data: PageData, { text, status }: ViewState): PageRow[] {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  return data.rows.filter((row) => {
    if (status !== "all" && row.status !== status) return false;
    if (words.length === 0) return true;
    const haystack = [row.name, data.files[row.at.file], ...row.registrations.map((registration) => registration.for)].join("\n").toLowerCase();
    return words.every((word) => haystack.includes(word));
  });
}

export function toEntries(data: PageData, rows: readonly PageRow[], { groupBy, collapsed }: ViewState): Entry[] {
  const groups = new Map<string, Group>();
  const byPlace = (a: PageRow, b: PageRow): number => (groupBy === "file" ? a.at.line - b.at.line : isAnonymous(a) - isAnonymous(b) || collator.compare(a.name, b.name));
  for (const row of [...rows].sort((a, b) => rank(a) - rank(b) || byPlace(a, b))) {
    for (const heading of headingsOf(data, row, groupBy)) {
      if (!groups.has(heading.key)) groups.set(heading.key, { ...heading, rows: [] });
      groups.get(heading.key)!.rows.push(row);
    }
  }
  const folded = new Set(collapsed);
  return [...groups.values()]
    .sort((a, b) => groupRank(a) - groupRank(b) || collator.compare(a.title, b.title))
    .flatMap((group) => [
      { key: group.key, group, isCollapsed: folded.has(group.key) },
      ...(folded.has(group.key) ? [] : group.rows.map((row) => ({ key: `${group.key}\n${data.files[row.at.file]}\n${row.name}`, group, row }))),
    ]);
}

function headingsOf(data: PageData, row: PageRow, groupBy: ViewState["groupBy"]): Omit<Group, "rows">[] {
  if (groupBy === "file") return [{ key: `file ${data.files[row.at.file]}`, title: data.files[row.at.file]! }];
  if (row.registrations.length === 0) return [{ key: `status ${row.status}`, title: `${STATUS_LABELS[row.status]} callbacks` }];
  return [...new Set(row.registrations.map(({ library }) => library))].map((library) => ({ key: `library ${library}`, title: library, library }));
}
