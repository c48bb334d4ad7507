// The owners and members that a file declares.
import type { Member, Owner } from "../../model/facts";
import type { Location, Range } from "../../model/location";
import { type ClassEntity, entitiesOf, type Entity, isClass, isFriend, parameterShapes, qualifiedNameOf, siteOf } from "../resolve/entities";
import { offsetOf, type Site, type SourceFile } from "../source-file";

export interface Declarations {
  owners: Map<ClassEntity, Owner>;
  members: Map<Entity, Member>;
}

export const locationOf = (site: Site): Location => site.chunk.file.keptLocationAt(offsetOf(site));
/** For a place that is asked about only when its own file changes. */
export const freshLocationOf = (site: Site): Location => site.chunk.file.locationAt(offsetOf(site));

export function tagsAt(site: Site): string[] {
  const { tagged } = site.chunk.file.outline;
  const offset = tagged.length > 0 ? offsetOf(site) : 0;
  return tagged.flatMap(({ from, to, tags }) => (from <= offset && offset <= to ? tags : []));
}

export function declarationsIn(file: SourceFile): Declarations {
  const declarations: Declarations = { owners: new Map(), members: new Map() };
  const counts = new Map<string, number>();
  const idOf = (entity: Entity): string => {
    const { decl, chunk } = entity;
    const overload = decl.kind === "function" ? `(${parameterShapes(decl).join(", ")})${decl.isConst ? " const" : ""}` : "";
    const id = `${file.path}#${chunk.namespace}::${qualifiedNameOf(entity)}${overload}`;
    const count = counts.get(id) ?? 0;
    counts.set(id, count + 1);
    return count === 0 ? id : `${id}#${count}`;
  };

  for (const entity of file.chunks.flatMap((chunk) => [...entitiesOf(chunk).values()])) {
    const owner = entity.owner && declarations.owners.get(entity.owner);
    if (owner && isMember(entity)) declarations.members.set(entity, memberOf(entity, idOf(entity), owner));
    if (isClass(entity) && entity.decl.members) {
      const site = siteOf(entity);
      const fields = entity.decl.members.flatMap((member) => (member.kind === "variable" && !member.isStatic ? [member.name] : []));
      const name = qualifiedNameOf(entity);
      declarations.owners.set(entity, { id: idOf(entity), name, location: freshLocationOf(site), extent: extentOf(entity), shape: "class", bases: [], fields, tags: tagsAt(site) });
    }
  }
  return declarations;
}

function isMember({ decl }: Entity): boolean {
  switch (decl.kind) {
    case "function":
      return !decl.role && !decl.isDeleted && decl.name !== "operator=" && (!decl.isFriend || decl.body !== undefined);
    case "variable":
      return decl.isStatic === true;
    case "class":
      return !decl.pattern && !decl.name.startsWith("<") && decl.members !== undefined;
    case "enumerator":
      return !decl.isOfNamedEnum;
    default:
      return decl.kind === "alias";
  }
}

function memberOf(entity: Entity, id: string, owner: Owner): Member {
  const { decl } = entity;
  const site = siteOf(entity);
  const member: Member = {
    id, owner: owner.id, name: decl.name, qualifiedName: `${owner.name}::${decl.name}`, language: "cpp",
    location: freshLocationOf(site), extent: extentOf(entity), tags: tagsAt(site),
  };
  const isData = decl.kind === "class" || decl.kind === "enumerator" || (decl.kind === "variable" && !decl.isConstant);
  // A friend that takes a tag says what it is for in its signature.
  const isTagged = isFriend(entity) && decl.kind === "function" && decl.params.some(({ name, type }) => !name && type.kind === "name" && type.path.at(-1)?.name !== entity.owner?.decl.name);
  if (isData) member.isData = true;
  if (decl.access === "private") member.isPrivate = true;
  if (isTagged || entity.owner?.decl.pattern || (decl.kind === "function" && decl.isOverride)) member.saysWhy = true;
  return member;
}

function extentOf({ chunk, decl }: Entity): Range {
  const start = offsetOf({ chunk, at: decl.start });
  return { start: chunk.file.positionAt(start), end: chunk.file.positionAt(Math.max(start, offsetOf({ chunk, at: decl.end })) + 1) };
}
