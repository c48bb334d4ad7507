// The model counts lines and columns from 1, the protocol from 0. Both count UTF-16 units.
import type * as lsp from "vscode-languageserver";
import type { Location, Position } from "../model/location";

export function toPosition({ line, column }: Position): lsp.Position {
  return { line: line - 1, character: column - 1 };
}

export function toRange(location: Location): lsp.Range {
  const start = toPosition(location);
  return { start, end: { line: start.line, character: start.character + (location.length ?? 0) } };
}

/** The end counts, since a cursor rests there after the name is typed. */
export function covers(location: Location, position: lsp.Position): boolean {
  const { start, end } = toRange(location);
  return position.line === start.line && position.character >= start.character && position.character <= end.character;
}
