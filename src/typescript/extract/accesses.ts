// Accesses to members: `x.name`, `x[key]`, `{ name } = x` and `"name" in x`.
import { gathered } from "../../model/collections";
import { type Call, OPEN, type SlotId, type TypeId, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { isManagedLiteral } from "../frameworks/vue-options";
import { enclosingName, isPrivate, isPrototype, thisOwnerOf } from "../syntax/members";
import { alternativesOf, bare, dottedName, isAssignment, isCallee, outermost, textOfName, uncast } from "../syntax/nodes";
import { receiverTypeOf } from "./unchecked";
import { isForeign } from "./foreign";
import { handOver, loseType } from "./handover";
import { readMemberValue } from "./references";
import type { Scope } from "./scope";
import { slotsOf } from "./slots";
import { alternatives, isGrown, isPrimitive, isTypeParameter, objectFlagsOf } from "./type-kinds";
import { BUILT_IN, DATA_TABLE, type Head, isOwner, nameOfProperty } from "./types";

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
  if (!scope.isShallow && uncast(node.expression) !== bare(node.expression) && isLookedInto(node)) loseFieldUnderCast(scope, node);
}

/** `(service as any).helper` gives the field's value without its type. */
function loseFieldUnderCast(scope: Scope, node: ts.PropertyAccessExpression): void {
  const { checker, types } = scope;
  if (ts.isPropertyAccessExpression(outermost(node).parent) || !types.isUntyped(types.of(node.expression))) return;
  for (const holder of alternatives(types.of(uncast(node.expression)))) {
    const field = checker.getApparentType(holder).getProperty(node.name.text);
    if (field && field.flags & ts.SymbolFlags.Property) loseType(scope, checker.getTypeOfSymbol(field), node);
  }
}

export function readElementAccess(scope: Scope, node: ts.ElementAccessExpression): void {
  const key = bare(node.argumentExpression);
  if (ts.isNumericLiteral(key)) return;
  if (ts.isStringLiteralLike(key)) return scope.names.has(key.text) ? readNamed(scope, node.expression, key.text, key, node) : undefined;
  const { parent } = outermost(node);
  if (isAssignment(parent) && bare(parent.left) === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && scope.types.isUntyped(scope.types.of(node.expression))) return;
  const keyType = scope.types.of(node.argumentExpression);
  const parts = keyType.isUnion() ? keyType.types : [keyType];
  if (parts.every((part) => part.flags & ts.TypeFlags.NumberLike)) return;
  if (keyType.flags & ts.TypeFlags.UniqueESSymbol) return readSymbolAccess(scope, node, keyType as ts.UniqueESSymbolType);
  if (isSymbolKey(scope, key, parts)) return;
  loseContents(scope, node);

  const names = parts.flatMap((part) => (part.isStringLiteral() ? [part.value] : []));
  // `keyof T` names every member without meaning any of them.
  const isAnyKey = "origin" in keyType && ((keyType.origin as ts.Type | undefined)?.flags ?? 0) & ts.TypeFlags.Index &&
    scope.types.headsOf(scope.types.of(node.expression)).some((head) => head.kind === "class");
  if (names.length < parts.length || isAnyKey) return readComputedAccess(scope, node.expression, node, key);
  for (const name of names) if (scope.names.has(name)) readNamed(scope, node.expression, name, key, undefined);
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

/** An access whose name is known only when the program runs. Without a key, it takes every member. */
export function readComputedAccess(scope: Scope, receiver: ts.Expression, node: ts.Expression, key: ts.Expression | undefined): void {
  const { types } = scope;
  const written = types.of(receiver);
  const real = types.of(uncast(receiver));
  const heads = [...types.headsOf(real), ...(types.isUntyped(written) && !types.isUntyped(real) ? [] : types.headsOf(written))];
  const on = [...new Set(heads.filter((head) => head.origin === "own" && head.id !== DATA_TABLE).map((head) => head.id))];
  if (alternatives(written).some((type) => holdsAnything(scope, type))) on.push(UNTYPED);
  if (on.length === 0 || isOnlyTested(node)) return;
  const parts = key ? partsOfKey(scope, key) : { prefix: "", suffix: "", slots: [] };
  scope.facts.calls.push({
    key: { ...parts, isCalled: isCallee(node), isEnumerated: !key || isEnumerated(scope, key), in: enclosingName(node) ?? scope.places.file },
    at: scope.at(key ?? node),
    on,
    slots: slotsOf(scope, receiver),
    via: "untyped",
  });
}

/** `visit${type}` and `"on" + name` have fixed ends, also by way of a constant. */
function partsOfKey(scope: Scope, written: ts.Expression): { prefix: string; suffix: string; slots: SlotId[] } {
  let key = uncast(written);
  const declaration = ts.isIdentifier(key) ? scope.ids.declarationOf(key) : undefined;
  const isLocalConstant = declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const && !ts.isSourceFile(declaration.parent.parent.parent);
  if (isLocalConstant && declaration.initializer) key = uncast(declaration.initializer);
  if (ts.isTemplateExpression(key)) {
    const spans = key.templateSpans;
    return { prefix: key.head.text, suffix: spans.at(-1)!.literal.text, slots: spans.length === 1 ? slotsOfKey(scope, spans[0]!.expression) : [] };
  }
  const terms: ts.Expression[] = [];
  for (; ts.isBinaryExpression(key) && key.operatorToken.kind === ts.SyntaxKind.PlusToken; key = uncast(key.left)) terms.unshift(key.right);
  terms.unshift(key);
  const textOf = (term: ts.Expression | undefined): string => (term && terms.length > 1 && ts.isStringLiteralLike(term) ? term.text : "");
  const variable = terms.filter((term) => !ts.isStringLiteralLike(term));
  return { prefix: textOf(terms[0]), suffix: textOf(terms.at(-1)), slots: variable.length === 1 ? slotsOfKey(scope, variable[0]!) : [] };
}

/** The variable of `for (key in …)`, `for (key of Object.keys(…))` or `Object.keys(…).forEach((key) => …)`. */
function isEnumerated(scope: Scope, key: ts.Expression): boolean {
  const declaration = ts.isIdentifier(uncast(key)) ? scope.ids.declarationOf(uncast(key)) : undefined;
  const loop = declaration && declaration.parent?.parent;
  if (!loop || ts.isForInStatement(loop)) return loop !== undefined;
  let list = ts.isForOfStatement(loop) || (ts.isCallExpression(loop) && ts.isParameter(declaration)) ? uncast(loop.expression) : undefined;
  for (; list && (ts.isCallExpression(list) || ts.isPropertyAccessExpression(list)); list = uncast(list.expression)) {
    if (dottedName(list) === "Object.keys") return true;
  }
  return false;
}

/** A key that the compiler cannot match with an object's names gives its contents out untyped. */
function loseContents(scope: Scope, node: ts.ElementAccessExpression): void {
  const { types } = scope;
  const isLiteral = isGrown(types.of(node.expression)) || types.headsOf(types.of(node.expression)).some(({ kind }) => kind === "data" || kind === "literal");
  if (isLiteral && types.isUntyped(types.of(node))) handOver(scope, node.expression, { type: () => scope.checker.getAnyType(), slots: slotsOf(scope, node.expression) });
  else if (!isLiteral && !scope.isShallow && isLookedInto(node)) loseFields(scope, node);
}

/** Not merely called, tested or written to. */
function isLookedInto(access: ts.Expression): boolean {
  const { parent } = outermost(access);
  return !isCallee(access) && !isOnlyTested(access) && !(isAssignment(parent) && bare(parent.left) === access);
}

/** The same for a class's or a contract's fields. The computed access itself covers the methods. */
function loseFields(scope: Scope, node: ts.ElementAccessExpression): void {
  const { checker, ids, types } = scope;
  const holders = alternatives(types.of(uncast(node.expression))).filter((type) => types.headsOf(type).some(({ kind, origin }) => origin === "own" && (kind === "class" || kind === "contract")));
  if (holders.length === 0 || !types.isUntyped(types.of(node))) return;
  for (const field of holders.flatMap((type) => checker.getApparentType(type).getProperties())) {
    const isOwnField = field.flags & ts.SymbolFlags.Property && field.valueDeclaration && ids.originOf(field.valueDeclaration) === "own";
    if (isOwnField) loseType(scope, checker.getTypeOfSymbol(field), node);
  }
}

/** A symbol, or a constant that falls back on a string where symbols are missing. Members with such names are never dead. */
function isSymbolKey(scope: Scope, key: ts.Expression, parts: readonly ts.Type[]): boolean {
  const symbols = parts.filter((part) => part.flags & ts.TypeFlags.ESSymbolLike);
  if (symbols.length === 0 || symbols.length === parts.length) return symbols.length > 0;
  const declaration = scope.ids.declarationOf(key);
  return declaration !== undefined && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const ? ts.isSourceFile(declaration.parent.parent.parent) : false;
}

/** A key that went through a call is no longer the string that was given. */
function slotsOfKey(scope: Scope, key: ts.Expression): SlotId[] {
  return ts.isIdentifier(uncast(key)) || ts.isPropertyAccessExpression(uncast(key)) ? slotsOf(scope, key) : [];
}

function readSymbolAccess(scope: Scope, node: ts.ElementAccessExpression, key: ts.UniqueESSymbolType): void {
  const receiver = scope.types.of(node.expression);
  const find = (type: ts.Type): ts.Symbol | undefined => type.getProperties().find(({ escapedName }) => escapedName === key.escapedName);
  const property = alternatives(receiver).map((type) => find(scope.checker.getApparentType(type))).find(Boolean);
  if (!property || !scope.names.has(nameOfProperty(property))) return;
  readAccess(scope, nameOfProperty(property), { place: node.argumentExpression, receiver, slots: () => slotsOf(scope, node.expression) }, find);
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
function holdsAnything(scope: Scope, type: ts.Type): boolean {
  const values = scope.types.valuesOf(type);
  return values !== undefined && scope.types.isUntyped(values);
}

/** A member that is only compared, or tested for, is not called. */
function isOnlyTested(access: ts.Expression): boolean {
  const { parent } = outermost(access);
  if (ts.isBinaryExpression(parent)) return !isAssignment(parent) && alternativesOf(parent) === undefined;
  return ts.isPrefixUnaryExpression(parent) || ts.isTypeOfExpression(parent) || ts.isIfStatement(parent) || ts.isDeleteExpression(parent);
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
