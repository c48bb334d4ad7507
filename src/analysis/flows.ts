// Which slots a value comes to.
import { memoized } from "../model/collections";
import { type Flow, FOREIGN, insideSlot, LOST, OPEN, OUTSIDE, type SlotId } from "../model/facts";
import type { FactStore } from "./fact-store";
import { walk } from "./families";

/** The slots that a value comes to once it is handed to `via`. */
export interface Stream {
  via: string | undefined;
  slots: ReadonlySet<SlotId>;
}

/** Among the slots of a flow that we stopped following. */
export const WIDESPREAD: SlotId = "<widespread>";

// Enough for parameter, field, local and another parameter, with room for a callback between.
const NEARBY_STEPS = 6;
const UNTYPED_STEPS = 10;
// In a large application most flows end in one pool, through helpers that everything calls. They then tell nothing.
const MOST_SLOTS = 400;
const MOST_LIBRARIES = 40;

/** A plain loop: the solver asks it of every pair of a route and a call. */
export function hasAny(set: ReadonlySet<string>, items: readonly string[]): boolean {
  for (let index = 0; index < items.length; index++) if (set.has(items[index]!)) return true;
  return false;
}

export class Flows {
  constructor(private readonly store: FactStore) {}

  readonly downstream = memoized((start: SlotId): ReadonlySet<SlotId> => {
    const slots = this.spread(start, Infinity, ({ isCargo }) => !isCargo);
    const cargo = [...slots].flatMap((slot) => this.store.flows.get(slot).filter(({ isCargo }) => isCargo));
    for (const entry of new Set(cargo.map(({ to }) => to))) for (const near of this.nearby(entry)) slots.add(near);
    return slots;
  });

  readonly nearby = memoized((start: SlotId): ReadonlySet<SlotId> => this.spread(start, NEARBY_STEPS));

  /** A value that is only stored belongs to whichever library it is handed to next. */
  readonly streamsFrom = memoized((start: SlotId): Stream[] => {
    const stored = this.spread(start, Infinity, ({ via }) => via === undefined);
    const flows = [...stored].flatMap((from) => this.store.flows.get(from).filter(({ via }) => via !== undefined));
    const handed = [...new Map(flows.map((flow) => [`${flow.to}\n${flow.via}\n${flow.isCargo}`, flow])).values()];
    if (handed.length > MOST_LIBRARIES) return [{ via: undefined, slots: stored.add(LOST).add(WIDESPREAD) }];
    return [{ via: undefined, slots: stored }, ...handed.map(({ to, via, isCargo }) => ({ via, slots: isCargo ? this.nearby(to) : this.downstream(to) }))];
  });

  /** Whether an untyped value there may be anything. */
  isOpen(slot: SlotId): boolean {
    return this.downstream(OPEN).has(slot);
  }

  /** Whether a value there may go on to code that we cannot read. */
  leadsOutside(slot: SlotId): boolean {
    return this.sourcesOf(OUTSIDE).has(slot);
  }

  isNear(starts: readonly SlotId[], ends: readonly SlotId[]): boolean {
    return ends.length > 0 && starts.some((start) => hasAny(this.nearby(start), ends));
  }

  /** Typed code leaves a value untyped for a short way only. A longer trail has gone through a generic that everything shares. */
  isShortTrail(starts: readonly SlotId[], ends: readonly SlotId[]): boolean {
    return ends.length > 0 && starts.some((start) => hasAny(this.shortTrail(start), ends));
  }

  private readonly shortTrail = memoized((start: SlotId): ReadonlySet<SlotId> => this.spread(start, UNTYPED_STEPS));

  /** What is put into a foreign object is outside too. */
  private readonly sourcesOf = memoized((end: SlotId): ReadonlySet<SlotId> => new Set(walk(end, (slot) => [
    ...this.store.flowsTo.get(slot).flatMap(({ from, isCargo }) => (isCargo ? [] : [from])),
    ...(slot === OUTSIDE ? [...this.downstream(FOREIGN)].map(insideSlot) : []),
  ])));

  /** It stops only between steps, so that the order of the flows makes no difference. */
  private spread(start: SlotId, steps: number, follows?: (flow: Flow) => boolean): Set<SlotId> {
    const most = start === OPEN || start === FOREIGN ? Infinity : MOST_SLOTS;
    const slots = new Set([start]);
    for (let edge = [start], step = 0; edge.length > 0 && step < steps; step++) {
      const next = new Set<SlotId>();
      for (const from of edge) {
        for (const flow of this.store.flows.get(from)) if (!slots.has(flow.to) && (follows?.(flow) ?? true)) next.add(flow.to);
        if (slots.size + next.size > most) return slots.add(LOST).add(WIDESPREAD);
      }
      edge = [...next];
      for (const slot of edge) slots.add(slot);
    }
    return slots;
  }
}
