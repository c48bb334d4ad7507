// Naming and making the standard library's types.
import { callValue } from "../resolve/calls";
import { construct, convert } from "../resolve/construct";
import { LIKELY } from "../resolve/effects";
import { atMost, blur, type Frame } from "../resolve/frame";
import { ANY_ARGUMENTS, handToLibrary } from "../resolve/hand-over";
import type { Meaning } from "../resolve/scope";
import { constant, constantOf, decayed, FOREIGN, library, type LibraryType, pointer, resultFrom, truth, type Type, UNKNOWN } from "../resolve/types";
import type { Site } from "../source-file";
import { elementOf, isContainer } from "./elements";
import { suspectConversions, suspectElements } from "./implicit-uses";
import { FUNCTION_WRAPPERS, isStandardType, POINTERS } from "./names";
import { isCallable, useArguments } from "./protocols";
import { CONSTANT, constantType, isPredicate, isTransformation, predicateValue, transformed } from "./type-traits";

export type StandardName = Meaning & { is: "library" };

const LONGEST_SEQUENCE = 32;

export function standardType({ name, templateArgs: args, receiver }: StandardName, site: Site, frame: Frame): Type {
  if (receiver) return resultFrom([receiver, ...(args ?? [])]);
  if (name === "true_type" || name === "false_type") return constantType(truth(name === "true_type"));
  if (!args) return library(name);
  if (name === CONSTANT || name === "bool_constant") return constantType(args.at(-1) ?? FOREIGN);
  if (name === "integer_sequence") return library("index_sequence", args.slice(1));
  const length = name === "index_sequence_for" && !args.some(({ kind }) => kind === "spread") ? args.length : /^make_in(dex|teger)_sequence$/.test(name) ? constantOf(args.at(-1)) : undefined;
  if (length !== undefined && length >= 0 && length <= LONGEST_SEQUENCE) return library("index_sequence", Array.from({ length }, (_, index) => constant(index)));
  if (/^tuple_size(_v)?$/.test(name) && args[0]?.kind === "library" && args[0].name === "tuple" && !args[0].isDependent && !args[0].args.some(({ kind }) => kind === "spread")) {
    return name === "tuple_size" ? constantType(constant(args[0].args.length)) : constant(args[0].args.length);
  }
  const stem = name.replace(/_[tv]$/, "");
  if (name.endsWith("_t") && isTransformation(stem)) return transformed(stem, args, site, frame);
  if (isPredicate(stem)) {
    const value = predicateValue(stem, args, site, frame);
    return name.endsWith("_v") || !/^(is_|has_)|tion$/.test(name) ? value : constantType(value);
  }
  if (name.endsWith("_v")) return truth(undefined);
  const type = library(name, args);
  if (frame.effects && type.mentions.length > 0 && !isTransformation(name)) {
    handToLibrary(args, name, site, frame);
    useArguments(type, site, frame);
    if (isStandardType(name) && !frame.isUnevaluated) suspectElements(args, site, frame);
  }
  // An alias that we do not model may stand for one of its arguments.
  return name.endsWith("_t") ? resultFrom(args) : type;
}

export function constructStandard(written: LibraryType, args: readonly Type[], site: Site, outer: Frame): Type {
  const { name } = written;
  if (name === CONSTANT) return written;
  if (args.length > 0) blur(outer);
  const frame = atMost(outer, LIKELY);
  const [first, ...rest] = args;
  if (name === "thread" || name === "jthread") {
    if (first && isCallable(first, frame)) callValue(first, rest, site, frame, `std::${name}`);
    return written;
  }
  if (written.args.length === 0 && first && isStandardType(name) && resultFrom(args) !== FOREIGN) return deduceStandard(name, args, site, frame);
  if (constructInPlace(written, args, site, frame)) return written;
  if (name === "pair" || name === "tuple") args.forEach((arg, index) => written.args[index] && convert(arg, written.args[index], site, frame));
  else for (const arg of args) convertToStandard(arg, written, site, frame);
  return written;
}

/** Whether the first argument is a tag that sends the others to the constructors of what the holder holds. */
export function constructInPlace(holder: LibraryType, [tag, ...rest]: readonly Type[], site: Site, frame: Frame): boolean {
  if (tag?.kind !== "library") return false;
  if (tag.name === "piecewise_construct") rest.forEach((tuple, index) => construct(holder.args[index] ?? UNKNOWN, unpacked(tuple), site, frame));
  else if (tag.name.startsWith("in_place")) construct(alternativeOf(holder, tag.args[0]), rest, site, frame);
  else return false;
  return true;
}

/** The one that a type or an index chooses, or else the first. */
export const alternativeOf = ({ args }: LibraryType, choice: Type | undefined): Type =>
  (choice && constantOf(choice) === undefined ? choice : args[constantOf(choice) ?? 0]) ?? UNKNOWN;

export const unpacked = (tuple: Type): readonly Type[] => (tuple.kind === "library" && (tuple.name === "tuple" || tuple.name === "pair") ? tuple.args : ANY_ARGUMENTS);

function deduceStandard(name: string, args: readonly Type[], site: Site, frame: Frame): Type {
  const [first] = args;
  if (first?.kind === "library" && first.name === name) return first;
  if (FUNCTION_WRAPPERS.has(name)) return first!;
  const isList = name === "pair" || name === "tuple" || name === "scoped_lock";
  const held = first?.kind === "pointer" && name.endsWith("_ptr") ? [first.to] : (isList ? args : args.slice(0, 1)).map(decayed);
  return standardType({ is: "library", name, templateArgs: held }, site, frame);
}

/** The value may become the wrapper's target, an element, or an alternative. */
export function convertToStandard(value: Type, target: LibraryType, site: Site, outer: Frame): void {
  const { name, args } = target;
  if (value.key === target.key || value.kind === "builtin" || name === CONSTANT) return;
  const frame = atMost(outer, LIKELY);
  const [held] = args;
  if (value.kind === "library" || value.kind === "function" || value.kind === "pointer") suspectConversions([value], [target], site, frame);
  if (FUNCTION_WRAPPERS.has(name)) {
    const result = isCallable(value, frame) ? callValue(value, held?.kind === "function" ? held.params : ANY_ARGUMENTS, site, frame, `std::${name}`) : undefined;
    if (result?.kind === "class" && held?.kind === "function") convert(result, held.returns, site, frame);
  } else if (POINTERS.has(name) && name.endsWith("_ptr")) {
    if (isCallable(value, frame) && held) callValue(value, [pointer(held)], site, frame, `std::${name}`);
  } else if (value.kind === "list") construct(isContainer(target) ? elementOf(target) : target, value.items, site, frame);
  else if (value.kind !== "library" && value.kind !== "unknown") {
    for (const part of isContainer(target) ? [elementOf(target)] : args) convert(value, part, site, frame);
    if (args.length === 0 || name === "span") handToLibrary([value], name, site, frame);
  }
}
