// The type of an expression, or the type that it names. Evaluating records the members that it reaches.
import { type Expr, type MemberExpr, type NameExpr, plainName } from "../syntax/ir";
import { callMeaning, evaluateCall } from "./calls";
import { requirementsHold } from "./constraints";
import { construct, convert } from "./construct";
import { RANK, rankOf } from "./conversions";
import { namesIn } from "./entities";
import { amended, awaitsReceiver, blur, doubtName, type Frame, inScope, markOf, nameReceiver, newFrame, siteAt } from "./frame";
import { evaluateLambda } from "./lambdas";
import { resolveMember } from "./members";
import { resolveName, typeOf } from "./names";
import { evaluateFold, evaluateOperator } from "./operators";
import type { Program } from "./program";
import { childScope, localMeaning, type Meaning, type Scope } from "./scope";
import { spell } from "./type-spelling";
import { builtin, castTo, constant, constantOf, decayed, DEPENDENT, designated, functionType, isDependent, list, pointer, spread, truth, type Type, UNKNOWN } from "./types";

export function evaluate(expr: Expr, frame: Frame): Type {
  frame.program.spend();
  const type = compute(expr, frame);
  if (frame.trial && type.isVague) blur(frame);
  return type;
}

/** A declared type, worked out once for each instance of its scope. */
export function typeIn(program: Program, scope: Scope, expr: Expr): Type {
  if (expr.kind === "qualified") return typeIn(program, scope, expr.type);
  if (expr.kind === "builtin") return builtin(expr.name);
  return program.memo.get((scope.types ??= new Map()), expr, evaluateIn, program, scope, expr) ?? UNKNOWN;
}

const evaluateIn = (program: Program, scope: Scope, expr: Expr): Type => evaluate(expr, newFrame(program, scope));

/** With packs expanded. */
export function evaluateAll(exprs: readonly Expr[], frame: Frame, from = 0): Type[] {
  const types = new Array<Type>(exprs.length - from);
  let count = 0;
  for (let index = from; index < exprs.length; index++) {
    const expr = exprs[index]!;
    if (expr.kind !== "expansion") types[count++] = evaluate(expr, frame);
    else for (const type of expand(expr.pattern, frame)) types[count++] = type;
  }
  if (count < types.length) types.length = count;
  return types;
}

/** The pattern once for each element of the packs that it names. */
export function expand(pattern: Expr, frame: Frame): Type[] {
  const outermost = bareNamesIn(pattern).flatMap((name) => {
    const meaning = localMeaning(frame.scope, name);
    return (meaning?.is === "type" || meaning?.is === "value") && meaning.type.kind === "pack" ? [{ name, is: meaning.is, items: meaning.type.items }] : [];
  });
  if (outermost.length === 0) return [spread(evaluate(pattern, frame))];
  return outermost[0]!.items.map((_, index) => {
    const names = new Map<string, Meaning>(outermost.map(({ name, is, items }) => [name, { is, type: items[index] ?? UNKNOWN }]));
    return evaluate(pattern, inScope(frame, childScope(frame.scope, frame.scope.chunk, names)));
  });
}

const bareNames = new WeakMap<Expr, readonly string[]>();

function bareNamesIn(pattern: Expr): readonly string[] {
  let names = bareNames.get(pattern);
  if (!names) bareNames.set(pattern, (names = [...namesIn(pattern)].filter((name) => standsBare(name, pattern))));
  return names;
}

/** Whether the name stands outside every inner expansion. */
function standsBare(name: string, ir: unknown): boolean {
  if (typeof ir !== "object" || ir === null) return false;
  const node = ir as Partial<{ kind: string; name: string; isPack: boolean }>;
  if (node.kind === "expansion" || node.kind === "fold" || (node.kind === "sizeof" && node.isPack)) return false;
  return node.name === name || Object.values(ir).some((child) => standsBare(name, child));
}

export function meaningOfExpr(expr: Expr, frame: Frame): Meaning {
  if (expr.kind === "name") return resolveName(expr, frame);
  if (expr.kind === "member") return resolveMember(expr, frame);
  return { is: ["builtin", "decltype", "pointer", "qualified"].includes(expr.kind) ? "type" : "value", type: evaluate(expr, frame) };
}

function compute(expr: Expr, frame: Frame): Type {
  switch (expr.kind) {
    case "name":
    case "member":
      return typeOfName(expr, frame);
    case "call":
      return evaluateCall(expr, frame);
    case "operator":
      return evaluateOperator(expr, frame);
    case "builtin":
      return builtin(expr.name);
    case "number":
      return constant(expr.value, expr.isBoolean ? "bool" : expr.hasSuffix ? "number" : "int");
    case "this":
      return frame.scope.view ? pointer(frame.scope.view.type) : UNKNOWN;
    case "pointer":
      // An array of no elements, or fewer, is an old way to fail a substitution.
      if (expr.size && !((constantOf(evaluate(expr.size, frame)) ?? 0) > 0)) blur(frame);
      return pointer(evaluate(expr.to, frame));
    case "qualified":
      return evaluate(expr.type, frame);
    case "decltype":
      return decayed(evaluate(expr.of, amended(frame, { isUnevaluated: true })));
    case "sizeof":
      return sizeOf(expr, frame);
    case "signature":
    case "cast":
      return typeOrCall(expr, frame);
    case "construct":
      return evaluateConstruction(expr, frame);
    case "list":
      return list(evaluateAll(expr.items, frame));
    case "designated":
      return designated(expr.field, evaluate(expr.value, frame));
    case "expansion":
      return expand(expr.pattern, frame)[0] ?? UNKNOWN;
    case "fold":
      return evaluateFold(expr, frame);
    case "lambda":
      return evaluateLambda(expr, frame);
    case "requires":
      return truth(requirementsHold(expr, frame));
    case "auto":
      return UNKNOWN;
    case "other":
      return evaluateAll(expr.parts, frame).some(isDependent) ? DEPENDENT : UNKNOWN;
  }
}

function evaluateConstruction(expr: Expr & { kind: "construct" }, frame: Frame): Type {
  const mark = markOf(frame);
  const type = construct(evaluate(expr.type, frame), evaluateAll(expr.args, frame), siteAt(frame, expr.at), frame);
  if (awaitsReceiver(frame, mark)) nameReceiver(frame, mark, spell(type), true);
  return type;
}

function typeOfName(expr: NameExpr | MemberExpr, frame: Frame): Type {
  const meaning = meaningOfExpr(expr, frame);
  if (meaning.is === "type" || meaning.is === "value") return meaning.type;
  const site = siteAt(frame, expr.path.at(-1)?.at ?? 0);
  if (expr.kind === "name" || meaning.is !== "functions" || !site.chunk.reading.syntax.isDamaged) return typeOf(meaning, site, frame);
  // `x.f` without a call is what is left of a call that did not parse.
  doubtName(frame, meaning.name, `${meaning.name} stands in code that could not be parsed`, site);
  return UNKNOWN;
}

function sizeOf({ of, isPack }: Expr & { kind: "sizeof" }, frame: Frame): Type {
  const meaning = isPack ? localMeaning(frame.scope, plainName(of) ?? "") : undefined;
  if (!isPack) evaluate(of, amended(frame, { isUnevaluated: true }));
  return (meaning?.is === "type" || meaning?.is === "value") && meaning.type.kind === "pack" ? constant(meaning.type.items.length, "size_t") : builtin("size_t");
}

/** `A<f(x)>` parses as a function type, and `(f)(x)` as a cast. */
function typeOrCall(expr: Expr & { kind: "signature" | "cast" }, frame: Frame): Type {
  const site = siteAt(frame, expr.at);
  const head = meaningOfExpr(expr.kind === "cast" ? expr.type : expr.returns, frame);
  const args = evaluateAll(expr.kind === "cast" ? commaSeparated(expr.value) : expr.params, frame);
  const isCall = head.is === "functions" || head.is === "value" || (head.is === "library" && /^(max|min|move|forward|get)$/.test(head.name));
  if (isCall) return callMeaning(head, args, site, frame);
  const type = typeOf(head, site, frame);
  if (expr.kind === "signature") return functionType(type, args);
  const value = args.at(-1) ?? UNKNOWN;
  const isDowncast = expr.type.kind === "qualified" && expr.type.by !== "const" && type.kind === "class" && rankOf(frame.program, type, value, false) > RANK.derived;
  if (!isDowncast) convert(value, type, site, frame);
  return castTo(type, value);
}

function commaSeparated(expr: Expr): Expr[] {
  return expr.kind === "operator" && expr.operator === "," ? expr.operands.flatMap(commaSeparated) : [expr];
}
