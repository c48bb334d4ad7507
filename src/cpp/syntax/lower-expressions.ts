import { wordSet } from "../../model/collections";
import { integerOf } from "../arithmetic";
import { startsArguments } from "./angles";
import { shaped } from "./decl-shapes";
import { builtinExpr, type Expr, type VariableDecl } from "./ir";
import { lowerLambda } from "./lower-functions";
import { lowerName, lowerParameters, lowerType, UNKNOWN_EXPR } from "./lower-types";
import { childOf, fieldOf, type Lowering } from "./lowering";
import type { Node } from "./flat-tree";

const CASTS = wordSet("static_cast dynamic_cast reinterpret_cast const_cast");

const THIS: Expr = { kind: "this" };
const TRUTHS: Expr[] = [0, 1].map((value) => ({ kind: "number", value, isBoolean: true }));
/** A literal has no place, so one node serves for all that are alike. */
const SMALL_NUMBERS = new Map(Array.from({ length: 65 }, (_, value): [string, Expr] => [String(value), { kind: "number", value }]));
const C_STRING: Expr = { kind: "pointer", to: builtinExpr("char"), size: undefined, isArray: false };

export function lowerArguments(list: Node | undefined, lowering: Lowering): Expr[] {
  const args = new Array<Expr>(list?.children.length ?? 0);
  for (let index = 0; index < args.length; index++) args[index] = lowerExpression(list!.children[index], lowering);
  return args;
}

const lowerField = (node: Node, field: string, lowering: Lowering): Expr => lowerExpression(fieldOf(node, field), lowering);

export function lowerExpression(node: Node | undefined, lowering: Lowering): Expr {
  if (!node) return UNKNOWN_EXPR;
  const at = node.start;
  switch (node.type) {
    case "identifier":
    case "qualified_identifier":
    case "template_function":
      return lowerName(node, lowering);
    case "type_identifier":
    case "template_type":
    case "type_descriptor":
    case "primitive_type":
    case "decltype":
      return lowerType(node, lowering);
    case "number_literal":
      return SMALL_NUMBERS.get(lowering.text(at)) ?? lowerNumber(lowering.text(at));
    case "true":
    case "false":
      return TRUTHS[Number(node.type === "true")]!;
    case "char_literal":
      return builtinExpr("char");
    case "string_literal":
    case "concatenated_string":
      return lowerString(lowering.text(at), at);
    case "null":
      return builtinExpr("nullptr");
    case "this":
      return THIS;
    case "parenthesized_expression":
    case "requires_clause":
    case "simple_requirement":
    case "type_requirement":
      return lowerExpression(node.children[0], lowering);
    case "field_expression":
      return lowerMember(node, lowering);
    case "call_expression":
      return lowerCall(node, lowering);
    case "binary_expression":
    case "assignment_expression":
    case "comma_expression":
    case "constraint_conjunction":
    case "constraint_disjunction":
      return lowerBinary(node, lowering);
    case "unary_expression":
    case "pointer_expression":
    case "co_await_expression":
      return { kind: "operator", operator: lowering.text(at), operands: [lowerField(node, "argument", lowering)], at };
    case "update_expression":
      return { kind: "operator", operator: lowering.text(at) === "--" ? "--" : "++", operands: [lowerField(node, "argument", lowering)], at };
    case "subscript_expression":
      return { kind: "operator", operator: "[]", operands: [lowerField(node, "argument", lowering), ...lowerArguments(fieldOf(node, "indices"), lowering)], at };
    case "conditional_expression":
      return lowerConditional(node, lowering);
    case "cast_expression":
      return { kind: "cast", type: lowerField(node, "type", lowering), value: lowerField(node, "value", lowering), at };
    case "compound_literal_expression":
      return { kind: "construct", type: lowerField(node, "type", lowering), args: lowerArguments(fieldOf(node, "value"), lowering), at };
    case "new_expression":
      return lowerNew(node, lowering);
    case "sizeof_expression":
      return { kind: "sizeof", of: lowerExpression(node.children[0], lowering), isPack: lowering.text(at + 1) === "..." };
    case "initializer_list":
      return { kind: "list", items: lowerArguments(node, lowering) };
    case "initializer_pair":
      return lowerDesignated(node, lowering);
    case "parameter_pack_expansion":
      return { kind: "expansion", pattern: lowerField(node, "pattern", lowering) };
    case "fold_expression":
      return { kind: "fold", operator: foldOperator(node, lowering), operands: lowerArguments(node, lowering), at };
    case "lambda_expression":
      return { kind: "lambda", captures: lowerCaptures(fieldOf(node, "captures"), lowering), function: lowerLambda(node, lowering) };
    case "requires_expression":
      return lowerRequires(node, lowering);
    case "compound_statement":
      return UNKNOWN_EXPR;
    default:
      return { kind: "other", parts: lowerArguments(node, lowering) };
  }
}

function lowerConditional(node: Node, lowering: Lowering): Expr {
  return { kind: "operator", operator: "?", operands: ["condition", "consequence", "alternative"].map((field) => lowerField(node, field, lowering)), at: node.start };
}

function lowerDesignated(node: Node, lowering: Lowering): Expr {
  const [field] = node.children.filter(({ type }) => type === "field_designator").map((designator) => lowering.name(designator.children[0] ?? designator));
  const value = lowerField(node, "value", lowering);
  return field ? { kind: "designated", field, value } : value;
}

function lowerNumber(text: string): Expr {
  const value = integerOf(text);
  if (value !== undefined) return /[ulz]$/i.test(text) ? { kind: "number", value, hasSuffix: true } : { kind: "number", value };
  return { kind: "builtin", name: text === "-" ? "int" : /\d\.?$/.test(text) ? "double" : /f$/i.test(text) ? "float" : "number" };
}

function lowerString(text: string, at: number): Expr {
  if (text.endsWith('"')) return /^[LuU](?!8)/.test(text) ? { kind: "pointer", to: builtinExpr("number"), size: undefined, isArray: false } : C_STRING;
  const type: Expr = { kind: "name", path: [{ name: "std", at }, { name: text.endsWith("v") ? "string_view" : "string", at }] };
  return { kind: "construct", type, args: [], at };
}

function lowerMember(node: Node, lowering: Lowering): Expr {
  const field = fieldOf(node, "field");
  const object = lowerExpression(fieldOf(node, "argument"), lowering);
  if (!field) return { kind: "other", parts: [object] };
  return { kind: "member", object, isArrow: lowering.text(field.start - 1) === "->", path: lowerName(field, lowering).path };
}

function lowerCall(node: Node, lowering: Lowering): Expr {
  const callee = lowerExpression(fieldOf(node, "function"), lowering);
  const args = lowerArguments(fieldOf(node, "arguments"), lowering);
  const last = callee.kind === "name" || callee.kind === "member" ? callee.path.at(-1) : undefined;
  if (last?.args?.[0] && args[0] && CASTS.has(last.name)) return { kind: "cast", type: last.args[0], value: args[0], at: node.start };
  return { kind: "call", callee, args, at: last?.at ?? node.start };
}

/** Long chains such as `a << b << c` nest to the left, so they are walked without recursion. */
function lowerBinary(node: Node, lowering: Lowering): Expr {
  const chain = [node];
  for (let left = fieldOf(node, "left"); left?.type === "binary_expression"; left = fieldOf(left, "left")) chain.push(left);
  let result = lowerExpression(fieldOf(chain.at(-1), "left"), lowering);
  for (const link of chain.reverse()) {
    const right = fieldOf(link, "right");
    let at = (right?.start ?? link.start + 1) - 1;
    while (lowering.text(at) === "(" && at > link.start) at--;
    if (lowering.text(at) === "<" && startsArguments(lowering.texts, at)) lowering.isMisread = true;
    result = { kind: "operator", operator: lowering.text(at), operands: [result, lowerExpression(right, lowering)], at };
  }
  return result;
}

function lowerNew(node: Node, lowering: Lowering): Expr {
  const args = lowerArguments(fieldOf(node, "arguments"), lowering);
  const made: Expr = { kind: "construct", type: lowerType(fieldOf(node, "type"), lowering), args, at: node.start };
  const sizes = [...lowerArguments(fieldOf(node, "placement"), lowering), ...lowerArguments(fieldOf(node, "declarator"), lowering)];
  return { kind: "operator", operator: "new", operands: [made, ...sizes], at: node.start };
}

function foldOperator(node: Node, lowering: Lowering): string {
  let depth = 0;
  for (let index = node.start; lowering.text(index) !== ""; index++) {
    const text = lowering.text(index);
    depth += text === "(" ? 1 : text === ")" ? -1 : 0;
    const neighbour = lowering.text(index === node.start + 1 ? index + 1 : index - 1);
    if (text === "..." && depth === 1 && !/\w/.test(neighbour)) return neighbour;
  }
  return ",";
}

function lowerCaptures(list: Node | undefined, lowering: Lowering): VariableDecl[] {
  return (list?.children ?? []).flatMap((capture): VariableDecl[] => {
    const { start } = capture;
    if (capture.type === "identifier") lowering.name(capture);
    const name = fieldOf(capture, "left");
    if (!name) return [];
    const value = lowerExpression(fieldOf(capture, "right"), lowering);
    return [shaped({ kind: "variable", name: lowering.name(name), at: start, start, end: start, type: { kind: "auto" }, value })];
  });
}

function lowerRequires(node: Node, lowering: Lowering): Expr {
  const requirements: Expr[] = [];
  const conditions: Expr[] = [];
  for (const requirement of fieldOf(node, "requirements")?.children ?? []) {
    if (requirement.children.length === 0) continue;
    const isNested = lowering.text(requirement.start) === "requires";
    (isNested ? conditions : requirements).push(lowerExpression(requirement.children[0], lowering));
    const constraint = childOf(requirement, "trailing_return_type");
    if (constraint) conditions.push({ kind: "other", parts: lowerArguments(constraint, lowering) });
  }
  return { kind: "requires", params: lowerParameters(node, lowering), requirements, conditions };
}
