// Traces an instantiation back to where the user's code hands a class to a template.
import { getOrAdd } from "../collections";
import { LIKELY, type Strength, SURE, SUSPECTED, type Via } from "../resolve/effects";
import type { ClassEntity } from "../resolve/entities";
import type { Site } from "../source-file";
import { type Graph, type GraphNode, type Neighbour, parentsOf } from "./graph";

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
  /** The step back to them, by the least strength that is followed. */
  steps: (Step | undefined)[];
}

/** One step back from a node, for one class. */
interface Step {
  node: GraphNode;
  origins: Origin[];
  /** Absent until the step is taken. */
  next: Step[] | undefined;
  /** The last trace that came by. */
  visit: number;
}

/** Without a class, every instantiation counts as being about it. */
export const isAbout = ({ job }: GraphNode, subject: ClassEntity | undefined): boolean => job !== undefined && (!subject || job.bound.mentions.includes(subject));

export class Origins {
  private readonly bindings = new Map<GraphNode, Map<ClassEntity, Bindings>>();
  /** By the least strength that is followed. */
  private readonly steps = [SUSPECTED, LIKELY, SURE].map(() => new Map<ClassEntity | undefined, Map<GraphNode, Step>>());
  private readonly traced = new Map<string, Origin[]>();
  private visits = 0;

  constructor(private readonly graph: Graph) {}

  /** Of several instantiations at once, which share most of their way back. */
  of(nodes: readonly GraphNode[], subject: ClassEntity | undefined, via: Via | undefined): readonly Origin[] {
    if (!isAbout(nodes[0]!, subject)) return via ? [{ ...via, isType: true }] : [];
    // The uses in one function have the same instantiations.
    let key = `${subject?.serial}`;
    for (const { id } of nodes) key += ` ${id}`;
    let origins = this.traced.get(key);
    if (!origins) this.traced.set(key, (origins = this.trace(nodes, subject, nodes[0]!.strength > SUSPECTED ? LIKELY : SUSPECTED)));
    return origins;
  }

  /** Only those from which a compiler surely gets to the node. */
  sureOf(node: GraphNode, subject: ClassEntity | undefined, via: Via | undefined): readonly Origin[] {
    return isAbout(node, subject) ? this.trace([node], subject, SURE) : this.of([node], subject, via);
  }

  private trace(starts: readonly GraphNode[], subject: ClassEntity | undefined, least: Strength): Origin[] {
    const steps = getOrAdd(this.steps[least]!, subject, () => new Map<GraphNode, Step>());
    const stepOf = (node: GraphNode): Step => {
      let step = steps.get(node);
      if (!step) steps.set(node, (step = { node, origins: [], next: undefined, visit: 0 }));
      return step;
    };
    const visit = ++this.visits;
    const origins: Origin[] = [];
    const stack = starts.map(stepOf);
    for (let step = stack.pop(); step; step = stack.pop()) {
      if (step.visit === visit) continue;
      step.visit = visit;
      step.next ??= this.stepBack(step, subject, least, stepOf);
      for (const origin of step.origins) origins.push(origin);
      for (const next of step.next) if (next.visit !== visit) stack.push(next);
    }
    return origins;
  }

  /** Fills in the step's origins, and gives the steps that lead further back. */
  private stepBack(step: Step, subject: ClassEntity | undefined, least: Strength, stepOf: (node: GraphNode) => Step): Step[] {
    const { node } = step;
    const callers = parentsOf(node, least);
    const owner = subject && this.graph.instances.get((node.classKey ??= node.job!.classKey ?? ""));
    const bindings = owner && subject && isAbout(owner, subject) ? this.bindingsOf(owner, subject) : undefined;
    if (!owner || !bindings?.all.length) return this.follow(step, callers, subject, stepOf);
    // The class came in with the class template's arguments, not with this call.
    const { all, written, inherited, steps } = bindings;
    const handedOn = inherited.length > 0 ? [] : callers.filter((parent) => isAbout(parent.node, subject) && !(written.length > 0 && carries(parent.node, owner)));
    const next = this.follow(step, handedOn, subject, stepOf);
    if (handedOn.length === callers.length && callers.length > 0) return next;
    // All the members of the class share this step.
    if (!steps[least]) {
      const shared: Step = (steps[least] = { node: owner, origins: [], next: undefined, visit: 0 });
      shared.next = this.follow(shared, [inherited, written, all].find((some) => some.length > 0)!, subject, stepOf);
    }
    return [...next, steps[least]];
  }

  private follow({ node, origins }: Step, parents: readonly Neighbour[], subject: ClassEntity | undefined, stepOf: (node: GraphNode) => Step): Step[] {
    const next: Step[] = [];
    const job = node.job!;
    for (const parent of parents) {
      if (!isAbout(parent.node, subject)) origins.push({ label: (node.label ??= job.label()), site: parent.edge.site, isType: job.key === (node.classKey ??= job.classKey ?? "") });
      else if (next.at(-1)?.node !== parent.node) next.push(stepOf(parent.node));
    }
    return next;
  }

  private bindingsOf(owner: GraphNode, subject: ClassEntity): Bindings {
    return getOrAdd(getOrAdd(this.bindings, owner, () => new Map()), subject, () => {
      const all = bindingsOf(owner);
      const written = all.filter((parent) => !isAbout(parent.node, subject));
      return { all, written, inherited: written.filter(({ edge }) => edge.heir === subject), steps: [] };
    });
  }
}

/** Where a class template's arguments are written, also behind alias templates. */
function bindingsOf(node: GraphNode): Neighbour[] {
  const bindings: Neighbour[] = [];
  const names = new Set([node]);
  for (const name of names) {
    for (const parent of parentsOf(name)) {
      if (parent.node.job?.isShorthand) names.add(parent.node);
      else if (parent.edge.isBinding) bindings.push(parent);
    }
  }
  return bindings;
}

/** The caller got the wrapper from the user, and not the class inside it. */
const carries = (caller: GraphNode, owner: GraphNode): boolean => caller.job!.bound.mentions.includes(owner.job!.template as ClassEntity);
