import { type Call, type FileFacts, INVOKED } from "../model/facts";
import { MultiMap } from "./multi-map";

/** The name under which calls with a computed key are indexed. */
export const COMPUTED = "[]";

/** The one key of an index that is a plain list. */
export const EVERY = "";

export const keyOf = (scope: string, name: string): string => `${scope}\n${name}`;

/** One way to look facts up. It changes by the file, so that an edit costs what its own facts cost. */
class Index<T extends object> {
  /** Built when it is first asked: a scan needs only some of the indexes. */
  private items: MultiMap<T> | undefined;

  constructor(
    private readonly files: ReadonlyMap<string, FileFacts>,
    private readonly itemsOf: (facts: FileFacts) => readonly T[],
    private readonly keysOf: (item: T) => readonly string[],
  ) {}

  get(key: string): readonly T[] {
    if (!this.items) {
      this.items = new MultiMap();
      for (const facts of this.files.values()) this.enter(this.itemsOf(facts), this.items);
    }
    return this.items.get(key);
  }

  replace(earlier: FileFacts | undefined, later: FileFacts | undefined): void {
    if (!this.items) return;
    const [gone, come] = [earlier ? this.itemsOf(earlier) : [], later ? this.itemsOf(later) : []];
    // What stands above an edit keeps its very facts.
    let kept = 0;
    while (kept < gone.length && gone[kept] === come[kept]) kept++;
    this.items.removeAll(this.enter(gone.slice(kept), new MultiMap()));
    this.enter(come.slice(kept), this.items);
  }

  private enter(items: readonly T[], map: MultiMap<T>): MultiMap<T> {
    for (const item of items) for (const key of this.keysOf(item)) map.add(key, item);
    return map;
  }
}

/** Every file's facts, indexed for the solver. No index has a meaningful order. */
export class FactStore {
  private readonly facts = new Map<string, FileFacts>();
  private readonly indexes: Pick<Index<object>, "replace">[] = [];

  readonly owners = this.index((facts) => facts.owners, (owner) => [owner.id]);
  readonly heirs = this.index((facts) => facts.owners, (owner) => owner.bases);
  readonly constructed = this.index((facts) => [facts], (facts) => facts.constructs ?? []);
  readonly membersById = this.index((facts) => facts.members, (member) => [member.id]);
  readonly membersByOwner = this.index((facts) => facts.members, (member) => [member.owner]);
  readonly membersByName = this.index((facts) => facts.members, (member) => [member.name]);
  readonly membersByFile = this.index(
    (facts) => facts.members,
    (member) => (member.alsoAt ? [...new Set([member.location, ...member.alsoAt].map(({ file }) => file))] : [member.location.file]),
  );
  readonly uses = this.index((facts) => facts.uses, (use) => [use.member]);
  readonly hooks = this.index((facts) => facts.hooks, (hook) => [keyOf(hook.type, hook.name)]);
  readonly callsByName = this.index((facts) => facts.calls, (call) => [nameOf(call)]);
  readonly callsByType = this.index((facts) => facts.calls, (call) => call.on.map((type) => keyOf(type, nameOf(call))));
  readonly callsByDeclaration = this.index((facts) => facts.calls, (call) => call.declaredIn?.map((type) => keyOf(type, nameOf(call))) ?? []);
  readonly invocations = this.index((facts) => facts.calls, (call) => (call.name === INVOKED ? call.slots : []));
  readonly bindings = this.index((facts) => facts.bindings, (binding) => [binding.from]);
  readonly bindingsTo = this.index((facts) => facts.bindings, (binding) => [binding.to]);
  readonly keys = this.index((facts) => facts.bindings.flatMap((binding) => binding.keys ?? []), () => [EVERY]);
  readonly flows = this.index((facts) => facts.flows, (flow) => [flow.from]);
  readonly flowsTo = this.index((facts) => facts.flows, (flow) => [flow.to]);
  readonly links = this.index((facts) => facts.links, (link) => [link.member]);
  readonly references = this.index((facts) => facts.links, (link) => (link.slots ? [EVERY] : []));
  readonly linksByCallingFile = this.index((facts) => facts.links, (link) => [...new Set(link.registration.calledAt.map(({ file }) => file))]);
  readonly doubts = this.index((facts) => facts.doubts, (doubt) => [keyOf(doubt.about, doubt.subject)]);
  readonly products = this.index((facts) => facts.products, (product) => [product.owner]);
  readonly evidence = this.index((facts) => facts.evidence, (evidence) => [evidence.member]);
  readonly missingByFile = this.index((facts) => facts.missing, (missing) => [missing.at.file]);
  readonly offers = this.index((facts) => facts.offers, (offer) => [offer.owner]);

  put(facts: FileFacts): void {
    const earlier = this.facts.get(facts.file);
    for (const index of this.indexes) index.replace(earlier, facts);
    this.facts.set(facts.file, facts);
  }

  remove(file: string): void {
    const earlier = this.facts.get(file);
    for (const index of this.indexes) index.replace(earlier, undefined);
    this.facts.delete(file);
  }

  get(file: string): FileFacts | undefined {
    return this.facts.get(file);
  }

  /** Sorted. It includes the files that have no facts of their own but a finding, as markup may. */
  files(): string[] {
    const files = new Set(this.facts.keys());
    for (const facts of this.facts.values()) {
      for (const missing of facts.missing) files.add(missing.at.file);
      for (const member of facts.members) files.add(member.location.file);
    }
    return [...files].sort();
  }

  all(): FileFacts[] {
    return [...this.facts.keys()].sort().map((file) => this.facts.get(file)!);
  }

  private index<T extends object>(itemsOf: (facts: FileFacts) => readonly T[], keysOf: (item: T) => readonly string[]): Index<T> {
    const index = new Index(this.facts, itemsOf, keysOf);
    this.indexes.push(index);
    return index;
  }
}

function nameOf(call: Call): string {
  return call.name ?? COMPUTED;
}
