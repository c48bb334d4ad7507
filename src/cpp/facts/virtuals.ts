import { addTo } from "../../model/collections";
import type { Access } from "../resolve/effects";
import { type Entity, qualifiedNameOf, siteOf } from "../resolve/entities";
import type { Ledger, Reach } from "./ledger";

const isPure = ({ decl }: Entity): boolean => decl.kind === "function" && decl.isPure === true;

/** For each overriding method, the methods that it overrides at any distance. */
export function overriddenMethods(ledger: Ledger): Map<Entity, Entity[]> {
  const overridden = new Map<Entity, Entity[]>();
  for (const [base, direct] of ledger.overriders) {
    const heirs = new Set(direct);
    for (const heir of heirs) for (const next of ledger.overriders.get(heir) ?? []) heirs.add(next);
    for (const heir of heirs) if (heir !== base) addTo(overridden, heir, base);
  }
  return overridden;
}

/** Whatever reaches a virtual method reaches those that override it. */
export function dispatch(ledger: Ledger, overridden: ReadonlyMap<Entity, readonly Entity[]>): void {
  const through = new Map<Entity, Omit<Reach, "deletion">[]>();
  const called = ({ member, site, isQualified }: Access): void => {
    if (isQualified || !ledger.overriders.has(member)) return;
    addTo(through, member, { label: qualifiedNameOf(member.owner!), kind: "override", isCertain: true, boundAt: [], calledAt: site });
  };
  for (const node of ledger.graph.roots.values()) node.summary.uses.forEach(called);
  for (const base of ledger.overriders.keys()) {
    ledger.uses.get(base)?.forEach(called);
    for (const reach of ledger.reaches.get(base) ?? []) if (!reach.isQualified && !reach.probe) addTo(through, base, reach);
  }

  for (const [member, bases] of overridden) {
    const deletion = bases.every(isPure) ? "breaks-build" : "silent";
    for (const reach of bases.flatMap((base) => through.get(base) ?? [])) {
      addTo(ledger.reaches, member, { ...reach, deletion, boundAt: reach.boundAt.length > 0 ? reach.boundAt : [siteOf(member.owner!)] });
    }
  }
}
