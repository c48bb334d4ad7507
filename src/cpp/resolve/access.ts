// Records that a member was reached, or was asked for in vain.
import type { Site } from "../source-file";
import { isStandardType } from "../standard/names";
import { CONSTRUCTOR } from "../syntax/ir";
import { findInBases } from "./classes";
import { type Access, type Lack, LIKELY, weakest } from "./effects";
import { type ClassEntity, type Entity, namesIn } from "./entities";
import { blur, doubtMember, fail, type Frame, strengthAt } from "./frame";
import type { ClassView, Found, Lookup } from "./scope";
import type { ClassType } from "./types";

export type Manner = Partial<Pick<Access, "hasFallback" | "isImport" | "isQualified" | "protocol" | "reference">>;

const PLAINLY: Manner = { hasFallback: undefined, isQualified: undefined, protocol: undefined, isImport: undefined, reference: undefined };

export function access(frame: Frame, { entity, scope }: Found, lookup: Lookup | undefined, site: Site, manner = PLAINLY): void {
  const { owner } = entity;
  if (!owner) return;
  const isInside = standsIn(frame, owner);
  if (entity.decl.access === "private" && !isInside) blur(frame);
  const { decl } = entity;
  // Constructors and fields get no status. Only a template's use of another class's field matters, since it may be a hook.
  if (!frame.effects || decl.name === CONSTRUCTOR || (decl.kind === "variable" && !decl.isStatic && (isInside || frame.isRoot))) return;
  if (frame.activation?.entity === entity && !manner.reference && !manner.protocol) {
    // Calling itself is no use, but an overload's body may be taken for its twin's.
    if (lookup && lookup.found.length > 1) doubtMember(frame, entity, "an overload of it may call it", site);
    if (frame.isRoot || !lookup || lookup.path[0]?.key === frame.scope.view?.type.key) return;
  }
  const strength = strengthAt(frame, site);
  const isThroughTemplate = !frame.isRoot || manner.protocol !== undefined;
  const { view } = scope;
  frame.effects.push({
    kind: "access",
    member: entity,
    site,
    strength: lookup?.isSure === false ? weakest(strength, LIKELY) : strength,
    holders: isThroughTemplate && lookup && !(lookup.path.length === 1 && lookup.path[0]!.entity === owner) ? lookup.path.map((type) => type.entity) : owner.alone,
    traitsOf: isThroughTemplate && view?.entity.decl.pattern ? traitsOf(view) : undefined,
    isInside,
    hasFallback: manner.hasFallback === true || (isThroughTemplate && view !== undefined && isInherited(frame, view, entity)),
    isQualified: manner.isQualified === true,
    isImport: manner.isImport === true,
    probe: frame.trial?.probe,
    protocol: manner.protocol,
    via: frame.via,
    reference: manner.reference,
  });
}

function standsIn(frame: Frame, owner: ClassEntity): boolean {
  for (let view = frame.scope.view; view; view = view.head.view) if (view.entity === owner) return true;
  return false;
}

/** Without the member, a base class's or the primary template's would be found. */
function isInherited({ program }: Frame, view: ClassView, member: Entity): boolean {
  if (view.entity.decl.bases.length === 0) return false;
  const { name } = member.decl;
  return program.memo.get(view.lookups, `<${name}`, findInBases, program, view, name)?.found.some(isConcrete) === true;
}

const isConcrete = ({ entity: { decl } }: Found): boolean => !(decl.kind === "function" && decl.isPure);

/** The classes that a specialisation is written for: none for `Traits<int>`, and `undefined` if it is no traits class. */
export function traitsOf({ entity, type }: ClassView): readonly ClassEntity[] | undefined {
  const { pattern, templates } = entity.decl;
  if (!pattern) return undefined;
  const written = namesIn(pattern);
  const named = type.args.flatMap((arg) => arg.mentions).filter((mentioned) => written.has(mentioned.decl.name));
  const isFull = templates?.at(-1)?.length === 0;
  if (isFull && named.length === 0) return pattern.every(({ kind }) => kind === "number") ? undefined : type.args.flatMap((arg) => arg.mentions);
  const isForLibrary = type.args.some((arg) => arg.kind === "library" && isStandardType(arg.name) && written.has(arg.name));
  return named.length > 0 ? named : isForLibrary ? type.args.flatMap((arg) => arg.mentions) : undefined;
}

/** The class is known whole, and has no such member. */
export function lack(frame: Frame, view: ClassView | undefined, type: ClassType, name: string, site: Site, isStatic: boolean): Lack {
  fail(frame);
  const effect: Lack = {
    kind: "lack",
    name,
    owner: view?.entity ?? type.entity,
    site,
    strength: type.isVague ? weakest(frame.strength, LIKELY) : strengthAt(frame, site),
    probe: frame.trial?.probe,
    via: frame.via,
    traitsOf: view && traitsOf(view),
    isStatic,
  };
  frame.effects?.push(effect);
  return effect;
}
