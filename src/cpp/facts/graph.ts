// Which declarations instantiate which templates.
import { getOrAdd, pushed } from "../collections";
import { LIMITS } from "../limits";
import { type Edge, type Effect, type Findings, type Job, LIKELY, NO_FINDINGS, type Strength, SURE, SUSPECTED } from "../resolve/effects";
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
  readonly id: number;
  effects: readonly Effect[];
  edges: readonly Edge[];
  /** Of the strongest way to it. */
  strength: Strength;
  /** It stands for other instantiations too, which were left out: what it uses by name, they may use on any class. */
  isSample: boolean;
  /** A `static_assert` rests on it. */
  isAsserted: boolean;
  readonly depth: number;
  parents: Neighbour[];
  /** One for each edge. */
  children: GraphNode[];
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
  private suspicions: { node: GraphNode; index: number }[] | undefined = [];
  private size = 0;
  private readonly asserted: GraphNode[] = [];
  private readonly sampler = new Sampler();

  constructor(private readonly program: Program) {}

  *build(chunks: readonly Chunk[]): Generator<void, Graph> {
    for (const chunk of chunks) {
      const node = this.nodeOf(undefined, 0);
      this.graph.roots.set(chunk, node);
      this.enter(node, this.program.root(chunk));
      yield;
    }
    // What a compiler likely instantiates comes first, and is sampled last.
    yield* this.runQueue();
    const suspicions = this.suspicions ?? [];
    this.suspicions = undefined;
    for (const { node, index } of suspicions) this.follow(node, index);
    yield* this.runQueue();
    for (const strength of [LIKELY, SURE] as const) this.spread(this.graph.roots.values(), strength, (node) => (node.strength = strength));
    this.spread([...this.tallies.values()].flatMap((tally) => (tally.isCutShort ? tally.nodes : [])), SUSPECTED, (node) => (node.isSample = true));
    this.spread(this.asserted, LIKELY, (node) => (node.isAsserted = true));
    return this.graph;
  }

  private *runQueue(): Generator<void> {
    for (const node of this.queue) {
      this.enter(node, this.findingsOf(node, node.job!));
      yield;
    }
    this.queue.length = 0;
  }

  private enter(node: GraphNode, { edges, effects }: Findings): void {
    node.effects = effects;
    node.edges = edges;
    // The node holds the place of a child that comes later.
    node.children = edges.map(() => node);
    for (let index = 0; index < edges.length; index++) {
      if (edges[index]!.strength === SUSPECTED && this.suspicions) this.suspicions.push({ node, index });
      else this.follow(node, index);
    }
  }

  private follow(node: GraphNode, index: number): void {
    const edge = node.edges[index]!;
    let child = this.graph.instances.get(edge.job.key);
    if (!child) {
      this.graph.instances.set(edge.job.key, (child = this.nodeOf(edge.job, node.depth + 1)));
      this.queue.push(child);
    }
    if (edge.isAsserted && edge.strength > SUSPECTED) this.asserted.push(child);
    child.parents = pushed(child.parents, { node, edge });
    node.children[index] = child;
  }

  private findingsOf(node: GraphNode, job: Job): Findings {
    const { template } = job;
    const tally = getOrAdd(this.tallies, template, (): Tally => ({ nodes: [], isCutShort: false }));
    const isAdmitted = this.sampler.admits(job, !this.suspicions, node.depth);
    const count = isAdmitted ? tally.nodes.push(node) : 0;
    const cause = node.depth > LIMITS.templateDepth ? `its templates nest more than ${LIMITS.templateDepth} deep`
      : count > LIMITS.instantiations ? `it has more than ${LIMITS.instantiations} instantiations` : undefined;
    if (isAdmitted && !cause) return this.program.run(job) ?? NO_FINDINGS;
    tally.isCutShort = true;
    for (const entity of job.bound.mentions) this.graph.passedOver.add(entity);
    if (!isAdmitted || !cause || count > LIMITS.instantiations + 1) return NO_FINDINGS;
    return { edges: [], effects: abandoned(siteOf(template), qualifiedNameOf(template), cause, template.decl) };
  }

  private nodeOf(job: Job | undefined, depth: number): GraphNode {
    const { edges, effects } = NO_FINDINGS;
    return { job, id: this.size++, effects, edges, depth, strength: SUSPECTED, isSample: false, isAsserted: false, parents: [], children: [] };
  }

  /** Marks these nodes, and all that they reach by edges of at least this strength. */
  private spread(starts: Iterable<GraphNode>, least: Strength, mark: (node: GraphNode) => unknown): void {
    const isReached = new Uint8Array(this.size);
    const stack = [...starts];
    for (let node = stack.pop(); node; node = stack.pop()) {
      if (isReached[node.id]) continue;
      isReached[node.id] = 1;
      mark(node);
      for (let index = 0; index < node.edges.length; index++) if (node.edges[index]!.strength >= least) stack.push(node.children[index]!);
    }
  }
}
