// Traces an instantiation back to where the user's code hands a class to a template.
import { getOrAdd } from "../collections";
import { type Edge, LIKELY, type Strength, SURE, SUSPECTED, type Via } from "../resolve/effects";
import type { ClassEntity } from "../resolve/entities";
import type { Site } from "../source-file";
import type { Graph, GraphNode, Neighbour } from "./graph";

export interface Origin {
  /** The outermost template. */
  label: string;
  site: Site;
  /** The binding is a class template's name with its arguments, not a call. */
  isType: boolean;
}

/** Without a class, every instantiation counts as being about it. */
export const isAbout = ({ job }: GraphNode, subject: ClassEntity | undefined): boolean => job !== undefined && (!subject || job.bound.mentions.includes(subject));

export class Origins {
  private readonly known = new Map<GraphNode, Map<ClassEntity | undefined, Origin[]>>();

  constructor(private readonly graph: Graph) {}

  of(node: GraphNode, subject: ClassEntity | undefined, via: Via | undefined): Origin[] {
    if (!isAbout(node, subject)) return via ? [{ ...via, isType: true }] : [];
    return getOrAdd(getOrAdd(this.known, node, () => new Map()), subject, () => this.trace(node, subject, node.strength > SUSPECTED ? LIKELY : SUSPECTED));
  }

  /** Only those from which a compiler surely gets to the node. */
  sureOf(node: GraphNode, subject: ClassEntity, via: Via | undefined): Origin[] {
    return isAbout(node, subject) ? this.trace(node, subject, SURE) : this.of(node, subject, via);
  }

  private trace(start: GraphNode, subject: ClassEntity | undefined, least: Strength): Origin[] {
    const origins: Origin[] = [];
    const reached = new Set([start]);
    const follow = (node: GraphNode, parents: readonly Neighbour[]): void => {
      for (const parent of parents) {
        if (isAbout(parent.node, subject)) reached.add(parent.node);
        else origins.push({ label: node.job!.label(), site: parent.edge.site, isType: node.job!.key === node.job!.classKey });
      }
    };
    for (const node of reached) {
      const callers = node.parents.filter((parent) => parent.edge.strength >= least && parent.node.strength >= least);
      const owner = this.graph.instances.get(node.job!.classKey ?? "");
      const bindings = owner && subject && isAbout(owner, subject) ? bindingsOf(owner) : [];
      if (!owner || bindings.length === 0) {
        follow(node, callers);
        continue;
      }
      // The class came in with the class template's arguments, not with this call.
      const written = bindings.filter((parent) => !isAbout(parent.node, subject));
      const inherited = written.filter(({ edge }) => isHeir(edge, subject));
      const handedOn = callers.filter((parent) => isAbout(parent.node, subject) && !(written.length > 0 && carries(parent.node, owner)));
      if (inherited.length > 0) follow(owner, inherited);
      else if (handedOn.length === callers.length && callers.length > 0) follow(node, handedOn);
      else follow(owner, [...(written.length > 0 ? written : bindings), ...handedOn]);
    }
    return origins;
  }
}

/** Where a class template's arguments are written, also behind alias templates. */
function bindingsOf(node: GraphNode): Neighbour[] {
  const bindings: Neighbour[] = [];
  const names = new Set([node]);
  for (const name of names) {
    for (const parent of name.parents) {
      if (parent.node.job?.isShorthand) names.add(parent.node);
      else if (parent.edge.isBinding) bindings.push(parent);
    }
  }
  return bindings;
}

const isHeir = (edge: Edge, subject: ClassEntity | undefined): boolean => edge.heir !== undefined && edge.heir === subject;

/** The caller got the wrapper from the user, and not the class inside it. */
const carries = (caller: GraphNode, owner: GraphNode): boolean => caller.job!.bound.mentions.includes(owner.job!.template as ClassEntity);
