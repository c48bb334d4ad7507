import { DEFAULT_SEVERITIES, type RuleName, type Severity } from "./words";

/** A team's own framework: it calls the `members` (globs) of every class that extends `extends`. */
export interface CustomFramework {
  name: string;
  extends: string;
  members: string[];
}

export const DEPTHS = ["auto", "full", "shallow"] as const;
export type Depth = (typeof DEPTHS)[number];

/** `callback-lens.json`, with every default filled in. */
export interface Config {
  ignore: string[];
  publicApi: string[];
  rules: Record<RuleName, Severity | "off">;
  /** A regular expression for the names of event handlers. */
  handlerPattern: string;
  /** As on a compiler's command line: `NAME` or `NAME=VALUE`. */
  defines: string[];
  includePaths: string[];
  frameworks: CustomFramework[];
  /** How far TypeScript's types are followed. */
  depth: Depth;
  /** The file of accepted findings, relative to the root. */
  baseline?: string;
}

export const DEFAULT_CONFIG: Config = {
  ignore: [],
  publicApi: [],
  rules: { ...DEFAULT_SEVERITIES },
  handlerPattern: "^[_#]*([oO]n|[hH]andle)[A-Z_]",
  defines: [],
  includePaths: [],
  frameworks: [],
  depth: "auto",
};
