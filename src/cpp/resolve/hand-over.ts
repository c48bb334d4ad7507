// What becomes of classes that reach code which is not followed.
import type { Site } from "../source-file";
import { callValue } from "./calls";
import { lineageOf, specialisationsOf } from "./classes";
import { SUSPECTED } from "./effects";
import { type ClassEntity, type Entity, isClass, qualifiedNameOf, templateOf } from "./entities";
import { atMost, blur, type Frame } from "./frame";
import { mentionsClass, spread, type Type, type TypeOf, UNKNOWN } from "./types";

export const ANY_ARGUMENTS: readonly Type[] = [spread(UNKNOWN)];

/** To a function or template whose code is not here: it may call anything. */
export function handToUnseen(types: readonly Type[], callee: string, site: Site, frame: Frame): void {
  blur(frame);
  if (!frame.effects) return;
  if (canHand(types, frame)) hand(types.flatMap(withParameters), "unseen", `its class is handed to ${callee}, whose code is not here`, site, frame);
  for (const type of partsOfAll(types)) if (type.kind === "closure") callValue(type, ANY_ARGUMENTS, site, atMost(frame, SUSPECTED));
}

/** Whoever calls a function has to make the objects that it takes. */
const withParameters = (type: Type): Type[] => (type.kind === "function" ? [type, ...type.params.filter(({ kind }) => kind !== "pointer")] : [type]);

/** The standard library calls only the members that its protocols name. */
export function handToLibrary(types: readonly Type[], callee: string, site: Site, frame: Frame): void {
  if (canHand(types, frame)) hand(types, "library", `its class is handed to std::${callee}, which may use it`, site, frame);
}

/** Inside a template that may never be instantiated here. */
export function handToTemplate(types: readonly Type[], callee: string, site: Site, frame: Frame): void {
  if (frame.isRoot && canHand(types, frame)) hand(types, "template", `a template hands its class to ${callee}`, site, frame);
}

/** To whatever a template's argument brings. If nothing here instantiates a function template, an absent header may, as with `serialize(Archive&)`. */
export function handToArgument(types: readonly Type[], callee: string, site: Site, frame: Frame): void {
  handToTemplate(types, callee, site, frame);
  const template = frame.activation?.entity;
  if (!frame.isRoot || !canHand(types, frame) || !template || !templateOf(template.decl) || !frame.program.hasGaps()) return;
  hand(types.filter((type) => !type.isDependent), "unseen", `its class is handed to an argument of ${qualifiedNameOf(template)}, whose callers are not here`, site, frame, template);
}

/** To something that we did not find, and that may be any template here. */
export function loseTrackOf(types: readonly Type[], callee: string, site: Site, frame: Frame): void {
  if (canHand(types, frame)) hand(types, "template", `its class is handed to ${callee} that we did not find`, site, frame);
}

const canHand = (types: readonly Type[], frame: Frame): boolean => frame.effects !== undefined && types.some(mentionsClass);

function hand(types: readonly Type[], to: "unseen" | "library" | "template", reason: string, site: Site, frame: Frame, unlessInstantiated?: Entity): void {
  const owners = new Set<ClassEntity>();
  for (const type of partsOfAll(types)) {
    if (type.kind === "class") for (const view of lineageOf(frame.program, type).views) owners.add(view.entity);
    else if (type.kind === "template") for (const entity of versionsOf(type, frame)) owners.add(entity);
  }
  for (const owner of owners) frame.effects?.push({ kind: "handed", owner, to, reason, site, unlessInstantiated });
}

/** Whoever has a template may come to any of its specialisations. */
function versionsOf({ mentions, found: [first] }: TypeOf<"template">, { program }: Frame): readonly ClassEntity[] {
  if (!first || !isClass(first.entity)) return mentions;
  return [...mentions, ...specialisationsOf(program, { entity: first.entity, outer: first.scope }).map(({ entity }) => entity).filter(isClass)];
}

/** A member shows these classes to whoever has its own. */
export function expose({ owner, decl }: Entity, classes: readonly ClassEntity[], frame: Frame): void {
  if (!owner || decl.access === "private" || !frame.isRoot || classes.length === 0 || (classes.length === 1 && classes[0] === owner)) return;
  frame.effects?.push({ kind: decl.kind === "function" ? "returns" : "names", owner, classes });
}

/** The types and those inside them. */
export function partsOfAll(types: readonly Type[], parts: Type[] = []): Type[] {
  for (let index = 0; index < types.length; index++) partsOf(types[index]!, parts);
  return parts;
}

export function partsOf(type: Type, parts: Type[] = []): Type[] {
  switch (type.kind) {
    case "pointer":
      return partsOf(type.to, parts);
    case "spread":
      return partsOf(type.pattern, parts);
    case "function":
      return partsOf(type.returns, parts);
    case "pack":
    case "list":
    case "either":
      return partsOfAll(type.items, parts);
    default:
      parts.push(type);
      return type.kind === "class" || type.kind === "library" ? partsOfAll(type.args, parts) : parts;
  }
}
