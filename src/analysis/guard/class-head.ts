// A class's facts name only the bases that the workspace declares, so the rest are read from its text.
import type { Owner } from "../../model/facts";
import { withoutComments } from "./text";
import type { Version } from "./versions";

/** What ties a class to a framework or a library, by name. */
export interface ClassHead {
  bases: string[];
  decorators: string[];
}

export function headOf({ shape, location, extent }: Owner, version: Version): ClassHead {
  if (shape === "object") return { bases: [], decorators: [] };
  const source = version.textOf(location.file);
  const [afterName = ""] = withoutComments(source.within({ start: location, end: extent.end })).split("{", 1);
  const list = /(?:\bextends\b|(?<!:):(?!:))([^]*)/.exec(withoutBrackets(afterName).replace(/\bimplements\b[^]*/, ""))?.[1] ?? "";
  return {
    bases: list.split(",").flatMap((base) => lastWordOf(base) ?? []),
    decorators: withoutBrackets(source.within({ start: extent.start, end: location })).match(/@[\w$.]+/g) ?? [],
  };
}

export function lastWordOf(name: string): string | undefined {
  return withoutBrackets(name).match(/[\p{L}\p{N}_$]+/gu)?.at(-1);
}

function withoutBrackets(text: string): string {
  const shorter = text.replace(/<[^<>]*>|\([^()]*\)/g, "");
  return shorter === text ? text : withoutBrackets(shorter);
}
