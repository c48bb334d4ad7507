import type { Chunk, Site } from "../source-file";
import type { Decl, Expr } from "../syntax/ir";
import type { Lack } from "./effects";
import type { ClassEntity, Entity } from "./entities";
import type { Signature } from "./function-jobs";
import { type Key, keyWith } from "./keys";
import type { Cache } from "./memo";
import type { ClassType, LibraryType, Type } from "./types";

/** Where names are looked up: a namespace, a template's arguments, a class or a block. */
export interface Scope {
  readonly parent: Scope | undefined;
  /** The chunk whose IR is read in this scope. */
  readonly chunk: Chunk;
  readonly namespace: string;
  /** The arguments of this template and those around it, as one pack. It tells one instance from another. */
  readonly bound: Type;
  /** The class that `this` is of. */
  readonly view: ClassView | undefined;
  /** Whether the members of `view` are looked up at this level. */
  readonly isClass: boolean;
  /** Tells one reading of a function from another, once it holds a local class. */
  readonly reading: number | undefined;
  names: Map<string, Meaning> | undefined;
  /** Namespaces that a block uses. */
  usings: readonly string[];
  types: Cache<Expr | Decl, Type> | undefined;
  signatures: Cache<Entity, Signature> | undefined;
}

/** A class's definition with its template arguments bound. One type has several if we cannot tell which is meant. */
export interface ClassView {
  readonly type: ClassType;
  readonly entity: ClassEntity;
  /** For the base clause: the template's parameters, without the members. */
  readonly head: Scope;
  readonly scope: Scope;
  readonly isSure: boolean;
  readonly lookups: Cache<string, Lookup>;
}

export interface Base {
  type: Type;
  /** Written in terms of a template parameter, so that an unqualified name is not looked up in it. */
  isDependent: boolean;
}

/** A declaration, and the instance of the scope around it. */
export interface Found<E extends Entity = Entity> {
  readonly entity: E;
  readonly scope: Scope;
}

/** The result of looking for a member in a class and its bases. */
export interface Lookup {
  readonly found: readonly Found[];
  /** The classes from the receiver's to the member's. */
  readonly path: readonly ClassType[];
  readonly isSure: boolean;
  /** The member may be in a part of the class that we cannot see. */
  readonly isOpen: boolean;
  /** The answer waits for template arguments. */
  readonly isDependent: boolean;
  /** Bases that are no classes of the workspace. */
  readonly otherBases: readonly Type[];
}

/** Functions that a name stands for, before overload resolution. */
export interface Overloads {
  is: "functions";
  name: string;
  found: readonly Found[];
  site: Site;
  lookup?: Lookup;
  templateArgs?: readonly Type[];
  /** `Base::f()` does not dispatch. */
  isQualified?: boolean;
  /** The construct that calls it without naming it. */
  protocol?: string;
  /** No built-in operator could take their place. */
  isNeeded?: boolean;
  /** The standard library's function of this name would take their place. */
  hasFallback?: boolean;
}

/** With every field, so that all have one shape. */
export function overloadsOf(name: string, found: readonly Found[], site: Site, lookup?: Lookup, templateArgs?: readonly Type[], protocol?: string): Overloads {
  return { is: "functions", name, found, site, lookup, templateArgs, isQualified: undefined, protocol, isNeeded: undefined, hasFallback: undefined };
}

export function copyOf({ name, found, site, lookup, templateArgs, isQualified, protocol, isNeeded, hasFallback }: Overloads): Overloads {
  return { is: "functions", name, found, site, lookup, templateArgs, isQualified, protocol, isNeeded, hasFallback };
}

export type Meaning =
  /** `rivals` are what the other branches of an `#if` declare a local name as. */
  | { is: "type" | "value"; type: Type; rivals?: readonly Type[] }
  | { is: "namespace"; path: string }
  | Overloads
  /** A name in `std`, or a member of one of its types. */
  | { is: "library"; name: string; templateArgs?: readonly Type[]; receiver?: LibraryType }
  | { is: "several"; meanings: Meaning[] }
  /** A member of a receiver that has no known type yet (`isDependent`) or none at all; or an undeclared name. */
  | { is: "unresolved"; name: string; isDependent: boolean; isMember: boolean; templateArgs?: readonly Type[]; lack?: Lack };

export type NewScope = { -readonly [K in keyof Scope]: Scope[K] };

export function childScope(parent: Scope, chunk = parent.chunk, names?: Map<string, Meaning>): NewScope {
  const { namespace, bound, view, reading, usings } = parent;
  return { parent, chunk, namespace, bound, view, isClass: false, reading, names, usings, types: undefined, signatures: undefined };
}

/** Tells one instance of a template from every other. */
export const instanceKey = ({ serial }: Entity, { reading }: Scope, bound: Type): Key => keyWith(keyWith(bound.key, serial), reading ?? 0);

/** Only the branches of an `#if` declare a name twice in one block. */
export function declare(scope: Scope, name: string, meaning: Meaning): void {
  const names = (scope.names ??= new Map<string, Meaning>());
  const earlier = names.get(name);
  const isRival = earlier !== undefined && "type" in earlier && "type" in meaning && earlier.is === meaning.is;
  names.set(name, isRival ? { ...meaning, rivals: [...(earlier.rivals ?? []), earlier.type] } : meaning);
}

/** A local variable or a template parameter. */
export function localMeaning(start: Scope, name: string): Meaning | undefined {
  for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
    const meaning = scope.names?.get(name);
    if (meaning) return meaning;
  }
  return undefined;
}
