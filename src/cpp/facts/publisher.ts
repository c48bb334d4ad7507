// Turns the graph into each file's facts, and hands over only those that changed.
import { emptyFacts, type FileFacts, type Use } from "../../model/facts";
import type { Effect } from "../resolve/effects";
import type { SourceFile } from "../source-file";
import { type Declarations, declarationsIn, freshLocationOf } from "./declarations";
import type { Graph } from "./graph";
import { Ledger } from "./ledger";
import { Origins } from "./origins";
import { isSameData } from "./same-data";
import { emptyShared, type Shared, sharedFacts } from "./shared-facts";
import type { Texts } from "./texts";

interface Published {
  version: number;
  roots: (readonly Effect[])[];
  shared: Shared | undefined;
}

export class Publisher {
  private declared = new Map<SourceFile, Declarations & { version: number }>();
  private published = new Map<string, Published>();
  private origins: Origins | undefined;

  /** `earlier` are the files whose facts an earlier run gave. */
  constructor(earlier: readonly string[]) {
    for (const path of earlier) this.published.set(path, { version: -1, roots: [], shared: undefined });
  }

  get files(): string[] {
    return [...this.published.keys()];
  }

  publish(texts: Texts, graph: Graph): { facts: FileFacts[]; removed: string[] } {
    const { files, includes } = texts;
    const haveIdsChanged = this.declare(files.filter(({ path }) => includes.isListed(path)));
    this.origins ??= new Origins(graph.instances);
    this.origins.forget(graph.changed);
    const shared = sharedFacts(texts, this.declared, new Ledger(graph, this.origins));
    const earlier = this.published;
    this.published = new Map();
    const facts: FileFacts[] = [];
    for (const file of files) {
      const part = shared.get(file.path) ?? emptyShared();
      const now: Published = { version: file.version, roots: file.chunks.map((chunk) => graph.roots.get(chunk)!.findings.effects), shared: part };
      const before = earlier.get(file.path);
      const isSame = before?.version === now.version && now.roots.every((root, index) => root === before.roots[index]) && isSameData(before.shared, part);
      if (!isSame || haveIdsChanged) facts.push(this.factsOf(file, part, graph));
      // Keeping the older of two equal parts lets the newer die young, which costs the collector nothing.
      this.published.set(file.path, isSame ? before : now);
    }
    return { facts, removed: [...earlier.keys()].filter((path) => !this.published.has(path)) };
  }

  /** Whether a member that was there before has another id, as when a namesake comes before it. */
  private declare(files: readonly SourceFile[]): boolean {
    const earlier = this.declared;
    let haveIdsChanged = false;
    this.declared = new Map(files.map((file) => {
      const before = earlier.get(file);
      if (before?.version === file.version) return [file, before];
      const now = declarationsIn(file);
      for (const [entity, { id }] of before?.members ?? []) haveIdsChanged ||= (now.members.get(entity)?.id ?? id) !== id;
      return [file, { ...now, version: file.version }];
    }));
    return haveIdsChanged;
  }

  private factsOf(file: SourceFile, { members, owners, ...shared }: Shared, graph: Graph): FileFacts {
    const declared = this.declared.get(file);
    const accesses = file.chunks.flatMap((chunk) => graph.roots.get(chunk)!.summary.uses);
    const uses = accesses.flatMap(({ member, site }): Use[] => {
      const id = this.declared.get(member.chunk.file)?.members.get(member)?.id;
      return id === undefined ? [] : [{ member: id, at: freshLocationOf(site) }];
    });
    return {
      ...emptyFacts(file.path),
      ...shared,
      members: amended(declared?.members.values() ?? [], members),
      owners: amended(declared?.owners.values() ?? [], owners),
      uses: [...uses, ...shared.uses],
      ...(file.skipped && { skipped: file.skipped }),
    };
  }
}

function amended<T extends { id: string }>(items: Iterable<T>, amendments: [string, Partial<T>][]): T[] {
  const byId = new Map(amendments);
  return [...items].map((item) => (byId.has(item.id) ? { ...item, ...byId.get(item.id) } : item));
}
