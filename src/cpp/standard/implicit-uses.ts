// What the standard library may do with a class without anything in the user's code naming it.
import { lineageOf } from "../resolve/classes";
import { isInstance } from "../resolve/class-jobs";
import { construct, convert } from "../resolve/construct";
import { SUSPECTED } from "../resolve/effects";
import { amended, atMost, type Frame } from "../resolve/frame";
import { partsOf } from "../resolve/hand-over";
import { callOperator } from "../resolve/operators";
import type { ClassType, Type } from "../resolve/types";
import type { Site } from "../source-file";
import { CONSTRUCTOR } from "../syntax/ir";

const suspecting = (frame: Frame): Frame => amended(atMost(frame, SUSPECTED), { trial: undefined });

/** The classes that are stored in a value, and not those that only stand in their arguments. */
function heldBy(type: Type): ClassType[] {
  if (type.mentions.length === 0) return [];
  if (type.kind === "library") return type.args.flatMap(heldBy);
  if (type.kind === "function") return [type.returns, ...type.params].flatMap(heldBy);
  if (type.kind === "pointer") return heldBy(type.to);
  return type.kind === "class" ? [type] : partsOf(type).filter((part) => part.kind === "class");
}

/** A container makes and destroys its elements, which instantiates their constructors and destructors. */
export function suspectElements(args: readonly Type[], site: Site, frame: Frame): void {
  for (const arg of args) if (arg.kind === "class" && isInstance(arg) && arg.mentions.length > 1) construct(arg, [], site, suspecting(frame));
}

/** Comparing containers, pairs or tuples compares what they hold. */
export function suspectComparison(operator: string, type: Type, site: Site, frame: Frame): void {
  if (!frame.effects || type.kind !== "library" || /_ptr$|^iterator$/.test(type.name)) return;
  for (const arg of type.args) {
    if (arg.kind === "class") callOperator(operator === "==" || operator === "!=" ? "==" : "<", [arg, arg], site, suspecting(frame));
    else suspectComparison(operator, arg, site, frame);
  }
}

/** Copying, inserting and binding may hand any of the values to a constructor template of any of the targets. */
export function suspectConversions(values: readonly Type[], targets: readonly Type[], site: Site, frame: Frame): void {
  if (!frame.effects || frame.isUnevaluated || frame.isConverting) return;
  const sources = values.flatMap(heldBy);
  const takesAnything = (type: ClassType): boolean => lineageOf(frame.program, type).views[0]?.entity.members.get(CONSTRUCTOR)?.some(({ decl }) => decl.templates) === true;
  for (const target of sources.length > 0 ? targets.flatMap(heldBy) : []) {
    const others = sources.filter(({ entity }) => entity !== target.entity);
    if (others.length > 0 && takesAnything(target)) for (const source of others) convert(source, target, site, suspecting(frame));
  }
}
