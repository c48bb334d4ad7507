// Settings and comments that have no effect. People trust them to work, so each is worth a word.
import type { Config } from "../model/config";
import type { Notice } from "../model/facts";
import type { Verdict } from "../model/results";
import { isRuleName, RULE_NAMES } from "../rules/catalog";
import { suppresses } from "../rules/findings";
import type { Draft } from "../rules/rule";
import { parseSuppressions } from "../rules/suppressions";
import { CONFIG_FILE, suggestion } from "../workspace/config-file";
import { globMatcher } from "../workspace/globs";
import type { Workspace } from "../workspace/workspace";

export function idlePatterns(workspace: Workspace): Notice[] {
  const { config } = workspace;
  const idleGlobs = (key: "ignore" | "publicApi"): string[] => config[key]
    .filter((glob) => !workspace.files().some(globMatcher([glob.replace(/^!/, "")])))
    .map((glob) => `The pattern "${glob}" under "${key}" matches no file that is scanned.`);
  return [
    ...idleGlobs("ignore"),
    ...idleGlobs("publicApi"),
    ...config.includePaths.filter((path) => !workspace.exists(path)).map((path) => `The folder "${path}" under "includePaths" does not exist.`),
  ].map((message) => ({ message, file: CONFIG_FILE }));
}

export function idleFrameworks({ frameworks }: Config, members: readonly Verdict[]): Notice[] {
  return frameworks
    .filter(({ name }) => !members.some(({ registrations }) => registrations.some((registration) => registration.for.includes(name))))
    .map(({ name }) => ({ message: `The framework "${name}" matches no member.`, file: CONFIG_FILE }));
}

export function idleSuppressions(file: string, text: string, drafts: readonly Draft[], isGuarded: boolean): Notice[] {
  return parseSuppressions(text).flatMap((suppression) => {
    const faults = suppression.rules.flatMap((rule) => {
      if (!isRuleName(rule)) return [`This suppression names "${rule}", which is no rule.${suggestion(rule, RULE_NAMES)}`];
      const isIdle = (isGuarded || rule !== "removed-callback") && !drafts.some((draft) => draft.rule === rule && suppresses(suppression, draft));
      return isIdle ? [`This suppression of ${rule} matches no finding. Remove it.`] : [];
    });
    if (suppression.rules.length === 0) faults.push("This suppression names no rule. Write it as callback-lens-ignore RULE: reason.");
    return faults.map((message) => ({ message, file, line: suppression.line }));
  });
}
