// Which declarations instantiate which templates.
import { LIMITS } from "../limits";
import { type Edge, type Effect, type Job, LIKELY, type Strength, SURE, SUSPECTED } from "../resolve/effects";
import { type Entity, qualifiedNameOf, siteOf } from "../resolve/entities";
import { abandoned, type Program } from "../resolve/program";
import type { Chunk } from "../source-file";

/** A chunk's own code, or (with `job`) one instantiation. */
export interface GraphNode {
  readonly job: Job | undefined;
  effects: readonly Effect[];
  /** Of the strongest way to it. */
  strength: Strength;
  readonly depth: number;
  readonly parents: { node: GraphNode; edge: Edge }[];
  readonly children: { node: GraphNode; edge: Edge }[];
}

export interface Graph {
  roots: Map<Chunk, GraphNode>;
  instances: Map<string, GraphNode>;
}

/** Runs what the program has not run yet, and pauses after each node. */
export function* buildGraph(program: Program, chunks: readonly Chunk[]): Generator<void, Graph> {
  const graph: Graph = { roots: new Map(), instances: new Map() };
  const nodeOf = (job: Job | undefined, effects: readonly Effect[], depth: number): GraphNode =>
    ({ job, effects, depth, strength: job ? SUSPECTED : SURE, parents: [], children: [] });
  for (const chunk of chunks) {
    graph.roots.set(chunk, nodeOf(undefined, program.root(chunk).effects, 0));
    yield;
  }

  const counts = new Map<Entity, number>();
  const queue = [...graph.roots.values()];
  for (const node of queue) {
    if (node.job) node.effects = effectsOf(program, node.job, node.depth, counts);
    for (const edge of node.effects) {
      if (edge.kind !== "edge") continue;
      let child = graph.instances.get(edge.job.key);
      if (!child) {
        graph.instances.set(edge.job.key, (child = nodeOf(edge.job, [], node.depth + 1)));
        queue.push(child);
      }
      child.parents.push({ node, edge });
      node.children.push({ node: child, edge });
    }
    if (node.job) yield;
  }
  for (const strength of [SURE, LIKELY] as const) spread(graph, strength);
  return graph;
}

function effectsOf(program: Program, job: Job, depth: number, counts: Map<Entity, number>): readonly Effect[] {
  const { template } = job;
  const count = (counts.get(template) ?? 0) + 1;
  counts.set(template, count);
  if (count > LIMITS.instantiations + 1) return [];
  const cause = depth > LIMITS.templateDepth ? `its templates nest more than ${LIMITS.templateDepth} deep`
    : count > LIMITS.instantiations ? `it has more than ${LIMITS.instantiations} instantiations` : undefined;
  return cause ? abandoned(siteOf(template), qualifiedNameOf(template), cause, template.decl) : (program.run(job)?.effects ?? []);
}

function spread({ roots }: Graph, strength: Strength): void {
  const reached = new Set(roots.values());
  for (const node of reached) {
    if (node.strength < strength) node.strength = strength;
    for (const child of node.children) if (child.edge.strength >= strength) reached.add(child.node);
  }
}
