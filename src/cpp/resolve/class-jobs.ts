// Instantiating a class: what its declaration needs, and what an object of it needs.
import type { Site } from "../source-file";
import { CONSTRUCTOR, isDeduced, plainName, unqualified, type VariableDecl } from "../syntax/ir";
import { basesOf, definitionsOf, headOf, lineageOf, viewsOf } from "./classes";
import { readAssertion, requireConstraints } from "./constraints";
import { construct } from "./construct";
import { bodiesOf, outOfLineDefinitionsOf } from "./definitions";
import { type Job, jobKey, LIKELY, type Purpose, SUSPECTED } from "./effects";
import { type ClassEntity, type Entity, type FunctionEntity, isClass, isFunction, membersOf, namesIn, siteOf, templateOf } from "./entities";
import { evaluate, evaluateAll, typeIn } from "./evaluate";
import { atMost, attempt, type Frame, inScope, instantiate } from "./frame";
import { bodyJob, type Callee, parameterTypes } from "./function-jobs";
import { partsOf } from "./hand-over";
import type { Key } from "./keys";
import { calleesOf } from "./overloads";
import { noteOverrides } from "./overrides";
import { readUsing } from "./roots";
import type { ClassView } from "./scope";
import { spell } from "./type-spelling";
import { type ClassType, classType, pack, type Type } from "./types";
import { valueOfVariable } from "./variables";

export const isInstance = (type: ClassType): boolean => (type.args.length > 0 || type.outer.bound.size > 1) && !type.isDependent && !type.isPinned;
export const classKeyOf = (type: ClassType): Key => jobKey("class", type.key);

class ClassJob implements Job {
  readonly key: Key;
  readonly template: ClassEntity;
  readonly bound: Type;

  constructor(readonly purpose: Purpose, private readonly type: ClassType, private readonly read: (view: ClassView, frame: Frame) => void, private readonly first?: (type: ClassType, frame: Frame) => unknown) {
    this.key = jobKey(purpose, type.key);
    this.template = type.entity;
    this.bound = pack([type.outer.bound].concat(type.args));
  }

  get classKey(): Key {
    return classKeyOf(this.type);
  }

  label(): string {
    const { type } = this;
    return spell(type.args.length === 0 && type.outer.view ? type.outer.view.type : type);
  }

  run(frame: Frame): void {
    this.first?.(this.type, frame);
    for (const view of viewsOf(frame.program, this.type)) this.read(view, inScope(view.isSure ? frame : atMost(frame, LIKELY), view.scope));
  }
}

/** Choosing the specialisation again records the members that its patterns test for. */
export const classJob = (type: ClassType): Job => (type.job ??= new ClassJob("class", type, readDeclarations, definitionsOf));

/** Constructing an object also instantiates its destructor and its virtual functions. */
export const objectJob = (type: ClassType): Job => new ClassJob("object", type, readObject, needClass);

const needClass = (type: ClassType, frame: Frame): void => instantiate(frame, classJob(type), siteOf(type.entity), false);

/** `template class Library<User>;` instantiates every member. */
export function wholeClassJob(type: ClassType): Job {
  return new ClassJob("whole", type, (view, frame) => {
    instantiate(frame, objectJob(type), siteOf(view.entity), false);
    for (const callee of plainMethodsOf(view)) instantiate(callee.entity.decl.constraints ? atMost(frame, LIKELY) : frame, bodyJob(callee, []), siteOf(callee.entity));
    const nested = membersOf(view.entity).filter(isClass).filter(({ decl }) => decl.members && !decl.templates);
    for (const entity of nested) instantiate(frame, wholeClassJob(classType(entity, [], view.scope)), siteOf(entity), false);
  });
}

/** A variable is surely destroyed; what `new` makes may never be. */
export function destroy(type: Type, site: Site, frame: Frame): void {
  if (!frame.effects || type.kind !== "class" || !isInstance(type)) return;
  for (const { entity, scope, isSure } of viewsOf(frame.program, type)) {
    const destructors = entity.members.get(`~${entity.decl.name}`)?.filter(isFunction) ?? [];
    if (isSure && destructors.length === 1) instantiate(frame, bodyJob({ entity: destructors[0]!, scope }, []), site);
  }
}

function plainMethodsOf({ entity, scope }: ClassView): Callee[] {
  return calleesOf({ found: membersOf(entity).filter(({ decl }) => !templateOf(decl)).map((member) => ({ entity: member, scope })) });
}

function readDeclarations(view: ClassView, frame: Frame): void {
  const { entity } = view;
  const head = inScope(frame, headOf(view));
  if (entity.decl.pattern) frame.effects?.push({ kind: "chosen", owner: entity });
  else attempt(head, "required", (trying) => requireConstraints(entity.decl, trying));
  for (const base of evaluateAll(entity.decl.bases, head)) complete(base, entity, frame);
  for (const member of membersOf(entity)) if (!member.decl.templates) readMember(member, frame);
  noteOverrides(view, frame);
  suspectMethods(view, frame);
}

function readMember(member: Entity, frame: Frame): void {
  const { decl } = member;
  if (decl.kind === "alias") evaluate(decl.type, frame);
  else if (decl.kind === "using") readUsing(decl, frame);
  else if (decl.kind === "enumerator" && decl.value) evaluate(decl.value, frame);
  else if (decl.kind === "assertion") readAssertion(decl.value, frame);
  else if (decl.kind === "variable" && decl.isStatic) readStaticField(member, decl, atMost(frame, LIKELY));
  else if (decl.kind === "variable") complete(evaluate(decl.type, frame), member, decl.type.kind === "qualified" ? atMost(frame, LIKELY) : frame);
  else if (isFunction(member)) {
    const { returns } = member.decl;
    const types = [...parameterTypes(member), ...(returns && returns.kind !== "decltype" && !isDeduced(returns) ? [returns] : [])];
    evaluateAll(types, frame);
  }
}

function readStaticField(member: Entity, decl: VariableDecl, frame: Frame): void {
  valueOfVariable(decl, frame);
  if (decl.value || decl.args) return;
  for (const { entity, scope } of outOfLineDefinitionsOf(frame.program, member, frame.scope.view!)) {
    if (entity.decl.kind === "variable") valueOfVariable(entity.decl, inScope(frame, scope));
  }
}

function complete(type: Type, user: Entity, frame: Frame): void {
  if (type.kind === "class" && isInstance(type)) instantiate(frame, classJob(type), siteOf(user), false);
}

/** A method that we see no call of may yet be called. It matters only if it names a member of the arguments. */
function suspectMethods(view: ClassView, frame: Frame): void {
  const { program } = frame;
  const classes = partsOf(view.scope.bound).flatMap((type) => (type.kind === "class" ? lineageOf(program, type).views : []));
  const others = classes.filter(({ entity }) => entity !== view.entity && entity.members.size > 0);
  if (others.length === 0) return;
  const offered = new Set<string>();
  for (const entity of new Set(others.map((other) => other.entity))) for (const name of entity.members.keys()) if (name !== CONSTRUCTOR) offered.add(name);
  const namesOffered = ({ entity }: Callee): boolean => {
    for (const name of namesIn(entity.decl)) if (offered.has(name)) return true;
    return false;
  };
  const hasPlainClass = others.some(({ scope }) => scope.bound.size === 1);
  for (const callee of plainMethodsOf(view)) {
    const bodies = bodiesOf(program, callee);
    if (bodies.some(namesOffered) || (bodies.length > 0 && hasPlainClass && isCalledUnnamed(callee.entity))) instantiate(atMost(frame, SUSPECTED), bodyJob(callee, []), siteOf(callee.entity));
  }
}

/** Copies, temporaries and conditions call these in more places than we follow. */
function isCalledUnnamed({ decl, owner }: FunctionEntity): boolean {
  const isCopy = decl.params.length === 1 && plainName(unqualified(decl.params[0]!.type)) === owner?.decl.name;
  if (decl.body?.length === 0 && !decl.initializers) return false;
  return decl.role === "conversion" || decl.role === "destructor" || /^operator( |\+\+|--)/.test(decl.name) || (isCopy && (decl.role === "constructor" || decl.name === "operator="));
}

function readObject(view: ClassView, frame: Frame): void {
  const { program } = frame;
  const implicit = atMost(frame, LIKELY);
  const inherited = lineageOf(program, view.type).views.slice(1);
  for (const callee of plainMethodsOf(view)) {
    const { decl } = callee.entity;
    const overrides = inherited.some(({ entity }) => entity.members.get(decl.name)?.some((base) => isFunction(base) && base.decl.isVirtual));
    const isCalledUnseen = decl.isVirtual || decl.isOverride || decl.role === "destructor";
    if (isCalledUnseen || overrides) instantiate(isCalledUnseen && decl.role !== "destructor" ? frame : implicit, bodyJob(callee, []), siteOf(callee.entity));
  }
  const parts = basesOf(program, view).map((base) => base.type);
  for (const { decl } of membersOf(view.entity)) {
    if (decl.kind !== "variable" || decl.isStatic) continue;
    if (decl.value || decl.args || (decl.type.kind === "pointer" && decl.type.size)) valueOfVariable(decl, implicit);
    else if (decl.type.kind === "name") parts.push(typeIn(program, view.scope, decl.type));
  }
  for (const part of parts) if (part.kind === "class" && isInstance(part)) construct(part, [], siteOf(view.entity), implicit);
}
