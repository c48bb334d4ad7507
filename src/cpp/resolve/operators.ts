import { wordSet } from "../../model/collections";
import { BINARY_OPERATORS, UNARY_OPERATORS } from "../arithmetic";
import { interned } from "../preprocess/lexer";
import type { Site } from "../source-file";
import { suspectComparison } from "../standard/implicit-uses";
import { standardOperator } from "../standard/standard-members";
import type { Expr, OperatorExpr } from "../syntax/ir";
import { findByArguments } from "./argument-lookup";
import { callIfViable } from "./call-functions";
import { suspectTemplates } from "./calls";
import { findMember, lineageOf } from "./classes";
import { convert } from "./construct";
import { LIKELY, SURE, SUSPECTED } from "./effects";
import { evaluate, evaluateAll, expand } from "./evaluate";
import { amended, atMost, blur, defer, type Frame, inBranch, markOf, nameReceiver, siteAt } from "./frame";
import { handToArgument, handToLibrary, handToUnseen, loseTrackOf } from "./hand-over";
import { findUnqualified } from "./namespaces";
import { resolve } from "./overloads";
import { overloadsOf } from "./scope";
import { KEYS } from "./symbol-index";
import { BOOL, builtin, constant, constantOf, decayed, DEPENDENT, either, INT, mentionsClass, pointer, truth, type Type, UNKNOWN, VOID } from "./types";

const COMPARISONS = wordSet("== != < > <= >= && || !");
/** C++20 derives these operators from another. */
const REWRITTEN = new Map([["!=", "=="], ["<", "<=>"], [">", "<=>"], ["<=", "<=>"], [">=", "<=>"]]);

const KEEPS_TYPE = wordSet("== != <= >= = += -= *= /= %= &= |= ^= <<= >>= ++ --");
/** What a coroutine's promise is given each operand by. */
const PROMISE_HOOKS = new Map([["co_return", "return_value"], ["co_yield", "yield_value"], ["co_await", "await_transform"]]);
const CHAR = builtin("char");
const functionNames = new Map<string, string>();

function functionOf(operator: string): string {
  let name = functionNames.get(operator);
  if (!name) functionNames.set(operator, (name = interned(`operator${operator}`)));
  return name;
}

export function evaluateOperator(expr: OperatorExpr, frame: Frame): Type {
  if (!frame.trial && expr.operands[0]!.kind !== "operator") return apply(expr, evaluate(expr.operands[0]!, frame), frame);
  // Chains nest to the left, and may be thousands long.
  const chain = [expr];
  for (let left = expr.operands[0]; left?.kind === "operator"; left = left.operands[0]) chain.push(left);
  const isTest = frame.trial && frame.trial.probe !== "optional" && chain.some(({ operator }) => operator === "||" || operator === "!");
  const inside: Frame = isTest ? amended(frame, { trial: { probe: "optional", hasFailed: false, isVague: false } }) : frame;
  let type = evaluate(chain.at(-1)!.operands[0]!, inside);
  for (let link = chain.pop(); link; link = chain.pop()) type = apply(link, type, inside);
  return type;
}

function apply({ operator, operands, at }: OperatorExpr, first: Type, frame: Frame): Type {
  const mark = markOf(frame);
  const mayNotRun = !frame.isBranch && (operator === "?" || operator === "&&" || operator === "||");
  const rest = evaluateAll(operands, mayNotRun ? inBranch(frame) : frame, 1);
  const site = siteAt(frame, at);
  const second = rest.length > 0 ? rest[0]! : UNKNOWN;
  if (operator === "new") {
    if (rest.some(mentionsClass)) allocate(first, [builtin("size_t"), ...rest], site, atMost(frame, LIKELY));
    return pointer(first);
  }
  const hook = rest.length === 0 && mentionsClass(first) ? PROMISE_HOOKS.get(operator) : undefined;
  if (hook) suspectTemplates(KEYS.memberTemplate(hook), [first], site, frame);
  if (hook && frame.activation?.returnType?.kind === "unknown") handToUnseen([first], "a coroutine's promise", site, frame);
  if (operator === "throw" || operator === "co_return" || operator === "co_yield") return VOID;
  if (first.kind === "class" && (operator === "," || operator === "->*" || operator === "&") && rest.length === Number(operator !== "&")) {
    const overloaded = callMember(operator, first, rest, site, atMost(frame, LIKELY));
    if (overloaded && operator !== "&") return overloaded;
  }
  if (operator === "," || operator === ".*" || operator === "->*") return second;
  if (operator === "&" && rest.length === 0) return pointer(decayed(first));
  if (operator === "?") {
    const condition = constantOf(first);
    const third = rest[1] ?? UNKNOWN;
    if (condition !== undefined && second.kind === "builtin" && third.kind === "builtin") return condition ? second : third;
    if (second.kind === "class" && third.kind === "class") for (const [from, to] of [[second, third], [third, second]] as const) convert(from, to, site, atMost(frame, LIKELY));
    const values = [second, third].filter((type) => type.kind !== "builtin");
    return either(values.length > 0 ? values : [second, third]);
  }
  if (operator === "=") {
    let target = operands[0];
    while (target?.kind === "operator") target = target.operands[0];
    const name = target?.kind === "name" || target?.kind === "member" ? target.path.at(-1)!.name : "an assignment";
    nameReceiver(frame, mark, name);
    // The implicit assignment competes for a value of the same class.
    const isCopy = second.key === first.key && first.kind === "class" && first.entity.members.get("operator=")?.every(({ decl }) => decl.templates);
    if (first.kind !== "class" || !callMember("=", first, rest, site, isCopy ? atMost(frame, SUSPECTED) : frame)) convert(second, first, site, frame);
    return first;
  }
  if (first.kind === "builtin" && rest.length <= 1 && (rest.length === 0 || second.kind === "builtin")) return arithmetic(operator, first, rest.length > 0 ? second : undefined);
  return callOperator(operator, rest.length === 1 ? [first, second] : [first, ...rest], site, frame);
}

/** `protocol` names the construct that applies the operator. */
export function callOperator(operator: string, operands: readonly Type[], site: Site, frame: Frame, protocol?: string): Type {
  const first = operands[0] ?? UNKNOWN;
  const second = operands.length > 1 ? operands[1] : undefined;
  if (operands.every(({ kind }) => kind === "builtin")) return arithmetic(operator, first, second);
  if (first.kind === "either") return either(first.items.map((option) => callOperator(operator, [option, ...operands.slice(1)], site, atMost(frame, LIKELY), protocol)));
  const isDependent = operands.some((type) => type.isDependent);
  if (isDependent) defer(frame, functionOf(operator), site);
  if (operands.some(({ kind, mentions }) => kind === "class" || (kind === "library" && mentions.length > 0))) {
    const result = callOverloaded(operator, operands, site, frame, protocol);
    if (result) return result;
    // Some operator takes it, though we found none.
    if (second && !isDependent && !frame.trial && first.kind !== "pointer") loseTrackOf(operands.filter(({ kind }) => kind === "class"), `an operator${operator}`, site, frame);
  }
  if (first.kind !== "pointer" && first.kind !== "builtin") blur(frame);
  if (second && !COMPARISONS.has(operator)) {
    // The operator may come with either operand.
    if (first.kind === "unknown") handToUnseen([second], `an operator${operator}`, site, frame);
    else if (first.kind === "class" && second.kind === "unknown" && operator !== "[]") handToUnseen([first], `an operator${operator}`, site, frame);
  }
  // A range is piped into one of the standard library's adaptors.
  if (first.kind === "class" && operator === "|" && second?.kind === "library") handToLibrary([first], "views", site, frame);
  if (first.kind === "dependent" && second) handToArgument([second], `an operator${operator}`, site, frame);
  if (second && second.key === first.key && COMPARISONS.has(operator)) suspectComparison(operator, first, site, frame);
  if (COMPARISONS.has(operator)) return logical(operator, first, second);
  switch (first.kind) {
    case "pointer":
      return operator === "[]" || (operator === "*" && !second) ? first.to : second?.kind === "pointer" ? INT : first;
    case "function":
      return first;
    case "builtin":
      return second?.kind === "pointer" || second?.kind === "library" ? second : second?.kind === "class" ? UNKNOWN : decayed(first);
    case "library":
      return standardOperator(operator, first, second);
    case "class": {
      const [base] = findMember(frame.program, first, functionOf(operator)).otherBases;
      return base?.kind === "library" ? standardOperator(operator, base, second) : isDependent ? DEPENDENT : UNKNOWN;
    }
    default:
      return isDependent ? DEPENDENT : UNKNOWN;
  }
}

function callOverloaded(operator: string, operands: readonly Type[], site: Site, frame: Frame, protocol: string | undefined): Type | undefined {
  const [first, ...rest] = operands;
  // The postfix forms take a dummy argument, and are not told apart from the prefix ones.
  const asMember = first?.kind === "class"
    ? (callMember(operator, first, rest, site, hasFreeRival(operator, operands, site, frame) ? atMost(frame, LIKELY) : frame, protocol) ?? (operator === "++" || operator === "--" ? callMember(operator, first, [INT], site, frame, protocol) : undefined))
    : undefined;
  if (operator === "->" || operator === "[]") return asMember;
  const name = functionOf(operator);
  const visible = asMember ? [] : findUnqualified(frame.program, frame.scope, name);
  const found = findByArguments(name, operands, frame, typeof visible === "string" ? [] : visible);
  // The standard library's own operators may compete.
  const isAlone = !asMember && first?.kind === "class" && found.length === 1 && lineageOf(frame.program, first).otherBases.length === 0;
  const overloads = overloadsOf(name, found, site, undefined, undefined, protocol);
  overloads.isNeeded = !asMember && !frame.trial;
  const asFunction = found.length > 0 ? callIfViable(overloads, operands, isAlone ? frame : atMost(frame, LIKELY)) : undefined;
  const rewritten = asMember || asFunction || rest.length !== 1 ? undefined : REWRITTEN.get(operator);
  return asMember ?? asFunction ?? (rewritten && callOverloaded(rewritten, operands, site, frame, protocol) ? BOOL : undefined);
}

/** `new (arena) T` calls the class's own `operator new`, or else a global one. */
function allocate(made: Type, args: readonly Type[], site: Site, frame: Frame): void {
  if (made.kind === "class" && callMember(" new", made, args, site, frame)) return;
  const name = functionOf(" new");
  const found = findUnqualified(frame.program, frame.scope, name);
  if (typeof found !== "string") callIfViable(overloadsOf(name, found, site), args, frame);
}

/** A stream's `operator<<` template loses to a free operator for one class. */
function hasFreeRival(operator: string, operands: readonly Type[], site: Site, frame: Frame): boolean {
  const name = functionOf(operator);
  const [first, second] = operands;
  if (frame.strength < SURE || !frame.effects || first?.kind !== "class" || second?.kind !== "class") return false;
  if (!findMember(frame.program, first, name).found.some(({ entity }) => entity.decl.templates)) return false;
  return resolve(frame.program, overloadsOf(name, findByArguments(name, operands, frame), site), operands, true).best.length > 0;
}

function callMember(operator: string, receiver: Type & { kind: "class" }, args: readonly Type[], site: Site, frame: Frame, protocol?: string): Type | undefined {
  const name = functionOf(operator);
  const lookup = findMember(frame.program, receiver, name);
  return lookup.found.length > 0 ? callIfViable(overloadsOf(name, lookup.found, site, lookup, undefined, protocol), args, frame) : undefined;
}

function arithmetic(operator: string, first: Type, second: Type | undefined): Type {
  const left = constantOf(first);
  const right = constantOf(second);
  const value = left === undefined ? undefined : !second ? UNARY_OPERATORS.get(operator)?.(left) : right === undefined ? undefined : BINARY_OPERATORS.get(operator)?.apply(left, right);
  if (typeof value === "boolean") return truth(value);
  const type = decayed(first);
  // Mixed and narrow operands are promoted, to a type that we do not work out.
  const isPromoted = (type.key !== decayed(second ?? type).key || type === CHAR || type === BOOL) && !KEEPS_TYPE.has(operator);
  const isSigned = !isPromoted && type === INT;
  if (value !== undefined && Number.isSafeInteger(value) && (value >= 0 || isSigned)) return constant(value, operator === "!" ? "bool" : isSigned ? "int" : "number");
  return COMPARISONS.has(operator) ? logical(operator, first, second) : isPromoted ? builtin("number") : type;
}

/** One known side may settle `&&` and `||`. */
function logical(operator: string, first: Type, second: Type | undefined): Type {
  if (operator === "&&" && (constantOf(first) === 0 || constantOf(second) === 0)) return truth(false);
  return operator === "||" && (constantOf(first) || constantOf(second)) ? truth(true) : BOOL;
}

export function evaluateFold({ operator, operands, at }: Expr & { kind: "fold" }, frame: Frame): Type {
  const values = operands.flatMap((operand) => expand(operand, frame));
  const types = values.map((type) => (type.kind === "spread" ? type.pattern : type));
  if (operands.length === 1 && values[0]?.kind === "spread") return COMPARISONS.has(operator) ? BOOL : decayed(types[0]!);
  if (types.length === 0) return operator === "&&" || operator === "||" ? truth(operator === "&&") : UNKNOWN;
  const site = siteAt(frame, at);
  return types.reduce((left, right) => (operator === "," ? right : callOperator(operator, [left, right], site, frame)));
}
