// Libraries instantiate their templates in every combination, and most combinations show nothing new.
import { fitted, getOrAdd } from "../../model/collections";
import { LIMITS } from "../limits";
import type { Job } from "../resolve/effects";
import type { Entity } from "../resolve/entities";
import type { Type } from "../resolve/types";

/** What the sampler needs to know of an instantiation. */
export interface Sampling {
  isSuspected: boolean;
  isWeak: boolean;
  isBody: boolean;
  /** Of the template's instantiations with the same purpose: only those are compared. */
  seen: Seen;
  /** Of all the template's instantiations. */
  tally: Tally;
  /** Each class with the place of the argument that it stands in. */
  classes: number[];
}

interface Seen {
  round: number;
  count: number;
  classes: Set<number> | undefined;
  /** Not yet in `classes`, which most templates have too few instantiations to need. */
  waiting: number[][];
}

/** What has been followed of one template in this round. */
interface Tally {
  round: number;
  count: number;
  isCutShort: boolean;
  hasMetBody: boolean;
  readonly byPurpose: Map<string, Seen>;
}

const MOST_PLACES = 16;
const DEEP = LIMITS.templateDepth / 2;

/** Chooses the instantiations to follow: a template's first few, and each that brings it a new class. */
export class Sampler {
  private readonly tallies = new WeakMap<Entity, Tally>();
  private round = 0;
  private followed = 0;

  /** Forgets what it has admitted. Samplings stay good. */
  startRound(): void {
    this.round++;
    this.followed = 0;
  }

  samplingOf({ bound, purpose, template }: Job, isSuspected: boolean): Sampling {
    const weakness = bound.mentions.length === 0 ? (bound.isVague ? "unknown" : "plain") : isSuspected ? "suspected" : bound.isVague ? "vague" : "";
    const classes: number[] = [];
    if (bound.mentions.length > 0) note(bound, 0, weakness !== "", classes);
    let tally = this.tallies.get(template);
    if (!tally) this.tallies.set(template, (tally = { round: 0, count: 0, isCutShort: false, hasMetBody: false, byPurpose: new Map() }));
    const seen = getOrAdd(tally.byPurpose, `${purpose} ${weakness}`, newSeen);
    return { isSuspected, isWeak: weakness !== "", isBody: purpose === "body", seen, tally, classes: fitted(classes) };
  }

  /** In this round, admitted or not. */
  hasMetBodyOf(template: Entity): boolean {
    const tally = this.tallies.get(template);
    return tally?.round === this.round && tally.hasMetBody;
  }

  admits({ isWeak, isBody, seen, tally, classes }: Sampling, depth: number): boolean {
    const { round } = this;
    if (tally.round !== round) {
      tally.round = round;
      tally.count = 0;
      tally.isCutShort = tally.hasMetBody = false;
    }
    tally.hasMetBody ||= isBody;
    if (seen.round !== round) {
      seen.round = round;
      seen.count = 0;
      seen.classes = undefined;
      seen.waiting = [];
    }
    const { after, samples } = isWeak ? LIMITS.uncertain : LIMITS.certain;
    const isLarge = this.followed > after || seen.count > LIMITS.uncertain.after || depth > DEEP;
    if (++seen.count <= samples || !isLarge) seen.waiting.push(classes);
    else if (!addsClass(seen, classes)) return false;
    this.followed++;
    tally.count++;
    return true;
  }
}

const newSeen = (): Seen => ({ round: 0, count: 0, classes: undefined, waiting: [] });

function addsClass(seen: Seen, classes: readonly number[]): boolean {
  const all = (seen.classes ??= new Set());
  for (let earlier = seen.waiting.pop(); earlier; earlier = seen.waiting.pop()) for (const each of earlier) all.add(each);
  const known = all.size;
  for (const each of classes) all.add(each);
  return all.size > known;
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
