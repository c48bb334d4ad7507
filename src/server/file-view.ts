import type * as lsp from "vscode-languageserver";
import type { Location } from "../model/location";
import type { CallSite, FileReport, Finding, Verdict } from "../model/results";
import { covers } from "./positions";

/** A member, at one of the places in this file that name it. */
export interface Declaration {
  at: Location;
  verdict: Verdict;
}

/** What may be shown for one file. */
export class FileView {
  readonly declarations: Declaration[];
  readonly callSites: CallSite[];
  /** Read these through `Project.findingsIn`, which knows whether they may be shown. */
  readonly findings: Finding[];

  /** A view that is not whole may lack callers, so it keeps only the members that it knows to be registered. */
  constructor(file: string, report: FileReport, readonly isWhole: boolean) {
    this.callSites = report.callSites;
    this.findings = report.findings;
    this.declarations = report.members
      .filter((verdict) => isWhole || isRegistered(verdict))
      .flatMap((verdict) => [verdict.member.location, ...(verdict.member.alsoAt ?? [])].map((at) => ({ at, verdict })))
      .filter(({ at }) => at.file === file);
  }

  /** Facts from the cache may be those of an earlier text, and would then put lenses on the wrong lines. */
  fits(text: string): boolean {
    const lines = text.split(/\r\n|\r|\n/);
    return this.declarations.every(({ at, verdict }) => lines[at.line - 1]?.includes(/\w*/.exec(verdict.member.name)![0]));
  }

  declarationAt(position: lsp.Position): Declaration | undefined {
    return this.declarations.find(({ at }) => covers(at, position));
  }

  callSiteAt(position: lsp.Position): CallSite | undefined {
    return this.callSites.find(({ at }) => covers(at, position));
  }
}

export function isRegistered({ registrations, status }: Verdict): boolean {
  return registrations.length > 0 && status !== "orphaned" && status !== "unused";
}
