// Traces an instantiation back to where the user's code hands a class to a template.
import { getOrAdd } from "../collections";
import { LIKELY, type Strength, SURE, SUSPECTED, type Via } from "../resolve/effects";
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

/** Where a class template is named with these arguments: anywhere, by code that is not itself about the class, and as its base. */
interface Bindings {
  all: Neighbour[];
  written: Neighbour[];
  inherited: Neighbour[];
}

/** Without a class, every instantiation counts as being about it. */
export const isAbout = ({ job }: GraphNode, subject: ClassEntity | undefined): boolean => job !== undefined && (!subject || job.bound.mentions.includes(subject));

export class Origins {
  private readonly bindings = new Map<GraphNode, Map<ClassEntity, Bindings>>();
  private readonly labels = new Map<GraphNode, string>();

  constructor(private readonly graph: Graph) {}

  /** Of several instantiations at once, which share most of their way back. */
  of(nodes: readonly GraphNode[], subject: ClassEntity | undefined, via: Via | undefined): Origin[] {
    if (!isAbout(nodes[0]!, subject)) return via ? [{ ...via, isType: true }] : [];
    return this.trace(nodes, subject, nodes[0]!.strength > SUSPECTED ? LIKELY : SUSPECTED);
  }

  /** Only those from which a compiler surely gets to the node. */
  sureOf(node: GraphNode, subject: ClassEntity, via: Via | undefined): Origin[] {
    return isAbout(node, subject) ? this.trace([node], subject, SURE) : this.of([node], subject, via);
  }

  private trace(starts: readonly GraphNode[], subject: ClassEntity | undefined, least: Strength): Origin[] {
    const origins: Origin[] = [];
    const reached = new Set(starts);
    const owners = new Set<GraphNode>();
    const follow = (node: GraphNode, parents: readonly Neighbour[]): void => {
      for (const parent of parents) {
        if (isAbout(parent.node, subject)) reached.add(parent.node);
        else origins.push({ label: getOrAdd(this.labels, node, () => node.job!.label()), site: parent.edge.site, isType: node.job!.key === node.job!.classKey });
      }
    };
    for (const node of reached) {
      const callers = node.parents.filter((parent) => parent.edge.strength >= least && parent.node.strength >= least);
      const owner = this.graph.instances.get(node.job!.classKey ?? "");
      const bindings = owner && subject && isAbout(owner, subject) ? this.bindingsOf(owner, subject) : undefined;
      if (!owner || !bindings?.all.length) {
        follow(node, callers);
        continue;
      }
      // The class came in with the class template's arguments, not with this call.
      const { all, written, inherited } = bindings;
      const handedOn = callers.filter((parent) => isAbout(parent.node, subject) && !(written.length > 0 && carries(parent.node, owner)));
      if (inherited.length === 0) follow(node, handedOn);
      if (owners.has(owner) || (inherited.length === 0 && handedOn.length === callers.length && callers.length > 0)) continue;
      owners.add(owner);
      follow(owner, [inherited, written, all].find((some) => some.length > 0)!);
    }
    return origins;
  }

  private bindingsOf(owner: GraphNode, subject: ClassEntity): Bindings {
    return getOrAdd(getOrAdd(this.bindings, owner, () => new Map()), subject, () => {
      const all = bindingsOf(owner);
      const written = all.filter((parent) => !isAbout(parent.node, subject));
      return { all, written, inherited: written.filter(({ edge }) => edge.heir === subject) };
    });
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

/** The caller got the wrapper from the user, and not the class inside it. */
const carries = (caller: GraphNode, owner: GraphNode): boolean => caller.job!.bound.mentions.includes(owner.job!.template as ClassEntity);
