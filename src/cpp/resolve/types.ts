// Types, as far as they say which class a value is of. `const` and references are dropped.
import { wordSet } from "../../model/collections";
import { LIMITS } from "../limits";
import { hasPolicies, MAPS } from "../standard/names";
import type { Job } from "./effects";
import { type ClassEntity, type FunctionEntity, isClass } from "./entities";
import { type Key, keyOfKind, keyWith, keyWithText } from "./keys";
import type { Found, Scope } from "./scope";

interface Common {
  /** Equal for equal types. */
  readonly key: Key;
  readonly size: number;
  /** The classes that it names, at any depth. */
  readonly mentions: readonly ClassEntity[];
  /** It holds a template parameter that has no argument yet. */
  readonly isDependent: boolean;
  /** It holds something that we could not work out. */
  readonly isVague: boolean;
  /** The template parameters that stand in it by themselves. */
  readonly parameters: readonly string[];
  readonly holdsEither: boolean;
  /** It holds a type of the standard library's that we have no name for. */
  readonly holdsForeign: boolean;
}

type Shape =
  | { kind: "unknown" }
  /** A parameter, or with `args` a template template parameter's use; without a name, whatever depends on one. */
  | { kind: "dependent"; name: string; args: readonly Type[] }
  /** With `value`, a constant. */
  | { kind: "builtin"; name: string; value: number | undefined }
  /** An array counts as one. It is named `[]` only where it is written as a template's argument. */
  | { kind: "pointer"; to: Type; name: string }
  /** `isPinned` is a class seen from inside its own template: no specialisation is chosen for it. */
  | { kind: "class"; entity: ClassEntity; args: readonly Type[]; outer: Scope; isPinned: boolean; job: Job | undefined }
  /** Of the standard library, which is known by a table and not by its headers. */
  | { kind: "library"; name: string; args: readonly Type[] }
  | { kind: "function"; returns: Type; params: readonly Type[] }
  /** A generic lambda. */
  | { kind: "closure"; entity: FunctionEntity; outer: Scope }
  | { kind: "template"; found: readonly Found[] }
  /** A bound parameter pack; the types that one value may have. */
  | { kind: "pack" | "either"; items: readonly Type[] }
  /** A braced list; or with a name, the one value after `.name =` in such a list. */
  | { kind: "list"; items: readonly Type[]; name: string }
  /** Any number of arguments. */
  | { kind: "spread"; pattern: Type };

export type Type = Common & Shape;
export type TypeOf<K extends Shape["kind"]> = Type & { kind: K };
export type ClassType = TypeOf<"class">;
export type LibraryType = TypeOf<"library">;

const NONE: readonly never[] = [];
const builtins = new Map<string, Type>();
const SHARED_CONSTANTS = 65;
const MOST_ALTERNATIVES = 4;
/** An alias may name another class on each. */
const MOST_PLATFORMS = 8;
const DEFAULT_POLICIES = wordSet("allocator default_delete char_traits less hash equal_to");
const KINDS = [
  "unknown", "dependent", "builtin", "constant", "pointer", "array", "class", "pinned", "library", "function", "closure", "template", "pack", "list", "either", "spread",
] as const;
const STARTS = Object.fromEntries(KINDS.map((kind) => [kind, keyOfKind(kind)])) as Record<(typeof KINDS)[number], Key>;

/** One class has the fields of every kind: V8 reads objects of one shape several times faster than those of many. */
class AnyType {
  key: Key;
  size = 1;
  mentions: readonly ClassEntity[] = NONE;
  isDependent: boolean;
  isVague: boolean;
  parameters: readonly string[] = NONE;
  holdsEither: boolean;
  holdsForeign = false;
  name = "";
  value: number | undefined = undefined;
  args: readonly Type[] = NONE;
  items: readonly Type[] = NONE;
  params: readonly Type[] = NONE;
  to: Type | undefined = undefined;
  returns: Type | undefined = undefined;
  pattern: Type | undefined = undefined;
  entity: ClassEntity | FunctionEntity | undefined = undefined;
  outer: Scope | undefined = undefined;
  isPinned = false;
  found: readonly Found[] = NONE;
  /** These two are made once they are asked for. */
  pointer: Type | undefined = undefined;
  job: Job | undefined = undefined;

  /** `head` starts its key. */
  constructor(readonly kind: Shape["kind"], head: Key) {
    this.key = head;
    this.isDependent = kind === "dependent";
    this.isVague = kind === "unknown" || kind === "either";
    this.holdsEither = kind === "either";
  }

  /** Takes in a type that stands inside it. */
  hold(part: Type): this {
    this.key = keyWith(this.key, part.key);
    this.size += part.size;
    this.isDependent ||= part.isDependent;
    this.isVague ||= part.isVague;
    this.holdsEither ||= part.holdsEither;
    this.holdsForeign ||= part.holdsForeign;
    if (part.parameters.length > 0) this.parameters = union(this.parameters, part.parameters);
    if (part.mentions.length > 0) this.mentions = union(this.mentions, part.mentions);
    return this;
  }

  /** Takes in the last of them. */
  finish<K extends Shape["kind"]>(parts: readonly Type[]): TypeOf<K> {
    for (let index = 0; index < parts.length; index++) this.hold(parts[index]!);
    return this as Common as TypeOf<K>;
  }
}

function named<K extends "dependent" | "library" | "builtin">(kind: K, head: Key, name: string, args: readonly Type[], value?: number): TypeOf<K> {
  const type = new AnyType(kind, head);
  type.name = name;
  type.args = args;
  type.value = value;
  if (kind === "dependent" && args.length === 0) type.parameters = [name];
  type.holdsForeign = kind === "library" && name === "?";
  return type.finish(args);
}

function several<K extends "pack" | "list" | "either">(kind: K, items: readonly Type[]): TypeOf<K> {
  const type = new AnyType(kind, STARTS[kind]);
  type.items = items;
  return type.finish(items);
}

function union<T>(a: readonly T[], b: readonly T[]): readonly T[] {
  if (a.length === 0 || a === b) return b;
  let all = a;
  for (let index = 0; index < b.length; index++) if (!a.includes(b[index]!)) all = all.concat([b[index]!]);
  return all;
}

/** It lacks the constant's type. */
const keyOfConstant = (value: number): Key => (value >= 0 && Number.isSafeInteger(value) ? keyWith(STARTS.constant, value) : keyWithText(STARTS.constant + 1, String(value)));
const constants = new Map(["int", "bool", "number"].map((name) =>
  [name, Array.from({ length: SHARED_CONSTANTS }, (_, value) => named("builtin", keyOfConstant(value), name, NONE, value))]));

export const dependent = (name: string, args: readonly Type[] = NONE): Type => named("dependent", keyWithText(STARTS.dependent, name), name, args);
export const pack = (items: readonly Type[]): TypeOf<"pack"> => several("pack", items);
export const list = (items: readonly Type[]): Type => several("list", items);

export function designated(name: string, value: Type): Type {
  const type = new AnyType("list", keyWithText(STARTS.list, name));
  type.name = name;
  type.items = [value];
  return type.finish(type.items);
}

export function builtin(name: string): Type {
  const known = builtins.get(name);
  if (known) return known;
  const type = named("builtin", keyWithText(STARTS.builtin, name), name, NONE);
  builtins.set(name, type);
  return type;
}

export function constant(value: number, name = "int"): Type {
  const shared = value >= 0 && value < SHARED_CONSTANTS ? constants.get(name) : undefined;
  return shared?.[value] ?? named("builtin", keyOfConstant(value), name, NONE, value);
}

export function spread(pattern: Type): Type {
  const type = new AnyType("spread", STARTS.spread);
  type.pattern = pattern;
  return type.hold(pattern).finish(NONE);
}

export function functionType(returns: Type, params: readonly Type[]): Type {
  const type = new AnyType("function", STARTS.function);
  type.returns = returns;
  type.params = params;
  return type.hold(returns).finish(params);
}

export function closure(entity: FunctionEntity, scope: Scope): Type {
  const type = new AnyType("closure", keyWith(STARTS.closure, entity.serial));
  type.entity = entity;
  type.outer = scope;
  return type.hold(scope.bound).finish(NONE);
}

export const UNKNOWN: Type = new AnyType("unknown", STARTS.unknown).finish(NONE);
export const DEPENDENT = dependent("");
export const VOID = builtin("void");
export const BOOL = builtin("bool");
export const INT = builtin("int");
/** Something of the standard library's that holds none of the workspace's classes. */
export const FOREIGN = library("?");

/** An argument of a standard template that was left to its default. */
export const DEFAULTED = library("<default>");

/** Default arguments are left out, so that `std::vector<T, A>` with `A` deduced is the `std::vector<T>` that was written. */
export function library(name: string, given: readonly Type[] = NONE): LibraryType {
  let args = given;
  while (args.length > 1 && isDefault(name, args.at(-1)!, args.length - 1)) args = args.slice(0, -1);
  return named("library", keyWithText(STARTS.library, name), name, args);
}

function isDefault(template: string, arg: Type, index: number): boolean {
  return arg.kind === "library" && hasPolicies(template) && index >= (MAPS.has(template) ? 2 : 1) && (arg.name === "<default>" || DEFAULT_POLICIES.has(arg.name));
}

export function templateType(found: readonly Found[]): Type {
  const [first] = found;
  const type = new AnyType("template", keyWith(STARTS.template, first?.entity.serial ?? 0));
  type.found = found;
  if (first && isClass(first.entity)) type.mentions = first.entity.alone;
  return type.finish(first ? [first.scope.bound] : NONE);
}

/** A function stands for a pointer to it too. */
export function pointer(to: Type): Type {
  if (to.kind === "function") return to;
  const target = to as Common as AnyType;
  if (target.pointer) return target.pointer;
  const type = new AnyType("pointer", STARTS.pointer);
  type.to = to;
  return (target.pointer = type.hold(to).finish(NONE));
}

export function arrayOf(item: Type): Type {
  const type = new AnyType("pointer", STARTS.array);
  type.name = "[]";
  type.to = item;
  return type.hold(item).finish(NONE);
}

/** A class that is only declared is the same class wherever it is declared. */
export function classType(entity: ClassEntity, args: readonly Type[], outer: Scope, isPinned = false): ClassType {
  const start = isPinned ? STARTS.pinned : STARTS.class;
  const identity = entity.decl.members || entity.owner ? keyWith(start, entity.serial) : keyWithText(start + 1, `${entity.chunk.namespace}::${entity.decl.name}`);
  const type = new AnyType("class", outer.reading ? keyWith(identity, outer.reading) : identity);
  type.entity = entity;
  type.args = args;
  type.outer = outer;
  type.isPinned = isPinned;
  type.mentions = entity.alone;
  if (outer.bound.size > 1) type.hold(outer.bound);
  return type.finish(args);
}

const isFirst = (type: Type, _: number, types: readonly Type[]): boolean => type === types[0];

export function either(types: readonly Type[]): Type {
  if (types.length > 0 && types.every(isFirst) && (types.length === 1 || types[0]!.kind !== "either")) return types[0]!;
  const options = new Map<Key, Type>();
  for (const type of types) for (const option of optionsOf(type)) options.set(option.key, option);
  // What we cannot tell comes last.
  if (options.delete(UNKNOWN.key)) options.set(UNKNOWN.key, UNKNOWN);
  const items = [...options.values()];
  if (items.length === 1) return items[0]!;
  if (items.length > 0 && items.every((type) => type.kind === "builtin")) return builtin(items.every((type) => type.name === "bool") ? "bool" : "number");
  if (items.some((type) => type.kind === "dependent")) return DEPENDENT;
  // Alternatives inside alternatives would multiply.
  const isTooOpen = items.length > (items.every(({ kind, size }) => kind === "class" && size === 1) ? MOST_PLATFORMS : MOST_ALTERNATIVES) || items.some(({ holdsEither }) => holdsEither);
  return items.length === 0 || isTooOpen ? UNKNOWN : several("either", items);
}

export const optionsOf = (type: Type): readonly Type[] => (type.kind === "either" ? type.items : [type]);
export const constantOf = (type: Type | undefined): number | undefined => (type?.kind === "builtin" ? type.value : undefined);
export const isLargeCount = (type: Type): boolean => Math.abs(constantOf(type) ?? 0) > 3;
export const truth = (value: boolean | undefined): Type => (value === undefined ? BOOL : constant(Number(value), "bool"));
export const isDependent = (type: Type): boolean => type.isDependent;
export const isVague = (type: Type): boolean => type.isVague;
export const mentionsClass = (type: Type): boolean => type.mentions.length > 0;
export const isTooLarge = (type: Common): boolean => type.size > LIMITS.typeSize;
/** Nothing is known of it yet, or ever. */
export const isOpaque = (type: Type): boolean => type.kind === "unknown" || type.kind === "dependent";

/** The type of a variable that holds such a value. */
export function decayed(type: Type): Type {
  return type.kind === "builtin" && type.value !== undefined ? builtin(type.name) : type;
}

/** A constant stays one, unless it may wrap around. */
export function castTo(type: Type, given: Type | undefined): Type {
  const value = constantOf(given);
  if (type.kind !== "builtin" || type.name === "void" || value === undefined) return type;
  return type.name === "bool" ? truth(value !== 0) : value < 0 && type.name !== "int" ? type : constant(value, type.name);
}

/** What is known of a result that was made from these by code that we do not model. */
export function resultFrom(inputs: readonly Type[]): Type {
  if (inputs.some((type) => type.isDependent)) return DEPENDENT;
  return inputs.some((type) => type.isVague || type.mentions.length > 0 || type.kind === "closure") ? UNKNOWN : FOREIGN;
}
