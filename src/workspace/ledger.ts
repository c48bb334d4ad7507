import { digestOf } from "./digest";
import { foldersOf, toAbsolute } from "./paths";
import { stampOf, statOf } from "./file-stats";
import { type Content } from "./read-file";
import type { Workspace } from "./workspace";

/** The digest of a file that gave two different answers. No file has it, so the next check finds a change. */
const TORN = "torn";

/** What was asked about one name, and the answers. */
interface Entry {
  /** One bit for each reader that asked. */
  readers: number;
  digest?: string;
  stamp?: string;
  exists?: boolean;
  realName?: string;
}

export type SavedLedger = [file: string, entry: Entry][];

export interface Change {
  file: string;
  readers: number;
}

/** Notes every answer that the workspace gives to a reader, so that it can tell later which answers no longer hold. */
export class Ledger {
  private readonly entries: Map<string, Entry>;
  /** Files that changed between two reads, with no word from anybody. */
  readonly torn = new Set<string>();

  constructor(private readonly workspace: Workspace, saved: SavedLedger = []) {
    this.entries = new Map(saved.map(([file, entry]) => [file, { ...entry }]));
  }

  content(file: string, reader: number): Content {
    const content = this.workspace.content(file);
    const entry = this.entry(file, reader);
    if (content.stamp !== undefined && content.stamp === entry.stamp) return content;
    const digest = digestOfContent(content);
    if ((entry.digest ??= digest) === digest) entry.stamp = content.stamp;
    else this.tear(file, entry);
    return content;
  }

  exists(file: string, reader: number): boolean {
    return (this.entry(file, reader).exists ??= this.workspace.exists(file));
  }

  realName(file: string, reader: number): string {
    return (this.entry(file, reader).realName ??= this.workspace.realName(file));
  }

  /** The files that these readers have read. */
  readBy(readers: number): string[] {
    return [...this.entries].flatMap(([file, entry]) => (entry.readers & readers && entry.digest !== undefined ? [file] : []));
  }

  /** Checks the answers that a change to these files or folders may have altered, or all, and notes the new ones. */
  takeChanges(touched?: ReadonlySet<string>): Change[] {
    const files = touched ? this.around(touched) : [...this.entries.keys()];
    const changes = [...new Set([...files, ...this.torn])].flatMap((file) => {
      const entry = this.entries.get(file);
      return entry && this.renew(file, entry) ? [{ file, readers: entry.readers }] : [];
    });
    this.torn.clear();
    return changes;
  }

  save(): SavedLedger {
    return [...this.entries];
  }

  private around(touched: ReadonlySet<string>): string[] {
    const above = [...touched].flatMap(foldersOf).flatMap((folder) => [folder, folder.slice(0, -1)]);
    const folders = new Set([...touched].filter((file) => !this.isKnownFile(file)).map((file) => `${file}/`));
    if (folders.size === 0) return [...touched, ...above];
    const below = [...this.entries.keys()].filter((file) => folders.has("/") || foldersOf(file).some((folder) => folders.has(folder)));
    return [...touched, ...above, ...below];
  }

  private isKnownFile(file: string): boolean {
    const digest = this.entries.get(file)?.digest;
    return digest !== undefined && digest !== "missing";
  }

  private renew(file: string, entry: Entry): boolean {
    const { digest, exists, realName } = entry;
    if (entry.exists !== undefined) entry.exists = this.workspace.exists(file);
    if (entry.realName !== undefined) entry.realName = this.workspace.realName(file);
    if (entry.digest !== undefined && !this.hasSameStamp(file, entry)) {
      const content = this.workspace.content(file);
      entry.digest = digestOfContent(content);
      entry.stamp = content.stamp;
    }
    return entry.digest !== digest || entry.exists !== exists || entry.realName !== realName;
  }

  private hasSameStamp(file: string, { stamp }: Entry): boolean {
    if (stamp === undefined || this.workspace.isOverlaid(file)) return false;
    const stats = statOf(toAbsolute(this.workspace.root, file));
    return stats !== undefined && stampOf(stats) === stamp;
  }

  private tear(file: string, entry: Entry): void {
    entry.digest = TORN;
    entry.stamp = undefined;
    this.torn.add(file);
  }

  private entry(file: string, reader: number): Entry {
    let entry = this.entries.get(file);
    if (!entry) this.entries.set(file, (entry = { readers: 0 }));
    entry.readers |= reader;
    return entry;
  }
}

function digestOfContent(content: Content): string {
  if (!content.fault) return digestOf(content.text);
  return content.fault === "too-large" ? `too-large ${content.stamp ?? Math.random()}` : content.fault;
}
