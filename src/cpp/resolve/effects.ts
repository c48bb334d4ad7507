// What evaluating a declaration or an instantiation finds out. The facts are assembled from these.
import { fitted } from "../../model/collections";
import type { Site } from "../source-file";
import type { ClassEntity, Entity } from "./entities";
import type { Frame } from "./frame";
import { type Key, keyWith } from "./keys";
import type { Type } from "./types";

/** We only suspect that a compiler gets here. */
export const SUSPECTED = 0;
/** It does, unless it picks another overload, branch or specialisation. */
export const LIKELY = 1;
/** Only what is sure can make a member missing. */
export const SURE = 2;
export type Strength = typeof SUSPECTED | typeof LIKELY | typeof SURE;

export const weakest = (a: Strength, b: Strength): Strength => (a < b ? a : b);

/** An `attempt` is a signature whose substitution may fail. */
const PURPOSES = ["class", "object", "whole", "signature", "attempt", "body", "expansion"] as const;
export type Purpose = (typeof PURPOSES)[number];

export const jobKey = (purpose: Purpose, subject: Key): Key => keyWith(subject, PURPOSES.indexOf(purpose));

/** A piece of work whose result is shared by all who need it: one instantiation of one template. */
export interface Job<T = unknown> {
  readonly key: Key;
  readonly purpose: Purpose;
  readonly template: Entity;
  /** Its template arguments, with those of the classes around it. */
  readonly bound: Type;
  /** The instantiation of the class that it is a member of. */
  readonly classKey?: Key;
  /** An alias or a concept: a registration names the template behind it. */
  readonly isShorthand?: boolean;
  /** What a registration says that it is `for`. */
  label(): string;
  run(frame: Frame): T;
}

/** The template whose default argument is being read: that happens where it is used, without a job. */
export interface Via {
  label: string;
  site: Site;
}

/** How a member is asked for without being used: `optional` can do without it. */
export type Probe = "optional" | "required" | "concept";

export interface Access {
  kind: "access";
  member: Entity;
  site: Site;
  strength: Strength;
  /** The classes from the receiver's to the member's. */
  holders: readonly ClassEntity[];
  /** The classes that a traits specialisation is for. */
  traitsOf: readonly ClassEntity[] | undefined;
  /** It stands in the member's own class. */
  isInside: boolean;
  /** A base class or another overload would take the member's place. */
  hasFallback: boolean;
  isQualified: boolean;
  /** A `using` declaration names it. */
  isImport: boolean;
  probe: Probe | undefined;
  protocol: string | undefined;
  via: Via | undefined;
  /** Its address is taken; who receives it, once that is known. */
  reference: { for?: string; isSettled?: boolean } | undefined;
}

/** A member that a class is asked for and does not have. */
export interface Lack {
  kind: "lack";
  name: string;
  owner: ClassEntity;
  site: Site;
  strength: Strength;
  probe: Probe | undefined;
  via: Via | undefined;
  traitsOf?: readonly ClassEntity[];
  isStatic: boolean;
  isFriend?: boolean;
  call?: { args: readonly Type[]; isDiscarded: boolean };
  consequence?: string;
}

export interface Edge {
  kind: "edge";
  job: Job;
  site: Site;
  strength: Strength;
  /** The template's arguments are written or deduced here. */
  isBinding: boolean;
  /** It is written in this class's base clause. */
  heir?: ClassEntity;
  /** A `static_assert` needs what it tests to be true. */
  isAsserted?: boolean;
}

export type Effect =
  | Access
  | Lack
  | Edge
  /** A name whose meaning waits for template arguments. With `isOfAnyClass`, its receiver need not be one of them. */
  | { kind: "deferred"; name: string; site: Site; isOfAnyClass: boolean }
  | { kind: "doubtName"; name: string; reason: string; site: Site }
  | { kind: "doubtMember"; member: Entity; reason: string; site: Site }
  /** Code that we cannot read has the class, the standard library has it, or a template that was not followed. */
  | { kind: "handed"; owner: ClassEntity; to: "unseen" | "library" | "template"; reason: string; site: Site; unlessInstantiated?: Entity }
  /** The class has an alias or a nested class, or a method with a result, that holds these. */
  | { kind: "names" | "returns"; owner: ClassEntity; classes: readonly ClassEntity[] }
  | { kind: "override"; member: Entity; base: Entity }
  | { kind: "inherits"; owner: ClassEntity; base: ClassEntity }
  /** An out-of-line definition. */
  | { kind: "definition"; member: Entity; site: Site }
  /** A specialisation for the workspace's own classes, and one that was chosen. */
  | { kind: "traits" | "chosen"; owner: ClassEntity }
  | { kind: "notice"; message: string; site: Site };

/** The effects of one piece of work, with the edges apart. */
export interface Findings {
  edges: readonly Edge[];
  effects: readonly Effect[];
}

export const NO_FINDINGS: Findings = { edges: [], effects: [] };

/** Every edit walks all the edges, and most only say again that a class is needed. */
export function sorted(all: readonly Effect[]): Findings {
  if (all.length === 0) return NO_FINDINGS;
  const edges: Edge[] = [];
  const effects: Effect[] = [];
  const strongest = new Map<Key, Strength>();
  for (const effect of all) {
    if (effect.kind !== "edge") effects.push(effect);
    else if (effect.isBinding || effect.isAsserted || (strongest.get(effect.job.key) ?? -1) < effect.strength) {
      if (!effect.isBinding) strongest.set(effect.job.key, effect.strength);
      edges.push(effect);
    }
  }
  return { edges: fitted(edges), effects: fitted(effects) };
}

export const isEventful = (findings: Findings | undefined): boolean => findings !== undefined && findings.edges.length + findings.effects.length > 0;
