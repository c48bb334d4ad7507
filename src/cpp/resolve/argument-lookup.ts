import { lineageOf } from "./classes";
import { type Entity, isFriend, isFunction } from "./entities";
import type { Frame } from "./frame";
import { partsOf } from "./hand-over";
import { findQualified } from "./namespaces";
import type { Found } from "./scope";
import { KEYS } from "./symbol-index";
import type { Type } from "./types";

/** The friends of the arguments' classes, and the functions in their namespaces. */
export function findByArguments(name: string, args: readonly Type[], frame: Frame): Found[] {
  const { program } = frame;
  if (args.every((type) => type.mentions.length === 0)) return [];
  const hasFriends = program.index.everywhere(KEYS.friend(name)).length > 0;
  const hasFunctions = program.index.everywhere(name).length > 0;
  if (!hasFriends && !hasFunctions) return [];

  const found = new Map<Entity, Found>();
  const views = args.flatMap(partsOf).flatMap((type) => (type.kind === "class" ? lineageOf(program, type).views : []));
  for (const view of new Set(views.flatMap((each) => (each.head.view ? [each, each.head.view] : [each])))) {
    for (const entity of view.entity.members.get(name) ?? []) {
      if (isFriend(entity) && isFunction(entity) && entity.decl.body && !found.has(entity)) found.set(entity, { entity, scope: view.scope });
    }
    const { file, namespace } = view.entity.chunk;
    for (const from of hasFunctions ? new Set([file, frame.scope.chunk.file]) : []) {
      const neighbours = findQualified(program, from, namespace, name);
      for (const each of typeof neighbours === "string" ? [] : neighbours) if (isFunction(each.entity)) found.set(each.entity, each);
    }
  }
  return [...found.values()];
}
