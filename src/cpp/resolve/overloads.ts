// Choosing among overloads. Where we cannot tell, several are chosen.
import { type FunctionDecl, isDeduced } from "../syntax/ir";
import { RANK, rankOf } from "./conversions";
import { Deduction } from "./deduce";
import { isEventful, type Job } from "./effects";
import { isFunction, namesIn, templateOf } from "./entities";
import { evaluate, typeIn } from "./evaluate";
import { newFrame } from "./frame";
import { type Callee, parameterTypes, type Signature, signatureJob } from "./function-jobs";
import type { Cache } from "./memo";
import type { Program } from "./program";
import type { Found, Overloads } from "./scope";
import { patternsOf, weightOf } from "./specialisations";
import { bindParameters, groupArguments, opaqueLike } from "./templates";
import { DEPENDENT, pack, type Type, UNKNOWN, VOID } from "./types";

export interface Candidate {
  callee: Callee;
  signature: Signature;
  /** The substitution that gave `signature`, for a template, unless it found nothing out. */
  job: Job<Signature> | undefined;
  /** One for each argument. */
  ranks: number[];
  /** How specialised it is. */
  weight: number;
}

export interface Resolution {
  /** Those that take this many arguments. */
  candidates: readonly Candidate[];
  best: readonly Candidate[];
  /** The arguments surely suit the best. */
  isClear: boolean;
  /** Another would do without them. */
  hasFallback: boolean;
}

const resolutions = new WeakMap<readonly Found[], Cache<string, Resolution>>();

export const calleesOf = ({ found }: Pick<Overloads, "found">): Callee[] => found.filter((each): each is Callee => isFunction(each.entity));

/** With `isOptional`, it is no error if none is viable. */
export function resolve(program: Program, overloads: Overloads, args: readonly Type[], isOptional: boolean): Resolution {
  const { found, templateArgs, lookup } = overloads;
  const compute = (): Resolution => resolveAfresh(program, overloads, args, isOptional);
  if (found.length <= 1) return compute();
  let cache = resolutions.get(found);
  if (!cache) resolutions.set(found, (cache = new Map()));
  // A constant's key lacks its type.
  const keys = args.map((type) => (type.kind === "builtin" ? type.name + (type.value === 0 ? "0" : "") : type.key));
  return program.memo.get(cache, `${isOptional} ${overloads.isNeeded} ${keys.join()} ${templateArgs?.map(({ key }) => key).join()} ${lookup?.path[0]?.key}`, compute) ?? compute();
}

function resolveAfresh(program: Program, overloads: Overloads, args: readonly Type[], isOptional: boolean): Resolution {
  const { templateArgs, lookup, isNeeded } = overloads;
  const mayHaveNone = isOptional && !isNeeded;
  const counted = overloads.found.filter((each): each is Callee => isFunction(each.entity) && acceptsCount(each.entity.decl, args));
  const deducible = counted.filter(({ entity }) => isDeducible(entity.decl, templateArgs ?? []));
  if (isOptional && counted.length > 0 && !deducible.some(({ entity }) => !templateArgs || templateOf(entity.decl) || entity.decl.role)) {
    return { candidates: counted.map(undeducible), best: [], isClear: true, hasFallback: false };
  }
  const callees = deducible.length > 0 ? deducible : counted;
  const hasRivals = isOptional || callees.length > 1;
  const templates = templateArgs && callees.length > 1 ? callees.filter(({ entity }) => templateOf(entity.decl)) : [];
  const consider = (callee: Callee, mayFail: boolean): Candidate => {
    if (!callee.entity.decl.takesSelf) return candidateOf(program, callee, templateArgs, args, mayFail);
    const candidate = candidateOf(program, callee, templateArgs, [lookup?.path[0] ?? UNKNOWN, ...args], mayFail);
    return { ...candidate, ranks: candidate.ranks.slice(1), signature: { ...candidate.signature, params: candidate.signature.params.slice(1) } };
  };
  const candidates = (templates.length > 0 ? templates : callees).map((callee) => consider(callee, hasRivals));
  // What a constraint tests for is needed after all, if no other overload could take these arguments.
  const fitting = hasRivals && !mayHaveNone ? candidates.filter(({ ranks }) => ranks.every((rank) => rank > RANK.unlikely)) : [];
  const [only] = fitting;
  if (only && fitting.length === 1 && only.signature.isValid && isConstrained(only.callee.entity.decl)) candidates[candidates.indexOf(only)] = consider(only.callee, false);
  const viable = candidates.filter(isViable);
  const best = viable.filter((candidate) => !viable.some((other) => other !== candidate && beats(other, candidate)));
  const isClear = best.every(({ ranks }) => ranks.every((rank) => rank >= RANK.converted));
  return { candidates, best, isClear, hasFallback: viable.length > best.length };
}

export function acceptsCount(decl: FunctionDecl, args: readonly Type[]): boolean {
  let fixed = decl.takesSelf ? 1 : 0;
  let isOpenEnded = false;
  for (const { kind } of args) {
    if (kind === "spread") isOpenEnded = true;
    else fixed++;
  }
  let least = 0;
  let most = decl.takesAnyMore ? Infinity : decl.params.length;
  for (const { fallback, isPack } of decl.params) {
    if (isPack) most = Infinity;
    else if (!fallback) least++;
  }
  return fixed <= most && (fixed >= least || isOpenEnded);
}

const isConstrained = (decl: FunctionDecl): boolean =>
  decl.constraints !== undefined || decl.returns?.kind === "decltype" || templateOf(decl)?.some(({ bound }) => bound?.kind === "name") === true;

/** Each template parameter is written, has a default, or stands in a function parameter. */
function isDeducible(decl: FunctionDecl, written: readonly Type[]): boolean {
  if (!decl.templates) return true;
  const open = templateOf(decl)?.slice(written.length) ?? [];
  if (decl.role === "conversion" || written.some(({ kind }) => kind === "spread")) return true;
  return open.every(({ name, fallback, isPack }) => fallback || isPack || namesIn(decl.params).has(name));
}

const undeducible = (callee: Callee): Candidate => ({ callee, signature: { args: [], params: [], returns: UNKNOWN, isValid: false }, job: undefined, ranks: [], weight: 0 });

export const isViable = ({ signature, ranks }: Candidate): boolean => signature.isValid !== false && ranks.every((rank) => rank > RANK.unlikely);

export function candidateOf(program: Program, callee: Callee, templateArgs: readonly Type[] | undefined, args: readonly Type[], hasRivals: boolean): Candidate {
  const { decl } = callee.entity;
  const parameters = templateOf(decl);
  const ranksFor = (params: readonly Type[]): number[] =>
    args.map((arg, index) => (params[index] ? rankOf(program, arg, params[index]) : decl.takesAnyMore ? RANK.ellipsis : RANK.possible));
  if (!parameters && !decl.constraints && !decl.params.some((param) => param.isPack) && decl.returns?.kind !== "decltype") {
    const signature = plainSignature(program, callee);
    return { callee, signature, job: undefined, ranks: ranksFor(signature.params), weight: Infinity };
  }

  const patterns = patternsOf(program, callee, parameterTypes(callee.entity));
  const deduction = new Deduction(program, parameters ?? [], groupArguments(parameters ?? [], templateArgs ?? []));
  const weight = parameters ? weightOf(patterns) + (decl.constraints || parameters.some(({ bound }) => bound) ? 0.25 : 0) : Infinity;
  const matches = deduction.matchAll(patterns, args, true);
  const job = signatureJob(callee, deduction.args, hasRivals);
  // A failed deduction leaves holes, and nothing is learnt from filling them.
  const outcome = matches && !job.bound.isDependent ? program.run(job) : undefined;
  const signature = outcome?.value;
  if (signature) return { callee, signature, job: isEventful(outcome) ? job : undefined, ranks: ranksFor(signature.params), weight };
  const open = openSignature(program, callee, deduction.args, job.bound, matches);
  return { callee, signature: open, job: undefined, ranks: args.map(() => (matches ? RANK.possible : RANK.unlikely)), weight };
}

function plainSignature(program: Program, { entity, scope }: Callee): Signature {
  const { params, returns } = entity.decl;
  return {
    args: [],
    params: params.map(({ type }) => typeIn(program, scope, type)),
    returns: !returns ? VOID : isDeduced(returns) ? undefined : typeIn(program, scope, returns),
    isValid: true,
  };
}

/** Inside a template, a call still says what it returns if that does not hang on the open parameters. */
function openSignature(program: Program, callee: Callee, deduced: readonly (Type | undefined)[], bound: Type, matches: boolean): Signature {
  const { decl } = callee.entity;
  const parameters = templateOf(decl) ?? [];
  const args = parameters.map(({ isPack }, index) => deduced[index] ?? (isPack && matches ? pack([]) : opaqueLike(bound)));
  if (!bound.isDependent) return { args, params: [], returns: UNKNOWN, isValid: undefined };
  const isPlain = decl.returns && !isDeduced(decl.returns) && decl.returns.kind !== "decltype";
  const scope = bindParameters(callee.scope, parameters, args, callee.entity.chunk);
  return { args, params: [], returns: isPlain ? evaluate(decl.returns!, newFrame(program, scope)) : DEPENDENT, isValid: undefined };
}

function beats(a: Candidate, b: Candidate): boolean {
  if (a.signature.isValid !== true || a.ranks.some((rank, index) => rank < b.ranks[index]!)) return false;
  if (a.ranks.some((rank, index) => rank > b.ranks[index]! && rank >= RANK.converted)) return true;
  return a.ranks.every((rank) => rank >= RANK.converted) && a.weight > b.weight;
}
