// Which members of a union a value may be taken as.
import { ts } from "../compiler";
import { alternatives } from "../extract/type-kinds";
import type { Types } from "../extract/types";

/** Below this, working out the tags costs more than the comparisons that they spare. */
const MANY_PARTS = 4;

const known = new WeakMap<ts.UnionType, Map<ts.Type, readonly ts.Type[]>>();

export function fittingParts(types: Types, source: ts.Type, union: ts.UnionType): readonly ts.Type[] {
  let bySource = known.get(union);
  if (!bySource) known.set(union, (bySource = new Map()));
  let parts = bySource.get(source);
  if (!parts) bySource.set(source, (parts = findParts(types, source, alternatives(union))));
  return parts;
}

function findParts(types: Types, source: ts.Type, all: readonly ts.Type[]): readonly ts.Type[] {
  const fits = (part: ts.Type): boolean => types.fits(source, types.settled(part));
  const tags = all.length < MANY_PARTS ? [] : tagsOf(types.checker, source);
  const agrees = (part: ts.Type): boolean => tags.every(([name, value]) => {
    const wanted = part.flags & ts.TypeFlags.StructuredType ? part.getProperty(name) : undefined;
    return !wanted || types.checker.isTypeAssignableTo(value, types.checker.getTypeOfSymbol(wanted));
  });
  const tagged = tags.length > 0 ? all.filter(agrees).filter(fits) : [];
  // A cast may contradict the tags.
  return tagged.length > 0 ? tagged : all.filter(fits);
}

/** The members that are declared as one string, such as `type: "circle"`. */
function tagsOf(checker: ts.TypeChecker, type: ts.Type): [name: string, value: ts.Type][] {
  const isTag = (node: ts.Declaration): boolean => ts.isPropertySignature(node) && node.type?.kind === ts.SyntaxKind.LiteralType;
  const declared = type.getProperties().filter(({ declarations }) => declarations?.some(isTag));
  return declared.map((property): [string, ts.Type] => [property.name, checker.getTypeOfSymbol(property)]).filter(([, value]) => value.isStringLiteral());
}
