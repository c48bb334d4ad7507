// Names, types, declarators and parameters.
import { pushed } from "../../model/collections";
import { builtinExpr, CONVERSION, type Expr, type NameExpr, type Parameter, type Segment, type TemplateParameter } from "./ir";
import { lowerArguments, lowerExpression } from "./lower-expressions";
import { childOf, fieldOf, type Lowering } from "./lowering";
import { FILLER } from "./rewriting";
import type { Node } from "./flat-tree";
import { TYPE_KEYWORDS } from "./tokens";

const SIZE_WORDS = ["signed", "unsigned", "short", "long", "char", "double"];

export const UNKNOWN_EXPR: Expr = { kind: "other", parts: [] };

export interface Declarator {
  name?: NameExpr;
  type: Expr;
  /** Set when it declares a function; `type` is then the return type. */
  call?: Node;
  isPack?: boolean;
  parts?: string[];
  /** The initializer. */
  value?: Node;
}

const NO_SEGMENTS: Segment[] = [];

export function lowerName(node: Node, lowering: Lowering, name: NameExpr = { kind: "name", path: NO_SEGMENTS }): NameExpr {
  switch (node.type) {
    case "qualified_identifier":
    case "nested_namespace_specifier":
    case "dependent_name":
      if (name.path.length === 0 && !name.root && lowering.text(node.start) === "::") name.isGlobal = true;
      for (const child of node.children) lowerName(child, lowering, name);
      break;
    case "decltype":
      name.root = lowerType(node, lowering);
      break;
    case "template_type":
    case "template_function":
    case "template_method": {
      const args = lowerArguments(childOf(node, "template_argument_list"), lowering);
      name.path = pushed(name.path, { name: lowering.name(node), at: node.start, args });
      break;
    }
    case "destructor_name":
      name.path = pushed(name.path, { name: `~${node.children[0] ? lowering.name(node.children[0]) : ""}`, at: node.start });
      break;
    case "operator_cast":
      name.path = pushed(name.path, { name: CONVERSION, at: node.start });
      break;
    default:
      name.path = pushed(name.path, { name: lowering.name(node), at: node.start });
  }
  return name;
}

export function lowerType(node: Node | undefined, lowering: Lowering): Expr {
  if (!node) return UNKNOWN_EXPR;
  switch (node.type) {
    case "ERROR":
      return UNKNOWN_EXPR;
    case "primitive_type":
      return builtinExpr(lowering.text(node.start));
    case "sized_type_specifier":
      return builtinExpr(`${sizedName(node, lowering)} integer`);
    case "type_descriptor":
      return lowerDeclarator(fieldOf(node, "declarator"), specifiedType(node, lowering), lowering, false).type;
    case "placeholder_type_specifier": {
      const constraint = fieldOf(node, "constraint");
      return constraint ? { kind: "auto", constraint: lowerType(constraint, lowering) } : { kind: "auto" };
    }
    case "decltype":
      return node.children[0]?.type === "auto" ? { kind: "auto" } : { kind: "decltype", of: lowerExpression(node.children[0], lowering) };
    case "dependent_type":
      return lowerType(node.children[0], lowering);
    case "class_specifier":
    case "struct_specifier":
    case "union_specifier":
    case "enum_specifier": {
      const name = fieldOf(node, "name");
      if (name) return lowerName(name, lowering);
      return node.type === "enum_specifier" ? { kind: "builtin", name: "enum" } : { kind: "name", path: [unnamedClass(node)] };
    }
    default: {
      const name = lowerName(node, lowering);
      return name.path[0]?.name === FILLER ? (name.path[0].args?.[0] ?? UNKNOWN_EXPR) : name;
    }
  }
}

/** `long unsigned int` is `unsigned long`. */
function sizedName({ start }: Node, lowering: Lowering): string {
  const words: string[] = [];
  for (let at = start; TYPE_KEYWORDS.has(lowering.text(at)); at++) words.push(lowering.text(at));
  return SIZE_WORDS.flatMap((word) => words.filter((other) => other === word)).join(" ");
}

export const unnamedClass = (node: Node): Segment => ({ name: `<unnamed ${node.start}>`, at: node.start });

/** The type before the declarators. */
export function specifiedType(node: Node, lowering: Lowering): Expr {
  const type = lowerType(fieldOf(node, "type"), lowering);
  return hasSpecifier(node, lowering, "const") || hasSpecifier(node, lowering, "volatile") ? { kind: "qualified", by: "const", type } : type;
}

export function hasSpecifier(node: Node, lowering: Lowering, word: string): boolean {
  for (const child of node.children) if ((child.type === "type_qualifier" || child.type === "storage_class_specifier") && lowering.text(child.start) === word) return true;
  return false;
}

/** With `mayDeclareFunction`, an innermost parameter list is left in `call` and not made part of the type. */
export function lowerDeclarator(start: Node | undefined, base: Expr, lowering: Lowering, mayDeclareFunction: boolean): Declarator {
  const result: Declarator = { name: undefined, type: base, call: undefined, isPack: undefined, parts: undefined, value: undefined };
  for (let node = start; node; ) {
    const inner: Node | undefined = fieldOf(node, "declarator");
    switch (node.type) {
      case "init_declarator":
        result.value = fieldOf(node, "value");
        node = inner;
        break;
      case "pointer_declarator":
      case "abstract_pointer_declarator":
      case "abstract_array_declarator":
      case "array_declarator": {
        settleCall(result, lowering);
        const size = fieldOf(node, "size");
        result.type = { kind: "pointer", to: result.type, size: size && lowerExpression(size, lowering), isArray: node.type.endsWith("array_declarator") };
        node = inner;
        break;
      }
      case "reference_declarator":
      case "abstract_reference_declarator":
        settleCall(result, lowering);
        result.type = { kind: "qualified", by: lowering.text(node.start) === "&" ? "&" : "&&", type: result.type };
        node = node.children[0];
        break;
      case "function_declarator":
      case "abstract_function_declarator":
        settleCall(result, lowering);
        result.call = node;
        node = inner;
        break;
      case "variadic_declarator":
        result.isPack = true;
        node = node.children[0];
        break;
      case "parenthesized_declarator":
      case "abstract_parenthesized_declarator":
      case "attributed_declarator":
        node = node.children[0];
        break;
      case "structured_binding_declarator":
        result.parts = node.children.map(lowering.name, lowering);
        node = undefined;
        break;
      default: {
        result.name = lowerName(node, lowering);
        const conversion = conversionIn(node);
        if (conversion) return { ...lowerDeclarator(fieldOf(conversion, "declarator"), specifiedType(conversion, lowering), lowering, true), name: result.name };
        node = undefined;
      }
    }
  }
  if (!mayDeclareFunction) settleCall(result, lowering);
  return result;
}

function settleCall(declarator: Declarator, lowering: Lowering): void {
  const { call, type: returns } = declarator;
  if (!call) return;
  const params = lowerParameters(call, lowering).map(({ type, isPack }): Expr => (isPack ? { kind: "expansion", pattern: type } : type));
  declarator.type = { kind: "signature", returns, params, at: call.start };
  declarator.call = undefined;
}

function conversionIn(name: Node | undefined): Node | undefined {
  return name?.type === "qualified_identifier" ? conversionIn(fieldOf(name, "name")) : name?.type === "operator_cast" ? name : undefined;
}

export function lowerParameters(owner: Node | undefined, lowering: Lowering): Parameter[] {
  const params = fieldOf(owner, "parameters")?.children.map((node) => lowerParameter(node, lowering)) ?? [];
  const only = params.length === 1 ? params[0]!.type : undefined;
  return only?.kind === "builtin" && only.name === "void" ? [] : params;
}

function lowerParameter(node: Node, lowering: Lowering): Parameter {
  const { name, type, isPack } = lowerDeclarator(fieldOf(node, "declarator"), specifiedType(node, lowering), lowering, false);
  const fallback = fieldOf(node, "default_value");
  return { name: name?.path[0]?.name, type, isPack, fallback: fallback && lowerExpression(fallback, lowering) };
}

export function lowerTemplateParameters(list: Node | undefined, lowering: Lowering): TemplateParameter[] {
  return (list?.children ?? []).filter((node) => node.type !== "ERROR").map((outer, index): TemplateParameter => {
    const node = outer.type === "template_template_parameter_declaration" ? outer.children.at(-1)! : outer;
    if (!node.type.includes("type_parameter")) {
      const { name = `<unnamed ${index}>`, type, fallback, isPack } = lowerParameter(node, lowering);
      return { name, bound: type, fallback, isPack };
    }
    const name = node.children.find((child) => child.field !== "default_type");
    const fallback = fieldOf(node, "default_type");
    return { name: name ? lowering.name(name) : `<unnamed ${index}>`, fallback: fallback && lowerType(fallback, lowering), isPack: node.type.startsWith("variadic") };
  });
}
