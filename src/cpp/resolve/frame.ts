import { isConditional, type Site } from "../source-file";
import type { Expr } from "../syntax/ir";
import { type Access, type Effect, type Job, LIKELY, type Probe, type Strength, SURE, type Via, weakest } from "./effects";
import type { Entity } from "./entities";
import type { Program } from "./program";
import type { Scope } from "./scope";
import { type Type, UNKNOWN } from "./types";

/** A substitution that may fail without an error: a constraint, an overload's signature, a specialisation. */
export interface Trial {
  probe: Probe;
  hasFailed: boolean;
  isVague: boolean;
}

/** The function whose body is being read. */
export interface Activation {
  entity: Entity | undefined;
  returnType: Type | undefined;
  returned: Type[];
  isGenericLambda: boolean;
  /** The expression statement that is being read. */
  statement?: Expr;
  /** Locals that hold `this`, cast to a derived class. */
  selves?: Set<string>;
}

/** Everything that evaluation needs to know of where it stands. */
export interface Frame {
  readonly program: Program;
  readonly scope: Scope;
  /** Absent when only a type is wanted. */
  readonly effects: Effect[] | undefined;
  readonly strength: Strength;
  /** The code as written, with templates' parameters left open; not an instantiation. */
  readonly isRoot: boolean;
  readonly isUnevaluated: boolean;
  /** It may not run each time that its function does. */
  readonly isBranch: boolean;
  /** A constructor is being tried for an implicit conversion. */
  readonly isConverting: boolean;
  readonly trial: Trial | undefined;
  readonly via: Via | undefined;
  readonly activation: Activation | undefined;
}

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

export function newFrame(program: Program, scope: Scope, effects?: Effect[]): Frame {
  return {
    program, scope, effects, strength: SURE, isRoot: false, isUnevaluated: false, isBranch: false, isConverting: false,
    trial: undefined, via: undefined, activation: undefined,
  };
}

/** Spelled out, since a spread here would be the slowest step of evaluation. */
export function inScope(frame: Frame, scope: Scope): Mutable<Frame> {
  const { program, effects, strength, isRoot, isUnevaluated, isBranch, isConverting, trial, via, activation } = frame;
  return { program, scope, effects, strength, isRoot, isUnevaluated, isBranch, isConverting, trial, via, activation };
}

export const amended = (frame: Frame, changes: Partial<Frame>): Frame => Object.assign(inScope(frame, frame.scope), changes);

export function inBranch(frame: Frame): Frame {
  const inside = inScope(frame, frame.scope);
  inside.isBranch = true;
  return inside;
}

export function atMost(frame: Frame, strength: Strength): Frame {
  if (frame.strength <= strength) return frame;
  const weaker = inScope(frame, frame.scope);
  weaker.strength = strength;
  return weaker;
}

export const siteAt = (frame: Frame, at: number): Site => ({ chunk: frame.scope.chunk, at });

/** Code under an `#if` may not be compiled, and damaged code may be misread. */
export function strengthAt(frame: Frame, site: Site): Strength {
  return site.chunk.reading.syntax.isDamaged || isConditional(site) ? weakest(frame.strength, LIKELY) : frame.strength;
}

/** What a default argument instantiates is bound where the argument is left out. */
export function instantiate(frame: Frame, job: Job, site: Site, isBinding = true): void {
  if (!job.bound.isDependent) frame.effects?.push({ kind: "edge", job, site: frame.via?.site ?? site, strength: strengthAt(frame, site), isBinding });
}

export function defer(frame: Frame, name: string, site: Site, isOfAnyClass = false): void {
  if (frame.isRoot) frame.effects?.push({ kind: "deferred", name, site, isOfAnyClass: isOfAnyClass || frame.activation?.isGenericLambda === true });
}

export function doubtName(frame: Frame, name: string, reason: string, site: Site): void {
  blur(frame);
  frame.effects?.push({ kind: "doubtName", name, reason, site });
}

export function doubtMember(frame: Frame, member: Entity, reason: string, site: Site): void {
  if (member.owner) frame.effects?.push({ kind: "doubtMember", member, reason, site });
}

/** The substitution under way fails. */
export function fail(frame: Frame): Type {
  if (frame.trial) frame.trial.hasFailed = true;
  return UNKNOWN;
}

/** We cannot tell whether the substitution under way fails. */
export function blur(frame: Frame): void {
  if (frame.trial) frame.trial.isVague = true;
}

/** Whether a substitution succeeds; `undefined` if we cannot tell. Inside an optional one, every one is optional. */
export function attempt(frame: Frame, probe: Probe, substitute: (frame: Frame) => void): boolean | undefined {
  const trial: Trial = { probe: frame.trial?.probe === "optional" ? "optional" : probe, hasFailed: false, isVague: false };
  const trying = inScope(frame, frame.scope);
  trying.trial = trial;
  trying.isUnevaluated = true;
  substitute(trying);
  return trial.hasFailed ? false : trial.isVague ? undefined : true;
}

/** A substitution that must succeed. A concept may be false in one that does, as in `conditional_t<Concept<T>, A, B>`: then nothing is missing. */
export function insist(frame: Frame, substitute: (frame: Frame) => void): boolean | undefined {
  const mark = markOf(frame);
  const succeeds = attempt(frame, "required", substitute);
  for (const effect of succeeds === false ? [] : (frame.effects?.slice(mark) ?? [])) {
    const isOfConcept = (effect.kind === "edge" && effect.job.isShorthand === true) || (effect.kind === "lack" && effect.probe === "concept");
    if (isOfConcept) effect.strength = weakest(effect.strength, LIKELY);
  }
  return succeeds;
}

/** Whether a member pointer that was taken since `mark` has no receiver yet. */
export function awaitsReceiver({ effects }: Frame, mark: number): boolean {
  for (let index = mark; effects && index < effects.length; index++) if (isUnreceived(effects[index]!)) return true;
  return false;
}

const isUnreceived = (effect: Effect): effect is Access => effect.kind === "access" && effect.reference !== undefined && !effect.reference.isSettled;

/** Says who receives the member pointers that were taken since `mark`. An adapter only passes them on. */
export function nameReceiver({ effects }: Frame, mark: number, label: string, isAdapter = false): void {
  for (let index = mark; effects && index < effects.length; index++) {
    const effect = effects[index]!;
    if (isUnreceived(effect)) effect.reference = { for: label, isSettled: !isAdapter };
  }
}

export const markOf = (frame: Frame): number => frame.effects?.length ?? 0;
