// Making objects, also by conversion.
import type { Site } from "../source-file";
import { constructStandard, convertToStandard } from "../standard/standard-types";
import { CONSTRUCTOR, CONVERSION, plainName, unqualified } from "../syntax/ir";
import { initializeAggregate, partsOfAggregate, undesignated } from "./aggregates";
import { callFunctions, callIfViable } from "./call-functions";
import { isInstance, objectJob } from "./class-jobs";
import { basesOf, findMember, lineageOf, NOTHING, ownTypeOf, viewsOf } from "./classes";
import { RANK, rankOf } from "./conversions";
import { Deduction } from "./deduce";
import { LIKELY, SUSPECTED } from "./effects";
import { isClass, isFunction, templateOf } from "./entities";
import { typeIn } from "./evaluate";
import { amended, atMost, blur, type Frame, instantiate } from "./frame";
import { bodyJob, parameterTypes } from "./function-jobs";
import { handToTemplate, handToUnseen } from "./hand-over";
import { callClosure } from "./lambdas";
import { acceptsCount, calleesOf } from "./overloads";
import type { Program } from "./program";
import { type ClassView, type Found, overloadsOf } from "./scope";
import { patternsOf } from "./specialisations";
import { KEYS } from "./symbol-index";
import { applyTemplate } from "./templates";
import { castTo, type ClassType, either, list, spread, type Type, UNKNOWN } from "./types";

export function construct(type: Type, args: readonly Type[], site: Site, frame: Frame): Type {
  frame.program.spend();
  switch (type.kind) {
    case "class":
      if (args.length > 0) blur(frame);
      if (frame.effects && !frame.isUnevaluated) constructClass(type, args, site, frame);
      return type;
    case "template":
      return construct(deduceClass(type.found, args.map(undesignated), site, frame), args, site, frame);
    case "library":
      return constructStandard(type, args, site, frame);
    case "either":
      return either(type.items.map((option) => construct(option, args, site, atMost(frame, LIKELY))));
    case "dependent":
      handToTemplate(args, "a constructor", site, frame);
      return type;
    case "unknown":
      handToUnseen(args, "a constructor", site, frame);
      return type;
    case "pointer":
      // An array.
      if (type.to.kind !== "builtin" && !args.every((arg) => arg.kind === "pointer")) for (const arg of args) if (arg.kind !== "builtin") convert(arg, type.to, site, frame);
      return type;
    default:
      return castTo(type, args[0]);
  }
}

function constructClass(type: ClassType, args: readonly Type[], site: Site, frame: Frame): void {
  const { program } = frame;
  if (isInstance(type)) instantiate(frame, objectJob(type), site, false);
  if (args.length === 1 && args[0]!.key === type.key) return copy(type, site, frame);
  if (args.length === 1 && args[0]!.kind === "class" && !frame.isConverting) convertByOperator(args[0]!, type, site, amended(frame, { isConverting: true }));
  const views = viewsOf(program, type);
  if (views.length === 0 && !type.isDependent) handToUnseen(args, type.entity.decl.name, site, frame);
  for (const view of views) {
    const found = constructorsOf(program, view);
    // Braces prefer an initializer list, and we do not keep them apart from parentheses.
    const mayBeList = args.length > 0 && found.some(takesList);
    const each = view.isSure && !mayBeList ? frame : atMost(frame, LIKELY);
    const overloads = overloadsOf(type.entity.decl.name, found, site);
    if (found.length === 0 && args.length === 0) constructParts(view, [], each);
    else if (found.length === 0) initializeAggregate(view, args, site, each);
    else if (!calleesOf(overloads).some(({ entity }) => acceptsCount(entity.decl, args))) {
      // `A{1, 2, 3}` may be one initializer list.
      if (args.length > 1) callIfViable(overloadsOf(overloads.name, found.filter(takesList), site), [list(args)], atMost(each, LIKELY));
    } else if (args.length === 1 && args[0]!.kind === "class" && rankOf(program, args[0]!, type, false) > RANK.derived) callIfViable(overloads, args, each);
    else callFunctions(overloads, args, each);
  }
}

function takesList({ entity }: Found): boolean {
  const type = isFunction(entity) && entity.decl.params[0] ? unqualified(entity.decl.params[0].type) : undefined;
  return type?.kind === "name" && type.path.at(-1)?.name.startsWith("initializer_list") === true;
}

/** Copying or moving; either may be elided. */
export function copy(type: ClassType, site: Site, frame: Frame): void {
  for (const { entity, scope } of frame.effects && isInstance(type) ? viewsOf(frame.program, type) : []) {
    for (const constructor of entity.members.get(CONSTRUCTOR)?.filter(isFunction) ?? []) {
      const { params, templates, body } = constructor.decl;
      const isCopy = body && !templates && params.length === 1 && plainName(unqualified(params[0]!.type)) === entity.decl.name;
      if (isCopy) instantiate(atMost(frame, LIKELY), bodyJob({ entity: constructor, scope }, []), site);
    }
  }
}

function constructorsOf(program: Program, view: ClassView): readonly Found[] {
  return program.memo.get(view.lookups, CONSTRUCTOR, () => ({ ...NOTHING, found: findConstructors(program, view) }))?.found ?? [];
}

function findConstructors(program: Program, view: ClassView): Found[] {
  const inherits = view.entity.decl.members?.some((member) => member.kind === "using" && member.target.path.at(-2)?.name === member.name) ||
    basesOf(program, view).some(({ type }) => type.kind === "class" && view.entity.members.has(type.entity.decl.name));
  return (inherits ? lineageOf(program, view.type).views : [view]).flatMap(({ entity, scope }) =>
    (entity.members.get(CONSTRUCTOR) ?? []).map((constructor) => ({ entity: constructor, scope })));
}

/** The bases and fields that no initializer names get their default constructors. Templates' own parts are left to `objectJob`. */
export function constructParts(view: ClassView, initialized: readonly string[], frame: Frame): void {
  const { program } = frame;
  const { entity, scope, type } = view;
  if (!frame.effects || type.args.length > 0 || scope.bound.size > 1 || entity.decl.isOpen) return;
  const make = (part: Type, at: number): unknown => part.kind === "class" && isInstance(part) && construct(part, [], { chunk: entity.chunk, at }, frame);
  // Any other name may be a base's, or that of the constructor which this one leaves the work to.
  if (!initialized.every((name) => entity.members.get(name)?.[0]?.decl.kind === "variable")) return;
  for (const base of basesOf(program, view)) make(base.type, entity.decl.at);
  for (const field of entity.decl.members ?? []) {
    const isDefault = field.kind === "variable" && field.type.kind === "name" && !field.isStatic && !field.value && !field.args && !initialized.includes(field.name);
    if (isDefault) make(typeIn(program, scope, field.type), field.at);
  }
}

/** Class template argument deduction: by the guides, or else by the constructors or the fields. */
function deduceClass(declarations: readonly Found[], args: readonly Type[], site: Site, frame: Frame): Type {
  const { program } = frame;
  const { entity, scope } = declarations[0]!;
  const parameters = templateOf(entity.decl);
  const guides = program.index.everywhere(KEYS.guide(entity.decl.name)).map((guide) => ({ entity: guide, scope: program.scopeOf(guide.chunk) }));
  const guided = callIfViable(overloadsOf(entity.decl.name, guides, site), args, amended(frame, { effects: undefined }));
  if (guided?.kind === "class") return applyTemplate(declarations, guided.args, site, frame);
  const view = isClass(entity) && parameters ? viewsOf(program, ownTypeOf(program, entity, scope))[0] : undefined;
  if (!view || !parameters) return UNKNOWN;
  if (args.length === 1 && args[0]!.kind === "class" && args[0]!.entity === entity) return args[0]!;

  const constructors = entity.members.get(CONSTRUCTOR)?.filter(isFunction).filter(({ decl }) => acceptsCount(decl, args));
  const isPackOfBases = view.entity.decl.bases[0]?.kind === "expansion";
  const fields = partsOfAggregate(program, view).map((part, index) => (index === 0 && isPackOfBases ? spread(part) : part));
  for (const patterns of constructors?.map((each) => patternsOf(program, { entity: each, scope: view.scope }, parameterTypes(each))) ?? [fields]) {
    const deduction = new Deduction(program, parameters);
    if (!deduction.matchAll(patterns, args, true)) continue;
    const count = deduction.args.findLastIndex((type) => type) + 1;
    if (parameters.some(({ fallback, isPack }, index) => !deduction.args[index] && !fallback && !isPack)) continue;
    const deduced = deduction.args.slice(0, count).flatMap((type) => (type?.kind === "pack" ? type.items : [type ?? UNKNOWN]));
    return applyTemplate(declarations, deduced, site, frame);
  }
  return UNKNOWN;
}

/** A value meets a declared type, and a constructor or conversion template may come between. */
export function convert(value: Type, target: Type, site: Site, frame: Frame): void {
  if (!frame.effects || value.key === target.key || (value.kind === "builtin" && target.kind !== "class")) return;
  if (value.kind === "list") construct(target, value.items, site, frame);
  else if (value.kind === "either") for (const option of value.items) convert(option, target, site, atMost(frame, LIKELY));
  else if (target.kind === "either") for (const option of target.items) convert(value, option, site, atMost(frame, LIKELY));
  else if (value.kind === "closure" && target.kind === "function") callClosure(value, target.params, site, atMost(frame, LIKELY));
  else if (target.kind === "library") convertToStandard(value, target, site, frame);
  else if (target.kind === "unknown") handToUnseen([value], "a type", site, frame);
  else if (target.kind === "class") convertToClass(value, target, site, frame);
  if (value.kind === "class" && target.mentions.length > 0 && (target.kind === "library" || target.kind === "pointer") && !frame.isConverting) convertByOperator(value, target, site, frame);
}

/** Only a cast could call it, and casts are not told apart from other conversions. */
const isExplicitTemplate = ({ entity: { decl } }: Found): boolean => decl.kind === "function" && decl.isExplicit === true && decl.templates !== undefined;

function convertToClass(value: Type, target: ClassType, site: Site, frame: Frame): void {
  const { program } = frame;
  // Only one constructor may come between.
  if (frame.isConverting || rankOf(program, value, target, false) > RANK.derived) return;
  const views = viewsOf(program, target);
  const found = views.length === 1 ? constructorsOf(program, views[0]!) : views.flatMap((view) => constructorsOf(program, view));
  const convertsItself = value.kind === "class" && findMember(program, value, CONVERSION).found.length > 0;
  const converting = amended(atMost(frame, value.kind === "unknown" ? SUSPECTED : convertsItself || found.some(isExplicitTemplate) ? LIKELY : frame.strength), { isConverting: true });
  const isMade = callIfViable(overloadsOf(target.entity.decl.name, found, site), [value], converting);
  if (isMade && isInstance(target)) instantiate(converting, objectJob(target), site, false);
  if (value.kind === "class") convertByOperator(value, target, site, converting);
}

export function convertByOperator(value: ClassType, target: Type, site: Site, frame: Frame): void {
  const { program } = frame;
  const lookup = findMember(program, value, CONVERSION);
  for (const callee of calleesOf(lookup)) {
    const { returns } = callee.entity.decl;
    const parameters = templateOf(callee.entity.decl);
    const deduction = new Deduction(program, parameters ?? []);
    if (!returns || (parameters ? !deduction.matchAll(patternsOf(program, callee, [returns]), [target], false) : !isInstance(value))) continue;
    const holes = deduction.args.findIndex((type) => !type);
    const templateArgs = parameters && (deduction.args.slice(0, holes < 0 ? undefined : holes) as Type[]);
    callIfViable(overloadsOf(CONVERSION, [callee], site, lookup, templateArgs), [], atMost(frame, LIKELY));
  }
}
