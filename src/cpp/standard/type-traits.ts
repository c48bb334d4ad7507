// <type_traits>, as far as it decides which template is chosen. A predicate becomes an `integral_constant`.
import { wordSet } from "../../model/collections";
import { lineageOf } from "../resolve/classes";
import { RANK, rankOf } from "../resolve/conversions";
import { LIKELY } from "../resolve/effects";
import { namesIn } from "../resolve/entities";
import { amended, atMost, blur, fail, type Frame } from "../resolve/frame";
import { memberOf } from "../resolve/members";
import { typeOf } from "../resolve/names";
import { callValue } from "../resolve/calls";
import { isSameClass, isSameType } from "../resolve/type-equality";
import { BOOL, builtin, constantOf, decayed, DEPENDENT, either, isOpaque, library, pointer, resultFrom, truth, type Type, UNKNOWN, VOID } from "../resolve/types";
import type { Site } from "../source-file";

const KEEP_THE_TYPE = wordSet(`remove_cv remove_const remove_volatile remove_reference remove_cvref decay add_const add_cv add_volatile
  add_lvalue_reference add_rvalue_reference type_identity common_type make_unsigned make_signed unwrap_reference unwrap_ref_decay`);
const TRANSFORMATIONS = wordSet(`${[...KEEP_THE_TYPE].join(" ")} enable_if conditional remove_pointer add_pointer remove_extent
  invoke_result result_of tuple_element variant_alternative void`);

export const CONSTANT = "integral_constant";
export const isTransformation = (name: string): boolean => TRANSFORMATIONS.has(name);
export const isPredicate = (name: string): boolean => /^(is_|has_)|^(conjunction|disjunction|negation|same_as|derived_from|convertible_to)$/.test(name);
export const constantType = (value: Type): Type => library(CONSTANT, [value]);

/** The member `type` of a transformation. */
export function transformed(name: string, args: readonly Type[], site: Site, frame: Frame): Type {
  const [first = UNKNOWN, second, third = UNKNOWN] = args;
  if (name === "void") return args.some((type) => type.isDependent) ? DEPENDENT : VOID;
  if (frame.scope.bound.isDependent && (first.isDependent || (constantOf(first) === undefined && (name === "enable_if" || name === "conditional")))) return DEPENDENT;
  switch (name) {
    case "enable_if":
      if (constantOf(first) === undefined) blur(frame);
      return constantOf(first) === 0 && frame.trial ? fail(frame) : (second ?? VOID);
    case "conditional":
      // Outside a template, only another build can be the reason for a choice.
      return constantOf(first) === undefined || frame.scope.bound.size === 1 ? either([second ?? UNKNOWN, third]) : constantOf(first) ? (second ?? UNKNOWN) : third;
    case "remove_pointer":
    case "remove_extent":
      return first.kind === "pointer" ? first.to : first;
    case "make_signed":
    case "make_unsigned":
      return builtin("number");
    case "common_type":
      return args.some(({ kind }) => kind === "spread") ? decayed(first) : either(args.map(decayed));
    case "add_pointer":
      return pointer(first);
    case "invoke_result":
      return callValue(first, args.slice(1), site, amended(frame, { isUnevaluated: true }));
    case "result_of":
      return first.kind === "function" ? callValue(first.returns, first.params, site, amended(frame, { isUnevaluated: true })) : UNKNOWN;
    case "tuple_element":
    case "variant_alternative":
      return second?.kind === "library" ? (second.args[constantOf(first) ?? -1] ?? either(second.args)) : resultFrom(args);
    default:
      return decayed(first);
  }
}

export function predicateValue(name: string, args: readonly Type[], site: Site, frame: Frame): Type {
  const [first = UNKNOWN, second = UNKNOWN] = args;
  if (name === "conjunction" || name === "disjunction" || name === "negation") return combined(name, args, site, frame);
  if (args.some((type) => isOpaque(type) || type.kind === "either" || type.kind === "spread")) return BOOL;
  switch (name) {
    case "is_same":
    case "same_as":
      return unlessQualified(isSameType(first, second), first, frame);
    case "is_base_of":
      return truth(derives(second, first, frame));
    case "derived_from":
      return truth(derives(first, second, frame));
    case "is_convertible":
    case "convertible_to": {
      const rank = rankOf(frame.program, first, second);
      return truth(rank === RANK.never ? false : rank >= RANK.converted ? true : undefined);
    }
    case "is_pointer":
      return truth(first.kind === "class" || first.kind === "builtin" ? false : undefined);
    case "is_class":
      return unlessQualified(first.kind === "library" || first.kind === "function" ? undefined : first.kind === "class", first, frame);
    case "is_void":
      return truth(isSameType(first, VOID));
    case "is_integral":
    case "is_arithmetic":
    case "is_floating_point":
    case "is_enum":
    case "is_fundamental":
      return truth(first.kind === "class" || first.kind === "pointer" ? false : undefined);
    default:
      return BOOL;
  }
}

/** Types do not keep `const` and `&`, which make these tests fail. A function's parameters say whether it may get them. */
function unlessQualified(value: boolean | undefined, subject: Type, { activation }: Frame): Type {
  const decl = activation?.entity?.decl;
  if (!value || subject.kind !== "class" || decl?.kind !== "function" || !decl.templates) return truth(value);
  const mayBeQualified = decl.params.some(({ type }) => type.kind === "qualified" && type.by !== "const" && type.type.kind !== "qualified");
  return mayBeQualified && ![...namesIn(decl)].some((name) => /^(decay|remove_cv)/.test(name)) ? BOOL : truth(true);
}

function combined(name: string, args: readonly Type[], site: Site, frame: Frame): Type {
  let testing = amended(frame, { trial: undefined });
  let [decisive, isOpen] = [false, false];
  // The operands after a decisive one are not instantiated.
  for (const type of args) {
    const value = type.kind === "spread" ? undefined : constantOf(typeOf(memberOf(type, { name: "value", args: undefined, site }, testing, true), site, testing));
    if (value === undefined) [testing, isOpen] = [atMost(testing, LIKELY), true];
    else if ((decisive = (value === 0) === (name === "conjunction"))) break;
  }
  if (!decisive && isOpen) return BOOL;
  return truth(name === "disjunction" ? decisive : !decisive);
}

function derives(derived: Type, base: Type, frame: Frame): boolean | undefined {
  if (derived.kind !== "class" || base.kind !== "class") return derived.kind === "builtin" || derived.kind === "pointer" ? false : undefined;
  const { classes, isOpen } = lineageOf(frame.program, derived);
  const namesakes = classes.filter(({ entity }) => isSameClass(entity, base.entity)).map((type) => isSameType(type, base));
  return namesakes.includes(true) ? true : isOpen || namesakes.includes(undefined) ? undefined : false;
}
