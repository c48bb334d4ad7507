// Joins declarations to their out-of-line definitions.
import type { Expr, Segment } from "../syntax/ir";
import { ownTypeOf, specialisationsOf, viewsOf } from "./classes";
import { type ClassEntity, type Entity, type FunctionEntity, isClass, isFunction, parameterShapes, shapeOf, templateOf } from "./entities";
import { evaluate } from "./evaluate";
import { newFrame } from "./frame";
import { resolveName, templateNamed } from "./names";
import { signatureOf } from "./namespaces";
import type { Program } from "./program";
import { childScope, type ClassView, type Found, localMeaning, type Meaning, type Scope } from "./scope";
import { KEYS } from "./symbol-index";
import { isSameType } from "./type-equality";
import { UNKNOWN } from "./types";

/** The class, or the path of the namespace, that an out-of-line definition's qualifier names. */
export function ownerOf(program: Program, definition: Entity): Entity | string | undefined {
  return program.memo.get(program.owners, definition, () => {
    const frame = newFrame(program, program.scopeOf(definition.chunk));
    const path = definition.decl.qualifier ?? [];
    let owner: Entity | string | undefined;
    for (const [index, segment] of path.entries()) {
      if (typeof owner === "object") {
        owner = nestedClass(program, owner, segment);
        continue;
      }
      const name = { kind: "name" as const, path: path.slice(0, index + 1) };
      const primary = segment.args && nearest(templateNamed(name, frame)?.map(({ entity }) => entity) ?? [], definition);
      const meaning = primary ? undefined : resolveName(name, frame);
      if (primary) owner = isClass(primary) ? matchingPattern(program, primary, segment, definition) : undefined;
      else if (meaning?.is === "namespace") owner = meaning.path;
      else owner = meaning?.is === "type" ? nearest(meaning.type.kind === "either" ? [...meaning.type.mentions] : meaning.type.mentions.slice(0, 1), definition) : undefined;
      if (owner === undefined) return undefined;
    }
    return owner;
  });
}

/** Of several classes of one name, the one that declares what is defined. */
function nearest(classes: readonly Entity[], { decl }: Entity): Entity | undefined {
  return classes.find(({ members }) => members.has(decl.name)) ?? classes[0];
}

function nestedClass(program: Program, owner: Entity, segment: Segment): Entity | undefined {
  const outOfLine = (): readonly Entity[] => program.index.everywhere(KEYS.outOfLine(owner.decl.name, segment.name));
  const isDefined = (entity: Entity): boolean => isClass(entity) && entity.decl.members !== undefined;
  return owner.members.get(segment.name)?.find(isDefined) ?? outOfLine().find((entity) => isDefined(entity) && ownerOf(program, entity) === owner);
}

function matchingPattern(program: Program, primary: ClassEntity, segment: Segment, definition: Entity): Entity {
  // The definition may give the parameters other names.
  const textOf = (args: Expr[] | undefined, { decl }: Entity): string | undefined => {
    const names = decl.templates?.[0]?.map(({ name }) => name) ?? [];
    return args?.map(shapeOf).join().replace(/\w+/g, (word) => (names.includes(word) ? `$${names.indexOf(word)}` : word));
  };
  const written = textOf(segment.args, definition);
  const specialisations = specialisationsOf(program, { entity: primary, outer: program.scopeOf(primary.chunk) });
  return specialisations.find(({ entity }) => textOf(entity.decl.pattern, entity) === written)?.entity ?? primary;
}

/** The scope that a declaration stands in, with every template around it left open. */
export function openScopeAround(program: Program, entity: Entity): Scope {
  const owner = entity.owner ?? (entity.decl.qualifier && ownerOf(program, entity));
  const own = program.scopeOf(entity.chunk);
  if (typeof owner === "string") return entity.decl.pattern && isClass(entity) ? own : { ...own, namespace: owner, types: undefined, signatures: undefined };
  const view = owner && isClass(owner) ? ownViewOf(program, owner) : undefined;
  return !view ? own : entity.owner ? view.scope : scopeOfDefinition(view, entity);
}

export function ownViewOf(program: Program, entity: ClassEntity): ClassView | undefined {
  return viewsOf(program, ownTypeOf(program, entity, openScopeAround(program, entity)))[0];
}

/** A definition may give the classes' template parameters other names. */
function scopeOfDefinition(view: ClassView, definition: Entity): Scope {
  const templates: Entity[] = [];
  for (let outer: ClassView | undefined = view; outer; outer = outer.head.view) if (templateOf(outer.entity.decl)) templates.unshift(outer.entity);
  const names = new Map<string, Meaning>();
  templates.forEach(({ decl }, depth) => {
    templateOf(decl)?.forEach(({ name }, index) => {
      const renamed = definition.decl.templates?.[depth]?.[index]?.name;
      if (renamed) names.set(renamed, localMeaning(view.scope, name) ?? { is: "type", type: UNKNOWN });
    });
  });
  return childScope(view.scope, definition.chunk, names);
}

/** The in-class declarations that a definition may be of. */
export function declarationsOf(definition: Entity, owner: Entity): readonly Entity[] {
  const namesakes = owner.members.get(definition.decl.name) ?? [];
  if (!isFunction(definition) || namesakes.length === 1) return namesakes;
  const shapes = parameterShapes(definition.decl);
  const likeness = ({ decl }: FunctionEntity): number =>
    parameterShapes(decl).filter((shape, index) => shape === shapes[index]).length * 4 +
    Number(!templateOf(decl) === !templateOf(definition.decl)) * 2 + Number(decl.isConst === definition.decl.isConst);
  const candidates = namesakes.filter(isFunction).filter(({ decl }) => !decl.isFriend && decl.params.length === shapes.length);
  const best = Math.max(...candidates.map(likeness));
  return candidates.filter((candidate) => likeness(candidate) === best);
}

/** The bodies that an instance of a function may have, each with the scope around it. */
export function bodiesOf(program: Program, { entity, scope }: Found<FunctionEntity>): Found<FunctionEntity>[] {
  const { view } = scope;
  const own = entity.decl.body ? [{ entity, scope }] : [];
  if (!entity.owner || !view) return own.length > 0 ? own : freeDefinitionsOf(program, entity);
  const outOfLine = outOfLineDefinitionsOf(program, entity, view);
  return [...own, ...outOfLine.filter((found): found is Found<FunctionEntity> => isFunction(found.entity) && found.entity.decl.body !== undefined)];
}

export function outOfLineDefinitionsOf(program: Program, member: Entity, view: ClassView): Found[] {
  const owner = member.owner!;
  return program.index.everywhere(KEYS.outOfLine(owner.decl.name, member.decl.name))
    .filter((other) => ownerOf(program, other) === owner && declarationsOf(other, owner).includes(member) && mayApply(program, other, view))
    .map((other) => ({ entity: other, scope: scopeOfDefinition(view, other) }));
}

/** `template <> void Writer<Buffer>::put()` is for one instance only. */
function mayApply(program: Program, { decl, chunk }: Entity, view: ClassView): boolean {
  if (decl.templates?.[0]?.length !== 0 || !decl.qualifier) return true;
  const type = evaluate({ kind: "name", path: decl.qualifier }, newFrame(program, program.scopeOf(chunk)));
  return isSameType(type, view.type) !== false;
}

function freeDefinitionsOf(program: Program, prototype: FunctionEntity): Found<FunctionEntity>[] {
  const { chunk, decl } = prototype;
  const unqualified = program.index.everywhere(decl.name).filter((other) => other.chunk.namespace === chunk.namespace);
  const qualified = program.index.everywhere(KEYS.outOfLine(chunk.namespace.split("::").at(-1)!, decl.name));
  const defined = [...unqualified, ...qualified].filter(isFunction).filter((other) => other.decl.body && other.decl.params.length === decl.params.length);
  const exact = defined.filter((other) => signatureOf(other) === signatureOf(prototype));
  return (exact.length > 0 ? exact : defined).map((entity) => ({ entity, scope: openScopeAround(program, entity) }));
}
