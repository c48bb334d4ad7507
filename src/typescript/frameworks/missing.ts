import { compareLocations } from "../../model/location";
import { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { isOwner } from "../extract/types";
import { isJavaScript } from "../syntax/nodes";
import { isKnownWhole } from "./ancestry";
import type { Use } from "./template-reader";

/** A template names what a class lacks. JavaScript may add members to an instance anywhere, so nothing is said of it. */
export function reportMissing({ checker, types, facts }: Scope, { name, for: library, at, isCalled }: Use, type: ts.Type): void {
  const declaration = type.symbol?.valueDeclaration;
  const owner = types.headsOf(type).find(isOwner);
  if (!owner || !declaration || !ts.isClassLike(declaration) || isJavaScript(declaration) || !isKnownWhole(checker, type)) return;
  // A loop's list is read twice: as an input, and as the source of its items.
  if (facts.missing.some((known) => known.name === name && compareLocations(known.at, at) === 0)) return;
  const stub = isCalled ? `${name}(...values: unknown[]): void {}` : `${name}: unknown;`;
  facts.missing.push({ name, owner: owner.id, ownerName: types.nameOf(type), for: library, at, calledAt: [at], stub, unlessInHeir: true });
}
