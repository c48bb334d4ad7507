// Instantiating a function: its signature, which may fail, and its body.
import { fitted } from "../../model/collections";
import { CONSTRUCTOR, type Expr, isDeduced } from "../syntax/ir";
import { classKeyOf } from "./class-jobs";
import { requireConstraints } from "./constraints";
import { bodiesOf } from "./definitions";
import { type Job, jobKey, LIKELY, type Purpose } from "./effects";
import { type FunctionEntity, qualifiedNameOf, siteOf, templateOf } from "./entities";
import { evaluate, evaluateAll } from "./evaluate";
import { atMost, attempt, type Frame, inScope, insist, newFrame } from "./frame";
import { handToUnseen } from "./hand-over";
import { type Key, keyWith } from "./keys";
import { childScope, type Found, instanceKey } from "./scope";
import { declareParameters, readFunction } from "./statements";
import { KEYS } from "./symbol-index";
import { bindParameters } from "./templates";
import { either, pack, type Type, UNKNOWN, VOID } from "./types";

export type Callee = Found<FunctionEntity>;

export const isCallee = (found: Found): found is Callee => found.entity.decl.kind === "function";

export interface Signature {
  /** One for each template parameter, with defaults filled in. */
  args: readonly Type[];
  params: readonly Type[];
  /** Absent if the body decides it. */
  returns: Type | undefined;
  /** `undefined` if we cannot tell. */
  isValid: boolean | undefined;
}

export const parameterTypes = ({ decl }: FunctionEntity): Expr[] => decl.params.map(({ type, isPack }) => (isPack ? { kind: "expansion", pattern: type } : type));

/** `Library::utility`, or the class alone for a constructor. */
export function labelOf({ entity }: Callee): string {
  const { name, heldIn } = entity.decl;
  if (name === "<lambda>") return heldIn ?? "a generic lambda";
  if (!entity.owner || entity.decl.isFriend) return qualifiedNameOf({ ...entity, owner: undefined });
  const owner = entity.owner.decl.name;
  return name === CONSTRUCTOR || name.startsWith("<") || name === "operator=" ? owner : `${owner}::${name}`;
}

/** Classes rather than closures, since every edge holds a job. */
abstract class FunctionJob<T> implements Job<T> {
  readonly key: Key;
  readonly template: FunctionEntity;
  readonly bound: Type;

  /** `holes` tells which arguments are left out. */
  constructor(readonly purpose: Purpose, protected readonly callee: Callee, args: readonly Type[], holes = 0) {
    const { entity, scope } = callee;
    this.bound = args.length === 0 ? scope.bound : pack([scope.bound].concat(args));
    this.template = entity;
    this.key = jobKey(purpose, keyWith(instanceKey(entity, scope, this.bound), holes));
  }

  get classKey(): Key | undefined {
    const { entity, scope } = this.callee;
    return entity.owner && scope.view ? classKeyOf(scope.view.type) : undefined;
  }

  label(): string {
    return labelOf(this.callee);
  }

  abstract run(frame: Frame): T;
}

/** With `hasRivals`, another overload may be taken if the substitution fails. */
export const signatureJob = (callee: Callee, deduced: readonly (Type | undefined)[], hasRivals: boolean): Job<Signature> => new SignatureJob(callee, deduced, hasRivals);

class SignatureJob extends FunctionJob<Signature> {
  constructor(callee: Callee, private readonly deduced: readonly (Type | undefined)[], private readonly hasRivals: boolean) {
    super(hasRivals ? "attempt" : "signature", callee, deduced.filter((type) => type !== undefined), deduced.reduce((holes, type) => keyWith(holes, type ? 1 : 2), 0));
  }

  run(frame: Frame): Signature {
    const { callee, deduced } = this;
    const { entity } = callee;
    const { decl } = entity;
    const parameters = templateOf(decl) ?? [];
    const args: Type[] = [];
    const signature: Signature = { args, params: [], returns: undefined, isValid: undefined };
    const substitute = (trying: Frame): void => {
      const soFar = (): Frame => inScope(trying, bindParameters(callee.scope, parameters.slice(0, args.length), args, entity.chunk));
      parameters.forEach(({ fallback, isPack }, index) => args.push(deduced[index] ?? (fallback ? evaluate(fallback, soFar()) : isPack ? pack([]) : UNKNOWN)));
      const inside = soFar();
      signature.args = fitted(args);
      signature.params = evaluateAll(parameterTypes(entity), inside);
      const withParameters = decl.returns?.kind === "builtin" && !decl.constraints ? inside : parametersInScope(entity, inside);
      requireConstraints(decl, withParameters);
      if (!isDeduced(decl.returns)) signature.returns = decl.returns ? evaluate(decl.returns, withParameters) : VOID;
    };
    signature.isValid = this.hasRivals ? attempt(frame, "optional", substitute) : insist(frame, substitute);
    return signature;
  }
}

/** Its value is the type that the body returns. */
export const bodyJob = (callee: Callee, args: readonly Type[]): Job<Type> => new BodyJob(callee, args);

class BodyJob extends FunctionJob<Type> {
  constructor(callee: Callee, private readonly args: readonly Type[]) {
    super("body", callee, args);
  }

  run(frame: Frame): Type {
    const { callee, args } = this;
    const { program } = frame;
    const bodies = bodiesOf(program, callee);
    const { role, isPure, isDeleted, isDefaulted, name } = callee.entity.decl;
    const needsBody = !role && !isPure && !isDeleted && !isDefaulted && name !== "operator=";
    if (bodies.length === 0 && needsBody && program.hasGaps()) handToUnseen([this.bound], this.label(), siteOf(callee.entity), frame);
    const isSpecialised = args.length > 0 && program.index.everywhere(KEYS.specialisation(callee.entity.decl.name)).length > 0;
    const returned = bodies.map(({ entity, scope: outer }) => {
      const scope = bindParameters(outer, templateOf(entity.decl) ?? [], args, entity.chunk);
      return readFunction(entity.decl, callee.entity, inScope(bodies.length > 1 || isSpecialised ? atMost(frame, LIKELY) : frame, scope));
    });
    return either(returned);
  }
}

function parametersInScope({ decl }: FunctionEntity, frame: Frame): Frame {
  const scope = childScope(frame.scope);
  declareParameters(decl.params, newFrame(frame.program, scope));
  return inScope(frame, scope);
}
