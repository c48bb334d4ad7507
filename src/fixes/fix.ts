import type { Owner, TypeId } from "../model/facts";
import type { Sources } from "../model/frontend";
import type { Finding, Report, Verdict } from "../model/results";
import type { Splice } from "../model/splice";
import type * as TypeScriptEdits from "../typescript/edits/edits";
import { SourceTexts } from "./text/source-text";

export interface Edit extends Splice {
  file: string;
}

export interface Change {
  edits: Edit[];
  creates?: { file: string; text: string };
}

export interface Fix extends Change {
  title: string;
  /** The one to take without asking. */
  isPreferred?: boolean;
  /** What the user should look at or type over afterwards: the first match from `line` on. */
  select?: { file: string; line: number; text: string };
}

/** What the fixes need of an analysis that is up to date. */
export interface Analysed {
  readonly workspace: Pick<Sources, "files" | "read" | "exists">;
  report(): Report;
  owner(id: TypeId): Owner | undefined;
}

/** Gives nothing where the fix does not apply, or might not compile. */
export type FixMaker = (finding: Finding, context: FixContext) => Fix[] | Promise<Fix[]>;

/** Lives for one request: the texts that it holds go stale with the next edit. */
export class FixContext extends SourceTexts {
  constructor(readonly analysis: Analysed) {
    super(analysis.workspace);
  }

  /** The compiler is loaded only for a fix that needs a syntax tree. */
  async typescript(): Promise<typeof TypeScriptEdits> {
    return (await import("../typescript/typescript.bundle")).edits;
  }
}

/** The member of a `hidden-callback` or `fragile-callback`. */
export function unexplainedCallback({ rule, verdict }: Finding): Verdict | undefined {
  return rule === "hidden-callback" || rule === "fragile-callback" ? verdict : undefined;
}
