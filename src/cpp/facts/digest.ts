// Most of what an instantiation does, its template's code shows as it is written. A digest is the rest, kept between edits.
import { fitted } from "../../model/collections";
import type { Access, Effect, Findings } from "../resolve/effects";
import type { Chunk, Site } from "../source-file";
import type { Graph, GraphNode } from "./graph";
import type { Deferred, Summary } from "./summary";

export interface Digest {
  readonly findings: Findings;
  /** The chunks whose summaries it rests on. */
  readonly chunks: readonly Chunk[];
  /** The deferred names that its accesses give a meaning. */
  readonly settles: readonly Deferred[];
  /** Without the direct uses that a summary has too. */
  readonly effects: readonly Effect[];
}

const summaryAt = ({ roots }: Graph, { chunk }: Site): Summary | undefined => roots.get(chunk)?.summary;

export const deferredAt = (graph: Graph, site: Site): Deferred | undefined => summaryAt(graph, site)?.deferred.get(site.at);

export const isUsedAsWritten = (graph: Graph, { member, site }: Access): boolean => summaryAt(graph, site)?.usedAt.get(site.at)?.includes(member) ?? false;

export function isDirectUse({ protocol, reference, isInside, holders }: Access, deferred: Deferred | undefined): boolean {
  return !protocol && (deferred ? isInside && holders.length < 2 : !reference);
}

export function digestOf(node: GraphNode, graph: Graph): Digest {
  const { digest } = node;
  const isCurrent = digest?.findings === node.findings && (graph.reread.size === 0 || !digest.chunks.some((chunk) => graph.reread.has(chunk)));
  return isCurrent ? digest : (node.digest = digested(node, graph));
}

function digested({ findings, job, summary }: GraphNode, graph: Graph): Digest {
  const chunks: Chunk[] = [];
  const settles: Deferred[] = [];
  const effects = (job ? findings.effects : summary.rest).filter((effect) => {
    if (effect.kind !== "access") return true;
    if (!chunks.includes(effect.site.chunk)) chunks.push(effect.site.chunk);
    const deferred = deferredAt(graph, effect.site);
    if (deferred && settles.at(-1) !== deferred) settles.push(deferred);
    return !isDirectUse(effect, deferred) || !isUsedAsWritten(graph, effect);
  });
  return { findings, chunks: fitted(chunks), settles: fitted(settles), effects: fitted(effects) };
}
