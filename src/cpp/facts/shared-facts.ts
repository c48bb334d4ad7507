// The facts that rest on the whole program. Each is filed with the declaration that it is about.
import { getOrAdd } from "../../model/collections";
import type { Evidence, FileFacts, Member, Owner } from "../../model/facts";
import { sortedUnique } from "../../model/location";
import { type ClassEntity, type Entity, qualifiedNameOf, siteOf } from "../resolve/entities";
import type { SourceFile } from "../source-file";
import { type Declarations, locationOf, tagsAt } from "./declarations";
import { Doubts } from "./doubts";
import type { Ledger } from "./ledger";
import { conceptEvidence, isOnlyAskedFor, linksOf } from "./links";
import { missingMembers } from "./missing";
import type { Texts } from "./texts";
import { dispatch, overriddenMethods } from "./virtuals";

/** What the other files add to a file's facts. */
export interface Shared extends Pick<FileFacts, "uses" | "links" | "doubts" | "evidence" | "missing" | "offers" | "notices"> {
  members: [id: string, Partial<Member>][];
  owners: [id: string, Partial<Owner>][];
}

export const emptyShared = (): Shared => ({ uses: [], links: [], doubts: [], evidence: [], missing: [], offers: [], notices: [], members: [], owners: [] });

export function sharedFacts(texts: Texts, declared: ReadonlyMap<SourceFile, Declarations>, ledger: Ledger): Map<string, Shared> {
  const shared = new Map<string, Shared>();
  const partOf = (path: string): Shared => getOrAdd(shared, path, emptyShared);
  const idOf = (owner: ClassEntity): string | undefined => declared.get(owner.chunk.file)?.owners.get(owner)?.id;
  const overridden = overriddenMethods(ledger);
  dispatch(ledger, overridden);
  const doubts = new Doubts(ledger, texts, overridden);

  for (const [file, { members, owners }] of declared) {
    const part = partOf(file.path);
    for (const [entity, member] of members) {
      const bases = overridden.get(entity) ?? [];
      amend(entity, member, bases, ledger, part);
      if (addReaches(entity, member, ledger, part) || member.isData) continue;
      const { reason, place } = doubts.of(entity) ?? {};
      if (reason) part.doubts.push({ about: "member", subject: member.id, reason, at: place?.file.keptLocationAt(place.offset) });
      part.evidence.push(...evidenceOf(entity, member, bases, ledger));
    }
    for (const [entity, { id }] of owners) {
      const bases = [...(ledger.bases.get(entity) ?? [])].flatMap((base) => idOf(base) ?? []);
      if (bases.length > 0) part.owners.push([id, { bases }]);
      for (const [label, { hooks, site }] of ledger.offers.get(entity) ?? []) part.offers.push({ owner: id, for: label, hooks: [...hooks].sort(), at: locationOf(site) });
    }
  }
  for (const missing of missingMembers(ledger, idOf)) partOf(missing.at.file).missing.push(missing);
  for (const [message, site] of ledger.notices) {
    const { file, line } = locationOf(site);
    partOf(file).notices.push({ message, file, line });
  }
  return shared;
}

function amend(entity: Entity, member: Member, bases: readonly Entity[], ledger: Ledger, part: Shared): void {
  const definitions = ledger.definitions.get(entity);
  if (!definitions && bases.length === 0) return;
  const amendment: Partial<Member> = bases.length > 0 ? { saysWhy: true } : {};
  if (definitions) {
    amendment.alsoAt = sortedUnique(definitions.map(locationOf));
    amendment.tags = [...new Set([...member.tags, ...definitions.flatMap(tagsAt)])];
  }
  part.members.push([member.id, amendment]);
}

/** Whether anything reaches the member. */
function addReaches(entity: Entity, { id }: Member, ledger: Ledger, part: Shared): boolean {
  const reaches = ledger.reaches.get(entity);
  const isCalledBack = reaches !== undefined && !isOnlyAskedFor(entity, reaches);
  for (const { site, isImport } of ledger.uses.get(entity) ?? []) {
    // What calls it back in one instantiation is no direct use in another, and `using` only shows it to the template.
    const isCallback = isCalledBack && (isImport || reaches.some(({ calledAt }) => calledAt?.at === site.at && calledAt.chunk === site.chunk));
    if (!isCallback) part.uses.push({ member: id, at: locationOf(site) });
  }
  if (isCalledBack) for (const link of linksOf(id, reaches)) part.links.push(link);
  return isCalledBack || ledger.used.has(entity);
}

function evidenceOf(entity: Entity, { id }: Member, [base]: readonly Entity[], ledger: Ledger): Evidence[] {
  const [asked] = ledger.reaches.get(entity) ?? [];
  const [heir] = ledger.overriders.get(entity) ?? [];
  const about = (other: Entity, text: string, breaksBuild: boolean): Evidence[] => [{ member: id, text, at: locationOf(siteOf(other)), breaksBuild }];
  if (asked) return [conceptEvidence(id, asked)];
  if (base) return about(base, `it overrides ${qualifiedNameOf(base)}, which nothing calls either`, base.decl.kind === "function" && base.decl.isPure === true);
  if (heir) return about(heir, `${qualifiedNameOf(heir)} overrides it, and nothing calls that either`, heir.decl.kind === "function" && heir.decl.isOverride === true);
  const { owner } = entity;
  return owner && ledger.unusedTraits.has(owner) ? about(owner, `nothing uses the specialisation ${qualifiedNameOf(owner)}`, false) : [];
}
