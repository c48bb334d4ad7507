// Making an object that has no constructor, from a value for each of its bases and fields.
import { basesOf, viewsOf } from "./classes";
import { convert } from "./construct";
import { RANK, rankOf } from "./conversions";
import { LIKELY } from "./effects";
import { typeIn } from "./evaluate";
import { atMost, type Frame } from "./frame";
import type { Program } from "./program";
import type { ClassView } from "./scope";
import { isOpaque, type Type, UNKNOWN } from "./types";
import type { Site } from "../source-file";
import { CONSTRUCTOR } from "../syntax/ir";

/** A class cannot hold itself, but a misread one may seem to. */
const MOST_LEVELS = 8;

export function partsOfAggregate(program: Program, view: ClassView): Type[] {
  const fields = view.entity.decl.members?.flatMap((member) => (member.kind === "variable" && !member.isStatic ? [typeIn(program, view.scope, member.type)] : []));
  return [...basesOf(program, view).map((base) => base.type), ...(fields ?? [])];
}

export function initializeAggregate(view: ClassView, args: readonly Type[], site: Site, frame: Frame): void {
  const { program } = frame;
  const parts = partsOfAggregate(program, view);
  const targets = args.map((arg, index) => (arg.kind === "list" && arg.name ? fieldType(program, view, arg.name) : partFor(program, parts, index, arg)));
  // With values left over, an array has taken several, and we cannot tell which went where.
  const isInStep = targets.every((target) => target !== undefined);
  args.forEach((arg, index) => {
    convert(undesignated(arg), targets[index] ?? UNKNOWN, site, atMost(frame, LIKELY));
    if (!isInStep && targets[index]) convert(undesignated(arg), UNKNOWN, site, frame);
  });
}

export const undesignated = (arg: Type): Type => (arg.kind === "list" && arg.name ? arg.items[0]! : arg);

function fieldType(program: Program, { entity, scope }: ClassView, name: string): Type {
  const decl = entity.members.get(name)?.[0]?.decl;
  return decl?.kind === "variable" ? typeIn(program, scope, decl.type) : UNKNOWN;
}

/** An inner aggregate whose braces are left out gives its place in `parts` to its own. */
function partFor(program: Program, parts: Type[], index: number, arg: Type): Type | undefined {
  for (let level = 0; level < MOST_LEVELS && arg.kind !== "list" && !isOpaque(arg); level++) {
    const part = parts[index];
    const [inner] = part?.kind === "class" ? viewsOf(program, part) : [];
    if (!inner || inner.entity.members.has(CONSTRUCTOR) || rankOf(program, arg, inner.type) > RANK.unlikely) break;
    parts.splice(index, 1, ...partsOfAggregate(program, inner));
  }
  return parts[index];
}
