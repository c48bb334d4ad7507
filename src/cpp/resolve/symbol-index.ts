import { addTo, getOrAdd } from "../../model/collections";
import { compareText } from "../../model/location";
import { isHeader } from "../preprocess/include-graph";
import type { Chunk } from "../source-file";
import { hasReaders, Input } from "./dependencies";
import { entitiesOf, type Entity, isFriend, templateOf } from "./entities";
import type { Memo } from "./memo";

/** The keys under which declarations are found other than by their own name. */
export const KEYS = {
  outOfLine: (owner: string, name: string): string => `${owner}::${name}`,
  specialisation: (name: string): string => `${name}<>`,
  guide: (name: string): string => `${name}->`,
  memberTemplate: (name: string): string => `.${name}`,
  /** By the name of its type. */
  enum: (name: string): string => `${name}{}`,
  friend: (name: string): string => `friend ${name}`,
};

/** A header's declarations are filed under their namespace, and a source file's under its path too. */
export const placeOf = (namespace: string, path: string): string => (isHeader(path) ? namespace : `${namespace}@${path}`);

interface Entry {
  input: Input;
  byPlace: Map<string, Entity[]>;
  isSorted: boolean;
  all: readonly Entity[] | undefined;
}

const NONE: readonly Entity[] = [];
/** Most names are asked for and never declared. They share this until one is. */
const NOWHERE = new Map<string, Entity[]>();

const newEntry = (): Entry => ({ input: new Input(), byPlace: NOWHERE, isSorted: true, all: NONE });

/** The workspace's declarations by name. Whoever asks for a name is invalidated when its declarations change. */
export class SymbolIndex {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly memo: Memo) {}

  add(chunk: Chunk): void {
    for (const [key, place, entity] of filingsOf(chunk)) addTo(this.change(key).byPlace, place, entity);
  }

  remove(chunks: readonly Chunk[]): void {
    const gone = new Set(chunks);
    const lists = new Map<Entity[], () => void>();
    for (const [key, place] of chunks.flatMap(filingsOf)) {
      const { byPlace } = this.change(key);
      const entities = byPlace.get(place) ?? [];
      lists.set(entities, () => {
        const kept = entities.filter((entity) => !gone.has(entity.chunk));
        if (kept.length > 0) byPlace.set(place, kept);
        else byPlace.delete(place);
      });
    }
    for (const prune of lists.values()) prune();
  }

  /** Something else of this name, such as a namespace, came or went. */
  touch(key: string): void {
    this.change(key);
  }

  in(place: string, key: string): readonly Entity[] {
    return this.read(key).byPlace.get(place) ?? NONE;
  }

  everywhere(key: string): readonly Entity[] {
    const entry = this.read(key);
    return (entry.all ??= [...entry.byPlace.values()].flat().sort(compareEntities));
  }

  /** Forgets the names that nothing declares or asks for any more. */
  prune(): void {
    for (const [key, { byPlace, input }] of this.entries) if (byPlace.size === 0 && !hasReaders(input)) this.entries.delete(key);
  }

  private entry(key: string): Entry {
    return getOrAdd(this.entries, key, newEntry);
  }

  private change(key: string): Entry {
    const entry = this.entry(key);
    if (hasReaders(entry.input)) this.memo.invalidate(entry.input);
    if (entry.byPlace === NOWHERE) entry.byPlace = new Map();
    entry.isSorted = false;
    entry.all = undefined;
    return entry;
  }

  private read(key: string): Entry {
    const entry = this.entry(key);
    if (!entry.isSorted) for (const entities of entry.byPlace.values()) entities.sort(compareEntities);
    entry.isSorted = true;
    this.memo.read(entry.input);
    return entry;
  }
}

function compareEntities(a: Entity, b: Entity): number {
  return compareText(a.chunk.file.path, b.chunk.file.path) || a.chunk.order - b.chunk.order || a.decl.at - b.decl.at;
}

function filingsOf(chunk: Chunk): [key: string, place: string, Entity][] {
  const place = placeOf(chunk.namespace, chunk.file.path);
  const topLevel = new Set(chunk.reading.syntax.decls);
  return [...entitiesOf(chunk).values()].flatMap((entity) => {
    const key = topLevel.has(entity.decl) ? keyOf(entity) : memberKeyOf(entity);
    const filings: [string, string, Entity][] = key ? [[key, place, entity]] : [];
    return entity.decl.kind === "enum" ? [...filings, [KEYS.enum(`enum ${entity.decl.name}`), place, entity]] : filings;
  });
}

function keyOf({ decl }: Entity): string {
  const owner = decl.qualifier?.at(-1)?.name;
  if (decl.pattern && (decl.kind === "class" || owner === undefined)) return KEYS.specialisation(decl.name);
  if (owner !== undefined) return KEYS.outOfLine(owner, decl.name);
  return decl.kind === "function" && decl.role === "guide" ? KEYS.guide(decl.name) : decl.name;
}

function memberKeyOf(entity: Entity): string | undefined {
  const { decl } = entity;
  if (decl.kind !== "function") return undefined;
  if (isFriend(entity)) return decl.body && KEYS.friend(decl.name);
  return templateOf(decl) && KEYS.memberTemplate(decl.name);
}
