// What a name means where it stands.
import { isConditional, type Site } from "../source-file";
import { BUILTIN_NAMES, isCFunction, isStandardName, STD_NAMESPACES } from "../standard/names";
import { standardType } from "../standard/standard-types";
import type { Expr, NameExpr, Segment } from "../syntax/ir";
import { access } from "./access";
import { ancestorNamed, findInView } from "./classes";
import { type ClassEntity, isClass, isFunction, templateOf } from "./entities";
import { evaluate, evaluateAll, typeIn } from "./evaluate";
import { defer, doubtName, type Frame, markOf, nameReceiver, newFrame, siteAt } from "./frame";
import { isCallee } from "./function-jobs";
import { handToUnseen } from "./hand-over";
import { memberOf } from "./members";
import { findQualified, findUnqualified, type InNamespace, isFound, STD, usesStd } from "./namespaces";
import { areAllCallees } from "./overload-index";
import { referTo } from "./references";
import { type ClassView, copyOf, type Found, type Lookup, type Meaning, overloadsOf, type Scope } from "./scope";
import { applyTemplate } from "./templates";
import { isSameType } from "./type-equality";
import { arrayOf, builtin, type ClassType, classType, constant, constantOf, dependent, DEPENDENT, either, templateType, type Type, UNKNOWN } from "./types";
import { declaredTypeOf } from "./variables";

/** One step of a name: the identifier, its template arguments, and its place. */
export interface Step {
  name: string;
  args: readonly Type[] | undefined;
  site: Site;
}

const isArray = (expr: Expr): boolean => expr.kind === "pointer" && expr.isArray === true;
const isQualified = ({ kind }: Expr): boolean => kind === "qualified";

export function stepOf({ name, at, args }: Segment, frame: Frame): Step {
  if (!args) return { name, args, site: siteAt(frame, at) };
  const mark = markOf(frame);
  const types = evaluateAll(args, frame);
  // Types do not keep `const` and `&`, so a comparison with one that has them cannot be told.
  if (args.some(isQualified) && /^(is_same|same_as)/.test(name) && isSameType(types[0]!, types.at(-1)!)) types[0] = UNKNOWN;
  const marked = args.length === types.length && args.some(isArray) ? withArrays(types, args) : types;
  nameReceiver(frame, mark, name);
  return { name, args: marked, site: siteAt(frame, at) };
}

const withArrays = (types: readonly Type[], written: readonly Expr[]): Type[] =>
  types.map((type, index) => (type.kind === "pointer" && isArray(written[index]!) ? arrayOf(type.to) : type));

export function resolveName({ path, root, isGlobal }: NameExpr, frame: Frame): Meaning {
  let meaning: Meaning | undefined = root ? { is: "type", type: evaluate(root, frame) } : isGlobal ? { is: "namespace", path: "" } : undefined;
  for (let index = 0; index < path.length; index++) {
    const step = stepOf(path[index]!, frame);
    if (!meaning) meaning = unqualified(step, index < path.length - 1, frame);
    else if (meaning.is === "namespace") meaning = inNamespace(meaning.path, step, frame);
    else meaning = memberOf(typeOf(meaning, step.site, frame), step, frame, true);
  }
  return meaning ?? { is: "type", type: UNKNOWN };
}

/** The declarations of the template that a name stands for, whatever arguments it is written with. */
export function templateNamed(name: NameExpr, frame: Frame): readonly Found[] | undefined {
  const path = name.path.map((segment, index) => (index === name.path.length - 1 ? { name: segment.name, at: segment.at } : segment));
  const meaning = resolveName({ ...name, path }, newFrame(frame.program, frame.scope));
  return meaning.is === "type" && meaning.type.kind === "template" ? meaning.type.found : undefined;
}

/** The type that it names, or the type of the value that it names. */
export function typeOf(meaning: Meaning, site: Site, frame: Frame): Type {
  switch (meaning.is) {
    case "type":
    case "value":
      return meaning.type;
    case "functions":
      return referTo(meaning, frame);
    case "library":
      return standardType(meaning, site, frame);
    case "several":
      return typeOfAny(meaning.meanings, site, frame);
    case "unresolved":
      if (!meaning.isDependent) handToUnseen(meaning.templateArgs ?? [], meaning.name, site, frame);
      return meaning.isDependent ? DEPENDENT : UNKNOWN;
    case "namespace":
      return UNKNOWN;
  }
}

const typeOfAny = (meanings: readonly Meaning[], site: Site, frame: Frame): Type => either(meanings.map((meaning) => typeOf(meaning, site, frame)));

function unqualified(step: Step, isQualifier: boolean, frame: Frame): Meaning {
  const { name, args, site } = step;
  for (let scope: Scope | undefined = frame.scope; scope; scope = scope.parent) {
    const local = scope.names?.get(name);
    if (local && !(isQualifier && local.is === "value")) return applied(local, step, frame);
    const member = scope.isClass && scope.view ? inClass(scope.view, step, frame) : undefined;
    // Only a type or a namespace can stand before `::`.
    if (member && !(isQualifier && member.is === "functions")) return member;
  }
  const found = findUnqualified(frame.program, frame.scope, name);
  if (isFound(found)) return fromNamespace(found, step, frame);
  const known = BUILTIN_NAMES.get(name);
  if (known) return { is: "type", type: builtin(known) };
  if (isStandardName(name) && usesStd(frame.program, frame.scope)) return inStd(step);
  if (!isCFunction(name) && !isQualifier) doubtName(frame, name, `${name} is named where we cannot tell what it means`, site);
  return { is: "unresolved", name, isDependent: false, isMember: false, templateArgs: args };
}

/** A template template parameter, or a local `using` of a function. */
function applied(meaning: Meaning, { name, args, site }: Step, frame: Frame): Meaning {
  if (meaning.is === "functions") return Object.assign(copyOf(meaning), { site, templateArgs: args });
  if (meaning.is === "library" || meaning.is === "unresolved") return { ...meaning, templateArgs: args };
  if ((meaning.is === "type" || meaning.is === "value") && meaning.rivals && !isConditional(site)) return { is: meaning.is, type: either([...meaning.rivals, meaning.type]) };
  if (!args || meaning.is !== "type") return meaning;
  const { type } = meaning;
  if (type.kind === "template") return { is: "type", type: applyTemplate(type.found, args, site, frame) };
  if (type.kind === "library") return { is: "library", name: type.name, templateArgs: args };
  if (type.kind === "dependent") return { is: "type", type: dependent(type.name, args) };
  return { is: "unresolved", name, isDependent: false, isMember: false, templateArgs: args };
}

function inClass(view: ClassView, step: Step, frame: Frame): Meaning | undefined {
  const { name, args, site } = step;
  if (name === view.entity.decl.name) return args ? undefined : { is: "type", type: view.type };
  // `using A = A<int>;` in a class names the A outside it.
  const namesakes = view.entity.members.get(name);
  const own = namesakes?.[0];
  if (own?.decl.kind === "alias" && own.chunk === site.chunk && own.decl.start <= site.at && site.at <= own.decl.end) return undefined;
  const lookup = findInView(frame.program, view, name, true);
  if (lookup.isDependent && own) {
    defer(frame, name, site);
    if (lookup.found.length === 0) return { is: "unresolved", name, isDependent: true, isMember: true };
  }
  if (lookup.found.length > 0) return meaningOf(lookup.found, step, frame, lookup);
  const isOfStandardBase = lookup.otherBases.length > 0 && name.endsWith("_from_this");
  if (isOfStandardBase || namesakes?.some(({ decl }) => decl.kind === "using")) return memberOf(view.type, step, frame, false);
  if (args || view.entity.decl.bases.length === 0) return undefined;
  const base = ancestorNamed(frame.program, view.type, name);
  return base && { is: "type", type: base };
}

function inNamespace(path: string, step: Step, frame: Frame): Meaning {
  const { name, args } = step;
  const found = findQualified(frame.program, frame.scope.chunk.file, path, name);
  const isOverloadOfStd = path === STD && typeof found !== "string" && found.every(({ entity }) => !isClass(entity) || !entity.decl.members);
  if (isFound(found) && !isOverloadOfStd) return fromNamespace(found, step, frame);
  const known = BUILTIN_NAMES.get(name);
  if (known) return { is: "type", type: builtin(known) };
  return path === STD ? inStd(step) : { is: "unresolved", name, isDependent: false, isMember: false, templateArgs: args };
}

function inStd({ name, args }: Step): Meaning {
  return STD_NAMESPACES.has(name) ? { is: "namespace", path: STD } : { is: "library", name, templateArgs: args };
}

function fromNamespace(found: InNamespace, step: Step, frame: Frame): Meaning {
  return typeof found === "string" ? { is: "namespace", path: found } : meaningOf(found, step, frame);
}

/** `lookup` is given for members. Functions are only reached once an overload is chosen. */
export function meaningOf(found: readonly Found[], step: Step, frame: Frame, lookup?: Lookup): Meaning {
  const { name, args, site } = step;
  const first = found[0]!;
  if (found.some(isCallee)) return overloadsOf(name, areAllCallees(found) ? found : functionsAmong(found, step, frame), site, lookup, args);
  for (let index = 0; index < found.length; index++) access(frame, found[index]!, lookup, site);
  const { decl } = first.entity;
  if (decl.kind === "using" || decl.kind === "namespaceAlias") return found.length === 1 ? imported(first, step, frame) : importedByAny(found, step, frame);

  const is = decl.kind === "variable" || decl.kind === "enumerator" ? "value" : "type";
  if (templateOf(decl)) return args ? { is, type: applyTemplate(found, args, site, frame) } : { is: "type", type: templateType(found) };
  return { is, type: found.length === 1 ? declaredType(first, frame) : typeOfNamesakes(found, frame) };
}

function typeOfNamesakes(found: readonly Found[], frame: Frame): Type {
  const defined = found.filter(({ entity }) => !isClass(entity) || entity.decl.members);
  return either((defined.length > 0 ? defined : found.slice(0, 1)).map((each) => declaredType(each, frame)));
}

function functionsAmong(found: readonly Found[], step: Step, frame: Frame): readonly Found[] {
  return found.flatMap((each) => {
    if (isFunction(each.entity)) return [each];
    const meaning = each.entity.decl.kind === "using" ? imported(each, step, frame) : undefined;
    return meaning?.is === "functions" ? meaning.found : [];
  });
}

/** What a namespace's `using a::b;` or `namespace a = b;` stands for. */
function imported({ entity, scope }: Found, step: Step, frame: Frame): Meaning {
  const { program } = frame;
  const { decl } = entity;
  const meaning = program.memo.get(program.imports, entity, () => (decl.kind === "using" || decl.kind === "namespaceAlias" ? resolveName(decl.target, newFrame(program, scope)) : undefined));
  return applied(meaning ?? { is: "unresolved", name: step.name, isDependent: false, isMember: false }, step, frame);
}

/** The branches of an `#if` may each bring in something else under one name. */
function importedByAny(found: readonly Found[], step: Step, frame: Frame): Meaning {
  const meanings = found.filter(({ entity }) => entity.decl.kind === found[0]!.entity.decl.kind).map((each) => imported(each, step, frame));
  const defined = found.filter(({ entity }) => isClass(entity) && entity.decl.members);
  if (defined.length > 0) meanings.push(meaningOf(defined, step, frame));
  const isOwn = (meaning: Meaning): boolean => (meaning.is === "namespace" ? meaning.path !== STD : "type" in meaning && meaning.type.mentions.length > 0);
  const distinct = [...new Map(meanings.filter(isOwn).map((meaning) => ["type" in meaning ? meaning.type.key : "path" in meaning && meaning.path, meaning])).values()];
  return distinct.length > 1 ? { is: "several", meanings: distinct } : (distinct[0] ?? meanings[0]!);
}

function declaredType(found: Found, frame: Frame): Type {
  const { entity, scope } = found;
  const { decl } = entity;
  if (isClass(entity)) return plainClassOf(found as Found<ClassEntity>);
  switch (decl.kind) {
    case "alias":
      return typeIn(frame.program, scope, decl.type);
    case "variable":
      return declaredTypeOf(frame.program, scope, decl);
    case "enum":
      return builtin(`enum ${decl.name}`);
    case "enumerator": {
      const value = decl.value && typeIn(frame.program, scope, decl.value);
      return value && constantOf(value) !== undefined ? value : decl.count === undefined ? builtin("number") : constant(decl.count, "number");
    }
    default:
      return UNKNOWN;
  }
}

const plainClasses = new WeakMap<ClassEntity, ClassType>();

/** One object for all its uses, which spares making it again. */
function plainClassOf({ entity, scope }: Found<ClassEntity>): ClassType {
  const known = plainClasses.get(entity);
  if (known?.outer === scope) return known;
  const type = classType(entity, [], scope);
  plainClasses.set(entity, type);
  return type;
}
