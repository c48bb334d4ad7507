// Some registrations cannot be worked out for a member that is gone: a front end settles them as it reads the member.
// Such a one still holds if the lines that bound and called the member are all still there.
import type { Member, Registration } from "../../model/facts";
import { LINE_END } from "../../model/lined-text";
import type { Location } from "../../model/location";
import type { Verdict } from "../../model/results";
import { headOf } from "./class-head";
import type { Pair } from "./counterparts";
import { spanOf, withoutComments, withoutSpaces } from "./text";
import type { Version } from "./versions";

/** The member's registrations that today's facts could not show even if it were back, and that still hold. */
export function surviving({ member, registrations }: Verdict, pair: Pair, base: Version, today: Version): Registration[] {
  const links = base.store.links.get(member.id);
  if (links.some(({ deletion }) => deletion === "breaks-build") || !keepsHead(pair, base, today)) return [];
  const follow = (places: readonly Location[]): Location[] => places.flatMap((at) => placeToday(at, member, base, today) ?? []);

  return registrations.flatMap((earlier) => {
    const { kind } = earlier;
    // The compiler or `missing-callback` tells of a reference or of markup that is left behind.
    if (earlier.confidence !== "certain" || kind === "reference" || kind === "template") return [];
    const [boundAt, calledAt] = [follow(earlier.boundAt), follow(earlier.calledAt)];
    if ((boundAt.length === 0 && earlier.boundAt.length > 0) || (calledAt.length === 0 && earlier.calledAt.length > 0)) return [];
    const isLink = links.some(({ registration }) => registration.kind === kind);
    const hasMoved = calledAt.some(({ file }) => !base.store.get(file));
    // A template's call may stand while the template that led to it has let go of the class.
    const isWhole = !isLink || kind !== "generic" || hasMoved || calledAt.some(({ file }) => !hasLostCall(file, member, base, today));
    return isWhole && (isLink || hasMoved || pair.isRemnant || kind === "protocol") ? [{ ...earlier, boundAt, calledAt }] : [];
  });
}

function keepsHead({ earlier, owner }: Pair, base: Version, today: Version): boolean {
  const [before, now] = [headOf(earlier, base), headOf(owner, today)];
  return (["bases", "decorators"] as const).every((key) => before[key].every((name) => now[key].includes(name)));
}

/** Whether some function or template that the file used to name, outside the member, is named less often now. */
function hasLostCall(file: string, member: Member, base: Version, today: Version): boolean {
  const old = base.textOf(file);
  const [from, to] = file === member.location.file ? spanOf(old, member.extent) : [0, 0];
  const left = new Map<string, number>();
  const tally = (text: string, step: number): void => {
    for (const [name] of withoutComments(text).matchAll(/\b\w+(?=\s*[(<])/g)) if (name !== member.name) left.set(name, (left.get(name) ?? 0) + step);
  };
  tally(today.textOf(file).text, 1);
  tally(old.text.slice(0, from) + old.text.slice(to), -1);
  return [...left.values()].some((count) => count < 0);
}

/** In its own file, or in a new one that it has moved to. */
function placeToday(at: Location, member: Member, base: Version, today: Version): Location | undefined {
  const code = codeAround(at, member, base);
  if (!code) return undefined;
  const inFile = (file: string): Location | undefined => {
    const lines = today.textOf(file).text.split(LINE_END);
    const holds = (line = ""): boolean => !/^\s*(\/\/|\/?\*\s)/.test(line) && withoutSpaces(line).includes(code);
    const index = holds(lines[at.line - 1]) ? at.line - 1 : lines.findIndex(holds);
    if (index < 0) return undefined;
    const shift = lines[index]!.search(/\S/) - base.textOf(at.file).line(at.line).search(/\S/);
    return { ...at, file, line: index + 1, column: Math.max(1, at.column + shift) };
  };
  return inFile(at.file) ?? today.store.files().filter((file) => !base.store.get(file)).map(inFile).find(Boolean);
}

/** The place's line, short of the member's own text. Nothing for a place within the member, such as its decorator. */
function codeAround(at: Location, member: Member, base: Version): string {
  const source = base.textOf(at.file);
  const offset = source.offsetOf(at);
  let [start, end] = [source.startOf(at.line), source.endOf(at.line)];
  if (at.file === member.location.file) {
    const [from, to] = spanOf(source, member.extent);
    if (offset < from) end = Math.min(end, from);
    else if (offset >= to) start = Math.max(start, to);
    else return "";
  }
  return withoutSpaces(source.text.slice(start, end).replace(/\s\/\/.*/, "")).replace(/^[,;]|,$/g, "");
}
