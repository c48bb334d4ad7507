import { shaped } from "./decl-shapes";
import { CONSTRUCTOR, CONVERSION, type Expr, type FunctionDecl, isDeduced, type Parameter, type TemplateParameter } from "./ir";
import { lowerArguments, lowerExpression } from "./lower-expressions";
import { lowerBody } from "./lower-statements";
import { type Declarator, hasSpecifier, lowerName, lowerParameters, lowerTemplateParameters, lowerType } from "./lower-types";
import { childOf, fieldOf, type Lowering } from "./lowering";
import type { Node } from "./flat-tree";

/** `node` is the declaration or definition that holds the declarator. */
export function lowerFunction(node: Node, declarator: Declarator, lowering: Lowering, className: string | undefined): FunctionDecl {
  const path = declarator.name?.path ?? [];
  const { name = "", at = node.start, args } = path.at(-1) ?? {};
  const decl: FunctionDecl = shaped({ kind: "function", name, at, start: node.start, end: node.end, params: [], pattern: args });
  if (path.length > 1) decl.qualifier = path.slice(0, -1);
  if (fieldOf(node, "type") || name === CONVERSION) decl.returns = declarator.type;
  lowerSignature(decl, declarator.call, lowering);

  if (name === CONVERSION) decl.role = "conversion";
  else if (name.startsWith("~")) decl.role = "destructor";
  else if (name === (decl.qualifier?.at(-1)?.name ?? className)) Object.assign(decl, { role: "constructor", name: CONSTRUCTOR, returns: undefined });
  else if (!fieldOf(node, "type") && decl.returns) decl.role = "guide";

  if (hasSpecifier(node, lowering, "static")) decl.isStatic = true;
  if (hasSpecifier(node, lowering, "constexpr") || hasSpecifier(node, lowering, "consteval")) decl.isConstexpr = true;
  if (decl.role === "constructor" && lowering.hasWord("explicit", node.start, at)) decl.isExplicit = true;
  if (lowering.hasWord("virtual", node.start, at)) decl.isVirtual = true;
  if (fieldOf(node, "default_value") || childOf(node, "pure_virtual_clause") || declarator.value) decl.isPure = true;
  if (childOf(node, "delete_method_clause") || (declarator.value && lowering.text(declarator.value.start) === "delete")) decl.isDeleted = true;
  if (childOf(node, "default_method_clause")) decl.isDefaulted = true;

  const body = fieldOf(node, "body") ?? childOf(node, "try_statement");
  if (body) decl.body = lowerBody(body, lowering);
  const initializers = childOf(node, "field_initializer_list") ?? childOf(body, "field_initializer_list");
  decl.initializers = initializers?.children.filter((item) => item.children.length === 2)
    .map(({ children: [target, list] }) => ({ target: lowerName(target!, lowering), args: lowerArguments(list, lowering) }));
  return decl;
}

export function lowerLambda(node: Node, lowering: Lowering): FunctionDecl {
  const { start } = node;
  const decl: FunctionDecl = shaped({ kind: "function", name: "<lambda>", at: start, start, end: start, params: [], returns: { kind: "auto" } });
  lowerSignature(decl, fieldOf(node, "declarator"), lowering);
  const written = fieldOf(node, "template_parameters");
  if (written) decl.templates = [[...lowerTemplateParameters(written, lowering), ...(decl.templates?.[0] ?? [])]];
  decl.body = lowerBody(fieldOf(node, "body"), lowering);
  return decl;
}

function lowerSignature(decl: FunctionDecl, call: Node | undefined, lowering: Lowering): void {
  const invented: TemplateParameter[] = [];
  decl.params = lowerParameters(call, lowering);
  for (const param of decl.params) if (isDeduced(param.type)) param.type = withAutoNamed(param.type, param, invented);
  if (invented.length > 0) decl.templates = [invented];
  const list = fieldOf(call, "parameters");
  if (list && lowering.text(list.start + 1) === "this") decl.takesSelf = true;
  if (list && !decl.params.at(-1)?.isPack && lowering.lastInside(list.start) === "...") decl.takesAnyMore = true;

  for (const child of call?.children ?? []) {
    if (child.type === "trailing_return_type") decl.returns = lowerType(child.children[0], lowering);
    else if (child.type === "requires_clause") decl.constraints = [lowerExpression(child, lowering)];
    else if (child.type === "virtual_specifier") decl.isOverride = true;
    else if (child.type === "type_qualifier") decl.isConst = true;
    else if (child.type === "ref_qualifier" && lowering.text(child.start) === "&&") decl.isForTemporaries = true;
    else if (child.type === "noexcept" && child.children[0]) decl.condition = lowerExpression(child.children[0], lowering);
  }
}

export const isInvented = (parameter: TemplateParameter): boolean => parameter.name.startsWith("<auto");

/** An `auto` parameter is a template parameter without a name: give it one. */
function withAutoNamed(type: Expr, param: Parameter, invented: TemplateParameter[]): Expr {
  if (type.kind === "pointer") return { ...type, to: withAutoNamed(type.to, param, invented) };
  if (type.kind === "qualified") return { ...type, type: withAutoNamed(type.type, param, invented) };
  if (type.kind !== "auto") return type;
  const name = `<auto ${invented.length}>`;
  invented.push({ name, bound: type.constraint, isPack: param.isPack });
  return { kind: "name", path: [{ name, at: 0 }] };
}
