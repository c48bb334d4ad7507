// The members that the language and the standard library call without naming them in the user's code.
import { access } from "../resolve/access";
import { findByArguments } from "../resolve/argument-lookup";
import { callIfViable } from "../resolve/call-functions";
import { callValue } from "../resolve/calls";
import { findInView, findMember, makeView } from "../resolve/classes";
import { LIKELY } from "../resolve/effects";
import { type Entity, isClass } from "../resolve/entities";
import { amended, atMost, defer, doubtName, type Frame } from "../resolve/frame";
import { ANY_ARGUMENTS } from "../resolve/hand-over";
import { STD } from "../resolve/namespaces";
import { callOperator } from "../resolve/operators";
import { chooseSpecialisations } from "../resolve/specialisations";
import { KEYS } from "../resolve/symbol-index";
import { opaqueLike } from "../resolve/templates";
import { overloadsOf } from "../resolve/scope";
import { classType, either, INT, library, type LibraryType, pointer, type Type, UNKNOWN } from "../resolve/types";
import type { Site } from "../source-file";
import { elementOf, pointeeOf } from "./elements";
import { suspectComparison } from "./implicit-uses";
import { LOCKS, MAPS, SETS } from "./names";

const RANGE_FOR = "range-for";

export const isStandardTemplate = ({ chunk, decl }: Entity): boolean => chunk.namespace === STD || decl.qualifier?.[0]?.name === STD;

/** `undefined` if the class has no such method. */
export function callProtocol(receiver: Type, name: string, args: readonly Type[], protocol: string, site: Site, frame: Frame): Type | undefined {
  if (receiver.kind !== "class") return undefined;
  const lookup = findMember(frame.program, receiver, name);
  return lookup.found.length > 0 ? callIfViable(overloadsOf(name, lookup.found, site, lookup, undefined, protocol), args, frame) : undefined;
}

export function elementOfRange(range: Type, site: Site, frame: Frame, protocol = RANGE_FOR): Type {
  switch (range.kind) {
    case "library":
      return elementOf(range);
    case "pointer":
      return range.to;
    case "list":
      return either(range.items);
    case "either":
      return either(range.items.map((option) => elementOfRange(option, site, atMost(frame, LIKELY), protocol)));
    case "class":
      return elementOfClass(range, site, frame, protocol);
    default:
      for (const name of ["begin", "end"]) {
        if (range.isDependent) defer(frame, name, site);
        else doubtName(frame, name, "a loop runs over something whose type we cannot tell", site);
      }
      return opaqueLike(range);
  }
}

function elementOfClass(range: Type & { kind: "class" }, site: Site, frame: Frame, protocol: string): Type {
  const [first, last] = ["begin", "end"].map((name) =>
    callProtocol(range, name, [], protocol, site, frame) ?? callIfViable(overloadsOf(name, findByArguments(name, [range], frame), site, undefined, undefined, protocol), [range], frame));
  const [base] = findMember(frame.program, range, "begin").otherBases;
  if (!first) return elementOfRange(base ?? opaqueLike(range), site, frame, protocol);
  callOperator("!=", [first, last ?? first], site, frame, protocol);
  return elementOfIterator(first, site, frame, protocol);
}

export function elementOfIterator(iterator: Type, site: Site, frame: Frame, protocol: string): Type {
  if (iterator.kind === "library") return pointeeOf(iterator);
  if (iterator.kind === "class") callOperator("++", [iterator], site, frame, protocol);
  return callOperator("*", [iterator], site, frame, protocol);
}

export function isCallable(type: Type, frame: Frame): boolean {
  if (type.kind === "either") return type.items.some((option) => isCallable(option, frame));
  if (type.kind !== "class") return type.kind === "closure" || type.kind === "function" || (type.kind === "library" && type.name === "reference_wrapper" && type.args.some((arg) => isCallable(arg, frame)));
  const { found, otherBases } = findMember(frame.program, type, "operator()");
  return found.length > 0 || otherBases.some((base) => isCallable(base, frame));
}

/** What a class template of the library asks of its arguments. */
export function useArguments({ name, args }: LibraryType, site: Site, outer: Frame): void {
  const frame = amended(atMost(outer, LIKELY), { trial: undefined, isUnevaluated: false });
  const protocol = `std::${name}`;
  const [key = UNKNOWN] = args;
  const policies = args.slice(MAPS.has(name) || name === "priority_queue" ? 2 : 1);
  if (name.startsWith("unordered_")) {
    callValue(policies[0] ?? library("hash", [key]), [key], site, frame, protocol);
    compare("==", policies[1], key, protocol, site, frame);
  } else if (SETS.has(name) || MAPS.has(name) || name === "priority_queue") compare("<", policies[0], key, protocol, site, frame);
  else if (name === "unique_ptr" && args[1]) callValue(args[1], [pointer(key)], site, frame, protocol);
  else if (LOCKS.has(name)) {
    const suffix = name === "shared_lock" ? "_shared" : "";
    for (const mutex of args) for (const method of ["lock", "unlock"]) callProtocol(mutex, method + suffix, [], protocol, site, frame);
    if (args.length > 1) for (const mutex of args) callProtocol(mutex, "try_lock", [], protocol, site, frame);
  }
  const allocator = args.length > 1 ? args.at(-1)! : UNKNOWN;
  if (!callProtocol(allocator, "allocate", [INT], protocol, site, frame)) return;
  callProtocol(allocator, "deallocate", ANY_ARGUMENTS, protocol, site, frame);
  readProtocol(allocator, "value_type", protocol, site, frame);
}

/** Reaches the members of this name, if the class has any. */
export function readProtocol(holder: Type, name: string, protocol: string, site: Site, frame: Frame): void {
  const lookup = holder.kind === "class" ? findMember(frame.program, holder, name) : undefined;
  for (const found of lookup?.found ?? []) access(frame, found, lookup, site, { protocol });
}

export function compare(operator: string, comparator: Type | undefined, element: Type, protocol: string, site: Site, frame: Frame): void {
  if (comparator && comparator.kind !== "library") callValue(comparator, [element, element], site, frame, protocol);
  else if (element.kind === "class") callOperator(comparator?.name === "greater" ? ">" : operator, [element, element], site, frame, protocol);
  else suspectComparison(operator, element, site, frame);
}

/** Calls the workspace's specialisation of `std::hash` or the like, if it has one for these arguments. */
export function callSpecialisation({ name, args }: LibraryType, values: readonly Type[], site: Site, frame: Frame, protocol: string): Type | undefined {
  const { program } = frame;
  const candidates = program.index.everywhere(KEYS.specialisation(name)).filter(isStandardTemplate).map((entity) => ({ entity, scope: program.scopeOf(entity.chunk) }));
  const [chosen] = args.some((type) => type.isDependent || type.isVague) ? [] : chooseSpecialisations(candidates, args, frame).chosen;
  if (!chosen || !isClass(chosen.entity)) return undefined;
  const view = makeView(classType(chosen.entity, args, program.scopeOf(chosen.entity.chunk)), chosen.entity, chosen.scope, true);
  const lookup = findInView(program, view, "operator()");
  return callIfViable(overloadsOf("operator()", lookup.found, site, lookup, undefined, protocol), values, frame);
}
