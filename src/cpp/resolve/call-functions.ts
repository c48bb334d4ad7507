// Calling the functions that a name stands for.
import type { Expr } from "../syntax/ir";
import { access, lack } from "./access";
import { convert } from "./construct";
import { RANK } from "./conversions";
import { LIKELY, SURE, SUSPECTED } from "./effects";
import { atMost, blur, defer, doubtMember, fail, type Frame, instantiate } from "./frame";
import { bodyJob } from "./function-jobs";
import { handToTemplate, handToUnseen, loseTrackOf } from "./hand-over";
import { type Candidate, isViable, type Resolution, resolve } from "./overloads";
import type { Overloads } from "./scope";
import { DEPENDENT, either, isLargeCount, type Type, UNKNOWN, VOID } from "./types";

const ANOTHER_OVERLOAD = "a call by this name may pick this overload";

export function callFunctions(overloads: Overloads, args: readonly Type[], frame: Frame): Type {
  const resolution = resolve(frame.program, overloads, args, frame.trial?.probe === "optional");
  const { candidates } = resolution;
  if (candidates.length === 0) return callWithWrongCount(overloads, args, frame);
  return resolution.best.length > 0 ? callBest(overloads, resolution, args, frame) : callWithNoneViable(overloads, candidates, args, frame);
}

function callWithNoneViable(overloads: Overloads, candidates: readonly Candidate[], args: readonly Type[], frame: Frame): Type {
  for (const { job } of candidates) if (job) instantiate(candidates.length > 1 ? atMost(frame, LIKELY) : frame, job, overloads.site);
  const isClear = candidates.every(({ signature, ranks }) => signature.isValid === false || ranks.includes(RANK.never));
  if (frame.trial && isClear) return fail(frame);
  blur(frame);
  // The code compiles, presumably, so one of them is called and our types are wrong.
  if (!overloads.lookup && !frame.trial && candidates.every(({ signature }) => signature.args.length === 0)) loseTrackOf(args, `an overload of ${overloads.name}`, overloads.site, frame);
  const unsure = atMost(frame, candidates.length > 1 ? SUSPECTED : LIKELY);
  return either(candidates.map((candidate) => call(candidate, overloads, args, unsure, false)));
}

/** For operators and constructors, where something built in may apply instead. `undefined` if no overload does. */
export function callIfViable(overloads: Overloads, args: readonly Type[], frame: Frame): Type | undefined {
  const resolution = resolve(frame.program, overloads, args, true);
  return resolution.best.length > 0 ? callBest(overloads, resolution, args, frame) : undefined;
}

function callBest(overloads: Overloads, { candidates, best, isClear, hasFallback }: Resolution, args: readonly Type[], frame: Frame): Type {
  if (!isClear || best.some(({ signature }) => signature.isValid === undefined)) blur(frame);
  if (frame.effects && candidates.length > best.length) for (const candidate of candidates) if (!best.includes(candidate)) passOver(candidate, overloads, isClear ? best[0] : undefined, frame);
  const isSure = best.length === 1 && overloads.lookup?.isSure !== false && (isClear || candidates.length === 1);
  const each = isSure ? frame : atMost(frame, LIKELY);
  return best.length === 1 ? call(best[0]!, overloads, args, each, hasFallback) : callAll(best, overloads, args, each, hasFallback);
}

function callAll(best: readonly Candidate[], overloads: Overloads, args: readonly Type[], frame: Frame, hasFallback: boolean): Type {
  // A twin for temporaries does what the other does, and is seldom the one meant.
  const isTwin = ({ callee }: Candidate): boolean => callee.entity.decl.isForTemporaries === true && !best[0]!.callee.entity.decl.isForTemporaries;
  return either(best.map((candidate) => call(candidate, overloads, args, isTwin(candidate) ? atMost(frame, SUSPECTED) : frame, hasFallback)));
}

/** `f(T&)` takes from `f(const A&)` what is not const, and types do not keep that. */
function mayWinWithoutConst({ callee }: Candidate, winner: Candidate): boolean {
  const isConst = (type: Expr | undefined): boolean | undefined => {
    const target = type?.kind === "pointer" ? type.to : type?.kind === "qualified" && type.by === "&" ? type.type : undefined;
    return target && target.kind === "qualified";
  };
  return callee.entity.decl.params.some(({ type }, index) => isConst(type) === false && isConst(winner.callee.entity.decl.params[index]?.type));
}

/** `winner` is given if the arguments surely suit it. */
function passOver(candidate: Candidate, { site }: Overloads, winner: Candidate | undefined, frame: Frame): void {
  const { callee, signature, job, ranks } = candidate;
  // It says which hooks the arguments' classes could have had.
  if (job && signature.isValid === false) instantiate(atMost(frame, LIKELY), job, site);
  if (ranks.includes(RANK.never)) return;
  if (!callee.entity.decl.role && !callee.entity.decl.name.startsWith("operator")) doubtMember(frame, callee.entity, ANOTHER_OVERLOAD, site);
  if (signature.args.length === 0 || frame.isUnevaluated || !isViable(candidate)) return;
  // Types do not keep `const`, which is what lets `T&&` win over a plain parameter.
  const mayWin = !winner || mayWinWithoutConst(candidate, winner) || callee.entity.decl.params.some(({ type }) => type.kind === "qualified" && type.by === "&&");
  if (mayWin) instantiate(atMost(frame, SUSPECTED), bodyJob(callee, signature.args), site);
}

function call({ callee, signature, job }: Candidate, overloads: Overloads, args: readonly Type[], frame: Frame, hasFallback: boolean): Type {
  const { site, lookup, isQualified, protocol, name } = overloads;
  const { decl } = callee.entity;
  if (decl.isDeleted && frame.trial) return frame.strength > LIKELY ? fail(frame) : UNKNOWN;
  access(frame, callee, lookup, site, { hasFallback: hasFallback || overloads.hasFallback, isQualified, protocol, isImport: undefined, reference: undefined });
  if (job) instantiate(frame, job, site);
  const converted = frame.effects && !frame.isUnevaluated ? Math.min(args.length, signature.params.length) : 0;
  for (let index = 0; index < converted; index++) convert(args[index]!, signature.params[index]!, site, frame);

  const isTemplated = signature.args.length > 0 || callee.scope.bound.size > 1;
  if (!isTemplated && signature.returns) return signature.returns;
  if (decl.isDefaulted && decl.role) return VOID;
  const body = bodyJob(callee, signature.args);
  if (body.bound.isDependent) {
    if (signature.args.length > 0) handToTemplate([...args, ...signature.args], name, site, frame);
    if (callee.entity.decl.isFriend) defer(frame, name, site);
    return signature.returns ?? DEPENDENT;
  }
  // Code in a template that is never instantiated is never compiled either.
  const caller = frame.scope.bound.isDependent ? atMost(frame, LIKELY) : frame;
  if (isTemplated && (!frame.isUnevaluated || !signature.returns)) instantiate(frame.trial ? atMost(caller, LIKELY) : caller, body, site);
  // An assertion or a template argument runs it, and `decltype` does not.
  else if (isTemplated && decl.isConstexpr && body.bound.mentions.length > 0 && signature.returns?.kind === "builtin") instantiate(atMost(frame, SUSPECTED), body, site);
  // Where we cannot tell which branch is taken, a recursion that counts would never end.
  const mayRunAway = frame.strength < SURE && !frame.isRoot && signature.args.some(isLargeCount);
  return signature.returns ?? (mayRunAway ? undefined : frame.program.run(body)?.value) ?? UNKNOWN;
}

function callWithWrongCount(overloads: Overloads, args: readonly Type[], frame: Frame): Type {
  const { found, lookup, name, site } = overloads;
  const [receiver] = lookup?.path ?? [];
  const isClosed = lookup !== undefined && lookup.isSure && !lookup.isOpen && !lookup.isDependent;
  if (receiver && isClosed && !name.startsWith("operator") && !name.startsWith("<")) {
    const missing = lack(frame, found[0]?.scope.view?.type === receiver ? found[0].scope.view : undefined, receiver, name, site, overloads.isQualified === true);
    missing.call = { args, isDiscarded: true };
    missing.consequence = `no overload takes ${args.length} argument${args.length === 1 ? "" : "s"}`;
  }
  if (frame.trial && isClosed) return fail(frame);
  for (const { entity } of found) doubtMember(frame, entity, ANOTHER_OVERLOAD, site);
  handToUnseen(args, `an overload of ${name}`, site, frame);
  return args.some((type) => type.isDependent) ? DEPENDENT : UNKNOWN;
}
