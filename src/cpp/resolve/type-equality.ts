import { isStandardType } from "../standard/names";
import type { ClassEntity } from "./entities";
import { isOpaque, type Type } from "./types";

const DISTINCT_BUILTINS = new Set(["void", "bool", "char", "int", "float", "double", "nullptr"]);

/** `undefined` when it cannot be told. */
export function isSameType(a: Type, b: Type): boolean | undefined {
  if (isOpaque(a) || isOpaque(b) || a.kind === "either" || a.kind === "spread" || b.kind === "either" || b.kind === "spread") return undefined;
  if (a.key === b.key && !a.isVague && !a.isDependent && !a.holdsForeign) return true;
  if (a.kind === "builtin" && b.kind === "builtin") {
    if (a.value !== undefined || b.value !== undefined) return a.value === undefined || b.value === undefined ? undefined : false;
    return [a, b].every(({ name }) => DISTINCT_BUILTINS.has(name) || name.startsWith("enum ")) || a.name === "void" || b.name === "void" ? false : undefined;
  }
  if (a.kind === "pointer" && b.kind === "pointer") return isSameType(a.to, b.to);
  if (a.kind === "function" && b.kind === "function") return areSameTypes([a.returns, ...a.params], [b.returns, ...b.params]);
  if (a.kind === "class" && b.kind === "class") return isSameClass(a.entity, b.entity) ? areSameTypes(a.args, b.args) : false;
  if (a.kind === "library" && b.kind === "library" && a.name === b.name && a.name !== "?") return areSameTypes(a.args, b.args);
  if (a.kind === "class" || b.kind === "class") return false;
  if (a.kind === "library" && b.kind === "library") return mayBeAlias(a) || mayBeAlias(b) || a.name === `basic_${b.name}` || b.name === `basic_${a.name}` ? undefined : false;
  return a.kind === b.kind || mayBeAlias(a) || mayBeAlias(b) ? undefined : false;
}

/** A name of the library that we do not know may stand for any type but the workspace's classes. */
const mayBeAlias = (type: Type): boolean => type.kind === "library" && !isStandardType(type.name);

export function isSameClass(a: ClassEntity, b: ClassEntity): boolean {
  return a === b || (!(a.decl.members && b.decl.members) && a.decl.name === b.decl.name);
}

export function areSameTypes(a: readonly Type[], b: readonly Type[]): boolean | undefined {
  if (a.length !== b.length) return [...a, ...b].some((type) => type.kind === "spread") ? undefined : false;
  const results = a.map((type, index) => isSameType(type, b[index]!));
  return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
}
