// Traces an instantiation back to where the user's code hands a class to a template.
import { getOrAdd } from "../../model/collections";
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
export const isAbout = ({ job, mentions }: GraphNode, subject: ClassEntity | undefined): boolean => job !== undefined && (!subject || mentions.includes(subject));

/** Past this, telling which traces an edit has spared costs more than tracing again. */
const MOST_CHANGES = 200;

/** It lasts from one edit to the next, and forgets a class when a node changes that is about it or was read for it. */
export class Origins {
  private readonly tracers = new Map<ClassEntity | undefined, Tracer>();

  constructor(private readonly instances: Graph["instances"]) {}

  forget(changed: ReadonlySet<GraphNode>): void {
    if (changed.size > MOST_CHANGES) return this.tracers.clear();
    for (const node of changed) {
      for (const subject of node.mentions) this.tracers.delete(subject);
      for (const [subject, tracer] of this.tracers) if (tracer.hasRead(node)) this.tracers.delete(subject);
    }
  }

  /** Of several instantiations at once, which share most of their way back. */
  of(nodes: readonly GraphNode[], subject: ClassEntity | undefined, via: Via | undefined): readonly Origin[] {
    if (!isAbout(nodes[0]!, subject)) return via ? [{ ...via, isType: true }] : [];
    return this.tracerOf(subject).originsOf(nodes, nodes[0]!.strength > SUSPECTED ? LIKELY : SUSPECTED);
  }

  /** Only those from which a compiler surely gets to the node. */
  sureOf(node: GraphNode, subject: ClassEntity | undefined, via: Via | undefined): readonly Origin[] {
    return isAbout(node, subject) ? this.tracerOf(subject).originsOf([node], SURE) : this.of([node], subject, via);
  }

  private tracerOf(subject: ClassEntity | undefined): Tracer {
    return getOrAdd(this.tracers, subject, () => new Tracer(this.instances, subject));
  }
}

/** The ways back for one class. */
class Tracer {
  private readonly bindings = new Map<GraphNode, Bindings>();
  /** By the least strength that is followed. */
  private readonly steps = [SUSPECTED, LIKELY, SURE].map(() => new Map<GraphNode, Step>());
  private readonly traced = new Map<string, Origin[]>();
  private readonly read = new Set<GraphNode>();
  private visits = 0;

  constructor(private readonly instances: Graph["instances"], private readonly subject: ClassEntity | undefined) {}

  hasRead(node: GraphNode): boolean {
    return this.read.has(node);
  }

  originsOf(nodes: readonly GraphNode[], least: Strength): Origin[] {
    // The uses in one function have the same instantiations.
    let key = `${least}`;
    for (const { id } of nodes) key += ` ${id}`;
    let origins = this.traced.get(key);
    if (!origins) this.traced.set(key, (origins = this.trace(nodes, least)));
    return origins;
  }

  private trace(starts: readonly GraphNode[], least: Strength): Origin[] {
    const visit = ++this.visits;
    const origins: Origin[] = [];
    const stack = starts.map((node) => this.stepOf(node, least));
    for (let step = stack.pop(); step; step = stack.pop()) {
      if (step.visit === visit) continue;
      step.visit = visit;
      step.next ??= this.stepBack(step, least);
      for (const origin of step.origins) origins.push(origin);
      for (const next of step.next) if (next.visit !== visit) stack.push(next);
    }
    return origins;
  }

  private stepOf(node: GraphNode, least: Strength): Step {
    let step = this.steps[least]!.get(node);
    if (!step) this.steps[least]!.set(node, (step = { node, origins: [], next: undefined, visit: 0 }));
    return step;
  }

  /** Fills in the step's origins, and gives the steps that lead further back. */
  private stepBack(step: Step, least: Strength): Step[] {
    const { subject } = this;
    const { node } = step;
    const callers = this.parentsOf(node, least);
    const owner = subject && this.instances.get((node.classKey ??= node.job!.classKey ?? 0));
    const bindings = owner && isAbout(owner, subject) ? this.bindingsOf(owner) : undefined;
    if (!owner || !bindings?.all.length) return this.follow(step, callers, least);
    // The class came in with the class template's arguments, not with this call.
    const { all, written, inherited, steps } = bindings;
    const handedOn = inherited.length > 0 ? [] : callers.filter((parent) => isAbout(parent.node, subject) && !(written.length > 0 && carries(parent.node, owner)));
    const next = this.follow(step, handedOn, least);
    if (handedOn.length === callers.length && callers.length > 0) return next;
    // All the members of the class share this step.
    if (!steps[least]) {
      const shared: Step = (steps[least] = { node: owner, origins: [], next: undefined, visit: 0 });
      shared.next = this.follow(shared, [inherited, written, all].find((some) => some.length > 0)!, least);
    }
    return [...next, steps[least]];
  }

  private follow({ node, origins }: Step, parents: readonly Neighbour[], least: Strength): Step[] {
    const next: Step[] = [];
    const job = node.job!;
    for (const parent of parents) {
      if (!isAbout(parent.node, this.subject)) origins.push({ label: (node.label ??= job.label()), site: parent.edge.site, isType: job.purpose === "class" });
      else if (next.at(-1)?.node !== parent.node) next.push(this.stepOf(parent.node, least));
    }
    return next;
  }

  private bindingsOf(owner: GraphNode): Bindings {
    return getOrAdd(this.bindings, owner, () => {
      const all = this.namingsOf(owner);
      const written = all.filter((parent) => !isAbout(parent.node, this.subject));
      return { all, written, inherited: written.filter(({ edge }) => edge.heir === this.subject), steps: [] };
    });
  }

  /** Where a class template's arguments are written, also behind alias templates. */
  private namingsOf(node: GraphNode): Neighbour[] {
    const namings: Neighbour[] = [];
    const names = new Set([node]);
    for (const name of names) {
      for (const parent of this.parentsOf(name, SUSPECTED)) {
        if (parent.node.job?.isShorthand) names.add(parent.node);
        else if (parent.edge.isBinding) namings.push(parent);
      }
    }
    return namings;
  }

  private parentsOf(node: GraphNode, least: Strength): Neighbour[] {
    this.read.add(node);
    return parentsOf(node, least);
  }
}

/** The caller got the wrapper from the user, and not the class inside it. */
const carries = (caller: GraphNode, owner: GraphNode): boolean => caller.mentions.includes(owner.job!.template as ClassEntity);
