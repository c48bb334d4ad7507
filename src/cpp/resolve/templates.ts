// Binding template parameters, and applying templates to arguments.
import { LimitError, LIMITS } from "../limits";
import type { Chunk, Site } from "../source-file";
import type { TemplateParameter } from "../syntax/ir";
import { classJob } from "./class-jobs";
import { SUSPECTED } from "./effects";
import { type ClassEntity, type Entity, isClass, templateOf } from "./entities";
import { evaluate } from "./evaluate";
import { expandTemplate } from "./expansions";
import { amended, atMost, type Frame, instantiate } from "./frame";
import { handToTemplate } from "./hand-over";
import { childScope, type Found, type Meaning, type Scope } from "./scope";
import { builtin, classType, dependent, DEPENDENT, either, FOREIGN, isLargeCount, isTooLarge, pack, type Type, UNKNOWN } from "./types";

/** One argument for each parameter; a pack's is a `pack`, or opaque if its length is not known. */
export function bindParameters(parent: Scope, parameters: readonly TemplateParameter[], args: readonly Type[], chunk: Chunk = parent.chunk): Scope {
  const names = new Map<string, Meaning>();
  for (let index = 0; index < parameters.length; index++) names.set(parameters[index]!.name, { is: "type", type: args[index] ?? UNKNOWN });
  const scope = childScope(parent, chunk, names);
  if (args.length > 0) scope.bound = pack(parent.bound.kind === "pack" ? parent.bound.items.concat(args) : args.slice());
  return scope;
}

export const placeholdersFor = (parameters: readonly TemplateParameter[]): Type[] => parameters.map(({ name }) => dependent(name));

/** From arguments as they are written to one for each parameter, as far as they go. */
export function groupArguments(parameters: readonly TemplateParameter[], args: readonly Type[]): Type[] {
  if (!parameters.some(({ isPack }) => isPack) && !args.some(({ kind }) => kind === "spread")) return args.slice(0, parameters.length);
  const grouped: Type[] = [];
  for (const [index, parameter] of parameters.entries()) {
    const arg = args[index];
    const rest = args.slice(index);
    const open = (parameter.isPack ? rest : rest.slice(0, 1)).find((type) => type.kind === "spread");
    if (open && parameter.isPack && rest.length === 1) return [...grouped, open.pattern.kind === "dependent" ? open.pattern : opaqueLike(open)];
    if (open) return [...grouped, ...parameters.slice(index).map(() => opaqueLike(open))];
    if (parameter.isPack) return [...grouped, pack(rest)];
    if (!arg) break;
    grouped.push(arg);
  }
  return grouped;
}

export const opaqueLike = (type: Type): Type => (type.isDependent ? DEPENDENT : UNKNOWN);

/** The name of a template, with arguments. `declarations` are all those that lookup found. */
export function applyTemplate(declarations: readonly Found[], written: readonly Type[], site: Site, frame: Frame): Type {
  const definitions = declarations.length === 1 ? declarations : declarations.filter(({ entity }) => !isClass(entity) || entity.decl.members);
  if (definitions.length <= 1) return declarations.length > 0 ? applyOne(definitions[0] ?? declarations[0]!, declarations, written, site, frame) : UNKNOWN;
  return either(definitions.map((found) => applyOne(found, declarations, written, site, frame)));
}

function applyOne(found: Found, declarations: readonly Found[], written: readonly Type[], site: Site, frame: Frame): Type {
  const args = widened(withDefaults(found, declarations, written, site, frame));
  for (const type of args) if (type.isVague && depthOf(found.entity, type) > 1) return UNKNOWN;
  const oversize = args.find(isTooLarge);
  if (oversize?.isDependent || oversize?.isVague) return opaqueLike(oversize);
  if (oversize) throw new LimitError(`its arguments hold more than ${LIMITS.typeSize} types`);
  return isClass(found.entity) ? nameClass(found.entity, found.scope, args, site, frame) : expandTemplate(found, args, site, frame);
}

/** How often the template stands inside itself. Where we cannot tell which overload applies, a wrapper may be wrapped without end. */
function depthOf(template: Entity, type: Type): number {
  if (!type.mentions.includes(template as ClassEntity)) return 0;
  const parts = type.kind === "class" || type.kind === "library" ? type.args : type.kind === "either" ? type.items : [];
  return Number(type.kind === "class" && type.entity === template) + Math.max(0, ...parts.map((part) => depthOf(template, part)));
}

/** Beside an argument that we cannot tell, no specialisation would end a recursion that counts. Forgetting the count does. */
function widened(args: readonly Type[]): readonly Type[] {
  if (!args.some(isLargeCount) || !args.some((type) => type.isVague || type === FOREIGN)) return args;
  return args.map((type) => (isLargeCount(type) ? builtin("number") : type));
}

function withDefaults(found: Found, declarations: readonly Found[], written: readonly Type[], site: Site, frame: Frame): readonly Type[] {
  const parameters = templateOf(found.entity.decl) ?? [];
  if (written.length >= parameters.length || written.some((type) => type.kind === "spread")) return written;
  const args = [...written];
  const via = frame.via ?? { label: found.entity.decl.name, site };
  for (let index = args.length; index < parameters.length && !parameters[index]!.isPack; index++) {
    const giver = declarations.find(({ entity }) => templateOf(entity.decl)?.[index]?.fallback);
    const list = (giver && templateOf(giver.entity.decl)) ?? [];
    const fallback = list[index]?.fallback;
    const scope = giver && bindParameters(giver.scope, list.slice(0, index), args, giver.entity.chunk);
    args.push(fallback && scope ? evaluate(fallback, amended(frame, { scope, via, isRoot: false })) : UNKNOWN);
  }
  return args;
}

/** Naming a class does not instantiate it, but it is where the class is bound. */
function nameClass(entity: ClassEntity, outer: Scope, args: readonly Type[], site: Site, frame: Frame): Type {
  const type = classType(entity, args, outer);
  if (!frame.effects) return type;
  if (type.isDependent) handToTemplate(args, entity.decl.name, site, frame);
  else instantiate(atMost(frame, SUSPECTED), classJob(type), frame.via?.site ?? site, !frame.via);
  return type;
}
