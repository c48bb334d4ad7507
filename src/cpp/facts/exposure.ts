// Code that has a class also has the classes that its aliases name and that its methods return.
import { type ClassEntity, qualifiedNameOf } from "../resolve/entities";
import type { Ledger, Reason } from "./ledger";

/** The classes that such code has or can come to, each with why. Results are followed one step: more would cover a whole program. */
export function exposedTo(ledger: Ledger, to: "unseen" | "library"): Map<ClassEntity, Reason> {
  const exposed = new Map<ClassEntity, Reason>();
  for (const [owner, handed] of ledger.handed) if (handed[to]) exposed.set(owner, handed[to]);
  const add = (classes: Iterable<ClassEntity>, from: ClassEntity, reason: Reason): void => {
    for (const entity of classes) {
      if (exposed.has(entity)) continue;
      const isFirstStep = reason === ledger.handed.get(from)?.[to];
      exposed.set(entity, isFirstStep ? { reason: `${qualifiedNameOf(from)} leads to its class, and ${reason.reason.replace(/^its class /, "")}`, site: reason.site } : reason);
    }
  };
  const addNamed = (): void => {
    for (const [owner, reason] of exposed) {
      add(ledger.named.get(owner) ?? [], owner, reason);
      add(ledger.bases.get(owner) ?? [], owner, reason);
    }
  };
  addNamed();
  for (const [owner, reason] of [...exposed]) add(ledger.returned.get(owner) ?? [], owner, reason);
  addNamed();
  return exposed;
}
