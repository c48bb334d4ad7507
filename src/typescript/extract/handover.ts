// A value goes somewhere: into a parameter, a variable, a field or a result.
import { type Binding, FOREIGN, type Key, LOST, OUTSIDE, type SlotId, UNSEEN, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { alternativesOf, bare, isAssignment, isCast, outermost, textOfName, uncast } from "../syntax/nodes";
import { isForeign, isGlobalObject } from "./foreign";
import { takeAsForeign } from "./foreign-types";
import { readHooksAsked } from "./platform-hooks";
import { handOverParts } from "./parts";
import { HERE, type Meeting, type Mode, type Relation } from "../relations/relations";
import type { Scope } from "./scope";
import { slotsOf } from "./slots";
import { isNullish, isPrimitive, isTypeParameter } from "./type-kinds";
import { isOwner } from "./types";

export interface Destination extends Pick<Mode, "isOutside" | "isAmbient"> {
  /** The type that the value takes there. Without one it keeps its own. */
  type?: () => ts.Type | undefined;
  /** The same, as a generic callee declares it. */
  declared?: () => ts.Type | undefined;
  /** The callee's type arguments come from its arguments. */
  isInferred?: boolean;
  slots: readonly SlotId[];
  /** The class or function that takes the value. */
  library?: () => string | undefined;
  /** Only a library that asks something of the value is worth naming: `Array.push` is none. */
  isContainer?: boolean;
  /** The container keeps the value. */
  isStore?: boolean;
  keys?: () => Key[];
  /** Why its callers are out of sight, if the value leaves the workspace. */
  unseen?: string;
}

export function handOver(scope: Scope, value: ts.Expression, destination: Destination): void {
  if (!scope.follows(value)) return;
  const arms = alternativesOf(bare(value));
  if (arms) return arms.forEach((arm) => handOver(scope, arm, destination));
  const { types, semantics: { relations } } = scope;
  const isExcused = !scope.isShallow && scope.isExcused(value);
  const written = destination.type?.();
  const isMisfit = written !== undefined && isPrimitive(written) && isLetIn(scope, value, destination, isExcused);
  const wanted = isMisfit ? scope.checker.getAnyType() : written;
  // Only `null` and its like are followed as if they were objects.
  if (isMisfit && !isNullish(written)) loseType(scope, types.of(uncast(value)), value);
  if (wanted && isPrimitive(wanted) ? !isNameOfParameter(scope, value) : wanted && handOverParts(scope, bare(value), wanted, destination)) return;
  const source = types.of(value);
  if (isPrimitive(source) && !isNameOfParameter(scope, value)) return;
  const declared = scope.isShallow ? undefined : destination.declared?.();
  const isCargo = declared !== undefined && isTypeParameter(declared) && !declared.getConstraint();
  const sources = slotsOf(scope, value);
  if (wanted && destination.isContainer && !scope.isShallow && types.isUntyped(source)) readHooksAsked(scope, wanted, value, sources);
  if (sources.length > 0) scope.flow(sources, destination.slots, destination.isContainer ? undefined : destination.library?.(), isCargo);
  if (isPrimitive(source)) return;
  // No type says which objects an untyped value stands for.
  if (destination.isOutside && types.holdsUntyped(source) && (!wanted || !isPrimitive(wanted))) scope.flow(sources, [OUTSIDE]);
  if (!scope.isShallow && types.isUntyped(source) && isForeign(scope, value)) {
    scope.flow([FOREIGN], destination.slots);
    if (wanted) takeAsForeign(scope, wanted, value, false);
  }

  // A cast hides the value's own type from the compiler, but not from the code that takes it.
  const inner = isHidden(value) ? types.of(uncast(value)) : source;
  const target = wanted ?? (inner === source ? undefined : source);
  const known = scope.facts.bindings.length;
  const { isOutside, isAmbient } = destination;
  for (const type of inner === source ? [source] : [source, inner]) {
    const isUnchecked = type !== source;
    if (target) bind(scope, relations.between(type, target, { isOutside, isAmbient, isCast: isUnchecked, isExcused }), value, destination, isUnchecked);
    if (declared && declared !== target) bind(scope, relations.between(type, declared, { isOutside, isAmbient, onlyParameters: true }), value, destination, isUnchecked);
  }
  if (isCargo) for (const binding of scope.facts.bindings.slice(known)) binding.isCargo = true;
}

/** An object that is let in where a primitive is expected, as by JavaScript's `current = null`, loses its type. */
function isLetIn(scope: Scope, value: ts.Expression, { isContainer, isStore }: Destination, isExcused: boolean): boolean {
  return (!isContainer || isStore === true) && (isExcused || (!scope.isShallow && isHidden(value))) && isObject(scope, value);
}

function isObject({ types }: Scope, value: ts.Expression): boolean {
  return types.headsOf(types.of(uncast(value))).some(({ id, origin }) => origin === "own" && id !== UNTYPED);
}

/** Writes a relation down at a place. */
export function bind(scope: Scope, relation: Relation, place: ts.Node, destination: Destination, isUnchecked = false): Binding[] {
  if (relation.meetings.length + relation.flows.length === 0) return [];
  const at = scope.at(place);
  const fill = (slots: readonly SlotId[]): SlotId[] => (slots.includes(HERE) ? slots.flatMap((slot) => (slot === HERE ? destination.slots : slot)) : [...slots]);
  for (const [from, to] of relation.flows) scope.flow(from === HERE ? destination.slots : [from], to === HERE ? destination.slots : [to]);
  const bindings = relation.meetings.filter((meeting) => isLoss(meeting) || scope.isNews(meeting)).map((meeting): Binding => {
    const { from, to, how, contract, onlyMatch } = meeting;
    const binding: Binding = { from: from.id, to, how, at, contract };
    const isNamed = isOwner(from) || to === UNSEEN || contract?.isExternal;
    const library = isNamed && (!destination.isContainer || contract?.isExternal) ? destination.library?.() : undefined;
    if (library !== undefined) binding.for = library;
    if (to === UNSEEN) binding.reason = meeting.reason ?? destination.unseen ?? `it is handed to ${library ?? "code"}, which we cannot read`;
    writeHooks(scope, meeting);
    if (!isOwner(from)) return isLoss(meeting) ? { ...binding, slots: fill(meeting.slots) } : binding;
    const keys = meeting.isTop ? destination.keys?.() : undefined;
    binding.slots = fill(meeting.slots);
    if (keys?.length) binding.keys = keys;
    if (isUnchecked || meeting.isUnchecked || scope.isUnchecked) binding.isUnchecked = true;
    if (onlyMatch) binding.onlyMatch = onlyMatch;
    if (meeting.isCargo) binding.isCargo = true;
    return binding;
  });
  for (const binding of bindings) scope.facts.bindings.push(binding);
  return bindings;
}

/** Where a contract's value loses its type, its slots say which untyped code gets it. */
function isLoss({ from, to, isTop }: Meeting): boolean {
  return isTop && to === UNTYPED && from.kind === "contract";
}

/** The value and all that it holds may be called from code that we cannot read. */
export function handOut(scope: Scope, value: ts.Expression, reason: string): void {
  handOver(scope, value, { type: () => scope.checker.getAnyType(), slots: [LOST], isOutside: true, unseen: reason });
}

/** Values of the type come out somewhere else without it. */
export function loseType(scope: Scope, type: ts.Type, place: ts.Node): void {
  bind(scope, scope.semantics.relations.between(type, scope.checker.getAnyType()), place, { slots: [LOST] }, true);
}

/** A cast that is not handed on at once still lets its type's callers reach the value. */
export function readCast(scope: Scope, cast: ts.Expression & { expression: ts.Expression }, type: ts.Type): void {
  if (!scope.follows(cast.expression)) return;
  const value = uncast(cast.expression);
  // An object that passes for an opaque handle.
  if (isPrimitive(type)) return value !== bare(cast.expression) && isObject(scope, value) ? handOver(scope, value, { type: () => scope.checker.getAnyType(), slots: [LOST] }) : undefined;
  if (scope.isShallow && ts.isObjectLiteralExpression(value)) return void handOverParts(scope, value, type, { slots: [] });
  const { parent } = outermost(cast);
  // `(x as any).name` is one access, which is recorded as such: the value goes nowhere.
  const isReceiver = (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) && uncast(parent.expression) === uncast(cast);
  const isStepToAnother = isCast(outermost(cast)) && outermost(cast) !== cast && scope.types.isUntyped(type);
  if (isStepToAnother || ((isReceiver || (isCast(cast) && isHandedOn(cast))) && scope.types.isUntyped(type))) return;
  if (!scope.isShallow && !scope.types.isUntyped(type)) {
    const isGlobal = isGlobalObject(scope, value);
    if (isForeign(scope, value) || isGlobal) takeAsForeign(scope, type, cast, isGlobal);
  }
  const isChecked = ts.isSatisfiesExpression(cast);
  const relation = scope.semantics.relations.between(scope.types.of(uncast(cast.expression)), type, { isCast: !isChecked });
  const bindings = bind(scope, relation, cast.expression, { slots: [] }, !isChecked);
  for (const binding of bindings) if (binding.to === UNTYPED && !isHandedOn(cast)) binding.slots = [LOST, ...slotsAround(scope, cast)];
}

/** An item of a list that is a property's value is in that property's slot. */
function slotsAround(scope: Scope, item: ts.Node): SlotId[] {
  const { parent } = outermost(item);
  return ts.isArrayLiteralExpression(parent) ? slotsAround(scope, parent) : ts.isPropertyAssignment(parent) ? [scope.ids.of(parent)] : [];
}

/** There, `handOver` sees through the cast to the type that the value really takes. */
function isHandedOn(cast: ts.Node): boolean {
  const value = outermost(cast);
  const { parent } = value;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== value;
  return ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ||
    (isAssignment(parent) && parent.right === value);
}

function isHidden(value: ts.Expression): boolean {
  return uncast(value) !== bare(value) || (ts.isParenthesizedExpression(value) && ts.getJSDocTypeTag(value) !== undefined);
}

/** A string parameter may be a member's name on its way to a computed call. */
function isNameOfParameter(scope: Scope, value: ts.Expression): boolean {
  const name = uncast(value);
  const declaration = ts.isIdentifier(name) ? scope.ids.declarationOf(name) : undefined;
  return declaration !== undefined && ts.isParameter(declaration) && (scope.types.of(value).flags & ts.TypeFlags.String) !== 0;
}

export function writeHooks(scope: Scope, { hooks, to }: Meeting): void {
  for (const declaration of hooks ?? []) {
    const nameNode = ts.getNameOfDeclaration(declaration);
    const name = textOfName(nameNode);
    if (!nameNode || name === undefined) continue;
    const places = scope.semantics.placesOf(declaration.getSourceFile());
    // A declaration in the workspace speaks for itself, and may move without this file changing.
    if (scope.ids.originOf(declaration) === "package") scope.facts.hooks.push({ type: to, name, at: places.at(nameNode), doc: places.docOf(declaration) });
  }
}
