import type { Kind } from "../model/words";

/** The `callbackLens.*` settings that the server acts on. */
export interface Settings {
  lensKinds: readonly Kind[];
  lensOnCalls: boolean;
  hover: boolean;
  diagnosticsScope: "workspace" | "openFiles";
  /** The git ref that the deletion guard compares with; empty turns it off. */
  guardBase: string;
}

export const DEFAULT_SETTINGS: Settings = {
  lensKinds: ["generic", "structural", "reference", "name", "template", "framework", "protocol"],
  lensOnCalls: true,
  hover: true,
  diagnosticsScope: "workspace",
  guardBase: "HEAD",
};

/** Any editor may send anything here, so a value of the wrong type gives the default. */
export function parseSettings(section: unknown): Settings {
  const read = <T>(group: string, name: string, fallback: T): T => {
    const value = property(property(section, group), name);
    return (Array.isArray(fallback) ? Array.isArray(value) : typeof value === typeof fallback) ? (value as T) : fallback;
  };
  return {
    lensKinds: read("lens", "kinds", DEFAULT_SETTINGS.lensKinds),
    lensOnCalls: read("lens", "onCalls", DEFAULT_SETTINGS.lensOnCalls),
    hover: read("hover", "enabled", DEFAULT_SETTINGS.hover),
    diagnosticsScope: read("diagnostics", "scope", DEFAULT_SETTINGS.diagnosticsScope),
    guardBase: read("guard", "base", DEFAULT_SETTINGS.guardBase).trim(),
  };
}

export function property(object: unknown, name: string): unknown {
  return typeof object === "object" && object !== null ? (object as Record<string, unknown>)[name] : undefined;
}
