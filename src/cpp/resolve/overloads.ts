// Choosing among overloads. Where we cannot tell, several are chosen.
import { fitted } from "../../model/collections";
import { type FunctionDecl, isDeduced } from "../syntax/ir";
import { RANK, rankOf } from "./conversions";
import { Deduction } from "./deduce";
import { isEventful, type Job } from "./effects";
import { isFunction, namesIn, templateOf } from "./entities";
import { evaluate, typeIn } from "./evaluate";
import { newFrame } from "./frame";
import { type Callee, isCallee, parameterTypes, type Signature, signatureJob } from "./function-jobs";
import { type Key, keyWith } from "./keys";
import type { Cache } from "./memo";
import { narrowed } from "./overload-index";
import type { Program } from "./program";
import type { Found, Overloads } from "./scope";
import { patternsOf, weightOf } from "./specialisations";
import { bindParameters, groupArguments, opaqueLike } from "./templates";
import { constantOf, decayed, DEPENDENT, pack, type Type, UNKNOWN, VOID } from "./types";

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

const resolutions = new WeakMap<readonly Found[], Cache<Key, Resolution>>();

export const calleesOf = ({ found }: Pick<Overloads, "found">): Callee[] => found.filter(isCallee);

/** With `isOptional`, it is no error if none is viable. */
export function resolve(program: Program, overloads: Overloads, args: readonly Type[], isOptional: boolean): Resolution {
  const { found, templateArgs, lookup } = overloads;
  if (found.length <= 1) return resolveAfresh(program, overloads, args, isOptional);
  let cache = resolutions.get(found);
  if (!cache) resolutions.set(found, (cache = new Map()));
  let key = keyWith(lookup?.path[0]?.key ?? UNKNOWN.key, Number(isOptional) + 2 * Number(overloads.isNeeded === true) + 4 * Number(templateArgs !== undefined) + 8 * args.length);
  // Of a constant, only its type matters, and whether it is zero.
  for (const type of args) key = keyWith(key, decayed(type).key + Number(constantOf(type) === 0));
  for (const type of templateArgs ?? NONE) key = keyWith(key, type.key);
  return program.memo.get(cache, key, resolveAfresh, program, overloads, args, isOptional) ?? resolveAfresh(program, overloads, args, isOptional);
}

function resolveAfresh(program: Program, overloads: Overloads, args: readonly Type[], isOptional: boolean): Resolution {
  const only = overloads.found.length === 1 && !overloads.templateArgs ? overloads.found[0]! : undefined;
  const isSimple = only && isCallee(only) && isPlain(only.entity.decl) && !only.entity.decl.takesSelf && acceptsCount(only.entity.decl, args);
  if (!isSimple) return chooseAmongLikely(program, overloads, args, isOptional);
  // Most calls have one plain function to go to.
  const candidates = [plainCandidate(program, only, args)];
  const best = isViable(candidates[0]!) ? candidates : NONE;
  return { candidates, best, isClear: best.every(surelySuits), hasFallback: false };
}

const NONE: readonly never[] = [];
const surelySuits = ({ ranks }: Candidate): boolean => ranks.every((rank) => rank >= RANK.converted);
export const isPlain = (decl: FunctionDecl): boolean => !templateOf(decl) && !decl.constraints && !decl.params.some((param) => param.isPack) && decl.returns?.kind !== "decltype";

/** If none is viable, our types are wrong and any may be the one. */
function chooseAmongLikely(program: Program, overloads: Overloads, args: readonly Type[], isOptional: boolean): Resolution {
  const found = narrowed(program, overloads.found, args);
  const resolution = found === overloads.found ? undefined : choose(program, { ...overloads, found }, args, isOptional);
  return resolution?.best.length ? resolution : choose(program, overloads, args, isOptional);
}

function choose(program: Program, overloads: Overloads, args: readonly Type[], isOptional: boolean): Resolution {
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
  const strong = viable.length > 1 ? viable.filter(mayBeat) : NONE;
  const best = fitted(viable.filter((candidate) => !isBeaten(candidate, strong)));
  return { candidates, best, isClear: best.every(surelySuits), hasFallback: viable.length > best.length };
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
  if (isPlain(decl)) return plainCandidate(program, callee, args);
  const parameters = templateOf(decl);
  const patterns = patternsOf(program, callee, parameterTypes(callee.entity));
  const deduction = new Deduction(program, parameters ?? [], groupArguments(parameters ?? [], templateArgs ?? []));
  const weight = parameters ? weightOf(patterns) + (decl.constraints || parameters.some(({ bound }) => bound) ? 0.25 : 0) : Infinity;
  const matches = deduction.matchAll(patterns, args, true);
  const job = signatureJob(callee, deduction.args, hasRivals);
  // A failed deduction leaves holes, and nothing is learnt from filling them.
  const outcome = matches && !job.bound.isDependent ? program.run(job) : undefined;
  const signature = outcome?.value;
  if (signature) return { callee, signature, job: isEventful(outcome) ? job : undefined, ranks: ranksOf(program, decl, signature, args), weight };
  const open = openSignature(program, callee, deduction.args, job.bound, matches);
  return { callee, signature: open, job: undefined, ranks: new Array<number>(args.length).fill(matches ? RANK.possible : RANK.unlikely), weight };
}

function ranksOf(program: Program, decl: FunctionDecl, { params }: Signature, args: readonly Type[]): number[] {
  const ranks = new Array<number>(args.length);
  for (let index = 0; index < args.length; index++) {
    ranks[index] = index < params.length ? rankOf(program, args[index]!, params[index]!) : decl.takesAnyMore ? RANK.ellipsis : RANK.possible;
  }
  return ranks;
}

function plainCandidate(program: Program, callee: Callee, args: readonly Type[]): Candidate {
  const { entity, scope } = callee;
  const signature = program.memo.get((scope.signatures ??= new Map()), entity, plainSignature, program, callee) ?? plainSignature(program, callee);
  return { callee, signature, job: undefined, ranks: ranksOf(program, entity.decl, signature, args), weight: Infinity };
}

function plainSignature(program: Program, { entity, scope }: Callee): Signature {
  const { params, returns } = entity.decl;
  return {
    args: NONE,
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
  const isWritten = decl.returns && !isDeduced(decl.returns) && decl.returns.kind !== "decltype";
  const scope = bindParameters(callee.scope, parameters, args, callee.entity.chunk);
  return { args, params: [], returns: isWritten ? evaluate(decl.returns!, newFrame(program, scope)) : DEPENDENT, isValid: undefined };
}

const mayBeat = ({ ranks }: Candidate): boolean => ranks.length === 0 || ranks.some((rank) => rank >= RANK.converted);

function isBeaten(candidate: Candidate, rivals: readonly Candidate[]): boolean {
  for (const rival of rivals) if (rival !== candidate && beats(rival, candidate)) return true;
  return false;
}

function beats(a: Candidate, b: Candidate): boolean {
  if (a.signature.isValid !== true) return false;
  let isBetter = false;
  for (let index = 0; index < a.ranks.length; index++) {
    const rank = a.ranks[index]!;
    if (rank < b.ranks[index]!) return false;
    isBetter ||= rank > b.ranks[index]! && rank >= RANK.converted;
  }
  return isBetter || (a.weight > b.weight && surelySuits(a));
}
