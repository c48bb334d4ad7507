import { LOST, type SlotId, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import type { Ids } from "../extract/ids";
import { alternatives, isNullish, isPrimitive, isReference, objectFlagsOf } from "../extract/type-kinds";
import { isOwner, type Types } from "../extract/types";
import type { Meeting, Mode, Relation } from "./relations";

export interface Context extends Mode {
  slots: readonly SlotId[];
  depth: number;
  underParameter?: boolean;
  isCargo?: boolean;
  isUnchecked?: boolean;
  /** Only we lose its type, so no untyped code gets it. */
  isGivenUp?: boolean;
}

export const MOST_DEPTH = 5;
/** So many pairs are looked into. */
const MOST_PAIRS = 600;
/** Large unions multiply even without a look inside. No more than this many pairs meet. */
const MOST_QUEUED = 5000;

/** The pairs of types that one comparison has yet to look at, and what it has found. */
export class Walk {
  readonly relation: Relation = { meetings: [], flows: [] };
  readonly checker: ts.TypeChecker;
  private readonly seen = new Map<ts.Type, Map<ts.Type, Set<SlotId | boolean | undefined>>>();
  private readonly queue: [ts.Type, ts.Type, Context][] = [];
  private readonly met = new Set<string>();

  /** A shallow walk looks into type arguments, and not into members. */
  constructor(readonly types: Types, readonly ids: Ids, readonly isShallow: boolean, readonly isExcused: boolean) {
    this.checker = types.checker;
  }

  /** Breadth first, so that the budget runs out on the deepest pairs. Losing a type takes one step for each, and needs no budget. */
  run(compare: (walk: Walk, source: ts.Type, target: ts.Type, context: Context) => void): void {
    for (let index = 0, opened = 0; index < this.queue.length; index++) {
      const [source, target, context] = this.queue[index]!;
      const isInBudget = context.depth >= MOST_DEPTH || target.flags & ts.TypeFlags.Any || opened++ < MOST_PAIRS;
      compare(this, source, target, isInBudget ? context : { ...context, depth: MOST_DEPTH });
      if (!isInBudget) this.lose(source, context);
    }
  }

  /** What a value is taken as. Unchecked code may put anything where it first put `null`. */
  takenAs(type: ts.Type): ts.Type {
    return this.isExcused && isNullish(type) ? this.checker.getAnyType() : type;
  }

  /** Literals nest only as deep as they are written, so their levels are free. */
  depthInside(source: ts.Type, { depth }: Context): number {
    const isWritten = (type: ts.Type): boolean => (type.symbol?.flags & ts.SymbolFlags.ObjectLiteral) !== 0 && !(objectFlagsOf(type) & ts.ObjectFlags.Instantiated);
    const items = isReference(source) && (this.checker.isArrayType(source) || this.checker.isTupleType(source)) ? this.checker.getTypeArguments(source).flatMap(alternatives) : [source];
    return depth < MOST_DEPTH && items.some(isWritten) ? Math.max(1, depth) : depth + 1;
  }

  relate(source: ts.Type, target: ts.Type, context: Context): void {
    if (source === target || isPrimitive(source) || isPrimitive(target)) return;
    if (this.queue.length > MOST_QUEUED && !(target.flags & ts.TypeFlags.Any)) return this.lose(source, context);
    let byTarget = this.seen.get(source);
    if (!byTarget) this.seen.set(source, (byTarget = new Map()));
    let ways = byTarget.get(target);
    const isAgain = ways !== undefined;
    if (!ways) byTarget.set(target, (ways = new Set()));
    const [slot] = context.slots;
    const isOutside = context.isOutside === true;
    if (ways.has(slot) || (ways.has(isOutside) && !this.hasPlaces(source))) return;
    // A pair that comes up again, for another slot, needs no second look inside.
    this.queue.push([source, target, isAgain && !isReference(source) ? { ...context, depth: MOST_DEPTH } : context]);
    ways.add(slot).add(isOutside);
  }

  add({ from, to, how, contract, onlyMatch, reason, hooks }: Omit<Meeting, "slots" | "isTop" | "key">, context: Context): void {
    const isTop = context.depth === 0;
    const key = `${from.id}\n${to}\n${how}\n${contract?.name}`;
    // Only a class's own meetings are told apart by their slots.
    if (!isOwner(from) && !contract?.isExternal && !(isTop && to === UNTYPED) && this.met.size === this.met.add(key).size) return;
    this.relation.meetings.push({ from, to, how, contract, onlyMatch, reason, hooks, slots: context.slots, isTop, isUnchecked: context.isUnchecked, isCargo: context.isCargo, key });
  }

  /** The value loses its type, and so does what it holds: then nothing in it is taken for dead. */
  lose(source: ts.Type, { depth, isOutside, onlyParameters }: Context): void {
    this.relate(source, this.checker.getAnyType(), { slots: [LOST], depth: Math.max(1, depth), isOutside, onlyParameters, isGivenUp: true });
  }

  /** Whether it matters which slot the value goes to. */
  private hasPlaces(source: ts.Type): boolean {
    return alternatives(source).some(isReference) || this.types.headsOf(source).some(isOwner);
  }
}
