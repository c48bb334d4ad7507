// Gathers the effects of the whole graph by member, by class and by name.
import { addTo, append, getOrAdd } from "../../model/collections";
import type { Deletion, Kind } from "../../model/words";
import { type Access, type Effect, type Lack, SURE, SUSPECTED, type Via, weakest } from "../resolve/effects";
import { type ClassEntity, type Entity, isFriend, templateOf } from "../resolve/entities";
import type { Site } from "../source-file";
import { deferredAt, digestOf, isDirectUse, isUsedAsWritten } from "./digest";
import type { Graph, GraphNode } from "./graph";
import { isAbout, type Origin, type Origins } from "./origins";
import type { Deferred } from "./summary";

export interface Reason {
  reason: string;
  site: Site | undefined;
}

/** One way in which a member is reached other than through its own class. */
export interface Reach {
  label: string;
  kind: Kind;
  isCertain: boolean;
  boundAt: readonly Site[];
  calledAt: Site | undefined;
  deletion: Deletion;
  probe?: Access["probe"];
  isQualified?: boolean;
}

type Handed = Effect & { kind: "handed" };
type HandedTo = Partial<Record<Handed["to"], Handed>>;

interface Binding {
  label: string;
  sites: Site[];
}

interface Trace {
  nodes: GraphNode[];
  subject: ClassEntity | undefined;
  use(origins: readonly Origin[]): void;
}

export class Ledger {
  /** Direct uses that only an instantiation shows. Those of the code as written are in the summaries. */
  readonly uses = new Map<Entity, Access[]>();
  readonly used = new Set<Entity>();
  readonly reaches = new Map<Entity, Reach[]>();
  readonly lacks: { lack: Lack; node: GraphNode; subject: ClassEntity | undefined }[] = [];
  /** The optional hooks of each class, by the template that offers them. */
  readonly offers = new Map<ClassEntity, Map<string, { hooks: Set<string>; site: Site }>>();
  readonly doubtedNames = new Map<string, Reason>();
  readonly doubtedMembers = new Map<Entity, Reason>();
  readonly handed = new Map<ClassEntity, HandedTo>();
  /** The classes in each class's aliases and nested classes, and in its methods' results. */
  readonly named = new Map<ClassEntity, ClassEntity[]>();
  readonly returned = new Map<ClassEntity, ClassEntity[]>();
  readonly overriders = new Map<Entity, Set<Entity>>();
  readonly bases = new Map<ClassEntity, Set<ClassEntity>>();
  readonly definitions = new Map<Entity, Site[]>();
  readonly unusedTraits = new Set<ClassEntity>();
  readonly notices = new Map<string, Site>();
  /** The deferred names that some instantiation settled. */
  readonly settled = new Set<Deferred>();
  private readonly chosen = new Set<ClassEntity>();
  private readonly traces = new Map<Deferred, Map<string, Trace>>();

  constructor(readonly graph: Graph, readonly origins: Origins) {
    for (const node of graph.roots.values()) {
      for (const { member } of node.summary.uses) this.used.add(member);
      this.enterAll(node);
    }
    for (const node of graph.found) this.enterAll(node);
    for (const traces of this.traces.values()) for (const { nodes, subject, use } of traces.values()) use(this.origins.of(nodes, subject, undefined));
    for (const owner of this.chosen) this.unusedTraits.delete(owner);
  }

  isReached(member: Entity): boolean {
    return this.used.has(member) || this.reaches.has(member);
  }

  private enterAll(node: GraphNode): void {
    const { settles, effects } = digestOf(node, this.graph);
    for (const effect of effects) this.enter(effect, node);
    for (const deferred of settles) this.settle(deferred, node);
  }

  private enter(effect: Effect, node: GraphNode): void {
    switch (effect.kind) {
      case "access":
        return this.enterAccess(effect, node);
      case "lack":
        return this.enterLack(effect, node);
      case "doubtName":
        return keepFirst(this.doubtedNames, effect.name, effect);
      case "doubtMember":
        return keepFirst(this.doubtedMembers, effect.member, effect);
      case "handed":
        if (effect.unlessInstantiated && this.graph.sampler.hasMetBodyOf(effect.unlessInstantiated)) return;
        return void (getOrAdd(this.handed, effect.owner, handedToNone)[effect.to] ??= effect);
      case "names":
      case "returns":
        return append(getOrAdd(effect.kind === "names" ? this.named : this.returned, effect.owner, newList<ClassEntity>), effect.classes);
      case "override":
        return void getOrAdd(this.overriders, effect.base, newSet<Entity>).add(effect.member);
      case "inherits":
        return void getOrAdd(this.bases, effect.owner, newSet<ClassEntity>).add(effect.base);
      case "definition":
        return addTo(this.definitions, effect.member, effect.site);
      case "traits":
        return void this.unusedTraits.add(effect.owner);
      case "chosen":
        return void this.chosen.add(effect.owner);
      case "notice":
        return keepFirst(this.notices, effect.message, effect.site);
    }
  }

  private enterAccess(access: Access, node: GraphNode): void {
    const { site, protocol, reference } = access;
    const deferred = deferredAt(this.graph, site);
    if (isDirectUse(access, deferred)) this.enterUse(access);
    else if (protocol) this.addReach(access, node, protocol, "protocol", [site]);
    else if (deferred) this.enterDeferred(access, deferred, node);
    else this.addReach(access, node, reference?.for ?? "a function pointer", "reference", [site]);
  }

  private enterDeferred(access: Access, deferred: Deferred, node: GraphNode): void {
    const { member, holders, traitsOf, via } = access;
    const isSubject = (entity: ClassEntity | undefined): boolean => entity !== undefined && isAbout(node, entity);
    if (access.isInside) {
      // A CRTP base calls its own default where the derived class has no hook.
      const isDefault = holders.length > 1 && isSubject(holders[0]);
      if (isDefault) this.trace(deferred, `default ${holders[0]!.serial}`, node, holders[0], via, (origins) => this.offer(holders[0]!, member.decl.name, origins));
      return this.enterUse(access);
    }
    const subject = holders.find(isSubject) ?? traitsOf?.find(isSubject) ?? [holders[0]?.owner].find(isSubject) ?? (isFriend(member) ? member.owner : undefined);
    // A library's use of its own helper templates is no callback.
    if (!subject && !traitsOf && !via && isInTemplate(member)) return this.enterUse(access);
    const manner = `${member.serial} ${holders[0]?.serial} ${access.strength} ${access.probe} ${access.hasFallback} ${node.isAsserted}`;
    this.trace(deferred, manner, node, subject ?? (via && !node.job ? member.owner : undefined), via, (origins) => this.enterCallback(access, node, origins));
  }

  private enterCallback(access: Access, node: GraphNode, origins: readonly Origin[]): void {
    const { member, holders } = access;
    if (origins.length === 0) return this.enterUse(access);
    const kind = member.decl.name.startsWith("operator") ? "protocol" : "generic";
    for (const { label, sites } of byLabel(origins)) this.addReach(access, node, label, kind, sites);
    if (access.probe === "optional" || access.hasFallback || (holders.length > 1 && isInTemplate(member))) this.offer(holders[0]!, member.decl.name, origins);
  }

  private addReach(access: Access, node: GraphNode, label: string, kind: Kind, boundAt: readonly Site[]): void {
    const isCertain = weakest(access.strength, node.strength) > SUSPECTED;
    const deletion = !isCertain ? "unknown" : access.hasFallback ? "silent" : "breaks-build";
    const probe = access.probe === "optional" && node.isAsserted ? "required" : access.probe;
    const calledAt = kind === "reference" ? undefined : access.site;
    addTo(this.reaches, access.member, { label, kind, isCertain, boundAt, calledAt, deletion, probe, isQualified: access.isQualified });
  }

  /** The instantiations that use one name in one manner are traced back together: one by one takes quadratic time. */
  private trace(deferred: Deferred, manner: string, node: GraphNode, subject: ClassEntity | undefined, via: Via | undefined, use: Trace["use"]): void {
    if (!isAbout(node, subject)) return use(this.origins.of([node], subject, via));
    const traces = getOrAdd(this.traces, deferred, () => new Map<string, Trace>());
    getOrAdd(traces, `${manner} ${subject?.serial} ${node.strength > SUSPECTED}`, (): Trace => ({ nodes: [], subject, use })).nodes.push(node);
  }

  private settle(deferred: Deferred, node: GraphNode): void {
    this.settled.add(deferred);
    if (node.isSample && !this.doubtedNames.has(deferred.name)) {
      this.doubtedNames.set(deferred.name, { reason: `a template uses ${deferred.name}, and not every instantiation of it was followed`, site: deferred.site });
    }
  }

  private enterUse(access: Access): void {
    const { member, site } = access;
    if (isUsedAsWritten(this.graph, access)) return;
    this.used.add(member);
    for (const other of this.uses.get(member) ?? []) if (other.site.at === site.at && other.site.chunk === site.chunk) return;
    addTo(this.uses, member, access);
  }

  private enterLack(lack: Lack, node: GraphNode): void {
    const deferred = deferredAt(this.graph, lack.site);
    const subject = [lack.owner, ...(lack.traitsOf ?? [])].find((entity) => isAbout(node, entity)) ?? (lack.via && !node.job ? lack.owner : undefined);
    // The bound class may only lead to the one that lacks it, by an alias or a return value.
    if (!deferred || !(subject || (node.job && !isInTemplate(lack.owner) && !lack.owner.decl.templates))) return;
    this.settle(deferred, node);
    const isNeeded = lack.probe !== "optional";
    if (isNeeded) this.lacks.push({ lack, node, subject });
    if (!isNeeded || weakest(lack.strength, node.strength) === SURE) {
      this.trace(deferred, `lack ${lack.owner.serial}`, node, subject, lack.via, (origins) => this.offer(lack.owner, lack.name, origins));
    }
  }

  private offer(owner: ClassEntity, hook: string, origins: readonly Origin[]): void {
    const byTemplate = getOrAdd(this.offers, owner, () => new Map());
    for (const { label, sites } of byLabel(origins)) {
      getOrAdd(byTemplate, label, () => ({ hooks: new Set<string>(), site: sites[0]! })).hooks.add(hook);
    }
  }
}

const handedToNone = (): HandedTo => ({ unseen: undefined, library: undefined, template: undefined });
const newList = <T>(): T[] => [];
const newSet = <T>(): Set<T> => new Set();

function keepFirst<K, V>(map: Map<K, V>, key: K, value: V): void {
  if (!map.has(key)) map.set(key, value);
}

const grouped = new WeakMap<readonly Origin[], Binding[]>();

function byLabel(origins: readonly Origin[]): Binding[] {
  let bindings = grouped.get(origins);
  if (bindings) return bindings;
  const sitesByLabel = new Map<string, Site[]>();
  for (const { label, site } of origins) addTo(sitesByLabel, label, site);
  grouped.set(origins, (bindings = [...sitesByLabel].map(([label, sites]) => ({ label, sites }))));
  return bindings;
}

function isInTemplate({ owner }: Entity): boolean {
  return owner !== undefined && (templateOf(owner.decl) !== undefined || owner.decl.pattern !== undefined || isInTemplate(owner));
}
