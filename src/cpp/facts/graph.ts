// Which declarations instantiate which templates. Every edit walks the whole graph, and the walk's time goes into fetching
// scattered objects from memory, so nodes and links hold copies of what it needs from jobs and edges.
import { getOrAdd } from "../../model/collections";
import { LIMITS } from "../limits";
import { type Edge, type Findings, type Job, LIKELY, NO_FINDINGS, type Strength, SURE, SUSPECTED } from "../resolve/effects";
import { type ClassEntity, qualifiedNameOf, siteOf } from "../resolve/entities";
import type { Key } from "../resolve/keys";
import type { Answer } from "../resolve/memo";
import { abandoned, type Program } from "../resolve/program";
import type { Chunk } from "../source-file";
import type { Digest } from "./digest";
import { Sampler, type Sampling } from "./sampler";
import { NO_SUMMARY, summarize, type Summary } from "./summary";

/** An edge, with the node that it comes from. */
export interface Neighbour {
  readonly node: GraphNode;
  readonly edge: Edge;
  readonly job: Job;
  readonly strength: Strength;
  readonly isAsserted: boolean;
  child: GraphNode | undefined;
  /** The child's parent before this one. */
  earlier: Neighbour | undefined;
}

/** A chunk's own code, or (with `job`) one instantiation. */
export interface GraphNode {
  job: Job | undefined;
  readonly id: number;
  /** The last build, and the last walk, that came to it. */
  build: number;
  walk: number;
  answer: Answer<Findings> | undefined;
  findings: Findings;
  /** Of a chunk's own code. */
  summary: Summary;
  digest: Digest | undefined;
  /** One for each edge. */
  links: Neighbour[];
  /** Of the strongest way to it. */
  strength: Strength;
  /** The sampler chose it. */
  isAdmitted: boolean;
  /** It stands for other instantiations too, which were left out: what it uses by name, they may use on any class. */
  isSample: boolean;
  /** A `static_assert` rests on it. */
  isAsserted: boolean;
  depth: number;
  lastParent: Neighbour | undefined;
  /** The same in the build before. */
  earlierJob: Job | undefined;
  earlierStrength: Strength;
  earlierLastParent: Neighbour | undefined;
  /** What has been worked out from `job`, for as long as that stays the same. */
  mentions: readonly ClassEntity[];
  /** The name of its template, if that is a function template. */
  generic: string | undefined;
  label: string | undefined;
  classKey: Key | undefined;
  sampling: Sampling | undefined;
}

export function parentsOf(node: GraphNode, least: Strength = SUSPECTED): Neighbour[] {
  const parents: Neighbour[] = [];
  for (let parent = node.lastParent; parent; parent = parent.earlier) if (parent.strength >= least && parent.node.strength >= least) parents.push(parent);
  return parents.reverse();
}

export interface Graph {
  roots: Map<Chunk, GraphNode>;
  /** In no fixed order. */
  instances: Map<Key, GraphNode>;
  /** The same nodes, in the order in which they were found. */
  found: GraphNode[];
  /** The classes in the arguments of instantiations that were not followed. */
  passedOver: Set<ClassEntity>;
  /** The instances that came or went since the earlier graph, and those whose way back to the roots looks different. */
  changed: Set<GraphNode>;
  /** The chunks that the earlier graph had too, and whose own code was read again. */
  reread: Set<Chunk>;
  sampler: Sampler;
}

const KNOWN_NODES_PER_PAUSE = 256;

let [builds, walks, nodes] = [0, 0, 0];

/**
 * Runs what the program has not run yet, and pauses after each such node. It uses up the `earlier` graph:
 * an edit leaves nearly all nodes and edges as they were, and making them anew would cost more than the walk.
 */
export function buildGraph(program: Program, chunks: readonly Chunk[], earlier: Graph | undefined): Generator<void, Graph> {
  return new GraphBuilder(program, earlier).build(chunks);
}

class GraphBuilder {
  private readonly graph: Graph;
  private readonly serial = ++builds;
  private entered = 0;
  private passed = 0;
  private suspicions: Neighbour[] | undefined = [];
  private readonly asserted: GraphNode[] = [];

  constructor(private readonly program: Program, private readonly earlier: Graph | undefined) {
    const { instances = new Map<Key, GraphNode>(), sampler = new Sampler() } = earlier ?? {};
    this.graph = { roots: new Map(), instances, found: [], passedOver: new Set(), changed: new Set(), reread: new Set(), sampler };
    sampler.startRound();
  }

  *build(chunks: readonly Chunk[]): Generator<void, Graph> {
    for (const chunk of chunks) {
      const node = this.renew(this.earlier?.roots.get(chunk) ?? newNode(), undefined, 0);
      this.graph.roots.set(chunk, node);
      if (node.answer?.isDropped) this.graph.reread.add(chunk);
      const isKnown = isAnswered(node);
      if (!isKnown) node.answer = this.program.root(chunk);
      this.enter(node, node.answer!.value!);
      if (!isKnown || this.isPauseDue()) yield;
    }
    // What a compiler likely instantiates comes first, and is sampled last.
    yield* this.runQueue();
    const suspicions = this.suspicions ?? [];
    this.suspicions = undefined;
    for (const link of suspicions) this.follow(link);
    yield* this.runQueue();
    this.spreadStrengths();
    this.spread(this.graph.found.filter((node) => node.isAdmitted && node.sampling!.tally.isCutShort), SUSPECTED, (node) => (node.isSample = true));
    this.spread(this.asserted, LIKELY, (node) => (node.isAsserted = true));
    if (this.earlier) this.compareWith(this.earlier);
    return this.graph;
  }

  private compareWith(earlier: Graph): void {
    const { changed, found, instances } = this.graph;
    for (const node of earlier.found) {
      if (node.build === this.serial) continue;
      instances.delete(node.job!.key);
      changed.add(node);
    }
    for (const node of found) {
      const isOther = node.job !== node.earlierJob || node.strength !== node.earlierStrength;
      if (isOther || node.lastParent !== node.earlierLastParent) changed.add(node);
      if (isOther) for (const { child } of node.links) changed.add(child!);
      node.earlierJob = node.earlierLastParent = undefined;
    }
  }

  private *runQueue(): Generator<void> {
    for (const { found } = this.graph; this.entered < found.length; ) {
      const node = found[this.entered++]!;
      const { answer } = node;
      this.enter(node, this.findingsOf(node, node.job!));
      if (node.answer !== answer || this.isPauseDue()) yield;
    }
  }

  private isPauseDue(): boolean {
    return ++this.passed % KNOWN_NODES_PER_PAUSE === 0;
  }

  private enter(node: GraphNode, findings: Findings): void {
    if (node.findings !== findings) setFindings(node, findings);
    for (const link of node.links) {
      if (link.strength === SUSPECTED && this.suspicions) this.suspicions.push(link);
      else this.follow(link);
    }
  }

  private follow(link: Neighbour): void {
    const child = (link.child ??= getOrAdd(this.graph.instances, link.job.key, newNode));
    if (child.build !== this.serial) this.graph.found.push(this.renew(child, link.job, link.node.depth + 1));
    if (link.isAsserted && link.strength > SUSPECTED) this.asserted.push(child);
    if (this.earlier && link.earlier !== child.lastParent) this.graph.changed.add(child);
    link.earlier = child.lastParent;
    child.lastParent = link;
  }

  private findingsOf(node: GraphNode, job: Job): Findings {
    const { sampler } = this.graph;
    const isSuspected = !this.suspicions;
    if (node.sampling?.isSuspected !== isSuspected) node.sampling = sampler.samplingOf(job, isSuspected);
    const { tally } = node.sampling;
    const isAdmitted = (node.isAdmitted = sampler.admits(node.sampling, node.depth));
    const count = isAdmitted ? tally.count : 0;
    const cause = node.depth > LIMITS.templateDepth ? `its templates nest more than ${LIMITS.templateDepth} deep`
      : count > LIMITS.instances ? `it has more than ${LIMITS.instances} instantiations` : undefined;
    if (isAdmitted && !cause) {
      if (!isAnswered(node)) node.answer = this.program.instance(job);
      return node.answer!.value ?? NO_FINDINGS;
    }
    tally.isCutShort = true;
    for (const entity of node.mentions) this.graph.passedOver.add(entity);
    if (!isAdmitted || !cause || count > LIMITS.instances + 1) return NO_FINDINGS;
    const { template } = job;
    return { edges: [], effects: abandoned(siteOf(template), qualifiedNameOf(template), cause, template.decl) };
  }

  private renew(node: GraphNode, job: Job | undefined, depth: number): GraphNode {
    if (job && node.job !== job) {
      const { decl } = job.template;
      node.mentions = job.bound.mentions;
      node.generic = decl.kind === "function" && decl.templates ? decl.name : undefined;
      node.label = node.classKey = node.sampling = undefined;
    }
    node.earlierJob = node.job;
    node.earlierStrength = node.strength;
    node.earlierLastParent = node.lastParent;
    node.job = job;
    node.build = this.serial;
    node.depth = depth;
    node.strength = SUSPECTED;
    node.isSample = node.isAsserted = false;
    node.lastParent = undefined;
    return node;
  }

  /** The surest ways come first, so that each node is passed once. */
  private spreadStrengths(): void {
    let stack = [...this.graph.roots.values()];
    for (const strength of [SURE, LIKELY] as const) {
      const weaker: GraphNode[] = [];
      for (let node = stack.pop(); node; node = stack.pop()) {
        if (node.strength !== SUSPECTED) continue;
        node.strength = strength;
        for (const link of node.links) if (link.strength !== SUSPECTED && link.child!.strength === SUSPECTED) (link.strength >= strength ? stack : weaker).push(link.child!);
      }
      stack = weaker;
    }
  }

  /** Marks these nodes, and all that they reach by edges of at least this strength. */
  private spread(starts: Iterable<GraphNode>, least: Strength, mark: (node: GraphNode) => unknown): void {
    const walk = ++walks;
    const stack = [...starts];
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (node.walk === walk) continue;
      node.walk = walk;
      mark(node);
      for (const { strength, child } of node.links) if (strength >= least && child!.walk !== walk) stack.push(child!);
    }
  }
}

function setFindings(node: GraphNode, findings: Findings): void {
  node.findings = findings;
  node.links = findings.edges.map((edge) => ({ node, edge, job: edge.job, strength: edge.strength, isAsserted: edge.isAsserted === true, child: undefined, earlier: undefined }));
  if (!node.job) node.summary = summarize(findings.effects);
}

const isAnswered = ({ answer }: GraphNode): boolean => answer !== undefined && !answer.isDropped;
const NO_LINKS: Neighbour[] = [];
const NO_CLASSES: readonly ClassEntity[] = [];

function newNode(): GraphNode {
  return {
    job: undefined, id: ++nodes, build: 0, walk: 0, answer: undefined, findings: NO_FINDINGS, summary: NO_SUMMARY, digest: undefined, links: NO_LINKS,
    strength: SUSPECTED, isAdmitted: false, isSample: false, isAsserted: false, depth: 0, lastParent: undefined,
    mentions: NO_CLASSES, generic: undefined, label: undefined, classKey: undefined, sampling: undefined,
    earlierJob: undefined, earlierStrength: SUSPECTED, earlierLastParent: undefined,
  };
}
