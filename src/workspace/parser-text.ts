// Parsers disagree with editors about what ends a line, and stumble over merge conflicts. What they get here has the
// same length as the file's text, so every position in it is true.
const ODD_BREAK = /\r(?!\n)|[\u2028\u2029]/g;
const MARKER = /^(<{7}|\|{7}|={7}|>{7})(?:[ \t].*)?$/gm;

export interface Conflict {
  /** Offsets: the opening marker's line, and all from the end of the first side to the end of the closing marker. */
  opening: [start: number, end: number];
  rest: [start: number, end: number];
}

export function textForParsers(text: string): string {
  let kept = "";
  let position = 0;
  for (const [start, end] of conflictsIn(text).flatMap(({ opening, rest }) => [opening, rest])) {
    kept += text.slice(position, start) + text.slice(start, end).replace(/[^\r\n]/g, " ");
    position = end;
  }
  return (kept + text.slice(position)).replace(ODD_BREAK, (found) => (found === "\r" ? "\n" : " "));
}

export function conflictsIn(text: string): Conflict[] {
  const conflicts: Conflict[] = [];
  if (!text.includes("<<<<<<<")) return conflicts;
  let opening: Conflict["opening"] | undefined;
  let restStart: number | undefined;
  for (const { 0: line, index } of text.matchAll(MARKER)) {
    if (line.startsWith("<")) [opening, restStart] = [[index, index + line.length], undefined];
    else if (!line.startsWith(">")) restStart ??= index;
    else if (opening && restStart !== undefined) {
      conflicts.push({ opening, rest: [restStart, index + line.length] });
      opening = undefined;
    }
  }
  return conflicts;
}
