import type { Site } from "../source-file";
import type { Expr } from "../syntax/ir";
import { callFunctions } from "./call-functions";
import { newEntity } from "./entities";
import { evaluateAll } from "./evaluate";
import { amended, type Frame, inScope, newFrame } from "./frame";
import { parameterTypes } from "./function-jobs";
import { childScope, overloadsOf } from "./scope";
import { readFunction } from "./statements";
import { bindParameters, placeholdersFor } from "./templates";
import { closure, functionType, type Type, type TypeOf } from "./types";
import { declareVariable } from "./variables";

/** A plain lambda's body is read where it stands. A generic one is a template, instantiated by its calls. */
export function evaluateLambda({ captures, function: decl }: Expr & { kind: "lambda" }, outer: Frame): Type {
  const frame = amended(outer, { scope: childScope(outer.scope), isBranch: true, trial: undefined });
  for (const capture of captures) declareVariable(capture, frame);
  const [parameters] = decl.templates ?? [];
  const entity = newEntity(decl, frame.scope.chunk);
  if (!parameters) {
    const returned = readFunction(decl, outer.activation?.entity, frame);
    return functionType(returned, evaluateAll(parameterTypes(entity), newFrame(frame.program, frame.scope)));
  }
  if (frame.isRoot) readFunction(decl, undefined, inScope(frame, bindParameters(frame.scope, parameters, placeholdersFor(parameters))));
  return closure(entity, frame.scope);
}

export function callClosure({ entity, outer: scope }: TypeOf<"closure">, args: readonly Type[], site: Site, frame: Frame): Type {
  return callFunctions(overloadsOf("a lambda", [{ entity, scope }], site), args, frame);
}
