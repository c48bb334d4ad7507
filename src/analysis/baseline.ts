import type { Notice } from "../model/facts";
import { compareText } from "../model/location";
import { Problem } from "../model/problem";
import type { Finding } from "../model/results";
import { isRecord, parseJsonFile } from "../workspace/json-file";
import type { Workspace } from "../workspace/workspace";
import { MultiMap } from "./multi-map";

const VERSION = 1;

/** It names no line, so that it survives edits around the member. */
interface Entry {
  file: string;
  member: string;
  rule: string;
}

/** Findings that a team has accepted for now. Each entry holds back one finding. */
export class Baseline {
  private readonly entries = new MultiMap<Entry>();

  private constructor(private readonly file: string, private readonly all: readonly Entry[], private readonly workspace: Workspace) {
    for (const entry of all) this.entries.add(subjectOf(entry), entry);
  }

  static load(file: string, workspace: Workspace): Baseline {
    const content = workspace.content(file);
    if (content.fault === "missing") throw new Problem(`The baseline ${file} does not exist. Write it with --write-baseline.`);
    if (content.fault) throw new Problem(`The baseline ${file} cannot be read: ${content.cause}.`);
    const json = parseJsonFile(file, content.text);
    const { version, findings } = isRecord(json.value) ? json.value : ({} as Record<string, unknown>);
    if (typeof version === "number" && version > VERSION) {
      throw new Problem(`The baseline ${file} has version ${version}, and this Callback Lens reads version ${VERSION}. Upgrade it.`);
    }
    if (version !== VERSION || !Array.isArray(findings)) throw new Problem(`${file} is not a baseline: it needs "version": ${VERSION} and a list of "findings".`);
    const entries = findings.map((entry: unknown, index): Entry => {
      if (isEntry(entry)) return { ...entry, file: entry.file.replaceAll("\\", "/") };
      throw new Problem(`${file}:${json.lineOf(["findings", index])}: each finding needs a "file", a "member" and a "rule".`);
    });
    return new Baseline(file, entries, workspace);
  }

  /** The findings that it does not hold. */
  newAmong(findings: readonly Finding[]): Finding[] {
    return this.match(findings).fresh;
  }

  /** Tells of the entries that hold nothing back, among those that this scan could have matched. */
  notices(findings: readonly Finding[], isChecked: (entry: Entry) => boolean): Notice[] {
    const { used } = this.match(findings);
    const count = this.all.filter((entry) => !used.has(entry) && isChecked(entry)).length;
    const subject = count === 1 ? "1 entry matches" : `${count} entries match`;
    return count === 0 ? [] : [{ file: this.file, message: `${subject} no finding any more. Write the baseline again to shrink it.` }];
  }

  private match(findings: readonly Finding[]): { fresh: Finding[]; used: Set<Entry> } {
    const used = new Set<Entry>();
    const fresh = findings.filter((finding) => {
      const unused = this.entries.get(subjectOf(finding)).filter((entry) => !used.has(entry));
      // An entry whose file is gone follows its member to the new one.
      const entry = unused.find(({ file }) => file === finding.location.file) ?? unused.find(({ file }) => !this.workspace.exists(file));
      if (entry) used.add(entry);
      return !entry;
    });
    return { fresh, used };
  }
}

/** Sorted, with one finding a line, so that it merges and reviews well. */
export function formatBaseline(findings: readonly Finding[]): string {
  const lines = findings
    .map(({ location: { file }, member, rule }) => `    { "file": ${JSON.stringify(file)}, "member": ${JSON.stringify(member)}, "rule": "${rule}" }`)
    .sort(compareText);
  return `{\n  "version": ${VERSION},\n  "findings": [${lines.length > 0 ? `\n${lines.join(",\n")}\n  ` : ""}]\n}\n`;
}

function subjectOf({ rule, member }: Pick<Entry, "rule" | "member">): string {
  return `${rule} ${member}`;
}

function isEntry(value: unknown): value is Entry {
  return isRecord(value) && [value.file, value.member, value.rule].every((field) => typeof field === "string");
}
