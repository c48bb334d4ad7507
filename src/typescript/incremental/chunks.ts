// A file's facts are kept by the statement, so that an edit redoes its own statement and only moves the others.
import { gathered } from "../../model/collections";
import { emptyFacts, type FileFacts } from "../../model/facts";
import type { Position } from "../../model/location";

export interface Chunk {
  hash: string;
  /** Where the statement's leading trivia began when it was read. */
  start: Position;
  facts: FileFacts;
}

/** The same facts for the same text at another place, or nothing if the move is sideways. */
export function moved(chunk: Chunk, start: Position, isOnOwnLine: boolean): Chunk | undefined {
  if (start.column !== chunk.start.column && !isOnOwnLine) return undefined;
  const lines = start.line - chunk.start.line;
  return { hash: chunk.hash, start, facts: lines === 0 ? chunk.facts : (shifted(chunk.facts, chunk.facts.file, lines) as FileFacts) };
}

export function joined(file: string, parts: readonly FileFacts[]): FileFacts {
  const facts = emptyFacts(file);
  for (const key of Object.keys(facts) as (keyof FileFacts)[]) if (key !== "file") Object.assign(facts, { [key]: gathered(parts, (part) => part[key] as unknown[]) });
  return { ...facts, constructs: [...new Set(gathered(parts, (part) => part.constructs ?? []))] };
}

function shifted(value: unknown, file: string, lines: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return typeof value[0] === "string" ? value : value.map((item) => shifted(item, file, lines));
  const record = value as Record<string, unknown>;
  if (typeof record.line === "number") return (record.file ?? file) === file ? { ...record, line: record.line + lines } : record;
  const copy: Record<string, unknown> = {};
  for (const key in record) copy[key] = shifted(record[key], file, lines);
  return copy;
}
