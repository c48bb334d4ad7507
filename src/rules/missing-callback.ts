import type { Missing } from "../model/facts";
import { isCpp } from "../model/file-kinds";
import type { Draft } from "./rule";

export function missingCallback(missing: Missing): Draft {
  const consequence = missing.consequence ? `: ${missing.consequence}` : "";
  return {
    rule: "missing-callback",
    message: `${missing.for} needs ${missing.name}, which ${missing.ownerName} does not have${consequence}. Add it, or correct the name.`,
    member: `${missing.ownerName}${isCpp(missing.at.file) ? "::" : "."}${missing.name}`,
    location: missing.at,
    related: missing.calledAt.map((at) => ({ ...at, message: `${missing.name} is needed here` })),
    missing,
  };
}
