// Libraries instantiate their templates in every combination, and most combinations show nothing new.
import { getOrAdd } from "../collections";
import { LIMITS } from "../limits";
import type { Job } from "../resolve/effects";
import type { Entity } from "../resolve/entities";
import type { Type } from "../resolve/types";

interface Seen {
  count: number;
  /** Each class with the place of the argument that it stood in. */
  classes: Set<number>;
}

const MOST_PLACES = 16;
const DEEP = LIMITS.templateDepth / 2;

/** Chooses the instantiations to follow: a template's first few, and each that brings it a new class. */
export class Sampler {
  private readonly seen = new Map<Entity, Map<string, Seen>>();
  private followed = 0;

  admits({ template, bound, key }: Job, isSuspected: boolean, depth: number): boolean {
    const weakness = bound.mentions.length === 0 ? (bound.isVague ? "unknown" : "plain") : isSuspected ? "suspected" : bound.isVague ? "vague" : "";
    // The first letter tells a class from its object, and a signature from a body.
    const purpose = key.charCodeAt(0) <= 57 ? weakness : key[0] + weakness;
    const seen = getOrAdd(getOrAdd(this.seen, template, () => new Map()), purpose, (): Seen => ({ count: 0, classes: new Set() }));
    const known = seen.classes.size;
    note(bound, 0, weakness !== "", seen);
    const { after, samples } = weakness ? LIMITS.uncertain : LIMITS.certain;
    const isLarge = this.followed > after || seen.count > LIMITS.uncertain.after || depth > DEEP;
    if (++seen.count > samples && isLarge && seen.classes.size === known) return false;
    this.followed++;
    return true;
  }
}

/** Gives the next place. */
function note(type: Type, place: number, areOnlyPlain: boolean, seen: Seen): number {
  if (type.kind === "pack") return type.items.reduce((next, item) => note(item, next, areOnlyPlain, seen), place);
  const add = (entity: Entity, sign: 1 | -1): unknown => (!areOnlyPlain || isPlainClass(entity)) && seen.classes.add(sign * (entity.serial * MOST_PLACES + (place % MOST_PLACES)));
  for (const entity of type.mentions) add(entity, 1);
  // A class that was seen inside another's arguments is new again as the argument itself.
  if (type.kind === "class") add(type.entity, -1);
  return place + 1;
}

const isPlainClass = ({ decl, owner }: Entity): boolean => !decl.templates && (!owner || isPlainClass(owner));
