// Choosing among overloads. Where we cannot tell, several are chosen.
import type { FunctionDecl } from "../syntax/ir";
import { RANK, rankOf } from "./conversions";
import { Deduction } from "./deduce";
import type { Job } from "./effects";
import { templateOf } from "./entities";
import { evaluate, typeIn } from "./evaluate";
import { newFrame } from "./frame";
import { type Callee, isDeduced, parameterTypes, type Signature, signatureJob } from "./function-jobs";
import type { Program } from "./program";
import { patternsOf, weightOf } from "./specialisations";
import { bindParameters, groupArguments, opaqueLike } from "./templates";
import { DEPENDENT, pack, type Type, UNKNOWN, VOID } from "./types";

export interface Candidate {
  callee: Callee;
  signature: Signature;
  /** The substitution that gave `signature`, for a template. */
  job: Job<Signature> | undefined;
  /** One for each argument. */
  ranks: number[];
  /** How specialised it is. */
  weight: number;
}

export function acceptsCount(decl: FunctionDecl, args: readonly Type[]): boolean {
  const params = decl.takesSelf ? decl.params.slice(1) : decl.params;
  const fixed = args.filter((type) => type.kind !== "spread").length;
  const least = params.filter((param) => !param.fallback && !param.isPack).length;
  const most = decl.takesAnyMore || params.some((param) => param.isPack) ? Infinity : params.length;
  return fixed <= most && (fixed >= least || fixed < args.length);
}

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
  const signature = matches && !job.bound.isDependent ? program.run(job)?.value : undefined;
  if (signature) return { callee, signature, job, ranks: ranksFor(signature.params), weight };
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
  const scope = bindParameters(callee.scope, parameters, args, { chunk: callee.entity.chunk });
  return { args, params: [], returns: isPlain ? evaluate(decl.returns!, newFrame(program, scope)) : DEPENDENT, isValid: undefined };
}

export function bestOf(viable: readonly Candidate[]): Candidate[] {
  return viable.filter((candidate) => !viable.some((other) => other !== candidate && beats(other, candidate)));
}

function beats(a: Candidate, b: Candidate): boolean {
  if (a.signature.isValid !== true || a.ranks.some((rank, index) => rank < b.ranks[index]!)) return false;
  if (a.ranks.some((rank, index) => rank > b.ranks[index]! && rank >= RANK.converted)) return true;
  return a.ranks.every((rank) => rank >= RANK.converted) && a.weight > b.weight;
}
