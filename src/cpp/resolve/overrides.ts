import { isHeader } from "../preprocess/include-graph";
import { isStandardHook } from "../standard/names";
import { lineageOf } from "./classes";
import { bodiesOf } from "./definitions";
import { type Entity, type FunctionEntity, isFunction, membersOf, parameterShapes, qualifiedNameOf, siteOf } from "./entities";
import { typeIn } from "./evaluate";
import { doubtMember, type Frame } from "./frame";
import { partsOf } from "./hand-over";
import type { ClassView } from "./scope";
import { KEYS } from "./symbol-index";
import type { ClassType } from "./types";

/** Pairs a class's methods with the virtual ones that they override, and doubts those whose base is out of sight. */
export function noteOverrides(view: ClassView, frame: Frame): void {
  const { entity } = view;
  if (entity.decl.bases.length === 0) return;
  const { views, otherBases, classes } = lineageOf(frame.program, view.type);
  const ancestors = views.filter((other) => other.entity !== entity);
  const isUndefined = classes.slice(1).some((type) => !type.isDependent && !views.some((other) => other.type.key === type.key));
  const hasUnseenBase = isUndefined || otherBases.some(({ kind }) => kind === "unknown") || ancestors.some((other) => other.entity.decl.isOpen);
  for (const ancestor of frame.isRoot ? ancestors : []) frame.effects?.push({ kind: "inherits", owner: entity, base: ancestor.entity });

  for (const member of membersOf(entity)) {
    const inherited = ancestors.flatMap((other) => other.entity.members.get(member.decl.name) ?? []).filter(isFunction);
    const overridden = isFunction(member) ? overriddenBy(member, inherited) : [];
    for (const base of overridden) frame.effects?.push({ kind: "override", member, base });
    if (hasUnseenBase) doubtMember(frame, member, "its class has a base class whose code is not all here", siteOf(entity));
    else if (isFunction(member) && overridden.length === 0) {
      const { name, isOverride, isVirtual } = member.decl;
      const mayOverride = isOverride || otherBases.some((base) => isVirtual || isStandardHook(base.kind === "library" ? base.name : "", name));
      if (mayOverride) doubtMember(frame, member, "it may override a method of a base class that is not in sight", siteOf(entity));
    }
  }
}

/** A function that comes built may call the virtual methods of what it is given. */
export function noteAbsentBody(entity: FunctionEntity, frame: Frame): void {
  const { program, scope } = frame;
  const { decl } = entity;
  if (decl.body || decl.isPure || decl.isDeleted || decl.isFriend || decl.templates || scope.bound.size > 1 || !isHeader(entity.chunk.file.path)) return;
  if (decl.params.length === 0 || (entity.owner && program.index.everywhere(KEYS.outOfLine(entity.owner.decl.name, decl.name)).length > 0)) return;
  const given = decl.params.flatMap(({ type }) => partsOf(typeIn(program, scope, type))).filter((type): type is ClassType => type.kind === "class" && type.entity !== entity.owner);
  const virtuals = virtualsOfAll(given, frame);
  if (virtuals.length === 0 || bodiesOf(program, { entity, scope }).length > 0) return;
  for (const member of virtuals) doubtMember(frame, member, `its class is handed to ${qualifiedNameOf(entity)}, whose code is not here`, siteOf(entity));
}

/** A program that loads a plug-in finds its factory by name, and calls the virtual methods of what that makes. */
export function noteFactory(entity: FunctionEntity, frame: Frame): void {
  const { program, scope } = frame;
  const { body, returns } = entity.decl;
  const made = body && returns ? partsOf(typeIn(program, scope, returns)).filter((type) => type.kind === "class") : [];
  for (const member of virtualsOfAll(made, frame)) {
    doubtMember(frame, member, `${qualifiedNameOf(entity)} gives its class to callers outside the program`, siteOf(entity));
  }
}

/** Those of their bases too. */
function virtualsOfAll(types: readonly ClassType[], { program }: Frame): Entity[] {
  return types.flatMap((type) => lineageOf(program, type).views).flatMap((view) => virtualsOf(view.entity));
}

const virtualsByClass = new WeakMap<Entity, Entity[]>();

function virtualsOf(owner: Entity): Entity[] {
  if (!virtualsByClass.has(owner)) virtualsByClass.set(owner, membersOf(owner).filter(({ decl }) => decl.kind === "function" && decl.isVirtual && !decl.role));
  return virtualsByClass.get(owner)!;
}

function overriddenBy({ decl }: FunctionEntity, inherited: readonly FunctionEntity[]): FunctionEntity[] {
  const alike = inherited.filter((base) => base.decl.params.length === decl.params.length && !base.decl.role);
  if (decl.isStatic || decl.isFriend || decl.templates || !alike.some((base) => base.decl.isVirtual || base.decl.isOverride)) return [];
  // Aliases may spell one type in two ways, so the shapes only narrow the choice.
  const same = alike.filter((base) => parameterShapes(base.decl).join() === parameterShapes(decl).join());
  const isAmbiguous = new Set(alike.map((base) => base.owner)).size < alike.length;
  return isAmbiguous && same.length > 0 ? same : alike;
}
