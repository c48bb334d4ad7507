// Reads a chunk's code as it is written. Templates are read with their parameters open, which settles the uses
// that do not depend on them and lists those that do.
import { isStandardTemplate } from "../standard/protocols";
import type { Decl, FunctionDecl } from "../syntax/ir";
import { asValue } from "../syntax/lower-declarations";
import { access } from "./access";
import { callFunctions } from "./call-functions";
import { suspectTemplates } from "./calls";
import { classJob, isInstance, wholeClassJob } from "./class-jobs";
import { headOf, lineageOf, ownTypeOf, viewsOf } from "./classes";
import { readAssertion, requireConstraints } from "./constraints";
import { construct } from "./construct";
import { declarationsOf, openScopeAround, ownerOf } from "./definitions";
import { LIKELY } from "./effects";
import { type ClassEntity, entitiesOf, type Entity, isClass, isFriend, isFunction, membersOf, siteOf, templateOf } from "./entities";
import { evaluate, evaluateAll, meaningOfExpr, typeIn } from "./evaluate";
import { amended, atMost, attempt, doubtMember, doubtName, type Frame, inScope, instantiate, markOf, newFrame, siteAt } from "./frame";
import { ANY_ARGUMENTS, expose, handToTemplate, handToUnseen } from "./hand-over";
import { resolveName, templateNamed } from "./names";
import { noteAbsentBody, noteFactory, noteOverrides } from "./overrides";
import { childScope } from "./scope";
import { isForOneClass, openScopeOf } from "./specialisations";
import { declareParameters, readFunction } from "./statements";
import { KEYS } from "./symbol-index";
import type { ClassType, Type } from "./types";
import { valueOfVariable } from "./variables";

export function readChunk(frame: Frame): void {
  const { program } = frame;
  const { chunk } = frame.scope;
  const { decls, unread, givenToMacros } = chunk.reading.syntax;
  for (const decl of decls) {
    const entity = entitiesOf(chunk).get(decl)!;
    readDeclaration(entity, inScope(frame, openScopeAround(program, entity)));
  }
  for (const [name, at] of new Map(unread.toReversed().map(({ name, at }) => [name, at]))) {
    doubtName(frame, name, `${name} stands in code that could not be parsed`, siteAt(frame, at));
    for (const key of [name, KEYS.memberTemplate(name)]) suspectTemplates(key, ANY_ARGUMENTS, siteAt(frame, at), frame);
  }
  for (const { name, at } of givenToMacros) handToUnseen(typesNamed(name, frame), "a macro", siteAt(frame, at), frame);
}

/** What a name in a macro's arguments may stand for: a class or alias anywhere, or a field of a class in this chunk. */
function typesNamed(name: string, { program, scope }: Frame): Type[] {
  const own = [...entitiesOf(scope.chunk).values()].filter(({ decl, owner }) => owner && decl.name === name);
  return [...own, ...program.index.everywhere(name)].flatMap((entity) => {
    const { decl } = entity;
    if (isClass(entity)) return [ownTypeOf(program, entity, openScopeAround(program, entity))];
    return decl.kind === "alias" || (decl.kind === "variable" && entity.owner) ? [typeIn(program, openScopeAround(program, entity), decl.type)] : [];
  });
}

function readDeclaration(entity: Entity, outer: Frame): void {
  const { decl } = entity;
  const frame = templateOf(decl) ? inScope(outer, openScopeOf({ entity, scope: outer.scope })) : outer;
  for (const { fallback } of templateOf(decl) ?? []) {
    if (fallback) handToTemplate([evaluate(fallback, frame)], decl.name, siteOf(entity), frame);
  }
  if (decl.templates) readConstraints(decl, frame);
  if (isClass(entity)) return readClassDefinition(entity, frame, outer);
  if (decl.qualifier && isFriend(entity)) return doubtName(frame, decl.name, `a friend declaration names ${decl.name}`, siteOf(entity));
  const declarations = decl.qualifier ? joinDeclarations(entity, frame) : [entity];
  evaluateAll(decl.pattern ?? [], frame);
  if (decl.templates?.[0]?.length === 0) for (const { args } of decl.qualifier ?? []) evaluateAll(args ?? [], frame);

  switch (decl.kind) {
    case "function":
      if (!decl.templates && decl.constraints) readConstraints(decl, frame);
      if (isVariable(decl, frame) && !entity.owner) {
        const args = decl.params.map(({ type }) => asValue(type, decl.at));
        return void valueOfVariable({ kind: "variable", name: decl.name, at: decl.at, start: decl.start, end: decl.end, type: decl.returns!, args }, frame);
      }
      if (isFunction(entity)) noteAbsentBody(entity, frame);
      if (isFunction(entity) && decl.isExported) noteFactory(entity, frame);
      return expose(entity, readFunction(decl, declarations[0], frame).mentions, frame);
    case "variable":
      if (decl.runsAtStart) for (const member of declarations) doubtMember(frame, member, "its initializer runs when the program starts", siteOf(entity));
      return void valueOfVariable(decl, frame);
    case "alias":
      return expose(entity, evaluate(decl.type, frame).mentions, frame);
    case "assertion":
      return readAssertion(decl.value, frame);
    case "concept":
    case "enumerator":
      return void (decl.value && attempt(frame, "required", (trying) => evaluate(decl.value!, amended(trying, { trial: decl.kind === "enumerator" ? undefined : trying.trial }))));
    case "using":
      return readUsing(decl, frame);
    case "instantiation":
      return readInstantiation(decl, frame);
    default:
      return;
  }
}

/** `Registrar registrar(handler);` parses as a prototype: only lookup shows that it is given a value. */
function isVariable({ body, returns, params, templates }: FunctionDecl, frame: Frame): boolean {
  const first = params[0]?.type;
  const head = first?.kind === "signature" ? first.returns : first;
  if (body || templates || returns?.kind !== "name" || head?.kind !== "name" || params.some(({ name }) => name)) return false;
  const { is } = resolveName(head, newFrame(frame.program, frame.scope));
  return is === "value" || is === "functions";
}

function readConstraints(decl: Decl, outer: Frame): void {
  const frame = inScope(outer, childScope(outer.scope));
  if (decl.kind === "function" && decl.constraints) declareParameters(decl.params, amended(frame, { effects: undefined }));
  attempt(frame, "required", (trying) => requireConstraints(decl, trying));
}

function joinDeclarations(definition: Entity, frame: Frame): readonly Entity[] {
  const owner = ownerOf(frame.program, definition);
  const site = siteOf(definition);
  const declarations = typeof owner === "object" ? declarationsOf(definition, owner) : [];
  for (const member of declarations) frame.effects?.push({ kind: "definition", member, site });
  return declarations;
}

/** `using Base::name;` needs the member to exist. */
export function readUsing(decl: Decl & { kind: "using" }, frame: Frame): void {
  const { path } = decl.target;
  if (!frame.scope.view) return;
  if (path.at(-2)?.name === decl.name || decl.name === "operator()") return void evaluate({ ...decl.target, path: path.slice(0, -1) }, frame);
  const meaning = resolveName(decl.target, frame);
  if (meaning.is === "functions") for (const found of meaning.found) access(frame, found, meaning.lookup, meaning.site, { isQualified: true, isImport: true });
}

function readInstantiation({ target, params, at }: Decl & { kind: "instantiation" }, frame: Frame): void {
  const meaning = meaningOfExpr(target, frame);
  if (meaning.is === "functions") callFunctions(meaning, evaluateAll(params?.map(({ type }) => type) ?? [], frame), frame);
  else if (meaning.is === "type" && meaning.type.kind === "class") instantiate(frame, wholeClassJob(meaning.type), siteAt(frame, at), false);
  else if (meaning.is === "unresolved") handToUnseen(meaning.templateArgs ?? [], meaning.name, siteAt(frame, at), frame);
}

function readClassDefinition(entity: ClassEntity, frame: Frame, outer: Frame): void {
  const { decl } = entity;
  if (!decl.members) return;
  expose(entity, entity.alone, frame);
  if (decl.pattern) attempt(frame, "optional", (trying) => evaluateAll(decl.pattern!, trying));
  const type = ownTypeOf(frame.program, entity, outer.scope);
  if (decl.pattern) noteSpecialisation(entity, type, outer);
  for (const friend of decl.foreignFriends ?? []) {
    const meaning = resolveName(friend, newFrame(frame.program, frame.scope));
    if (meaning.is === "unresolved" && !meaning.isDependent) handToUnseen([type], `its friend ${meaning.name}`, siteAt(frame, friend.path[0]!.at), frame);
  }
  readClass(type, frame);
}

function noteSpecialisation(entity: ClassEntity, type: ClassType, frame: Frame): void {
  const { decl } = entity;
  const name = { kind: "name" as const, path: [...(decl.qualifier ?? []), { name: decl.name, at: decl.at }] };
  if (!templateNamed(name, frame)) {
    const reason = `it specialises ${isStandardTemplate(entity) ? "std::" : ""}${decl.name}, whose users are not here`;
    const { views } = lineageOf(frame.program, type);
    for (const member of views.flatMap((view) => membersOf(view.entity))) doubtMember(frame, member, reason, siteOf(entity));
    if (!isStandardTemplate(entity)) frame.effects?.push({ kind: "handed", owner: entity, to: "unseen", reason, site: siteOf(entity) });
  } else if (isForOneClass(frame.program, { entity, scope: frame.scope })) frame.effects?.push({ kind: "traits", owner: entity });
}

export function readClass(type: ClassType, outer: Frame): void {
  const view = viewsOf(outer.program, type)[0];
  if (!view) return;
  const { entity } = view;
  const mark = markOf(outer);
  const bases = evaluateAll(entity.decl.bases, inScope(outer, headOf(view)));
  for (const effect of outer.effects?.slice(mark) ?? []) if (effect.kind === "edge") effect.heir = entity;
  for (const base of bases) {
    // A class that is never constructed here may be elsewhere.
    if (base.kind === "class" && isInstance(base)) {
      instantiate(outer, classJob(base), siteOf(entity), false);
      construct(base, [], siteOf(entity), atMost(outer, LIKELY));
    }
  }
  const frame = inScope(outer, view.scope);
  noteOverrides(view, frame);
  for (const member of membersOf(entity)) {
    if (outer.isRoot || (isFunction(member) && !member.decl.templates)) readDeclaration(member, member.decl.kind === "variable" && !member.decl.isStatic ? atMost(frame, LIKELY) : frame);
  }
}
