// `x.name`, `p->name` and `T::name`.
import type { Site } from "../source-file";
import { pointeeOf } from "../standard/elements";
import { standardMember } from "../standard/standard-members";
import type { MemberExpr } from "../syntax/ir";
import { lack } from "./access";
import { classJob, isInstance } from "./class-jobs";
import { ancestorNamed, findInView, findMember, lineageOf, specialisationsOf, viewsOf } from "./classes";
import { ownViewOf } from "./definitions";
import { LIKELY } from "./effects";
import { isClass } from "./entities";
import { evaluate } from "./evaluate";
import { amended, atMost, blur, defer, doubtMember, doubtName, fail, type Frame, instantiate, siteAt } from "./frame";
import { meaningOf, resolveName, type Step, stepOf } from "./names";
import { callOperator } from "./operators";
import type { Lookup, Meaning } from "./scope";
import { isForOneClass } from "./specialisations";
import { KEYS } from "./symbol-index";
import { type ClassType, constant, either, isOpaque, type Type, type TypeOf, UNKNOWN, VOID } from "./types";

const MOST_ARROWS = 8;

export function resolveMember({ object, isArrow, path }: MemberExpr, frame: Frame): Meaning {
  const last = path.at(-1)!;
  const value = evaluate(object, frame);
  const receiver = isArrow ? behindArrow(value, siteAt(frame, last.at), frame, 0) : value;
  if (last.name.startsWith("~")) {
    const name = last.name.slice(1);
    if (frame.scope.view?.entity.members.has(name)) resolveName({ kind: "name", path: [{ name, at: last.at }] }, frame);
    return { is: "value", type: VOID };
  }
  if (path.length === 1) return memberOf(receiver, stepOf(last, frame), frame, false);
  // `x.Base::f()`
  const base = receiver.kind === "class" && path.length === 2 ? ancestorNamed(frame.program, receiver, path[0]!.name) : undefined;
  return base ? memberOf(base, stepOf(last, frame), frame, true) : resolveName({ kind: "name", path }, frame);
}

function behindArrow(type: Type, site: Site, frame: Frame, depth: number): Type {
  if (type.kind === "pointer") return type.to;
  if (type.kind === "either") return either(type.items.map((option) => behindArrow(option, site, atMost(frame, LIKELY), depth)));
  if (type.kind === "library") return pointeeOf(type);
  if (type.kind === "class" && depth < MOST_ARROWS) return behindArrow(callOperator("->", [type], site, frame), site, frame, depth + 1);
  if (type.kind === "builtin") blur(frame);
  return isOpaque(type) ? type : UNKNOWN;
}

export function memberOf(receiver: Type, step: Step, frame: Frame, isQualified: boolean): Meaning {
  const { name, args, site } = step;
  switch (receiver.kind) {
    case "class":
      return memberOfClass(receiver, step, frame, isQualified);
    case "library":
      return standardMember(receiver, step, frame, isQualified);
    case "either":
      return memberOfEach(receiver.items, step, frame, isQualified);
    case "dependent":
      defer(frame, name, site, receiver.name === "");
      return { is: "unresolved", name, isDependent: true, isMember: true, templateArgs: args };
    case "builtin":
    case "pointer":
      if (isQualified && receiver.kind === "builtin" && receiver.name.startsWith("enum")) return { is: "value", type: enumerator(receiver, name, frame) };
      return frame.trial ? { is: "value", type: fail(frame) } : untyped(step, frame);
    case "function":
    case "closure":
      return name === "operator()" ? { is: "value", type: receiver } : frame.trial ? { is: "value", type: fail(frame) } : untyped(step, frame);
    default:
      return untyped(step, frame);
  }
}

function memberOfEach(receivers: readonly Type[], step: Step, frame: Frame, isQualified: boolean): Meaning {
  blur(frame);
  return { is: "several", meanings: receivers.map((option) => memberOf(option, step, amended(atMost(frame, LIKELY), { trial: frame.trial && { ...frame.trial } }), isQualified)) };
}

/** An enum's type is only its name, so all the enums of that name must agree on the value. */
function enumerator(type: TypeOf<"builtin">, name: string, { program }: Frame): Type {
  const values = program.index.everywhere(KEYS.enum(type.name)).flatMap(({ decl }) => (decl.kind === "enum" && Object.hasOwn(decl.values, name) ? [decl.values[name]!] : []));
  return new Set(values).size === 1 ? constant(values[0]!, type.name) : type;
}

function untyped({ name, args, site }: Step, frame: Frame): Meaning {
  doubtName(frame, name, `${name} is used on something whose type we cannot tell`, site);
  return { is: "unresolved", name, isDependent: false, isMember: true, templateArgs: args };
}

function memberOfClass(receiver: ClassType, step: Step, frame: Frame, isQualified: boolean): Meaning {
  const { program } = frame;
  const { name, site } = step;
  if (frame.effects && isInstance(receiver)) instantiate(frame, classJob(receiver), site, false);
  const lookup = findMember(program, receiver, name);
  if (!lookup.isSure) blur(frame);
  if (lookup.isDependent) defer(frame, name, site);
  if (lookup.found.length > 0) {
    const meaning = meaningOf(lookup.found, step, frame, lookup);
    if (isQualified && meaning.is === "functions") meaning.isQualified = true;
    return meaning;
  }
  return absentMember(receiver, lookup, step, frame, isQualified);
}

function absentMember(receiver: ClassType, lookup: Lookup, step: Step, frame: Frame, isQualified: boolean): Meaning {
  const { program } = frame;
  const { name, args, site } = step;
  if (lookup.isDependent) {
    if (frame.isRoot) doubtGenericVersions(receiver, step, frame);
    return { is: "unresolved", name, isDependent: true, isMember: true, templateArgs: args };
  }

  const namesake = ancestorNamed(program, receiver, name);
  if (namesake) return { is: "type", type: namesake };
  const [otherBase] = lookup.otherBases;
  if (otherBase && !lookup.isOpen) return memberOf(lookup.otherBases.length === 1 ? otherBase : either(lookup.otherBases), step, atMost(frame, LIKELY), isQualified);
  if (lookup.isOpen || name.startsWith("operator=") || name.startsWith("<")) return untyped(step, frame);
  if (!lookup.isSure) return frame.trial ? { is: "value", type: UNKNOWN } : untyped(step, frame);
  // In `this->f()` it is a policy base class that lacks the member.
  const bound = lineageOf(program, receiver).classes.filter(({ entity }) => frame.scope.bound.mentions.includes(entity));
  const lacking = receiver.key === frame.scope.view?.type.key && bound.length > 0 && !receiver.isVague ? bound[0]! : receiver;
  // Code that compiles has the member, so outside a test we may have the wrong class.
  if (!frame.trial && (frame.isRoot || !bound.some(({ key }) => key === lacking.key))) untyped(step, frame);
  const missing = lack(frame, viewsOf(program, lacking)[0], lacking, name, site, isQualified);
  return { is: "unresolved", name, isDependent: false, isMember: true, templateArgs: args, lack: missing };
}

/** `Helper<T>::name` needs the member in the primary template and in partial specialisations, for whatever `T` comes. */
function doubtGenericVersions(receiver: ClassType, { name, site }: Step, frame: Frame): void {
  const { program } = frame;
  const reason = `a template uses it through ${receiver.entity.decl.name}, for arguments that may not be in sight`;
  for (const type of lineageOf(program, receiver).classes) {
    const rivals = specialisationsOf(program, type).filter((found) => !isForOneClass(program, found));
    const views = [type.entity, ...rivals.map(({ entity }) => entity)].filter(isClass).flatMap((entity) => ownViewOf(program, entity) ?? []);
    for (const view of views) for (const { entity } of findInView(program, view, name).found) doubtMember(frame, entity, reason, site);
  }
}
