import type { Location } from "../model/location";

const MAX_LENGTH = 120;

/** Gives the line of code at a location, trimmed and cut to a readable length. Each file is split once. */
export function codeLines(read: (file: string) => string | undefined): (at: Location) => string {
  const files = new Map<string, string[]>();
  return ({ file, line, column }) => {
    if (!files.has(file)) files.set(file, read(file)?.split(/\r\n|\r|\n/) ?? []);
    const text = files.get(file)![line - 1] ?? "";
    if (text.trim().length <= MAX_LENGTH) return text.trim();
    const start = Math.max(0, column - 1 - MAX_LENGTH / 2);
    const end = start + MAX_LENGTH;
    return `${start > 0 ? "…" : ""}${text.slice(start, end).trim()}${end < text.length ? "…" : ""}`;
  };
}
