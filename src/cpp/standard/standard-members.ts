// The members and operators of the standard library's types.
import { wordSet } from "../../model/collections";
import { callValue } from "../resolve/calls";
import { construct, convert } from "../resolve/construct";
import { LIKELY } from "../resolve/effects";
import { amended, atMost, blur, defer, type Frame } from "../resolve/frame";
import { handToLibrary } from "../resolve/hand-over";
import type { Step } from "../resolve/names";
import type { Meaning } from "../resolve/scope";
import { BOOL, builtin, library, type LibraryType, pointer, resultFrom, spread, type Type, VOID } from "../resolve/types";
import type { Site } from "../source-file";
import { elementOf, isContainer, isIterator, iteratorOver, pointeeOf } from "./elements";
import { suspectConversions } from "./implicit-uses";
import { FUNCTION_WRAPPERS, MAPS, POINTERS, SETS } from "./names";
import { callProtocol, callSpecialisation, compare, elementOfIterator, isCallable } from "./protocols";
import { constructInPlace } from "./standard-types";
import { CONSTANT, isTransformation, transformed } from "./type-traits";

const SIZE = builtin("size_t");
const GIVE_AN_ELEMENT = wordSet("front back top at emplace_back emplace_front");
const GIVE_AN_ITERATOR = wordSet("begin end cbegin cend rbegin rend crbegin crend find lower_bound upper_bound erase insert emplace_hint");
const GIVE_THE_HELD = wordSet("value value_or load exchange get emplace");
const GIVE_A_NUMBER = wordSet("size length count capacity max_size empty use_count index has_value contains");
/** What a container adaptor calls on its container. */
const ADAPTORS = new Map(Object.entries({
  "stack push": "push_back", "stack pop": "pop_back", "stack top": "back", "stack size": "size", "stack empty": "empty",
  "queue push": "push_back", "queue pop": "pop_front", "queue front": "front", "queue back": "back", "queue size": "size", "queue empty": "empty",
}));

export function standardMember(receiver: LibraryType, { name, args, site }: Step, frame: Frame, isQualified: boolean): Meaning {
  const [first, second] = receiver.args;
  if (receiver.name === CONSTANT && first) return name === "type" ? { is: "type", type: receiver } : { is: "value", type: name === "value" ? first : BOOL };
  if (name === "type" && isTransformation(receiver.name)) return { is: "type", type: transformed(receiver.name, receiver.args, site, frame) };
  // The table does not say which members the library's types lack.
  blur(frame);
  if (receiver.name === "pair" && first && second && (name === "first" || name === "second")) return { is: "value", type: name === "first" ? first : second };
  const nested = isQualified && first ? nestedType(receiver, name, args?.[0], site, frame) : undefined;
  if (nested) return { is: "type", type: nested };
  if (receiver.isDependent && !isModelled(receiver)) defer(frame, name, site);
  return { is: "library", name, templateArgs: args, receiver };
}

const isModelled = (type: LibraryType): boolean => isContainer(type) || POINTERS.has(type.name) || isIterator(type);

function nestedType(receiver: LibraryType, name: string, arg: Type | undefined, site: Site, frame: Frame): Type | undefined {
  const element = (): Type => {
    const first = receiver.args[0]!;
    if (receiver.name === "iterator_traits" || receiver.name === "pointer_traits") return elementOfIterator(first, site, amended(frame, { effects: undefined }), "");
    if (receiver.name === "allocator_traits") return first.kind === "library" || first.kind === "class" ? (first.args[0] ?? resultFrom([first])) : resultFrom([first]);
    return isContainer(receiver) ? elementOf(receiver) : first;
  };
  if (/^(value_type|element_type|(const_)?reference)$/.test(name)) return element();
  if (/^(const_)?pointer$/.test(name)) return pointer(element());
  if (/^(const_)?(reverse_)?iterator$/.test(name)) return iteratorOver(element());
  if (name === "size_type" || name === "difference_type") return SIZE;
  if (name === "key_type" || name === "first_type") return receiver.args[0];
  if (name === "mapped_type" || name === "second_type") return receiver.args[1];
  const isDefaultAllocator = receiver.args[0]?.kind === "library" && arg !== undefined;
  if (name === "rebind_alloc" && isDefaultAllocator) return library("allocator", [arg]);
  return name === "rebind_traits" && isDefaultAllocator ? library("allocator_traits", [library("allocator", [arg])]) : undefined;
}

export function callStandardMethod(receiver: LibraryType, name: string, args: readonly Type[], site: Site, outer: Frame): Type {
  const frame = atMost(outer, LIKELY);
  if (frame.effects && !frame.isUnevaluated) takeArguments(receiver, name, args, site, frame);
  const [held] = receiver.args;
  if (GIVE_A_NUMBER.has(name)) return SIZE;
  if (!held) return resultFrom(receiver.name === "?" ? [] : args.filter(({ kind }) => kind === "closure"));
  if (isContainer(receiver)) {
    const element = elementOf(receiver);
    const isKeyed = MAPS.has(receiver.name) || SETS.has(receiver.name);
    if (isKeyed && /^(insert|emplace|try_emplace|insert_or_assign)$/.test(name)) return library("pair", [iteratorOver(element), BOOL]);
    if (name === "at" && MAPS.has(receiver.name)) return standardOperator("[]", receiver, undefined);
    if (name === "equal_range") return library("pair", [iteratorOver(element), iteratorOver(element)]);
    if (name === "data") return pointer(element);
    if (GIVE_AN_ELEMENT.has(name)) return element;
    if (GIVE_AN_ITERATOR.has(name)) return iteratorOver(element);
  } else if (receiver.name.endsWith("_ptr")) {
    if (name === "get" || name === "release") return pointer(held);
    if (name === "lock") return receiver;
  } else if (name === "shared_from_this" || name === "weak_from_this") return library("shared_ptr", [held]);
  else if (name === "get_future") return library("future", [held.kind === "function" ? held.returns : held]);
  else if (GIVE_THE_HELD.has(name) && receiver.args.length === 1) return held;
  return /^(push|pop|clear|reset|swap|resize|reserve|store)/.test(name) ? VOID : resultFrom([receiver, ...args]);
}

function takeArguments(receiver: LibraryType, name: string, args: readonly Type[], site: Site, frame: Frame): void {
  const protocol = `std::${receiver.name}::${name}`;
  const element = isContainer(receiver) ? elementOf(receiver) : receiver.args[0];
  const [first, ...rest] = args;
  suspectConversions(args.filter(isIterator), [receiver], site, frame);
  const forwarded = receiver.args[1] && ADAPTORS.get(`${receiver.name} ${name}`);
  if (forwarded) callProtocol(receiver.args[1]!, forwarded, args, `std::${receiver.name}`, site, frame);
  if (name === "construct" && rest[0]?.kind === "pointer") construct(rest[0].to, rest.slice(1), site, frame);
  else if (name.includes("emplace") && element) {
    if (first?.kind === "library" && first.name === "piecewise_construct" && constructInPlace(receiver, args, site, frame)) return;
    const mapped = MAPS.has(receiver.name) ? receiver.args[1] : undefined;
    construct(mapped ?? element, mapped ? rest : args, site, frame);
  } else if (/^(push|insert|assign|resize|store|value_or|set_value)/.test(name) && element) {
    for (const arg of args) if (!isIterator(arg)) convert(arg, (name === "insert_or_assign" && arg !== first && receiver.args[1]) || element, site, frame);
  } else if ((name === "sort" || name === "merge") && element) compare("<", args[name === "sort" ? 0 : 1], element, protocol, site, frame);
  else {
    for (const arg of args) if (isCallable(arg, frame)) callValue(arg, [spread(element ?? resultFrom([receiver]))], site, frame, protocol);
    handToLibrary(args, receiver.name, site, frame);
  }
}

export function callStandardObject(callee: LibraryType, args: readonly Type[], site: Site, frame: Frame, protocol = `std::${callee.name}`): Type {
  const [held] = callee.args;
  if (held && (FUNCTION_WRAPPERS.has(callee.name) || callee.name === "reference_wrapper")) return callValue(held, args, site, frame, protocol);
  if (callee.name === CONSTANT && held) return held;
  blur(frame);
  handToLibrary(args, callee.name, site, frame);
  const specialised = callSpecialisation(callee, args, site, atMost(frame, LIKELY), protocol);
  if (!specialised && args[0] && /^(less|greater|equal_to)$/.test(callee.name)) compare(callee.name === "equal_to" ? "==" : "<", callee, args[0], protocol, site, frame);
  return specialised ?? (callee.name === "hash" ? SIZE : resultFrom([callee, ...args]));
}

export function standardOperator(operator: string, first: LibraryType, second: Type | undefined): Type {
  if (operator === "->" || (operator === "*" && !second)) return operator === "*" ? pointeeOf(first) : pointer(pointeeOf(first));
  if (operator === "[]") return (MAPS.has(first.name) ? first.args[1] : first.name.endsWith("_ptr") ? arrayElement(first) : undefined) ?? elementOf(first);
  if (isIterator(first)) return second && isIterator(second) ? SIZE : first;
  return operator === "|" && second ? resultFrom([first, second]) : first;
}

function arrayElement({ args: [held] }: LibraryType): Type | undefined {
  return held?.kind === "pointer" ? held.to : held;
}
