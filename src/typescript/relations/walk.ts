import type { SlotId } from "../../model/facts";
import type { ts } from "../compiler";
import type { Ids } from "../extract/ids";
import { isPrimitive, isReference } from "../extract/type-kinds";
import type { Types } from "../extract/types";
import type { Meeting, Mode, Relation } from "./relations";

export interface Context extends Mode {
  slots: readonly SlotId[];
  depth: number;
  underParameter?: boolean;
  isCargo?: boolean;
  isUnchecked?: boolean;
}

export const MOST_DEPTH = 5;
const MOST_PAIRS = 600;

/** The pairs of types that one comparison has yet to look at, and what it has found. */
export class Walk {
  readonly relation: Relation = { meetings: [], flows: [] };
  readonly checker: ts.TypeChecker;
  private readonly seen = new Map<ts.Type, Map<ts.Type, Set<SlotId | undefined>>>();
  private readonly queue: [ts.Type, ts.Type, Context][] = [];

  /** A shallow walk looks into type arguments, and not into members. */
  constructor(readonly types: Types, readonly ids: Ids, readonly isShallow: boolean) {
    this.checker = types.checker;
  }

  /** Breadth first, so that the budget runs out on the deepest pairs. */
  run(compare: (walk: Walk, source: ts.Type, target: ts.Type, context: Context) => void): void {
    for (let index = 0; index < this.queue.length; index++) {
      const [source, target, context] = this.queue[index]!;
      compare(this, source, target, index < MOST_PAIRS ? context : { ...context, depth: MOST_DEPTH });
    }
  }

  relate(source: ts.Type, target: ts.Type, context: Context): void {
    if (source === target || isPrimitive(source) || isPrimitive(target)) return;
    let byTarget = this.seen.get(source);
    if (!byTarget) this.seen.set(source, (byTarget = new Map()));
    const slots = byTarget.get(target) ?? new Set();
    const [slot] = context.slots;
    if (slots.has(slot)) return;
    // A pair that comes up again, for another slot, needs no second look inside.
    this.queue.push([source, target, slots.size > 0 && !isReference(source) ? { ...context, depth: MOST_DEPTH } : context]);
    byTarget.set(target, slots.add(slot));
  }

  add({ from, to, how, contract, onlyMatch, hooks }: Omit<Meeting, "slots" | "isTop">, context: Context): void {
    this.relation.meetings.push({ from, to, how, contract, onlyMatch, hooks, slots: context.slots, isTop: context.depth === 0, isUnchecked: context.isUnchecked, isCargo: context.isCargo, key: undefined });
  }
}
