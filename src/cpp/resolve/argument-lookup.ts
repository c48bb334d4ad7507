import { weaklyMemoized } from "../../model/collections";
import { looksLikeMacro } from "../preprocess/macro-table";
import type { Site } from "../source-file";
import { isCFunction } from "../standard/names";
import { CONVERSION } from "../syntax/ir";
import { lack } from "./access";
import { lineageOf } from "./classes";
import type { Lack } from "./effects";
import { type Entity, isFriend, isFunction } from "./entities";
import type { Frame } from "./frame";
import { partsOfAll } from "./hand-over";
import { keyWith, keyWithText } from "./keys";
import { findQualified, usesStd } from "./namespaces";
import { MANY_OVERLOADS } from "./overload-index";
import type { Found } from "./scope";
import { KEYS } from "./symbol-index";
import { mentionsClass, type Type, UNKNOWN } from "./types";

const NO_FUNCTIONS: readonly Found[] = [];

/** `visible`, the friends of the arguments' classes, and the functions in their namespaces. It is `visible` itself if they add nothing. */
export function findByArguments(name: string, args: readonly Type[], frame: Frame, visible = NO_FUNCTIONS): readonly Found[] {
  if (!args.some(mentionsClass)) return visible;
  const { chunk, namespace } = frame.scope;
  let key = keyWithText(keyWith(keyWith(UNKNOWN.key, visible.length), visible[0]?.entity.serial ?? 0), name);
  for (const type of args) key = keyWith(key, mentionsClass(type) ? type.key : 0);
  const all = frame.program.memo.get(frame.program.lookupsFrom(chunk.file, namespace).byArguments, key, withAssociated, name, args, frame, visible);
  return all && all.length > 0 ? all : visible;
}

function withAssociated(name: string, args: readonly Type[], frame: Frame, visible: readonly Found[]): readonly Found[] {
  const more = associatedFunctions(name, args, frame, visible);
  return more.length > 0 ? [...visible, ...more] : NO_FUNCTIONS;
}

/** The functions among the others that are not visible yet. */
function newAmong(others: readonly Found[], visible: readonly Found[]): readonly Found[] {
  if (visible.length >= MANY_OVERLOADS) return newAmongMany(visible)(others);
  return others.filter(({ entity }) => isFunction(entity) && !visible.some((found) => found.entity === entity));
}

/** Two long lists come up together at many calls. */
const newAmongMany = weaklyMemoized((visible: readonly Found[]) => {
  const entities = new Set(visible.map(({ entity }) => entity));
  return weaklyMemoized((others: readonly Found[]) => others.filter(({ entity }) => isFunction(entity) && !entities.has(entity)));
});

function associatedFunctions(name: string, args: readonly Type[], frame: Frame, visible: readonly Found[]): Found[] {
  const { program } = frame;
  const hasFriends = program.index.everywhere(KEYS.friend(name)).length > 0;
  const hasFunctions = program.index.everywhere(name).length > 0;
  if (!hasFriends && !hasFunctions) return [];

  const found = new Map<Entity, Found>();
  const views = partsOfAll(args).flatMap((type) => (type.kind === "class" ? lineageOf(program, type).views : []));
  for (const view of new Set(views.flatMap((each) => (each.head.view ? [each, each.head.view] : [each])))) {
    for (const entity of view.entity.members.get(name) ?? []) {
      const isNew = isFriend(entity) && isFunction(entity) && entity.decl.body && !found.has(entity) && !visible.some((each) => each.entity === entity);
      if (isNew) found.set(entity, { entity, scope: view.scope });
    }
    const { file, namespace } = view.entity.chunk;
    for (const from of hasFunctions ? new Set([file, frame.scope.chunk.file]) : []) {
      const neighbours = findQualified(program, from, namespace, name);
      for (const each of typeof neighbours === "string" ? [] : newAmong(neighbours, visible)) found.set(each.entity, each);
    }
  }
  return [...found.values()];
}

/** A template calls a function that nothing declares, and that only a friend or neighbour of the bound class could be. */
export function lackFriend(name: string, args: readonly Type[], site: Site, frame: Frame): Lack | undefined {
  const { program, scope } = frame;
  if (frame.isRoot || frame.trial || isCFunction(name) || looksLikeMacro(name) || name.startsWith("_") || !args.some(({ kind }) => kind === "class")) return undefined;
  const parts = partsOfAll(args);
  const isClosed = (type: Type): boolean => {
    if (type.kind !== "class") return type.kind === "builtin";
    const { views, otherBases, isOpen } = lineageOf(program, type);
    const isOnlyDeclared = views.length === 0 && !args.includes(type);
    return isOnlyDeclared || (!isOpen && otherBases.length === 0 && views.every(({ entity }) => !entity.decl.isOpen && !entity.members.has(CONVERSION) && !entity.members.has(name)));
  };
  const isUndeclared = !program.hasGaps() && !usesStd(program, scope) && program.index.everywhere(name).length === 0 && (!scope.view || isClosed(scope.view.type));
  const subject = isUndeclared && parts.every(isClosed) ? parts.findLast((type) => type.kind === "class" && scope.bound.mentions.includes(type.entity)) : undefined;
  return subject?.kind === "class" ? Object.assign(lack(frame, undefined, subject, name, site, false), { isFriend: true }) : undefined;
}
