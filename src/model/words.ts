export type Language = "typescript" | "javascript" | "cpp";
export type Status = "direct" | "callback" | "orphaned" | "unused" | "unknown";
export type Deletion = "breaks-build" | "silent" | "unknown";
export type Kind = "generic" | "structural" | "override" | "reference" | "name" | "template" | "framework" | "protocol";
export type Confidence = "certain" | "possible";
export type Severity = "error" | "warning" | "info";

export const DEFAULT_SEVERITIES = {
  "hidden-callback": "info",
  "fragile-callback": "warning",
  "orphaned-callback": "warning",
  "missing-callback": "error",
  "removed-callback": "warning",
  "unused-member": "off",
} as const satisfies Record<string, Severity | "off">;

export type RuleName = keyof typeof DEFAULT_SEVERITIES;
