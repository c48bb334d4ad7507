// Works out what to insert, and where, to bring back a deleted member. The place is found from the text that stood
// around it, so that undoing a plain deletion gives back the original to the byte, whatever else was edited.
import type { Member, Owner } from "../../model/facts";
import type { LinedText } from "../../model/lined-text";
import type { Location } from "../../model/location";
import type { Removed } from "../../model/results";
import { endOfBody, type Span, spanOf, withoutComments } from "./text";

const SEPARATOR_AND_REMARK = /^[ \t]*[;,]?(?:[ \t]*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/(?=[ \t]*[\r\n])))?/;
const MOST_ANCHOR_LINES = 12;

interface Side {
  owner: Owner;
  textOf(file: string): LinedText;
}

export interface Deleted {
  member: Member;
  before: Side;
  now: Side;
  /** The members that the owner has now. */
  siblings: readonly Member[];
}

type Insert = Removed["inserts"][number];

export function restoration(deleted: Deleted): Insert[] {
  return [declaration(deleted), ...(deleted.member.alsoAt ?? []).flatMap((at) => definition(at, deleted) ?? [])];
}

function declaration({ member, before, now, siblings }: Deleted): Insert {
  const { file } = now.owner.location;
  const old = before.textOf(member.location.file);
  const current = now.textOf(file);
  const [start, bareEnd] = spanOf(old, member.extent);
  const end = bareEnd + SEPARATOR_AND_REMARK.exec(old.text.slice(bareEnd))![0].trimEnd().length;
  const oldScope = spanOf(old, before.owner.extent);
  const scope = spanOf(current, now.owner.extent);
  const taken = siblings.filter(({ location }) => location.file === file).map(({ extent }) => spanOf(current, extent));
  const closingBrace = current.text.lastIndexOf("}", scope[1] - 1);
  const isFree = (offset: number): boolean =>
    offset <= closingBrace && current.text.slice(scope[0], offset).includes("{") && !taken.some(([from, to]) => from < offset && offset < to);

  const commented = commentsStart(old, start);
  // Whoever deletes a member may leave its comment behind.
  const isCommentLeft = commented < start && anchorAfter(old.text.slice(oldScope[0], start), current.text, scope) !== undefined &&
    current.text.slice(...scope).includes(old.text.slice(commented, start).trimEnd());
  const span: Span = [isCommentLeft ? start : commented, end];
  const anchor = anchorsOf(old.text, span, oldScope, current.text, scope).find(isFree) ?? endOfCodeBefore(current.text, closingBrace);
  const { offset, text } = spaced(old.text, span, current.text, anchor);
  if (now.owner.shape !== "object") return { file, at: current.positionOf(offset), text };

  const needsComma = !/[{,]$/.test(withoutComments(current.text.slice(scope[0], anchor)).trimEnd());
  const body = old.text.slice(...span);
  const isLast = /^\s*\}/.test(withoutComments(current.text.slice(anchor, scope[1])));
  const separated = isLast || old.text.slice(bareEnd, end).includes(",") ? body : `${old.text.slice(span[0], bareEnd)},${old.text.slice(bareEnd, end)}`;
  if (needsComma) return { file, at: current.positionOf(anchor), text: `,${spaceBefore(old.text, span[0])}${separated}` };
  return { file, at: current.positionOf(offset), text: text.replace(body, () => separated) };
}

/** A C++ definition outside the class, unless it is still there. */
function definition(at: Location, { before, now }: Deleted): Insert | undefined {
  const old = before.textOf(at.file);
  const current = now.textOf(at.file);
  const name = old.offsetOf(at);
  let start = lineStartAt(old, name);
  const signature = old.text.slice(start, old.text.indexOf(")", name) + 1).trim();
  if (current.text === "" || current.text.includes(signature)) return undefined;
  // The template header and the return type may stand on the lines above.
  while (start > 0 && /^\s*[^\s#/*].*[^\s;{}/:]\s*$/.test(old.text.slice(lineStartAt(old, start - 1), start))) start = lineStartAt(old, start - 1);
  const span: Span = [commentsStart(old, start + /^\s*/.exec(old.text.slice(start))![0].length), endOfBody(old.text, name)];
  const anchor = anchorsOf(old.text, span, [0, old.text.length], current.text, [0, current.text.length])[0] ?? current.text.trimEnd().length;
  const { offset, text } = spaced(old.text, span, current.text, anchor);
  return { file: at.file, at: current.positionOf(offset), text };
}

/** Places in today's text that match what stood before the span, or after it. Each is at the end of some code. */
function anchorsOf(old: string, [start, end]: Span, oldScope: Span, current: string, scope: Span): number[] {
  const following = uniqueMatch(linesOf(old.slice(end, oldScope[1]).trimStart()), current, scope, (found, next) => found + next);
  return [
    anchorAfter(old.slice(oldScope[0], start), current, scope),
    following && endOfCodeBefore(current, following[0]),
  ].filter((anchor) => anchor !== undefined);
}

function anchorAfter(head: string, current: string, scope: Span): number | undefined {
  return uniqueMatch(linesOf(head.trimEnd()).reverse(), current, scope, (found, next) => next + found)?.[1];
}

/** Takes in more and more of the lines, and gives the longest stretch that stands exactly once in the scope. */
function uniqueMatch(lines: readonly string[], current: string, scope: Span, join: (found: string, next: string) => string): Span | undefined {
  const searched = current.slice(...scope);
  let stretch = "";
  let best: Span | undefined;
  for (const line of lines.slice(0, MOST_ANCHOR_LINES)) {
    stretch = join(stretch, line);
    const wanted = stretch.trim();
    const index = searched.indexOf(wanted);
    if (index < 0) break;
    if (/\w/.test(wanted) && index === searched.lastIndexOf(wanted)) best = [scope[0] + index, scope[0] + index + wanted.length];
  }
  return best;
}

/** The span with as much of its old surrounding space as the deletion took. */
function spaced(old: string, [start, end]: Span, current: string, anchor: number): { offset: number; text: string } {
  const lead = spaceBefore(old, start);
  const trail = /^\s*/.exec(old.slice(end))![0];
  const left = /^\s*/.exec(current.slice(anchor))![0];
  const body = old.slice(start, end);
  const isSameNext = current[anchor + left.length] === old[end + trail.length];
  for (let kept = Math.min(lead.length, left.length); isSameNext && kept >= 0; kept--) {
    const fits = lead.startsWith(left.slice(0, kept)) && trail.endsWith(left.slice(kept)) && !(left[kept - 1] === "\r" && lead[kept] === "\n");
    if (fits) return { offset: anchor + kept, text: lead.slice(kept) + body + trail.slice(0, trail.length - (left.length - kept)) };
  }
  // A line comment, on either side, must not swallow code.
  const lineEnd = /\r\n|\r|\n/.exec(current)?.[0] ?? "\n";
  const breakIf = (isNeeded: boolean, space: string): string => (isNeeded && !/[\r\n]/.test(space) ? lineEnd : "");
  return { offset: anchor, text: breakIf(/\/\/.*$/.test(current.slice(0, anchor)), lead) + lead + body + breakIf(/\/\/.*$/.test(body), left) };
}

/** Where the comments start that stand on lines of their own straight above the offset. */
function commentsStart(source: LinedText, offset: number): number {
  const { text } = source;
  const end = endOfCodeBefore(text, offset);
  if (end === 0 || linesOf(text.slice(end, offset) + " ").length > 2) return offset;
  const lineStart = lineStartAt(source, end);
  const line = text.slice(lineStart, end);
  const start = line.trimStart().startsWith("//") ? lineStart + line.indexOf("//") : line.endsWith("*/") ? text.lastIndexOf("/*", end - 3) : -1;
  const standsAlone = start >= 0 && text.slice(lineStartAt(source, start), start).trim() === "";
  return standsAlone ? commentsStart(source, start) : offset;
}

function lineStartAt(source: LinedText, offset: number): number {
  return source.startOf(source.lineOf(offset));
}

function endOfCodeBefore(text: string, offset: number): number {
  return text.slice(0, offset).trimEnd().length;
}

function spaceBefore(text: string, offset: number): string {
  return text.slice(endOfCodeBefore(text, offset), offset);
}

function linesOf(text: string): string[] {
  return text.split(/(?<=\n|\r(?!\n))/);
}
