import { DEFAULT_SEVERITIES, type RuleName } from "../model/words";

export interface RuleText {
  /** One line: what the rule finds. */
  summary: string;
  /** Why it matters and what to do, as Markdown that also reads as plain text. */
  help: string;
}

export const RULE_NAMES = Object.keys(DEFAULT_SEVERITIES) as RuleName[];

export const RULES: Record<RuleName, RuleText> = {
  "hidden-callback": {
    summary: "A member is called only through a generic, a contract or a name, and nothing at its declaration says so.",
    help: "It looks unused, but deleting it breaks the build somewhere else. Say why it exists: add `@callbackFor X` to its " +
      "doc comment (`callback-lens fix` does so), or name the contract with `implements`.",
  },
  "fragile-callback": {
    summary: "A callback looks unused, and deleting it would go unnoticed by the compiler.",
    help: "The library does without the hook if it is gone, so a deletion changes behaviour silently. Add `@callbackFor X` to " +
      "its doc comment (`callback-lens fix` does so), and pin it with a compile-time assertion if it must stay.",
  },
  "orphaned-callback": {
    summary: "A member was meant as a callback, and nothing calls it.",
    help: "The message gives the evidence. Fix the name if it is misspelt, register the class if that was forgotten, or delete " +
      "the member. If code outside the workspace calls it, list its file under `publicApi` in `callback-lens.json`.",
  },
  "missing-callback": {
    summary: "A library, a string or a template needs a member that the class lacks.",
    help: "The related locations show the call. Restore or add the member, or correct the name at the call.",
  },
  "removed-callback": {
    summary: "A callback that existed at the git base is gone, the library still offers the hook, and the build would not notice.",
    help: "Restore the member if the deletion was a mistake. If it was meant, put " +
      "`// callback-lens-ignore removed-callback: reason` above the class.",
  },
  "unused-member": {
    summary: "Nothing reaches a member, and nothing suggests that it was meant as a callback.",
    help: "Deleting it does not break the build. If code outside the workspace calls it, list its file under `publicApi` in " +
      "`callback-lens.json`.",
  },
};

export function isRuleName(name: string): name is RuleName {
  return Object.hasOwn(RULES, name);
}

/** The rule's page, relative to the folder of the installed package or extension, which both ship `docs/`. */
export function rulePage(rule: RuleName): string {
  return `docs/rules/${rule}.md`;
}
