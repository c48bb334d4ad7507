// What the report page shows, in the editor's webview and in the HTML file alike.

/** In the order of the report: what needs attention comes first. */
export const ROW_STATUSES = ["orphaned", "missing", "removed", "fragile", "callback", "direct", "unknown"] as const;
export type RowStatus = (typeof ROW_STATUSES)[number];

export interface PagePlace {
  /** An index into `PageData.files`. */
  file: number;
  line: number;
  column: number;
  code: string;
}

export interface PageRegistration {
  for: string;
  /** `for` without its type arguments. */
  library: string;
  /** Completes "Called …". */
  how: string;
  isPossible: boolean;
  boundAt: PagePlace[];
  calledAt: PagePlace[];
}

export interface PageRow {
  name: string;
  hook: string;
  owner: string;
  status: RowStatus;
  at: PagePlace;
  /** A finding's message, or what deleting the member does. */
  note: string;
  registrations: PageRegistration[];
}

export interface PageData {
  title: string;
  files: string[];
  fileCount: number;
  rows: PageRow[];
  /** Skipped files and other notices, so that a partial scan never looks clean. */
  notices: string[];
}

export type MessageToPage = { type: "data"; data: PageData } | { type: "failure"; message: string };
export type MessageFromPage = { type: "ready" } | { type: "export" } | { type: "open"; place: PagePlace };
