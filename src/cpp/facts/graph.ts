// Which declarations instantiate which templates.
import { getOrAdd } from "../collections";
import { LIMITS } from "../limits";
import { type Edge, type Effect, type Job, LIKELY, type Strength, SURE, SUSPECTED } from "../resolve/effects";
import { type ClassEntity, type Entity, qualifiedNameOf, siteOf } from "../resolve/entities";
import { abandoned, type Program } from "../resolve/program";
import type { Chunk } from "../source-file";
import { Sampler } from "./sampler";

export interface Neighbour {
  node: GraphNode;
  edge: Edge;
}

/** A chunk's own code, or (with `job`) one instantiation. */
export interface GraphNode {
  readonly job: Job | undefined;
  effects: readonly Effect[];
  /** Of the strongest way to it. */
  strength: Strength;
  /** It stands for other instantiations too, which were left out: what it uses by name, they may use on any class. */
  isSample: boolean;
  /** A `static_assert` rests on it. */
  isAsserted: boolean;
  readonly depth: number;
  readonly parents: Neighbour[];
  readonly children: Neighbour[];
}

export interface Graph {
  roots: Map<Chunk, GraphNode>;
  instances: Map<string, GraphNode>;
  /** The classes in the arguments of instantiations that were not followed. */
  passedOver: Set<ClassEntity>;
}

/** What has been instantiated of one template. */
interface Tally {
  nodes: GraphNode[];
  isCutShort: boolean;
}

/** Runs what the program has not run yet, and pauses after each node. */
export function buildGraph(program: Program, chunks: readonly Chunk[]): Generator<void, Graph> {
  return new GraphBuilder(program).build(chunks);
}

class GraphBuilder {
  private readonly graph: Graph = { roots: new Map(), instances: new Map(), passedOver: new Set() };
  private readonly tallies = new Map<Entity, Tally>();
  private readonly queue: GraphNode[] = [];
  private suspicions: Neighbour[] | undefined = [];
  private readonly asserted: GraphNode[] = [];
  private readonly sampler = new Sampler();

  constructor(private readonly program: Program) {}

  *build(chunks: readonly Chunk[]): Generator<void, Graph> {
    for (const chunk of chunks) {
      const node = nodeOf(undefined, 0);
      node.effects = this.program.root(chunk).effects;
      this.graph.roots.set(chunk, node);
      this.followEdges(node);
      yield;
    }
    // What a compiler likely instantiates comes first: only the rest is sampled.
    yield* this.runQueue();
    const suspicions = this.suspicions ?? [];
    this.suspicions = undefined;
    for (const { node, edge } of suspicions) this.follow(node, edge);
    yield* this.runQueue();

    for (const strength of [LIKELY, SURE] as const) for (const node of reachedFrom(this.graph.roots.values(), strength)) node.strength = strength;
    const samples = [...this.tallies.values()].flatMap((tally) => (tally.isCutShort ? tally.nodes : []));
    for (const node of reachedFrom(samples, SUSPECTED)) node.isSample = true;
    for (const node of reachedFrom(this.asserted, LIKELY)) node.isAsserted = true;
    return this.graph;
  }

  private *runQueue(): Generator<void> {
    for (const node of this.queue) {
      node.effects = this.effectsOf(node, node.job!);
      this.followEdges(node);
      yield;
    }
    this.queue.length = 0;
  }

  private followEdges(node: GraphNode): void {
    for (const edge of node.effects) {
      if (edge.kind !== "edge") continue;
      if (edge.strength === SUSPECTED && this.suspicions) this.suspicions.push({ node, edge });
      else this.follow(node, edge);
    }
  }

  private follow(node: GraphNode, edge: Edge): void {
    let child = this.graph.instances.get(edge.job.key);
    if (!child) {
      this.graph.instances.set(edge.job.key, (child = nodeOf(edge.job, node.depth + 1)));
      this.queue.push(child);
    }
    if (edge.isAsserted && edge.strength > SUSPECTED) this.asserted.push(child);
    child.parents.push({ node, edge });
    node.children.push({ node: child, edge });
  }

  private effectsOf(node: GraphNode, job: Job): readonly Effect[] {
    const { template } = job;
    const tally = getOrAdd(this.tallies, template, (): Tally => ({ nodes: [], isCutShort: false }));
    if (!this.sampler.admits(job, !this.suspicions, node.depth)) {
      tally.isCutShort = true;
      for (const entity of job.bound.mentions) this.graph.passedOver.add(entity);
      return [];
    }
    const count = tally.nodes.push(node);
    const cause = node.depth > LIMITS.templateDepth ? `its templates nest more than ${LIMITS.templateDepth} deep`
      : count > LIMITS.instantiations ? `it has more than ${LIMITS.instantiations} instantiations` : undefined;
    if (!cause) return this.program.run(job)?.effects ?? [];
    tally.isCutShort = true;
    for (const entity of job.bound.mentions) this.graph.passedOver.add(entity);
    return count > LIMITS.instantiations + 1 ? [] : abandoned(siteOf(template), qualifiedNameOf(template), cause, template.decl);
  }
}

function nodeOf(job: Job | undefined, depth: number): GraphNode {
  return { job, effects: [], depth, strength: SUSPECTED, isSample: false, isAsserted: false, parents: [], children: [] };
}

function reachedFrom(starts: Iterable<GraphNode>, least: Strength): Set<GraphNode> {
  const reached = new Set(starts);
  for (const node of reached) for (const child of node.children) if (child.edge.strength >= least) reached.add(child.node);
  return reached;
}
