// Owners, their members, and the hooks that contracts declare.
import { ANONYMOUS, type Member, type Owner, type TypeId } from "../../model/facts";
import { parseTags } from "../../model/tags";
import { ts } from "../compiler";
import { displayName, hasMembers, isMethodAssignment, isPrivate, isPrototype, memberNameOf, type PropertyWrite } from "../syntax/members";
import { hasModifier, isAssignment, isCast, isJavaScript, isStatic, outermost, textOfName, visitAll } from "../syntax/nodes";
import { readHeritage } from "./heritage";
import { anyProperty, parameterSlot, staticSide } from "./ids";
import { protocolOf } from "./protocols";
import type { Scope } from "./scope";

type Element = ts.ClassElement | ts.ObjectLiteralElementLike;

const DATA_TYPES = new Set<ts.SyntaxKind | undefined>([ts.SyntaxKind.NumberKeyword, ts.SyntaxKind.StringKeyword, ts.SyntaxKind.BooleanKeyword]);

export function readClass(scope: Scope, node: ts.ClassLikeDeclaration): void {
  const id = scope.ids.of(node);
  const bases = readHeritage(scope, node);
  const parameters = node.members.filter(ts.isConstructorDeclaration).flatMap((constructor) =>
    constructor.parameters.filter((parameter) => ts.isParameterPropertyDeclaration(parameter, constructor)));
  const instance = addOwner(scope, node, id, "class", bases.instance, node.members.filter((member) => !isStatic(member)));
  instance.fields.push(...parameters.flatMap(({ name }) => textOfName(name) ?? []), ...assignedFields(node));
  const { parent } = outermost(node);
  if (ts.isNewExpression(parent) && hasContractInSight(parent)) instance.saysWhy = true;
  addOwner(scope, node, staticSide(id), "static", bases.static, node.members.filter(isStatic));
}

export function readObjectLiteral(scope: Scope, node: ts.ObjectLiteralExpression): void {
  if (!hasMembers(node)) return;
  const owner = addOwner(scope, node, scope.ids.of(node), "object", [], node.properties);
  if (hasContractInSight(node)) owner.saysWhy = true;
  // What a spread brings along is not among its names.
  if (node.properties.some(ts.isSpreadAssignment)) owner.bases.push("<spread>");
  const { parent } = outermost(node);
  if (isAssignment(parent) && isPrototype(parent.left)) scope.doubt("owner", owner.id, "it is made a prototype", node);
  for (const getter of node.properties.filter(ts.isGetAccessor)) {
    scope.doubt("member", scope.ids.of(getter), "it is a getter of a plain object, which whatever copies, prints or serialises the object runs", getter.name);
  }
}

export function readContract(scope: Scope, node: ts.InterfaceDeclaration | ts.TypeLiteralNode): void {
  if (ts.isInterfaceDeclaration(node)) readHeritage(scope, node);
  for (const member of node.members) addHook(scope, scope.ids.of(node), member);
}

/** JavaScript's `this.name = function` and `Type.prototype.name = function`. */
export function readMethodAssignment(scope: Scope, node: PropertyWrite): void {
  const owner = scope.ids.holderOf(node);
  const symbol = scope.checker.getSymbolAtLocation(node.left.name);
  const first = symbol?.valueDeclaration;
  if (!owner || (first !== node && first !== node.left)) return;
  const ownerName = owner.replace(/\/static$/, "").split(/[#.:]/).at(-1) ?? "";
  scope.facts.members.push({ ...describe(scope, node, node.left.name, owner, ownerName), tags: parseTags(scope.places.commentsOf(node.parent)) });
  // `Type.prototype.on = Type.prototype.listen = function` and `listen(this.handler = () => {})`.
  if (!ts.isExpressionStatement(outermost(node).parent)) scope.doubt("member", scope.ids.of(node), "its function is handed on where it is assigned", node.left.name);
}

/** A constructor function is a class to JavaScript's checker. */
export function readConstructorFunction(scope: Scope, node: ts.FunctionDeclaration | ts.FunctionExpression): void {
  const name = isJavaScript(node) ? (node.name ?? (ts.isVariableDeclaration(node.parent) ? node.parent.name : undefined)) : undefined;
  const symbol = name && scope.checker.getSymbolAtLocation(name);
  if (!symbol || !((symbol.flags & ts.SymbolFlags.Class) || symbol.members?.size || symbol.exports?.size)) return;
  const owner = addOwner(scope, node, scope.ids.of(node), "class", [], []);
  owner.fields.push(...assignedFields(node));
}

function addOwner(scope: Scope, node: ts.Node, id: TypeId, shape: Owner["shape"], bases: TypeId[], elements: readonly Element[]): Owner {
  const { places, facts } = scope;
  const statement = ts.isVariableDeclaration(outermost(node).parent) ? outermost(node).parent.parent.parent : node;
  const owner: Owner = {
    id, shape, bases,
    name: displayName(node) ?? ANONYMOUS,
    location: places.at((node as ts.NamedDeclaration).name ?? nameOfVariable(node) ?? node),
    extent: places.extent(node),
    fields: [],
    tags: parseTags(places.commentsOf(statement)),
  };
  facts.owners.push(owner);
  const members = new Map<string, Member>();
  for (const element of elements) {
    const name = textOfName(element.name);
    if (name === undefined || !element.name) continue;
    if (memberNameOf(element) === undefined) {
      addWithoutCode(scope, owner, element, name, elements);
      continue;
    }
    const twin = members.get(name);
    if (twin) {
      (twin.alsoAt ??= []).push(places.at(element.name));
      continue;
    }
    const overloads = elements.filter((other) => ts.isMethodDeclaration(other) && textOfName(other.name) === name);
    const member: Member = {
      ...describe(scope, element, element.name, id, owner.name),
      extent: places.extent(overloads[0] ?? element, element),
      tags: [...new Set([...overloads, element])].flatMap((declaration) => parseTags(places.commentsOf(declaration))),
      protocol: protocolOf(name, elements),
    };
    members.set(name, member);
    facts.members.push(member);
    if (shape !== "object" && !member.isPrivate) addHook(scope, id, element, true);
    if (name.startsWith("[") && !member.protocol) scope.doubt("member", member.id, "its name is computed", element.name);
    // Untyped code finds a method by its name alone.
    if (isJavaScript(element) && ts.isMethodDeclaration(element)) {
      element.parameters.forEach((_, index) => scope.flow([parameterSlot(anyProperty(name), index)], [parameterSlot(member.id, index)]));
    }
  }
  return owner;
}

/** A field, an abstract member or an overload's signature. */
function addWithoutCode(scope: Scope, owner: Owner, element: Element, name: string, elements: readonly Element[]): void {
  if (elements.some((other) => memberNameOf(other) === name)) return;
  owner.fields.push(name);
  const isContract = hasModifier(element, ts.SyntaxKind.AbstractKeyword) || !ts.isPropertyDeclaration(element);
  if (owner.shape === "object") return;
  if (isContract) addHook(scope, owner.id, element);
  else if (!isPrivate(element)) {
    scope.facts.members.push({ ...describe(scope, element, element.name!, owner.id, owner.name), tags: parseTags(scope.places.commentsOf(element)), isData: true });
  }
}

function describe(scope: Scope, node: ts.Node, nameNode: ts.Node, owner: TypeId, ownerName: string): Omit<Member, "tags"> {
  const name = textOfName(nameNode)!;
  return {
    id: scope.ids.of(node),
    owner,
    name,
    qualifiedName: `${ownerName}.${name}`,
    language: isJavaScript(node) ? "javascript" : "typescript",
    location: scope.at(nameNode),
    extent: scope.places.extent(isMethodAssignment(node) ? node.parent : node),
    saysWhy: hasModifier(node, ts.SyntaxKind.OverrideKeyword) || undefined,
    isPrivate: isPrivate(node) || undefined,
    isVirtual: !ts.isPrivateIdentifier(nameNode),
    isUnchecked: scope.isUnchecked,
    isUnlisted: (ts.isClassLike(node.parent) && !ts.isPropertyDeclaration(node)) || undefined,
    isShallow: scope.isShallow || undefined,
    isAccessor: ts.isAccessor(node) || undefined,
  };
}

function addHook(scope: Scope, type: TypeId, element: ts.NamedDeclaration, onlyWithDoc = false): void {
  const name = textOfName(element.name);
  const doc = name === undefined ? undefined : scope.places.docOf(element);
  const isData = (ts.isPropertySignature(element) && DATA_TYPES.has(element.type?.kind)) || undefined;
  if (name !== undefined && (doc || !onlyWithDoc)) scope.facts.hooks.push({ type, name, at: scope.at(element.name!), doc, isData });
}

function assignedFields(node: ts.Node): string[] {
  const names: string[] = [];
  if (!isJavaScript(node)) return names;
  visitAll(node, (inner) => {
    if (isAssignment(inner) && ts.isPropertyAccessExpression(inner.left) && inner.left.expression.kind === ts.SyntaxKind.ThisKeyword) names.push(inner.left.name.text);
  });
  return names;
}

function nameOfVariable(node: ts.Node): ts.Node | undefined {
  const { parent } = outermost(node);
  return ts.isVariableDeclaration(parent) ? parent.name : undefined;
}

/** A literal with a written type, or one that is given away on the spot, does not look unused to a reader. */
function hasContractInSight(literal: ts.Expression): boolean {
  const outer = outermost(literal);
  const { parent } = outer;
  if (isCast(outer) && !ts.isConstTypeReference(outer.type)) return true;
  if (ts.isPropertyAssignment(parent)) return hasContractInSight(parent.parent);
  if (ts.isArrayLiteralExpression(parent)) return hasContractInSight(parent);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return (parent.type ?? ts.getJSDocType(parent)) !== undefined;
  if (!ts.isReturnStatement(parent) && !ts.isArrowFunction(parent)) return true;
  const fn = ts.findAncestor(parent, ts.isFunctionLike);
  return fn !== undefined && ((fn.type ?? ts.getJSDocReturnType(fn)) !== undefined || (ts.isExpression(fn) && hasContractInSight(fn)) || ts.isObjectLiteralExpression(fn.parent));
}
