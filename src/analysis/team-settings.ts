import type { Notice } from "../model/facts";
import { isProblem } from "../model/problem";
import type { Finding, Results } from "../model/results";
import { CONFIG_FILE } from "../workspace/config-file";
import { toRelative } from "../workspace/paths";
import type { Workspace } from "../workspace/workspace";
import { Baseline } from "./baseline";
import { idlePatterns } from "./notices";
import type { Scope } from "./scope";

interface Loaded {
  file?: string;
  baseline?: Baseline;
  notices: Notice[];
}

/** The last step of a report, which the cache never holds: the baseline, and notices about the team's settings. */
export class TeamSettings {
  private loaded: Loaded;

  constructor(
    private readonly workspace: Workspace,
    private readonly scope: Scope,
    private readonly options: { baseline?: string | false; since?: string },
  ) {
    this.loaded = this.load();
  }

  changed(files: readonly string[]): void {
    const { file } = this.loaded;
    if (files.some((changed) => changed === CONFIG_FILE || file?.startsWith(changed))) this.loaded = this.load();
  }

  newAmong(findings: Finding[]): Finding[] {
    return this.loaded.baseline?.newAmong(findings) ?? findings;
  }

  applyTo<T extends Results>(report: T): T {
    const { workspace, scope, loaded } = this;
    const findings = this.newAmong(report.findings);
    const stale = loaded.baseline?.notices(report.findings, ({ rule }) => scope.isWhole && (rule !== "removed-callback" || this.options.since !== undefined));
    const idle = workspace.options.files ? [] : idlePatterns(workspace);
    return {
      ...report,
      findings,
      notices: [...workspace.configNotices, ...idle, ...loaded.notices, ...(stale ?? []), ...report.notices],
      baselined: report.findings.length - findings.length,
    };
  }

  private load(): Loaded {
    const path = this.options.baseline ?? this.workspace.config.baseline;
    if (!path) return { notices: [] };
    const file = toRelative(this.workspace.root, path);
    try {
      return { file, baseline: Baseline.load(file, this.workspace), notices: [] };
    } catch (error) {
      if (!this.workspace.options.tolerant || !isProblem(error)) throw error;
      return { file, notices: [{ message: error.message }] };
    }
  }
}
