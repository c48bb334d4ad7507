// Looking a name up in namespaces.
import { addTo } from "../../model/collections";
import type { Chunk, SourceFile } from "../source-file";
import { type NameExpr, USING_NAMESPACE } from "../syntax/ir";
import { type Entity, type FunctionEntity, isClass, isFunction, parameterShapes, templateOf } from "./entities";
import { perhapsIn } from "./overload-index";
import type { Program } from "./program";
import type { Found, Scope } from "./scope";
import { KEYS, placeOf } from "./symbol-index";

/** Declarations, or the path of a namespace. */
export type InNamespace = readonly Found[] | string;

export const STD = "std";

const outerOf = (namespace: string): string => namespace.slice(0, Math.max(0, namespace.lastIndexOf("::")));
export const isFound = (result: InNamespace): boolean => typeof result === "string" || result.length > 0;

const NOWHERE: readonly Found[] = [];
const enclosingByPath = new Map<string, readonly string[]>([["", [""]]]);

/** The namespace, and those around it. */
export function enclosing(namespace: string): readonly string[] {
  let paths = enclosingByPath.get(namespace);
  if (!paths) enclosingByPath.set(namespace, (paths = [namespace, ...enclosing(outerOf(namespace))]));
  return paths;
}

export function findUnqualified(program: Program, scope: Scope, name: string): InNamespace {
  const all = findFrom(program, scope.chunk.file, scope.namespace, name);
  const found = typeof all !== "string" && hasAnyBelow(perhapsIn(all, scope.chunk.file), scope.chunk) ? declaredBefore(all, program, scope, name) : all;
  return scope.usings.length === 0 ? found : withUsed(found, program, scope, name);
}

function findFrom(program: Program, file: SourceFile, namespace: string, name: string): InNamespace {
  return program.memo.get(program.lookupsFrom(file, namespace).unqualified, name, findAround, program, file, namespace, name) ?? NOWHERE;
}

/** What stands further down in the file hides nothing yet, and is no overload yet. It stays if there is nothing else. */
function declaredBefore(found: readonly Found[], program: Program, { chunk, bound }: Scope, name: string): InNamespace {
  const isBelow = ({ entity }: Found): boolean => standsBelow(entity, chunk);
  const namespace = found.find(isBelow)!.entity.chunk.namespace;
  const areAllBelow = found.every(isBelow);
  const isUnseen = ({ entity }: Found): boolean => {
    if (!standsBelow(entity, chunk)) return false;
    if (!isFunction(entity)) return areAllBelow;
    // A template's calls are looked up again later, and a prototype may repeat a definition that stands above.
    const isEarlierTwin = (other: Entity): boolean => isFunction(other) && !standsBelow(other, chunk) && signatureOf(other) === signatureOf(entity);
    return bound.size === 1 && !templateOf(entity.decl) && !program.index.in(placeOf(entity.chunk.namespace, chunk.file.path), name).some(isEarlierTwin);
  };
  const seen = found.filter((each) => !isUnseen(each));
  if (seen.length > 0) return seen.length < found.length ? seen : found;
  const outer = namespace === "" ? NOWHERE : findFrom(program, chunk.file, outerOf(namespace), name);
  return isFound(outer) ? outer : found;
}

/** A plain loop: it runs for every name. */
function hasAnyBelow(found: readonly Found[], chunk: Chunk): boolean {
  for (let index = 0; index < found.length; index++) if (standsBelow(found[index]!.entity, chunk)) return true;
  return false;
}

const standsBelow = (entity: Entity, { file, order }: Chunk): boolean => entity.chunk.file === file && entity.chunk.order > order;

function findAround(program: Program, file: SourceFile, innermost: string, name: string): InNamespace {
  for (const namespace of enclosing(innermost)) {
    const result = findIn(program, file, namespace, name);
    if (isFound(result)) return result;
  }
  return NOWHERE;
}

function withUsed(found: InNamespace, program: Program, { chunk, usings }: Scope, name: string): InNamespace {
  return merge([found, ...usings.map((used) => findQualified(program, chunk.file, used, name))]);
}

export function findQualified(program: Program, file: SourceFile, namespace: string, name: string): InNamespace {
  return program.memo.get(program.lookupsFrom(file, namespace).qualified, name, findIn, program, file, namespace, name) ?? NOWHERE;
}

export function usesStd(program: Program, scope: Scope): boolean {
  const usings = usingsOf(program, scope.chunk.file);
  return scope.usings.includes(STD) || enclosing(scope.namespace).some((namespace) => namespace === STD || usings.get(namespace)?.includes(STD));
}

/** With the namespaces that it uses. */
function findIn(program: Program, file: SourceFile, namespace: string, name: string): InNamespace {
  const own = declaredIn(program, file, namespace, name);
  if (typeof own === "string" || own.some(({ entity }) => !isFunction(entity))) return own;
  const usings = usingsOf(program, file);
  if (!usings.has(namespace)) return own;
  const used = new Set([namespace]);
  for (const path of used) for (const next of usings.get(path) ?? []) used.add(next);
  const results = [own, ...[...used].slice(1).map((path) => declaredIn(program, file, path, name))];
  const merged = merge(results);
  // Two classes of one name would be ambiguous, so the branches of an `#if` have each used one namespace.
  const isOfClasses = (result: InNamespace): result is readonly Found[] => typeof result !== "string" && result.length > 0 && result.every(({ entity }) => isClass(entity));
  return isOfClasses(merged) ? results.filter(isOfClasses).flat() : merged;
}

function merge(results: readonly InNamespace[]): InNamespace {
  const first = results.find(isFound) ?? [];
  if (typeof first === "string" || !first.every(({ entity }) => isFunction(entity))) return first;
  const functions = results.flatMap((result) => (typeof result === "string" ? [] : result.filter(({ entity }) => isFunction(entity))));
  return [...new Map(functions.map((found) => [found.entity, found])).values()];
}

function declaredIn(program: Program, file: SourceFile, namespace: string, name: string): InNamespace {
  const { index } = program;
  const nested = program.namespaceIn(namespace, name) ?? (namespace === "" && name === STD ? STD : undefined);
  if (index.everywhere(name).length === 0) return nested ?? NOWHERE;
  const inHeaders = index.in(namespace, name);
  const place = placeOf(namespace, file.path);
  const inOwnSource = place === namespace ? [] : index.in(place, name);
  if (nested !== undefined && inOwnSource.length === 0) return nested;

  const anywhere = (): Entity[] => index.everywhere(name).filter(({ chunk }) => chunk.namespace === namespace);
  let entities = [...inHeaders, ...inOwnSource];
  // A source file may include another, or declare what a header then uses.
  if (entities.length === 0) entities = anywhere().filter(({ chunk }) => program.sees(file, chunk.file) || program.sees(chunk.file, file));
  if (entities.length === 0) return NOWHERE;
  if (entities.some(isFunction)) entities = withoutRedeclarations(visibleFrom(program, file, entities, true));
  else if (entities.some(isClass)) entities = classesAmong(program, file, entities, anywhere);
  else entities = visibleFrom(program, file, entities, false);
  return entities.map((entity) => program.foundAt(entity));
}

/** Those that the file includes, if any. A template also finds the functions that its users declare later. */
function visibleFrom(program: Program, file: SourceFile, entities: Entity[], areFunctions: boolean): Entity[] {
  if (entities.every(({ chunk }) => chunk.file === entities[0]!.chunk.file)) return entities;
  const visible = entities.filter(({ chunk }) => program.sees(file, chunk.file));
  if (visible.length === 0) return entities;
  const staysAmbiguous = areFunctions && visible.every(isFunction) && placeOf("", file.path) === "";
  return staysAmbiguous ? entities.filter((entity) => isFunction(entity) && (visible.includes(entity) || program.sees(entity.chunk.file, file))) : visible;
}

/** Definitions first. Forward declarations stay, since they may hold default arguments. */
function classesAmong(program: Program, file: SourceFile, entities: Entity[], anywhere: () => Entity[]): Entity[] {
  const isDefinition = (entity: Entity): boolean => !isClass(entity) || entity.decl.members !== undefined;
  let definitions = entities.filter(isDefinition);
  if (definitions.length === 0) {
    const { chunk, decl } = entities[0]!;
    const qualified = program.index.everywhere(KEYS.outOfLine(chunk.namespace.split("::").at(-1)!, decl.name));
    definitions = [...anywhere(), ...qualified].filter((entity) => isClass(entity) && isDefinition(entity));
  }
  return [...visibleFrom(program, file, definitions, false), ...entities.filter((entity) => !isDefinition(entity))];
}

export function signatureOf({ decl }: FunctionEntity): string {
  const parameters = templateOf(decl)?.map(({ name }) => name) ?? [];
  const shapes = parameterShapes(decl).join();
  // A definition may give the template's parameters other names.
  return `${parameters.length} ${parameters.length > 0 ? shapes.replace(/\w+/g, (word) => (parameters.includes(word) ? `$${parameters.indexOf(word)}` : word)) : shapes}`;
}

/** A prototype stands for its definition, since it has the default arguments. */
function withoutRedeclarations(entities: Entity[]): Entity[] {
  if (entities.length === 1) return entities;
  const functions = entities.filter(isFunction);
  if (functions.length === 0) return entities;
  const prototypes = new Set(functions.filter(({ decl }) => !decl.body && !decl.isDeleted).map(signatureOf));
  const imported = entities.filter(({ decl }) => decl.kind === "using");
  return [...functions.filter((entity) => !entity.decl.body || !prototypes.has(signatureOf(entity))), ...imported];
}

/** For each namespace, those that the directives visible from the file bring into it. */
function usingsOf(program: Program, file: SourceFile): ReadonlyMap<string, string[]> {
  return program.memo.get(program.usings, file, findUsings, program, file) ?? new Map();
}

function findUsings(program: Program, file: SourceFile): ReadonlyMap<string, string[]> {
  const usings = new Map<string, string[]>();
  const directives = program.index.everywhere(USING_NAMESPACE).filter(({ chunk }) => program.sees(file, chunk.file));
  for (const { decl, chunk } of directives) {
    const from = enclosing(chunk.namespace).flatMap((namespace) => [namespace, ...(usings.get(namespace) ?? [])]);
    const path = decl.kind === "usingNamespace" ? namespaceNamed(program, from, decl.target) : undefined;
    if (path !== undefined && !usings.get(chunk.namespace)?.includes(path)) addTo(usings, chunk.namespace, path);
  }
  return usings;
}

function aliasedNamespace(program: Program, namespace: string, name: string): string | undefined {
  const decl = program.index.everywhere(name).find((entity) => entity.decl.kind === "namespaceAlias" && entity.chunk.namespace === namespace)?.decl;
  return decl?.kind === "namespaceAlias" ? namespaceNamed(program, enclosing(namespace), decl.target, false) : undefined;
}

function namespaceNamed(program: Program, from: readonly string[], { path }: NameExpr, mayBeAlias = true): string | undefined {
  if (path[0]?.name === STD) return STD;
  for (const start of from) {
    let current: string | undefined = start;
    for (const { name } of path) {
      program.index.in("", name);
      if (current !== undefined) current = program.namespaceIn(current, name) ?? (mayBeAlias ? aliasedNamespace(program, current, name) : undefined);
    }
    if (current !== undefined) return current;
  }
  return undefined;
}
