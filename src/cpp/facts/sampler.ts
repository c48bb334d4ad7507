// Libraries instantiate their templates in every combination, and most combinations show nothing new.
import { fitted, getOrAdd } from "../collections";
import { LIMITS } from "../limits";
import type { Job } from "../resolve/effects";
import type { Entity } from "../resolve/entities";
import type { Type } from "../resolve/types";

/** What the sampler needs to know of an instantiation. */
export interface Sampling {
  isSuspected: boolean;
  isWeak: boolean;
  /** Only those of one purpose are compared. */
  purpose: string;
  /** Each class with the place of the argument that it stands in. */
  classes: number[];
}

interface Seen {
  count: number;
  classes: Set<number>;
}

const MOST_PLACES = 16;
const DEEP = LIMITS.templateDepth / 2;

export function samplingOf({ bound, key }: Job, isSuspected: boolean): Sampling {
  const weakness = bound.mentions.length === 0 ? (bound.isVague ? "unknown" : "plain") : isSuspected ? "suspected" : bound.isVague ? "vague" : "";
  const classes: number[] = [];
  if (bound.mentions.length > 0) note(bound, 0, weakness !== "", classes);
  // The first letter tells a class from its object, and a signature from a body.
  return { isSuspected, isWeak: weakness !== "", purpose: key.charCodeAt(0) <= 57 ? weakness : key[0] + weakness, classes: fitted(classes) };
}

/** Chooses the instantiations to follow: a template's first few, and each that brings it a new class. */
export class Sampler {
  private readonly seen = new Map<string, Map<Entity, Seen>>();
  private followed = 0;

  admits(template: Entity, { isWeak, purpose, classes }: Sampling, depth: number): boolean {
    const seen = getOrAdd(getOrAdd(this.seen, purpose, () => new Map()), template, (): Seen => ({ count: 0, classes: new Set() }));
    const known = seen.classes.size;
    for (const each of classes) seen.classes.add(each);
    const { after, samples } = isWeak ? LIMITS.uncertain : LIMITS.certain;
    const isLarge = this.followed > after || seen.count > LIMITS.uncertain.after || depth > DEEP;
    if (++seen.count > samples && isLarge && seen.classes.size === known) return false;
    this.followed++;
    return true;
  }
}

/** Gives the next place. */
function note(type: Type, place: number, areOnlyPlain: boolean, classes: number[]): number {
  if (type.kind === "pack") {
    let next = place;
    for (const item of type.items) next = note(item, next, areOnlyPlain, classes);
    return next;
  }
  for (const entity of type.mentions) if (!areOnlyPlain || isPlainClass(entity)) classes.push(markOf(entity, place));
  // A class that was seen inside another's arguments is new again as the argument itself.
  if (type.kind === "class" && (!areOnlyPlain || isPlainClass(type.entity))) classes.push(-markOf(type.entity, place));
  return place + 1;
}

const markOf = ({ serial }: Entity, place: number): number => serial * MOST_PLACES + (place % MOST_PLACES);
const isPlainClass = ({ decl, owner }: Entity): boolean => !decl.templates && (!owner || isPlainClass(owner));
