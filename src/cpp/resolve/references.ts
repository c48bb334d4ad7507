import { access } from "./access";
import { LIKELY } from "./effects";
import { atMost, type Frame, instantiate } from "./frame";
import { bodyJob } from "./function-jobs";
import { calleesOf, candidateOf } from "./overloads";
import type { Overloads } from "./scope";
import { either, functionType, type Type, UNKNOWN } from "./types";

/** A function that is named and not called: whoever receives it calls it. */
export function referTo(overloads: Overloads, frame: Frame): Type {
  const { lookup, site, templateArgs } = overloads;
  const callees = calleesOf(overloads);
  const each = callees.length > 1 ? atMost(frame, LIKELY) : frame;
  return either(callees.map((callee) => {
    const { signature, job } = candidateOf(frame.program, callee, templateArgs, [], callees.length > 1);
    access(each, callee, lookup, site, { reference: frame.isUnevaluated ? undefined : {} });
    if (job) instantiate(atMost(each, LIKELY), job, site);
    const body = bodyJob(callee, signature.args);
    if (body.bound.size > 1 && !frame.isUnevaluated) instantiate(each, body, site);
    return functionType(signature.returns ?? UNKNOWN, signature.params);
  }));
}
