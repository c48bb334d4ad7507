import { addTo } from "../../model/collections";
import type { Access, Effect } from "../resolve/effects";
import type { Entity } from "../resolve/entities";

export type Deferred = Effect & { kind: "deferred" };

/** What a chunk's own code says of its tokens. It changes only when the chunk is read again. */
export interface Summary {
  uses: Access[];
  usedAt: Map<number, Entity[]>;
  deferred: Map<number, Deferred>;
  rest: Effect[];
}

const emptySummary = (): Summary => ({ uses: [], usedAt: new Map(), deferred: new Map(), rest: [] });

export const NO_SUMMARY: Summary = emptySummary();

export function summarize(effects: readonly Effect[]): Summary {
  if (effects.length === 0) return NO_SUMMARY;
  const summary = emptySummary();
  for (const effect of effects) {
    if (effect.kind === "deferred") summary.deferred.set(effect.site.at, effect);
    else if (effect.kind === "access" && !effect.via && !effect.protocol && !effect.reference && !effect.isImport) {
      if (summary.usedAt.get(effect.site.at)?.includes(effect.member)) continue;
      summary.uses.push(effect);
      addTo(summary.usedAt, effect.site.at, effect.member);
    } else summary.rest.push(effect);
  }
  return summary;
}
