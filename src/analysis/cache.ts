import type { FileFacts } from "../model/facts";
import { BUILD } from "../model/product";
import type { Results } from "../model/results";
import { CacheFile } from "../workspace/cache-file";
import { Ledger } from "../workspace/ledger";
import type { Workspace } from "../workspace/workspace";
import type { Inputs, Snapshot } from "./indexer";
import type { Scope } from "./scope";
import { differences } from "./survey";

interface Head extends Inputs {
  settings: string;
}

/** The published members and a front end's state are JSON text already, and quoting them again would take longer than making them. */
type Parts = { head: Head; summary: Results | null; members: string | null; facts: FileFacts[][] } & Record<`state${number}`, string | null>;

/** What a scan leaves for the next: what it read, its facts, and its summary. Each part is loaded only when it is wanted. */
export class Cache {
  private readonly file: CacheFile<Parts>;

  constructor(private readonly workspace: Workspace, private readonly scope: Scope) {
    this.file = new CacheFile(JSON.stringify([BUILD, workspace.root, scope.projects]));
  }

  /** The earlier summary, if nothing that it was made from has changed. */
  summary(): Results | undefined {
    return this.file.read((part) => {
      const summary = this.isUnchanged(part("head")) ? part("summary") : null;
      const membersJson = summary && part("members");
      return summary ? { ...summary, ...(membersJson !== null && { membersJson }) } : undefined;
    });
  }

  snapshot(): Snapshot | undefined {
    return this.file.read((part) => {
      const head = part("head");
      // What a project imports is found by reading it from the start.
      const isUsable = this.scope.isWhole ? head.settings === this.settings() : this.isUnchanged(head);
      return isUsable ? { inputs: head, runs: part("facts").map((facts, index) => ({ facts, state: part(`state${index}`) ?? undefined })) } : undefined;
    });
  }

  save({ inputs, runs }: Snapshot, summary?: Results & { membersJson?: string }): void {
    const parts: Parts = {
      head: { ...inputs, settings: this.settings() },
      summary: summary ? Object.assign({ ...summary }, { membersJson: undefined }) : null,
      members: summary?.membersJson ?? null,
      facts: runs.map(({ facts }) => facts),
    };
    runs.forEach(({ state }, index) => (parts[`state${index}`] = state ?? null));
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
