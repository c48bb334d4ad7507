/** Lines and columns count from 1; columns are UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

export interface Location extends Position {
  /** Relative to the workspace's root, with `/`. */
  file: string;
  /** How many units to underline, on this line. */
  length?: number;
}

/** `end` is exclusive. */
export interface Range {
  start: Position;
  end: Position;
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function compareLocations(a: Location, b: Location): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}

export function sortedUnique(locations: readonly Location[]): Location[] {
  if (locations.length < 2) return locations.slice();
  const sorted = [...new Set(locations)].sort(compareLocations);
  return sorted.filter((location, index) => index === 0 || compareLocations(location, sorted[index - 1]!) !== 0);
}
