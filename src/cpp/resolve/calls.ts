import type { Site } from "../source-file";
import { isCFunction, isStandardName } from "../standard/names";
import { isCallable } from "../standard/protocols";
import { callStandardFunction, isAdapter } from "../standard/standard-functions";
import { callStandardObject } from "../standard/standard-members";
import { type CallExpr, plainName } from "../syntax/ir";
import { findByArguments, lackFriend } from "./argument-lookup";
import { callFunctions } from "./call-functions";
import { findMember } from "./classes";
import { construct, convert } from "./construct";
import { checkSelfCall } from "./crtp";
import { openScopeAround } from "./definitions";
import { LIKELY, SUSPECTED } from "./effects";
import { isFunction, templateOf } from "./entities";
import { evaluateAll, meaningOfExpr } from "./evaluate";
import { atMost, awaitsReceiver, blur, defer, doubtName, fail, type Frame, instantiate, markOf, nameReceiver, siteAt } from "./frame";
import { bodyJob, labelOf } from "./function-jobs";
import { handToArgument, handToUnseen } from "./hand-over";
import { callClosure } from "./lambdas";
import { memberOf } from "./members";
import { acceptsCount, calleesOf, candidateOf } from "./overloads";
import { copyOf, localMeaning, type Meaning, overloadsOf } from "./scope";
import { KEYS } from "./symbol-index";
import { spell } from "./type-spelling";
import { DEPENDENT, either, FOREIGN, optionsOf, type Type, UNKNOWN } from "./types";

export function evaluateCall(expr: CallExpr, frame: Frame): Type {
  const site = siteAt(frame, expr.at);
  let callee = meaningOfExpr(expr.callee, frame);
  const mark = markOf(frame);
  const args = evaluateAll(expr.args, frame);
  const last = expr.callee.kind === "name" && expr.callee.path.length === 1 && !expr.callee.isGlobal ? expr.callee.path[0] : undefined;
  if (last && localMeaning(frame.scope, last.name)?.is !== "value") callee = withArgumentLookup(callee, last.name, args, site, frame);
  if (last && callee.is === "unresolved" && !callee.isMember && !callee.isDependent) callee = { ...callee, lack: lackFriend(last.name, args, site, frame) };
  if (callee.is === "unresolved" && callee.lack) callee.lack.call = { args, isDiscarded: frame.activation?.statement === expr };
  if (callee.is === "functions") checkSelfCall(expr, callee, args, frame);

  if (awaitsReceiver(frame, mark)) {
    nameReceiver(frame, mark, receiverName(callee, plainName(expr.callee)), callee.is === "type" || (callee.is === "library" && isAdapter(callee.name)));
  }
  const choice = frame.isRoot && callee.is === "functions" ? args.find(isOneOfClasses) : undefined;
  return choice ? callWithEach(callee, args, choice, site, atMost(frame, LIKELY)) : callMeaning(callee, args, site, frame);
}

const isOneOfClasses = (type: Type): boolean => type.kind === "either" && type.items.every(({ kind }) => kind === "class");

/** Each platform's class makes an instantiation of its own. */
function callWithEach(callee: Meaning, args: readonly Type[], choice: Type, site: Site, frame: Frame): Type {
  return either(optionsOf(choice).map((option) => callMeaning(callee, args.map((arg) => (arg.key === choice.key ? option : arg)), site, frame)));
}

function receiverName(callee: Meaning, written: string | undefined): string {
  switch (callee.is) {
    case "functions": {
      const [first] = calleesOf(callee);
      return first ? labelOf(first) : callee.name;
    }
    case "library":
      return callee.receiver ? `std::${callee.receiver.name}::${callee.name}` : `std::${callee.name}`;
    case "unresolved":
      return callee.name;
    default:
      return written ?? (callee.is === "type" ? spell(callee.type) : "a call");
  }
}

/** An unqualified call also finds the friends and neighbours of its arguments' classes. */
function withArgumentLookup(callee: Meaning, name: string, args: readonly Type[], site: Site, frame: Frame): Meaning {
  const isFree = callee.is === "functions" ? !callee.lookup : callee.is === "library" || (callee.is === "unresolved" && !callee.isMember);
  if (!isFree) return callee;
  const isDependent = args.some((type) => type.isDependent);
  if (isDependent) defer(frame, name, site);
  if (args.some((type) => type.isVague) && frame.program.index.everywhere(KEYS.friend(name)).length > 0) {
    doubtName(frame, name, `${name} is called with an argument whose type we cannot tell`, site);
  }
  const visible = callee.is === "functions" ? callee.found : [];
  const found = findByArguments(name, args, frame, visible);
  const templateArgs = "templateArgs" in callee ? callee.templateArgs : undefined;
  if (found !== visible) {
    const overloads = overloadsOf(name, found, site, undefined, templateArgs);
    if (callee.is !== "library" || isOnlyByArguments(name, args, frame)) return overloads;
    return { is: "several", meanings: [Object.assign(overloads, { hasFallback: true, protocol: frame.isRoot ? undefined : `std::${name}` }), callee] };
  }
  if (callee.is !== "unresolved") return callee;
  if (isStandardName(name) && args.some((type) => type.kind === "library")) return { is: "library", name, templateArgs };
  return isDependent ? { ...callee, isDependent } : callee;
}

/** `std::begin(x)` needs `x.begin()`. */
function isOnlyByArguments(name: string, [first]: readonly Type[], frame: Frame): boolean {
  const lookup = first?.kind === "class" && /^(begin|end|size|data|empty)$/.test(name) ? findMember(frame.program, first, name) : undefined;
  return lookup !== undefined && lookup.found.length + lookup.otherBases.length === 0 && !lookup.isOpen && !lookup.isDependent;
}

export function callMeaning(callee: Meaning, args: readonly Type[], site: Site, frame: Frame): Type {
  switch (callee.is) {
    case "functions":
      return callFunctions(callee, args, frame);
    case "type":
      return construct(callee.type, args, site, frame);
    case "value":
      return callValue(callee.type, args, site, frame);
    case "library":
      return callStandardFunction(callee, args, site, frame);
    case "several":
      return callEach(callee.meanings, args, site, atMost(frame, LIKELY));
    case "unresolved":
      return callUnresolved(callee, args, site, frame);
    case "namespace":
      return UNKNOWN;
  }
}

function callEach(callees: readonly Meaning[], args: readonly Type[], site: Site, frame: Frame): Type {
  return either(callees.map((callee) => callMeaning(callee, args, site, frame)));
}

/** `protocol` names the library function that makes the call. */
export function callValue(callee: Type, args: readonly Type[], site: Site, frame: Frame, protocol?: string): Type {
  switch (callee.kind) {
    case "function":
      callee.params.forEach((param, index) => args[index] && convert(args[index], param, site, frame));
      return callee.returns;
    case "closure":
      return callClosure(callee, args, site, frame);
    case "class": {
      const operator = memberOf(callee, { name: "operator()", args: undefined, site }, frame, false);
      return callMeaning(operator.is === "functions" ? Object.assign(copyOf(operator), { protocol }) : operator, args, site, frame);
    }
    case "library":
      return callStandardObject(callee, args, site, frame, protocol);
    case "pointer":
      if (callee.to.kind !== "class" || isCallable(callee.to, frame)) return callValue(callee.to, args, site, frame, protocol);
      // Types take a pointer to a field for a plain one, and whatever applies that gets the field.
      blur(frame);
      return callee.to;
    case "either":
      return either(callee.items.map((option) => callValue(option, args, site, atMost(frame, LIKELY), protocol)));
    case "dependent":
      defer(frame, "operator()", site);
      handToArgument(args, "a callable", site, frame);
      return DEPENDENT;
    case "builtin":
      return callee.name === "void" ? callee : frame.trial ? fail(frame) : UNKNOWN;
    default:
      handToUnseen(args, "something that is called", site, frame);
      return UNKNOWN;
  }
}

function callUnresolved(callee: Meaning & { is: "unresolved" }, args: readonly Type[], site: Site, frame: Frame): Type {
  const { name, templateArgs = [] } = callee;
  if (callee.isDependent) {
    handToArgument([...args, ...templateArgs], name, site, frame);
    return DEPENDENT;
  }
  if (callee.lack) return UNKNOWN;
  blur(frame);
  if (!callee.isMember && isCFunction(name)) return name === "__builtin_expect" || name === "__builtin_launder" ? (args[0] ?? FOREIGN) : FOREIGN;
  if (callee.isMember) suspectTemplates(KEYS.memberTemplate(name), args, site, frame);
  handToUnseen([...args, ...templateArgs], name, site, frame);
  return args.some((type) => type.isDependent) ? DEPENDENT : UNKNOWN;
}

/** Any of the function templates under the key may be the one that is called. */
export function suspectTemplates(key: string, args: readonly Type[], site: Site, frame: Frame): void {
  const { program } = frame;
  if (!frame.effects || frame.isUnevaluated) return;
  for (const entity of program.index.everywhere(key).filter(isFunction)) {
    if (!templateOf(entity.decl) || !acceptsCount(entity.decl, args)) continue;
    const callee = { entity, scope: openScopeAround(program, entity) };
    if (callee.scope.bound.isDependent) continue;
    instantiate(atMost(frame, SUSPECTED), bodyJob(callee, candidateOf(program, callee, undefined, args, true).signature.args), site);
  }
}
