import * as ng from "@angular/compiler";
import { handleOfPipe } from "./angular-handles";
import { declareUntyped, type Expression, newBlock } from "./template";

const PRIMITIVE_PIPES = new Set(["json", "date", "number", "percent", "currency", "uppercase", "lowercase", "titlecase"]);
const CHOICES = new Set(["&&", "||", "??"]);

export function expressionOf(node: ng.AST, label: string): Expression {
  const convert = (inner: ng.AST): Expression => expressionOf(inner, label);
  if (node instanceof ng.ASTWithSource) return convert(node.ast);
  if (node instanceof ng.NonNullAssert || node instanceof ng.ParenthesizedExpression) return convert(node.expression);
  if (node instanceof ng.ThisReceiver) return { kind: "this" };
  if (node instanceof ng.PropertyRead || node instanceof ng.SafePropertyRead) {
    const named = { name: node.name, start: node.nameSpan.start };
    return node.receiver instanceof ng.ImplicitReceiver ? { kind: "name", ...named } : { kind: "member", of: convert(node.receiver), ...named };
  }
  if (node instanceof ng.KeyedRead || node instanceof ng.SafeKeyedRead) {
    return { kind: "index", of: convert(node.receiver), key: convert(node.key), start: node.key.sourceSpan.start };
  }
  if (node instanceof ng.Call || node instanceof ng.SafeCall) {
    const [callee, values] = [convert(node.receiver), node.args.map(convert)];
    return callee.kind === "name" && callee.name === "$any" && values[0] ? { kind: "unchecked", of: values[0] } : { kind: "call", callee, values };
  }
  if (node instanceof ng.BindingPipe) {
    const transform: Expression = { kind: "member", of: { kind: "element", handles: [handleOfPipe(node.name)] }, name: "transform", start: node.nameSpan.start };
    return { kind: "either", tests: [transform], options: [piped(node.name, convert(node.exp), node.args.map(convert))] };
  }
  if (node instanceof ng.Conditional) return { kind: "either", tests: [convert(node.condition)], options: [convert(node.trueExp), convert(node.falseExp)] };
  // It extends Binary, and has none of its fields.
  if (node instanceof ng.Unary) return { kind: "primitive", parts: [convert(node.expr)] };
  if (node instanceof ng.Binary) return combined(node.operation, convert(node.left), convert(node.right));
  if (node instanceof ng.LiteralPrimitive && typeof node.value === "string") return { kind: "text", text: node.value, start: node.sourceSpan.start + 1 };
  if (node instanceof ng.ArrowFunction) {
    const body = declareUntyped(newBlock(), node.parameters.map(({ name }) => name));
    body.sites.push({ label, start: node.sourceSpan.start, expression: { kind: "opaque", parts: [convert(node.body)] } });
    return { kind: "function", body };
  }
  const parts = Object.values(node).flat().filter((value) => value instanceof ng.AST).map(convert);
  const holdsParts = [ng.LiteralArray, ng.LiteralMap, ng.SpreadElement, ng.TaggedTemplateLiteral].some((kind) => node instanceof kind);
  return { kind: holdsParts ? "opaque" : "primitive", parts };
}

function piped(pipe: string, value: Expression, options: Expression[]): Expression {
  if (pipe === "async") return { kind: "awaited", of: value };
  if (pipe === "slice") return { kind: "either", tests: options, options: [value] };
  return { kind: PRIMITIVE_PIPES.has(pipe) ? "primitive" : "opaque", parts: [value, ...options] };
}

function combined(operator: string, left: Expression, right: Expression): Expression {
  if (CHOICES.has(operator)) return operator === "&&" ? { kind: "either", tests: [left], options: [right] } : { kind: "either", tests: [], options: [left, right] };
  return { kind: "primitive", parts: [left, ng.Binary.isAssignmentOperation(operator) ? { kind: "opaque", parts: [right] } : right] };
}
