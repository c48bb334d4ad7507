// Concepts and `requires`.
import type { Decl, Expr } from "../syntax/ir";
import { templateOf } from "./entities";
import { evaluate, evaluateAll } from "./evaluate";
import { amended, attempt, blur, fail, type Frame, inScope, insist, markOf, siteAt } from "./frame";
import { handToLibrary, handToUnseen } from "./hand-over";
import { templateNamed } from "./names";
import { childScope, localMeaning } from "./scope";
import { declareParameters } from "./statements";
import { applyTemplate } from "./templates";
import { constantOf, type Type } from "./types";

/** Fails the substitution under way unless the declaration's constraints hold. */
export function requireConstraints(decl: Decl, frame: Frame): void {
  for (const { name, bound } of templateOf(decl) ?? []) {
    const meaning = localMeaning(frame.scope, name);
    if (!bound || meaning?.is !== "type") continue;
    for (const type of meaning.type.kind === "pack" ? meaning.type.items : [meaning.type]) requireBound(bound, type, frame);
  }
  for (const constraint of decl.constraints ?? []) demand(constantOf(evaluate(constraint, frame)), frame);
}

/** The bound is a concept for the type, or else the type of a value parameter. */
export function requireBound(bound: Expr, type: Type, frame: Frame): void {
  const concept = bound.kind === "name" ? templateNamed(bound, frame) : undefined;
  const last = bound.kind === "name" ? bound.path.at(-1) : undefined;
  if (concept?.[0]?.entity.decl.kind !== "concept" || !last) {
    // The standard library's concepts are not modelled.
    const { kind } = evaluate(bound, frame);
    if (kind === "library") {
      blur(frame);
      if (last) handToLibrary([type], last.name, siteAt(frame, last.at), frame);
    } else if (last && kind === "unknown") handToUnseen([type], last.name, siteAt(frame, last.at), frame);
  } else demand(constantOf(applyTemplate(concept, [type, ...evaluateAll(last.args ?? [], frame)], siteAt(frame, last.at), frame)), frame);
}

/** `static_assert`. What it tests for is no longer optional. */
export function readAssertion(value: Expr, frame: Frame): void {
  const mark = markOf(frame);
  insist(frame, (trying) => demand(constantOf(evaluate(value, trying)), trying));
  if (isConjunction(value)) for (const effect of frame.effects?.slice(mark) ?? []) if (effect.kind === "edge") effect.isAsserted = true;
}

const isConjunction = (expr: Expr): boolean => (expr.kind === "operator" ? expr.operator === "&&" && expr.operands.every(isConjunction) : expr.kind !== "other");

function demand(value: number | undefined, frame: Frame): void {
  if (value === undefined) blur(frame);
  else if (value === 0) fail(frame);
}

/** A concept's members are needed if the concept is, and optional if it is only tested. */
export function conceptHolds(definition: Expr, frame: Frame): boolean | undefined {
  return attempt(frame, frame.trial ? "concept" : "optional", (trying) => demand(constantOf(evaluate(definition, trying)), trying));
}

export function requirementsHold({ params, requirements, conditions }: Expr & { kind: "requires" }, frame: Frame): boolean | undefined {
  const inside = inScope(frame, childScope(frame.scope));
  const holds = attempt(inside, frame.trial || frame.scope.bound.isDependent ? "concept" : "optional", (trying) => {
    declareParameters(params, trying);
    for (const requirement of requirements) evaluate(requirement, trying);
    for (const condition of conditions) {
      // `{ x.f() } -> C<int>` is not checked, only read.
      if (condition.kind === "other") evaluate(condition, amended(trying, { trial: undefined }));
      else demand(constantOf(evaluate(condition, trying)), trying);
    }
  });
  return frame.scope.bound.isDependent ? undefined : holds;
}
