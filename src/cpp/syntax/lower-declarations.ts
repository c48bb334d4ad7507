import { append, fitted, wordSet } from "../../model/collections";
import { looksLikeMacro } from "../preprocess/macro-table";
import { shaped } from "./decl-shapes";
import { type Access, type ClassDecl, type Decl, type DeclBase, type Expr, type NameExpr, plainName, unqualified, USING_NAMESPACE, type VariableDecl } from "./ir";
import { lowerArguments, lowerExpression } from "./lower-expressions";
import { isInvented, lowerFunction } from "./lower-functions";
import {
  type Declarator, hasSpecifier, lowerDeclarator, lowerName, lowerParameters, lowerTemplateParameters, lowerType, specifiedType, unnamedClass,
} from "./lower-types";
import { childOf, fieldOf, type Lowering } from "./lowering";
import type { Node } from "./flat-tree";
import { UNREAD_MEMBERS } from "./repair";

/** The enums that choose between templates are short. */
const MOST_COUNTED = 64;

export interface Place {
  isLocal?: boolean;
  className?: string;
}

/** `undefined` if the node is no declaration. */
export function lowerDeclaration(node: Node, lowering: Lowering, place: Place): Decl[] | undefined {
  switch (node.type) {
    case "declaration":
    case "field_declaration":
    case "function_definition":
    case "type_definition":
      return lowerDeclarators(node, lowering, place);
    case "class_specifier":
    case "struct_specifier":
    case "union_specifier":
    case "enum_specifier":
      return lowerTypeDefinition(node, node, lowering, place);
    case "template_declaration":
      return lowerTemplate(node, lowering, place);
    case "friend_declaration":
      return lowerFriend(node, lowering);
    case "linkage_specification":
      return lowerWrapped(fieldOf(node, "body"), node, lowering, place).map((decl) => (decl.kind === "function" ? Object.assign(decl, { isExported: true }) : decl));
    default:
      return SIMPLE.has(node.type) ? lowerSimple(node, lowering).map(shaped) : undefined;
  }
}

const SIMPLE = wordSet("alias_declaration concept_definition namespace_alias_definition using_declaration static_assert_declaration template_instantiation");

function lowerSimple(node: Node, lowering: Lowering): Decl[] {
  const base = (name: string, at = node.start): DeclBase => ({ name, at, start: node.start, end: node.end });
  const named = (): DeclBase => {
    const name = fieldOf(node, "name") ?? node;
    return base(lowering.name(name), name.start);
  };
  switch (node.type) {
    case "alias_declaration":
      return [{ kind: "alias", ...named(), type: lowerType(fieldOf(node, "type"), lowering) }];
    case "concept_definition":
      return [{ kind: "concept", ...named(), value: lowerExpression(node.children[1], lowering) }];
    case "namespace_alias_definition":
      return [{ kind: "namespaceAlias", ...named(), target: lowerName(node.children.at(-1) ?? node, lowering) }];
    case "using_declaration": {
      const target = lowerName(node.children[0] ?? node, lowering);
      const last = target.path.at(-1);
      if (lowering.text(node.start + 1) === "namespace") return [{ kind: "usingNamespace", ...base(USING_NAMESPACE), target }];
      return last ? [{ kind: "using", ...base(last.name, last.at), target }] : [];
    }
    case "static_assert_declaration":
      return [{ kind: "assertion", ...base(""), value: lowerExpression(fieldOf(node, "condition"), lowering) }];
    default: {
      const { name, type, call } = lowerDeclarator(fieldOf(node, "declarator"), specifiedType(node, lowering), lowering, true);
      return [{ kind: "instantiation", ...base(""), ...(call && name ? { target: name, params: lowerParameters(call, lowering) } : { target: type }) }];
    }
  }
}

/** A declaration inside `template <…>`, `friend` or `extern "C"` spans its wrapper. */
function lowerWrapped(inner: Node | undefined, outer: Node, lowering: Lowering, place: Place): Decl[] {
  if (!inner) return [];
  const { type, field, start, children, isDamaged } = inner;
  const decls = lowerDeclaration({ type, field, start, end: outer.end, children, isDamaged }, lowering, place) ?? [];
  for (const decl of decls) decl.start = outer.start;
  return decls;
}

function lowerFriend(node: Node, lowering: Lowering): Decl[] {
  const [inner] = node.children;
  if (inner && inner.type !== "declaration" && inner.type !== "function_definition") {
    const { start, end } = node;
    const type = lowerType(inner, lowering);
    // Without a keyword it may name an alias.
    if (!["class", "struct", "union"].includes(lowering.text(start + 1))) return [shaped({ kind: "assertion", name: "", at: start, start, end, value: { kind: "other", parts: [type] } })];
  }
  return lowerWrapped(inner, node, lowering, {}).flatMap((decl) => (decl.kind === "function" ? [Object.assign(decl, { isFriend: true })] : []));
}

function lowerTemplate(node: Node, lowering: Lowering, place: Place): Decl[] {
  const parameters = lowerTemplateParameters(fieldOf(node, "parameters"), lowering);
  const constraint = childOf(node, "requires_clause");
  const decls = lowerWrapped(node.children.findLast((child) => child.type !== "ERROR"), node, lowering, place);
  const decl = decls.at(-1);
  if (!decl) return decls;
  const [first, ...rest] = decl.templates ?? [];
  decl.templates = first?.[0] && isInvented(first[0]) ? [[...parameters, ...first], ...rest] : [parameters, ...(decl.templates ?? [])];
  if (constraint) decl.constraints = [lowerExpression(constraint, lowering), ...(decl.constraints ?? [])];
  return decls;
}

function lowerDeclarators(node: Node, lowering: Lowering, place: Place): Decl[] {
  const typeNode = fieldOf(node, "type");
  const declarators = node.children.filter((child) => child.field === "declarator");
  const definesType = typeNode?.type.endsWith("_specifier") && (fieldOf(typeNode, "body") !== undefined || declarators.length === 0);
  const decls = typeNode && definesType ? lowerTypeDefinition(typeNode, node, lowering, place) : [];
  const specified = specifiedType(node, lowering);
  const defined = decls[0];
  // The members of an anonymous union belong to the class around it.
  if (declarators.length === 0 && defined?.kind === "class" && defined.name.startsWith("<") && place.className) return defined.members ?? [];

  for (const child of declarators) {
    const declarator = lowerDeclarator(child, specified, lowering, node.type !== "type_definition");
    const { name = "", at = child.start } = declarator.name?.path.at(-1) ?? {};
    if (node.type === "type_definition") {
      // `typedef struct A A;` only declares the class.
      if (!defined && typeNode?.type === "struct_specifier" && plainName(declarator.type) === name) decls.push(shaped({ kind: "class", name, at, start: node.start, end: node.end, bases: [] }));
      else if (name !== defined?.name) decls.push(shaped({ kind: "alias", name, at, start: node.start, end: node.end, type: declarator.type }));
    } else if (declarator.call && !place.isLocal) decls.push(lowerFunction(node, declarator, lowering, place.className));
    else decls.push(lowerVariable(node, child, declarator, lowering));
  }
  for (const { type, children, start } of node.children) {
    if (type !== "bitfield_clause" || children[0]?.type === "number_literal") continue;
    decls.push(shaped({ kind: "assertion", name: "", at: start, start, end: start, value: lowerExpression(children[0], lowering) }));
  }
  return decls;
}

function lowerVariable(node: Node, child: Node, declarator: Declarator, lowering: Lowering): VariableDecl {
  const path = declarator.name?.path ?? [];
  const { name = "", at = child.start, args } = path.at(-1) ?? {};
  const decl: VariableDecl = shaped({ kind: "variable", name, at, start: node.start, end: node.end, type: declarator.type, parts: declarator.parts, pattern: args });
  if (path.length > 1) decl.qualifier = path.slice(0, -1);
  if (hasSpecifier(node, lowering, "static")) decl.isStatic = true;
  if (hasSpecifier(node, lowering, "constexpr") || hasSpecifier(node, lowering, "const")) decl.isConstant = true;

  const following = node.children[node.children.indexOf(child) + 1];
  const value = declarator.value ?? (following?.field === "default_value" || following?.field === "value" ? following : undefined);
  if (value?.type === "argument_list" || value?.type === "initializer_list") decl.args = lowerArguments(value, lowering);
  else if (value) decl.value = lowerExpression(value, lowering);
  // In a function, `A a(b, c(d));` is a variable, though it parses as a function.
  else if (declarator.call) decl.args = lowerParameters(declarator.call, lowering).map(({ type }) => asValue(type, at));
  if (decl.value?.kind === "lambda") decl.value.function.heldIn = name;
  const isDynamic = (decl.qualifier !== undefined || hasSpecifier(node, lowering, "inline")) && !hasSpecifier(node, lowering, "constexpr");
  if (isDynamic && runsCode(decl)) decl.runsAtStart = true;
  return decl;
}

/** Making a string or a container of the standard library has no effect beyond itself. */
function runsCode({ type, value, args }: VariableDecl): boolean {
  const plain = unqualified(type);
  const isOwnClass = plain.kind === "name" && plain.path[0]?.name !== "std";
  return (value ?? args?.[0])?.kind === "call" || (isOwnClass && args !== undefined);
}

/** An argument that was parsed as a parameter. */
export function asValue(type: Expr, at: number): Expr {
  if (type.kind === "signature") return { kind: "call", callee: type.returns, args: type.params.map((param) => asValue(param, at)), at: type.at };
  if (type.kind === "pointer" && type.size) return { kind: "operator", operator: "[]", operands: [asValue(type.to, at), type.size], at };
  return type.kind === "pointer" ? { kind: "other", parts: [type.to] } : type;
}

function lowerTypeDefinition(node: Node, outer: Node, lowering: Lowering, place: Place): Decl[] {
  if (node.type === "enum_specifier") return lowerEnum(node, outer, lowering);
  if (!["class_specifier", "struct_specifier", "union_specifier"].includes(node.type)) return [];
  const nameNode = fieldOf(node, "name");
  const { path }: Pick<NameExpr, "path"> = nameNode ? lowerName(nameNode, lowering) : { path: [unnamedClass(node)] };
  const { name = "", at = node.start, args } = path.at(-1) ?? {};
  const decl: ClassDecl = shaped({ kind: "class", name, at, start: outer.start, end: outer.end, pattern: args, bases: lowerBases(node, lowering) });
  if (path.length > 1) decl.qualifier = path.slice(0, -1);
  const body = fieldOf(node, "body");
  if (body) lowerMembers(decl, body, node.type === "class_specifier" ? "private" : "public", lowering);
  if (node.isDamaged) decl.isOpen = true;
  if (place.isLocal) lowering.localClasses.push(at);
  return [decl];
}

function lowerBases(node: Node, lowering: Lowering): Expr[] {
  const items = childOf(node, "base_class_clause")?.children ?? [];
  return items.flatMap((item, index): Expr[] => {
    if (item.type === "access_specifier") return [];
    const type = lowerType(item, lowering);
    const end = (items[index + 1] ?? fieldOf(node, "body"))?.start ?? 0;
    return [lowering.text(end - (items[index + 1] ? 2 : 1)) === "..." ? { kind: "expansion", pattern: type } : type];
  });
}

function lowerMembers(decl: ClassDecl, body: Node, initial: Access, lowering: Lowering): void {
  const members: Decl[] = [];
  let access = initial;
  for (const child of body.children) {
    if (child.type === "access_specifier") {
      access = lowering.text(child.start) as Access;
      continue;
    }
    const decls = lowerDeclaration(child, lowering, { className: decl.name }) ?? [];
    const friend = child.type === "friend_declaration" ? child : childOf(child, "friend_declaration");
    const qualified = childOf(friend, "qualified_identifier");
    if (friend) decl.hasFriends = true;
    if (qualified) (decl.foreignFriends ??= []).push(lowerName(qualified, lowering));
    if (child.isDamaged || decls.some(isUnknownMacro)) {
      decl.isOpen = true;
      lowering.suspect(child);
    }
    for (const member of decls) member.access = /^Q_[A-Z]+$/.test(lowering.text(child.start)) ? "reflected" : access;
    append(members, decls.filter((member) => !isUnknownMacro(member)));
  }
  decl.members = fitted(members);
}

function isUnknownMacro(decl: Decl): boolean {
  return decl.name === UNREAD_MEMBERS || (decl.kind === "function" && !decl.role && !decl.returns && looksLikeMacro(decl.name));
}

function lowerEnum(node: Node, outer: Node, lowering: Lowering): Decl[] {
  const nameNode = fieldOf(node, "name");
  const name = nameNode && lowerName(nameNode, lowering).path.at(-1);
  const extent = { start: outer.start, end: outer.end };
  const values: Record<string, number> = {};
  const decls: Decl[] = name ? [shaped({ kind: "enum", name: name.name, at: name.at, ...extent, values })] : [];
  let next: number | undefined = 0;
  const isScoped = ["class", "struct"].includes(lowering.text(node.start + 1));
  for (const item of fieldOf(node, "body")?.children ?? []) {
    const valueNode = fieldOf(item, "value");
    const value = valueNode && lowerExpression(valueNode, lowering);
    const written = lowering.name(item);
    const count: number | undefined = value ? (value.kind === "number" ? value.value : undefined) : next;
    next = count === undefined || item.type === "ERROR" ? undefined : count + 1;
    if (count !== undefined && count < MOST_COUNTED) values[written] = count;
    if (!isScoped || value) decls.push(shaped({ kind: "enumerator", name: isScoped ? "" : written, at: item.start, ...extent, value, count, isOfNamedEnum: name !== undefined }));
  }
  return decls;
}
