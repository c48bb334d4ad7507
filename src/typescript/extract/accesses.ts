// Accesses to members by their names: `x.name`, `{ name } = x` and `"name" in x`.
import { gathered } from "../../model/collections";
import { type Call, OPEN, type SlotId, type TypeId, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { isManagedLiteral } from "../frameworks/vue-options";
import { isPrivate, isPrototype, thisOwnerOf } from "../syntax/members";
import { bare, isAssignment, outermost, textOfName, uncast } from "../syntax/nodes";
import { receiverTypeOf } from "./unchecked";
import { isForeign } from "./foreign";
import { loseFieldUnderCast } from "./lost-contents";
import { readMemberValue } from "./references";
import type { Scope } from "./scope";
import { slotsOf } from "./slots";
import { alternatives, isPrimitive, isTypeParameter, objectFlagsOf } from "./type-kinds";
import { BUILT_IN, type Head, isOwner } from "./types";

export interface Access {
  /** The name, where a lens or a link goes. */
  place: ts.Node;
  /** The whole access, if its value is used in an expression. */
  expression?: ts.Expression;
  receiver: ts.Type;
  slots(): SlotId[];
  /** The compiler does not check this name against this type. */
  isUnchecked?: true;
  /** The receiver's real type, under a cast: a name that it lacks is no surprise. */
  isUnderCast?: boolean;
  isSuper?: boolean;
  isType?: boolean;
}

export function readPropertyAccess(scope: Scope, node: ts.PropertyAccessExpression): void {
  if (node.name.text === "prototype") readPrototype(scope, node);
  if (scope.names.has(node.name.text)) readNamed(scope, node.expression, node.name.text, node.name, node);
  loseFieldUnderCast(scope, node);
}

export function readNamed(scope: Scope, receiver: ts.Expression, name: string, place: ts.Node, expression: ts.Expression | undefined, isUnchecked?: true): void {
  const { types } = scope;
  const inner = uncast(receiver);
  const access: Access = {
    place, expression, isUnchecked,
    receiver: receiverTypeOf(scope, receiver, name),
    slots: () => (isStrangeThis(scope, inner, name) ? [...slotsOf(scope, receiver), OPEN] : slotsOf(scope, receiver)),
    // A literal's `super` has no type.
    isSuper: inner.kind === ts.SyntaxKind.SuperKeyword && !ts.isObjectLiteralExpression(thisOwnerOf(inner)?.owner ?? inner),
  };
  const real = inner === bare(receiver) ? access.receiver : types.of(inner);
  const isRealKnown = real !== access.receiver && !types.isUntyped(real) && !isPrimitive(real);
  if (isRealKnown) readAccess(scope, name, { ...access, receiver: real, isUnchecked: true, isUnderCast: true });
  if (!isRealKnown || !types.isUntyped(access.receiver)) readAccess(scope, name, access);
}

/** A literal's method that asks `this` for a name which the literal lacks is called on some other object. */
function isStrangeThis(scope: Scope, receiver: ts.Expression, name: string): boolean {
  const owner = receiver.kind === ts.SyntaxKind.ThisKeyword && scope.isUnchecked ? thisOwnerOf(receiver)?.owner : undefined;
  return owner !== undefined && ts.isObjectLiteralExpression(owner) && !scope.types.of(receiver).getProperty(name) && !isManagedLiteral(scope, owner);
}

export function readPattern(scope: Scope, pattern: ts.ObjectBindingPattern): void {
  for (const element of pattern.elements) {
    const place = element.propertyName ?? element.name;
    const name = element.dotDotDotToken ? undefined : textOfName(place);
    if (name === undefined || !scope.names.has(name)) continue;
    readAccess(scope, name, { place, receiver: scope.types.of(pattern), slots: () => [scope.ids.of(pattern.parent)] });
  }
}

/** `({ name } = value)`. */
export function readAssignedPattern(scope: Scope, pattern: ts.ObjectLiteralExpression, value: ts.Expression): void {
  for (const { name: place } of pattern.properties) {
    const name = textOfName(place);
    if (place && name !== undefined && scope.names.has(name)) readNamed(scope, value, name, place, undefined);
  }
}

export function readAccess(scope: Scope, name: string, access: Access, find?: (type: ts.Type) => ts.Symbol | undefined): void {
  const { types, checker, ids } = scope;
  const within = scope.memberAround(access.place);
  const calls = new Map<Call["via"], { on: Set<TypeId>; declaredIn: Set<TypeId> }>();
  const used = new Set<string>();
  for (const type of gathered(alternatives(access.receiver), (part) => alternatives(types.settled(part)))) {
    const apparent = checker.getApparentType(type);
    const property = find ? find(apparent) : ts.isPrivateIdentifier(access.place) ? checker.getSymbolAtLocation(access.place) : checker.getPropertyOfType(apparent, name);
    const members = scope.membersOf(property);
    for (const { id, node } of members) {
      if (id !== within && !used.has(id)) readMemberValue(scope, id, node, access);
      used.add(id);
    }
    if (access.isSuper || (members.length > 0 && members.every(({ node }) => isPrivate(node)))) continue;

    const heads = types.headsOf(type).filter((head) => !BUILT_IN.test(head.id));
    const on = heads.map((head) => head.id);
    // In JavaScript a value's type is a guess from its first assignment.
    const isUntyped = !property && !access.isUnderCast && !heads.some(hasFreeNames);
    if (isUntyped || (!property && holdsAnything(scope, apparent))) on.push(UNTYPED);
    if (property && !property.declarations?.length && objectFlagsOf(apparent) & ts.ObjectFlags.Mapped && isDerivedFromArguments(scope, apparent)) {
      scope.doubt("name", name, `${name} is used through the mapped type ${types.nameOf(apparent)}`, access.place);
    }
    const isParameter = heads.some((head) => head.kind === "parameter");
    const via = isParameter ? (access.isType ? "type" : "parameter") : members.length > 0 ? "class" : on.every((id) => id === UNTYPED) ? "untyped" : "contract";
    const call = calls.get(via) ?? { on: new Set(), declaredIn: new Set() };
    for (const id of on) call.on.add(id);
    for (const node of on.length > 0 ? (property?.declarations ?? []) : []) {
      const holder = ids.holderOf(node);
      // A mixin's base is known only by the contract that declares the name.
      if (holder) (ts.isTypeLiteralNode(node.parent) && !isParameter ? call.on : call.declaredIn).add(holder);
    }
    if (call.on.size > 0) calls.set(via, call);
  }
  for (const [via, { on, declaredIn }] of calls) {
    const elsewhere = [...declaredIn].filter((id) => !on.has(id));
    scope.facts.calls.push({ name, at: scope.at(access.place), on: [...on], declaredIn: elsewhere.length > 0 ? elsewhere : undefined, slots: access.slots(), via, within });
  }
}

/** A prototype that is handed on as a whole can lend its methods to any object. */
function readPrototype(scope: Scope, node: ts.PropertyAccessExpression): void {
  const { parent } = outermost(node);
  const isWritten = isAssignment(parent) && parent.left === node;
  // The compiler has no type for a function's prototype.
  const maker = ts.isIdentifier(node.expression) && !ts.isPropertyAccessExpression(parent) ? scope.ids.declarationOf(node.expression) : undefined;
  const partner = isWritten ? parent.right : ts.isCallExpression(parent) ? parent.arguments[1] : undefined;
  if (maker && ts.isFunctionDeclaration(maker) && partner && isForeign(scope, partner)) scope.doubt("owner", scope.ids.of(maker), "it inherits from something that we cannot read", node);
  if (isWritten || ts.isPropertyAccessExpression(parent)) return;
  const isAssigned = isAssignment(parent) && isPrototype(parent.left);
  for (const head of scope.types.headsOf(scope.types.of(node))) {
    if (isOwner(head) || isAssigned) scope.doubt("owner", head.id, "its prototype is handed on as a value", node);
  }
}

/** Any object passes for a `Record<string, any>`. */
export function holdsAnything(scope: Scope, type: ts.Type): boolean {
  const values = scope.types.valuesOf(type);
  return values !== undefined && scope.types.isUntyped(values);
}

function hasFreeNames(head: Head): boolean {
  return head.kind === "record" || head.kind === "parameter";
}

/** `Remote<Service>` makes its names from a class's, in a way that leaves no trace of the class's members. */
function isDerivedFromArguments(scope: Scope, type: ts.Type): boolean {
  const declaration = type.symbol?.declarations?.[0];
  if (!declaration || scope.ids.originOf(declaration) === "lib" || !(objectFlagsOf(type) & ts.ObjectFlags.Instantiated)) return false;
  return type.aliasTypeArguments?.some((argument) => !isTypeParameter(argument) && scope.types.headsOf(argument).some(isOwner)) ?? true;
}
