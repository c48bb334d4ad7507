import type { Location } from "../model/location";

const MAX_LENGTH = 120;
/** A string is one token, since a cut inside it would turn the highlighting of the rest around. */
const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`|[\p{L}\p{N}_$]+/gu;

/** Gives the line of code at a location, trimmed and cut to a readable length. Each file is split once. */
export function codeLines(read: (file: string) => string | undefined): (at: Location) => string {
  const files = new Map<string, string[]>();
  return ({ file, line, column }) => {
    if (!files.has(file)) files.set(file, read(file)?.split(/\r\n|\r|\n/) ?? []);
    const text = files.get(file)![line - 1] ?? "";
    if (text.trim().length <= MAX_LENGTH) return text.trim();
    const start = tokenStartBetween(text, column - 1 - MAX_LENGTH / 2, column - 1);
    const end = start + MAX_LENGTH;
    return `${/\S/.test(text.slice(0, start)) ? "… " : ""}${text.slice(start, end).trim()}${end < text.length ? " …" : ""}`;
  };
}

function tokenStartBetween(text: string, from: number, to: number): number {
  if (from <= 0) return 0;
  for (const { index } of text.slice(0, to + MAX_LENGTH).matchAll(TOKEN)) if (index >= from) return index <= to ? index : from;
  return from;
}
