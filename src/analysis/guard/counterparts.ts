import type { Owner } from "../../model/facts";
import { LINE_END } from "../../model/lined-text";
import type { FactStore } from "../fact-store";
import { MultiMap } from "../multi-map";
import { endOfBody, withoutComments } from "./text";
import type { Version } from "./versions";

/** The share of their names that two classes must have in common to be one class, renamed. */
const LEAST_LIKENESS = 0.5;

export interface Pair {
  earlier: Owner;
  owner: Owner;
  /** Today's facts lack the owner, since it has no member left. */
  isRemnant?: boolean;
}

/** Tells which of the base's owners each of today's is. */
export class Counterparts {
  private readonly byIdentity = new MultiMap<Owner>();

  constructor(private readonly base: Version) {
    for (const facts of base.store.all()) for (const owner of facts.owners) this.byIdentity.add(identityOf(owner), owner);
  }

  /** The same class at the base: under the same id, moved from elsewhere, or renamed. */
  earlierOwner(owner: Owner, today: FactStore): Owner | undefined {
    const namesakes = this.byIdentity.get(identityOf(owner));
    const same = this.base.store.owners.get(owner.id).find((candidate) => identityOf(candidate) === identityOf(owner));
    if (same) return owner.shape !== "object" || isSameLiteral(same, owner, namesakes, today) ? same : undefined;
    const moved = namesakes.filter((candidate) => isGone(candidate, today));
    return moved.length === 1 ? moved[0] : owner.shape === "class" ? this.underEarlierName(owner, today) : undefined;
  }

  pairsIn(file: string, today: Version): Pair[] {
    const owners = today.store.get(file)?.owners ?? [];
    const pairs = owners.flatMap((owner): Pair | [] => {
      const earlier = this.earlierOwner(owner, today.store);
      return earlier ? { earlier, owner } : [];
    });
    const unpaired = (this.base.store.get(file)?.owners ?? []).filter((candidate) => !pairs.some(({ earlier }) => earlier === candidate));
    return [...pairs, ...unpaired.flatMap((earlier): Pair | [] => {
      const owner = earlier.shape === "object" ? this.remnantOfLiteral(earlier, owners, today) : remnantOfStatics(earlier, owners);
      return owner ? { earlier, owner, isRemnant: true } : [];
    })];
  }

  private underEarlierName(owner: Owner, today: FactStore): Owner | undefined {
    const { store } = this.base;
    const names = namesOf(owner, today);
    const inFile = store.get(owner.location.file)?.owners ?? [];
    // In another file, one name in common says too little.
    const elsewhere = names.size < 2 ? [] : [...names].flatMap((name) => store.membersByName.get(name)).flatMap((member) => store.owners.get(member.owner));
    const [best, second] = [...new Set([...inFile, ...elsewhere])]
      .filter((candidate) => candidate.shape === "class" && isGone(candidate, today))
      .map((candidate) => ({ candidate, likeness: likenessOf(names, namesOf(candidate, store)) }))
      .sort((a, b) => b.likeness - a.likeness);
    if (!best || best.likeness < LEAST_LIKENESS || best.likeness === second?.likeness) return undefined;
    // A class that only moved is claimed by its own name.
    const hasMoved = store.membersByOwner.get(best.candidate.id).some(({ name }) =>
      today.membersByName.get(name).some((member) => today.owners.get(member.owner)[0]?.name === best.candidate.name));
    return hasMoved ? undefined : best.candidate;
  }

  /** It is found by the line that opens it, and must have kept its fields and gained no function. */
  private remnantOfLiteral(earlier: Owner, owners: readonly Owner[], today: Version): Owner | undefined {
    const { file } = earlier.location;
    const { start } = earlier.extent;
    const [old, current] = [this.base.textOf(file), today.textOf(file)];
    const opening = old.line(start.line).slice(0, start.column).trimStart();
    const linesIn = (text: string): number[] => text.split(LINE_END).flatMap((line, index) => (line.trimStart().startsWith(opening) ? [index + 1] : []));
    const [before, now] = [linesIn(old.text), linesIn(current.text)];
    const line = before.length === now.length ? now[before.indexOf(start.line)] : undefined;
    if (line === undefined || !opening.endsWith("{")) return undefined;

    const column = current.line(line).indexOf(opening) + opening.length;
    if (owners.some(({ extent }) => extent.start.line === line && extent.start.column === column)) return undefined;
    const extent = { start: { line, column }, end: current.positionOf(endOfBody(current.text, current.offsetOf({ line, column }))) };
    const words = new Set(withoutComments(current.within(extent)).match(/[\p{L}\p{N}_$]+/gu));
    if (!earlier.fields.every((field) => words.has(field))) return undefined;
    const location = earlier.location.line === start.line ? { ...earlier.location, line, column: earlier.location.column + column - start.column } : { file, line, column };
    return { ...earlier, location, extent, fields: [...words] };
  }
}

function remnantOfStatics(earlier: Owner, owners: readonly Owner[]): Owner | undefined {
  const [only, other] = owners.filter(({ name }) => name === earlier.name);
  return earlier.shape === "static" && only?.shape === "class" && !other ? { ...earlier, location: only.location, extent: only.extent, fields: [] } : undefined;
}

function isGone(earlier: Owner, today: FactStore): boolean {
  return !today.owners.get(earlier.id).some((owner) => identityOf(owner) === identityOf(earlier));
}

/** Object literals of one name are told apart by their order, which says nothing once one has come or gone. */
function isSameLiteral(earlier: Owner, owner: Owner, namesakes: readonly Owner[], today: FactStore): boolean {
  const before = namesakes.filter(({ location }) => location.file === earlier.location.file);
  return before.length === today.get(owner.location.file)?.owners.filter((other) => identityOf(other) === identityOf(owner)).length;
}

function namesOf(owner: Owner, store: FactStore): Set<string> {
  return new Set([...store.membersByOwner.get(owner.id).map(({ name }) => name), ...owner.fields]);
}

function likenessOf(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  const shared = [...a].filter((name) => b.has(name)).length;
  return shared && shared / (a.size + b.size - shared);
}

function identityOf({ shape, name }: Owner): string {
  return `${shape} ${name}`;
}
