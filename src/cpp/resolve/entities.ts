import { addTo, append } from "../../model/collections";
import type { Chunk, Site } from "../source-file";
import { type ClassDecl, CONSTRUCTOR, type Decl, type Expr, type FunctionDecl, type TemplateParameter, walkIr } from "../syntax/ir";

/** A declaration in its place. It lives as long as its chunk. */
export interface Entity<D extends Decl = Decl> {
  readonly decl: D;
  readonly chunk: Chunk;
  readonly owner: ClassEntity | undefined;
  /** Tells it from every other entity, earlier versions of itself included. */
  readonly serial: number;
  /** Of a class, by name. */
  readonly members: ReadonlyMap<string, Entity[]>;
  /** A list of just this class, for all who need one. */
  readonly alone: readonly ClassEntity[];
}

export type ClassEntity = Entity<ClassDecl>;
export type FunctionEntity = Entity<FunctionDecl>;

export const isClass = (entity: Entity): entity is ClassEntity => entity.decl.kind === "class";
export const isFunction = (entity: Entity): entity is FunctionEntity => entity.decl.kind === "function";
export const isFriend = ({ decl }: Entity): boolean => decl.kind === "function" && decl.isFriend === true;
export const siteOf = ({ chunk, decl }: Entity): Site => ({ chunk, at: decl.at });

export function membersOf({ members }: Entity): Entity[] {
  const all: Entity[] = [];
  for (const namesakes of members.values()) append(all, namesakes);
  return all;
}

const NO_MEMBERS: ReadonlyMap<string, Entity[]> = new Map();
const NO_CLASSES: readonly ClassEntity[] = [];
const byChunk = new WeakMap<Chunk, Map<Decl, Entity>>();
let serials = 0;

export const nextSerial = (): number => ++serials;

export function newEntity<D extends Decl>(decl: D, chunk: Chunk, owner?: ClassEntity, members = NO_MEMBERS): Entity<D> {
  const entity = { decl, chunk, owner, serial: nextSerial(), members, alone: NO_CLASSES };
  if (isClass(entity)) entity.alone = [entity];
  return entity;
}

/** Every declaration of the chunk that has a name outside a function body, and those of its local classes. */
export function entitiesOf(chunk: Chunk): ReadonlyMap<Decl, Entity> {
  const known = byChunk.get(chunk);
  if (known) return known;
  const entities = new Map<Decl, Entity>();
  const add = (decl: Decl, owner: ClassEntity | undefined): Entity => {
    const members = decl.kind === "class" ? new Map<string, Entity[]>() : undefined;
    const entity = newEntity(decl, chunk, owner, members);
    entities.set(decl, entity);
    if (members && isClass(entity)) for (const member of entity.decl.members ?? []) addTo(members, member.name, add(member, entity));
    return entity;
  };
  const { decls, localClasses } = chunk.reading.syntax;
  for (const decl of decls) add(decl, undefined);
  if (localClasses.length > 0) {
    walkIr(decls, (node) => {
      if (node.kind === "class" && localClasses.includes(node.at ?? -1)) add(node as ClassDecl, undefined);
    });
  }
  byChunk.set(chunk, entities);
  return entities;
}

/** Its own template parameters, not those of the classes that an out-of-line definition names. */
export function templateOf(decl: Decl): TemplateParameter[] | undefined {
  const { templates, qualifier } = decl;
  if (!templates) return undefined;
  const ofClasses = qualifier ? qualifier.filter((segment) => segment.args).length : 0;
  const own = templates.length > ofClasses ? templates[templates.length - 1] : undefined;
  return own?.length ? own : undefined;
}

/** A type as text, without qualifiers: enough to pair a declaration with its definition. */
export function shapeOf(type: Expr): string {
  switch (type.kind) {
    case "name": {
      const last = type.path.at(-1);
      return last?.args ? `${last.name}<${last.args.map(shapeOf).join(", ")}>` : (last?.name ?? "");
    }
    case "builtin":
      return type.name;
    case "number":
      return type.isBoolean ? String(type.value === 1) : String(type.value);
    case "pointer":
      return `${shapeOf(type.to)}*`;
    case "qualified":
      return type.by === "const" ? `const ${shapeOf(type.type)}` : shapeOf(type.type) + type.by;
    case "expansion":
      return `${shapeOf(type.pattern)}...`;
    default:
      return "…";
  }
}

export const parameterShapes = ({ params }: FunctionDecl): string[] => params.map(({ type }) => shapeOf(type).replace(/^const /, ""));

/** `Outer::Traits<Point>::encode`, without namespaces. */
export function qualifiedNameOf({ decl, owner }: Entity): string {
  const name = decl.name === CONSTRUCTOR ? (owner?.decl.name ?? "") : decl.name.replace(/^<(\w+).*/, "($1)");
  const own = decl.kind === "class" && decl.pattern ? `${name}<${decl.pattern.map(shapeOf).join(", ")}>` : name;
  return owner ? `${qualifiedNameOf(owner)}::${own}` : own;
}

const namesByIr = new WeakMap<object, ReadonlySet<string>>();

/** Every name that stands in a piece of IR. */
export function namesIn(ir: object): ReadonlySet<string> {
  let names = namesByIr.get(ir);
  if (!names) {
    const found = new Set<string>();
    walkIr(ir, (node) => node.kind === undefined && node.at !== undefined && node.name !== undefined && found.add(node.name));
    namesByIr.set(ir, (names = found));
  }
  return names;
}
