// How well an argument suits a parameter.
import { STANDARD_CONVERSIONS } from "../standard/names";
import { CONSTRUCTOR, CONVERSION } from "../syntax/ir";
import { lineageOf } from "./classes";
import { isFunction, templateOf } from "./entities";
import { typeIn } from "./evaluate";
import type { Program } from "./program";
import { isSameType } from "./type-equality";
import { type ClassType, constantOf, decayed, isOpaque, type LibraryType, pointer, type Type, VOID } from "./types";

export const RANK = {
  /** Between two classes that we know whole. */
  never: 0,
  /** By our types, which may be wrong in small ways. */
  unlikely: 1,
  ellipsis: 2,
  possible: 3,
  converted: 4,
  derived: 5,
  exact: 6,
} as const;

export function rankOf(program: Program, given: Type, param: Type, mayConstruct = true): number {
  const arg = decayed(given);
  if (arg.key === param.key && !isOpaque(arg)) return RANK.exact;
  if (isOpaque(arg) || isOpaque(param) || arg.kind === "list" || arg.kind === "spread" || param.kind === "spread" || param.kind === "either") return RANK.possible;
  if (arg.kind === "either") return Math.min(RANK.possible, Math.max(...arg.items.map((option) => rankOf(program, option, param, mayConstruct))));
  if (arg.kind === "class") return rankOfObject(program, arg, param, mayConstruct);
  if (param.kind === "class") return mayConstruct && isConstructibleFrom(program, param, arg) ? RANK.possible : RANK.unlikely;
  if (arg.kind === "library" && param.kind === "library") return isSameType(arg, param) === false && !mayConvert(program, arg, param) ? RANK.unlikely : RANK.possible;
  if (arg.kind === "library" || param.kind === "library") return RANK.possible;
  if (param.kind === "builtin") return arg.kind === "builtin" || param.name === "bool" ? RANK.converted : RANK.unlikely;
  if (arg.kind === "builtin") return arg.name === "nullptr" || arg.name === "number" || constantOf(given) === 0 ? RANK.converted : RANK.unlikely;
  if (arg.kind !== "pointer" || param.kind !== "pointer") return RANK.possible;
  if (param.to.key === VOID.key) return RANK.converted;
  const rank = rankOf(program, arg.to, param.to, false);
  return rank === RANK.converted ? RANK.possible : rank;
}

function mayConvert(program: Program, arg: LibraryType, param: LibraryType): boolean {
  const [from, to] = [arg.args[0], param.args[0]];
  if (arg.name.endsWith("_ptr") && param.name.endsWith("_ptr")) return !from || !to || rankOf(program, pointer(from), pointer(to), false) > RANK.unlikely;
  return arg.name !== param.name && (STANDARD_CONVERSIONS.get(param.name)?.test(arg.name) ?? false);
}

function rankOfObject(program: Program, arg: ClassType, param: Type, mayConstruct: boolean): number {
  const { classes, views, otherBases, isOpen } = lineageOf(program, arg);
  const likeness = [...classes, ...otherBases].map((type) => isSameType(type, param));
  // The nearer base is the better match.
  if (likeness.includes(true)) return RANK.derived + 1 / (2 + likeness.indexOf(true));
  const isUnseen = isOpen || views.some(({ entity }) => entity.decl.isOpen);
  if (isUnseen || likeness.includes(undefined)) return RANK.possible;
  if (mayConstruct && param.kind === "library" && param.name !== "integral_constant") return RANK.possible;
  if (mayConstruct && views.some(({ entity }) => entity.members.has(CONVERSION))) return RANK.possible;
  if (param.kind !== "class") return RANK.unlikely;
  return mayConstruct && isConstructibleFrom(program, param, arg) ? RANK.possible : RANK.never;
}

function isConstructibleFrom(program: Program, type: ClassType, arg: Type): boolean {
  const { views, isOpen, otherBases } = lineageOf(program, type);
  if (isOpen || otherBases.some((base) => base.kind !== "library" || base.name !== "integral_constant")) return true;
  const inherits = views[0]?.entity.decl.members?.some(({ kind }) => kind === "using");
  return (inherits ? views : views.slice(0, 1)).some(({ entity, scope }) =>
    entity.decl.isOpen || entity.members.get(CONSTRUCTOR)?.filter(isFunction).some(({ decl }) => {
      const [first, second] = decl.params;
      if (!first || (second && !second.fallback && !second.isPack)) return false;
      return templateOf(decl) !== undefined || rankOf(program, arg, typeIn(program, scope, first.type), false) > RANK.unlikely;
    }));
}
