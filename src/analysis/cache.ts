import type { FileFacts } from "../model/facts";
import { BUILD } from "../model/product";
import type { Summary } from "../model/results";
import { CacheFile } from "../workspace/cache-file";
import { Ledger } from "../workspace/ledger";
import type { Workspace } from "../workspace/workspace";
import type { Inputs, Snapshot } from "./indexer";
import type { Scope } from "./scope";
import { differences } from "./survey";

interface Head extends Inputs {
  settings: string;
}

/** The published members and a front end's state are JSON already, and are kept as bytes: quoting them would take longer than making them. */
type Parts = { head: Head; facts: FileFacts[][]; summary?: Omit<Summary, "membersJson">; membersJson?: Uint8Array } & Record<`state${number}`, Buffer | undefined>;

/** What a scan leaves for the next: what it read, its facts, and its summary. Each part is loaded only when it is wanted. */
export class Cache {
  private readonly file: CacheFile<Parts>;

  constructor(private readonly workspace: Workspace, private readonly scope: Scope) {
    this.file = new CacheFile(JSON.stringify([BUILD, workspace.root, scope.projects]));
  }

  /** The earlier summary, if nothing that it was made from has changed. */
  summary(): Summary | undefined {
    return this.file.read((part) => {
      const summary = this.isUnchanged(part("head")) ? part("summary") : undefined;
      return summary && { ...summary, membersJson: part("membersJson")! };
    });
  }

  snapshot(): Snapshot | undefined {
    return this.file.read((part) => {
      const head = part("head");
      // What a project imports is found by reading it from the start.
      const isUsable = this.scope.isWhole ? head.settings === this.settings() : this.isUnchanged(head);
      return isUsable ? { inputs: head, runs: part("facts").map((facts, index) => ({ facts, state: part(`state${index}`)?.toString() })) } : undefined;
    });
  }

  save({ inputs, runs }: Snapshot, summary?: Summary): void {
    const parts: Parts = { head: { ...inputs, settings: this.settings() }, facts: runs.map(({ facts }) => facts) };
    if (summary) {
      const { membersJson, ...rest } = summary;
      parts.summary = rest;
      parts.membersJson = membersJson;
    }
    for (const [index, { state }] of runs.entries()) if (state !== undefined) parts[`state${index}`] = Buffer.from(state);
    this.file.write(parts);
  }

  private isUnchanged({ settings, survey, ledger }: Head): boolean {
    return settings === this.settings() && differences(survey.listed, this.workspace.files()).length === 0 &&
      new Ledger(this.workspace, ledger).takeChanges().length === 0;
  }

  private settings(): string {
    return JSON.stringify([this.workspace.config, this.workspace.unreadableFolders]);
  }
}
