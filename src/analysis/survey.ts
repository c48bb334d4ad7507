import { isProjectFile, mayHoldCalls } from "../model/file-kinds";
import { type Inspection, inspect, namesIn } from "../workspace/inspection";
import type { Ledger } from "../workspace/ledger";
import { toAbsolute } from "../workspace/paths";
import type { Workspace } from "../workspace/workspace";
import type { Scope } from "./scope";

/** The survey's bit among the ledger's readers. */
export const SURVEY = 1;
const STEP_MS = 25;

export interface SavedSurvey {
  listed: readonly string[];
  inspections: [file: string, inspection: Inspection][];
}

/** Looks at every listed file before the front ends do, and settles which of them they get. */
export class Survey {
  readonly inspections: Map<string, Inspection>;
  listed: readonly string[];
  private readonly queue = new Set<string>();
  private given: readonly string[] | undefined;

  constructor(private readonly workspace: Workspace, private readonly ledger: Ledger, private readonly scope: Scope, saved?: SavedSurvey) {
    this.listed = saved?.listed ?? [];
    this.inspections = new Map(saved?.inspections);
  }

  get isCurrent(): boolean {
    return this.queue.size === 0;
  }

  /** The same array for as long as it holds the same files. */
  filesForFrontends(): readonly string[] {
    return (this.given ??= this.listed.filter((file) => !this.inspections.get(file)?.isWithheld));
  }

  /** A member that seems to be missing may be declared in text that was skipped. */
  hasSkippedName(name: string): boolean {
    for (const { skipped, names } of this.inspections.values()) if (skipped && names !== "any" && names?.includes(name)) return true;
    return false;
  }

  invalidate(file: string): void {
    this.queue.add(file);
  }

  relist(): void {
    const listed = this.scope.files();
    if (listed === this.listed) return;
    for (const file of differences(this.listed, listed)) {
      this.queue.add(file);
      this.given = undefined;
    }
    this.listed = listed;
  }

  step(): void {
    const listed = new Set(this.listed);
    const deadline = performance.now() + STEP_MS;
    for (const file of this.queue) {
      const inspection = listed.has(file) ? this.inspect(file) : undefined;
      if (inspection?.isWithheld !== this.inspections.get(file)?.isWithheld) this.given = undefined;
      if (inspection) this.inspections.set(file, inspection);
      else this.inspections.delete(file);
      this.queue.delete(file);
      if (performance.now() > deadline) return;
    }
  }

  save(): SavedSurvey {
    return { listed: this.listed, inspections: [...this.inspections] };
  }

  private inspect(file: string): Inspection | undefined {
    const content = this.ledger.content(file, SURVEY);
    const inspection = inspect(file, toAbsolute(this.workspace.root, file), content);
    if (inspection?.isWithheld || isProjectFile(file) || this.scope.analyses(file)) return inspection;
    return { isWithheld: true, names: mayHoldCalls(file) ? namesIn(content.text ?? "") : [] };
  }
}

/** What is in one list and not the other. */
export function differences(a: readonly string[], b: readonly string[]): string[] {
  if (a === b) return [];
  const onlyInA = new Set(a);
  const onlyInB = b.filter((item) => !onlyInA.delete(item));
  return [...onlyInA, ...onlyInB];
}
