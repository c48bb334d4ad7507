// Which argument meets which parameter, where a spread or a rest parameter stands for several.
import { ts } from "../compiler";
import { alternatives, hasRestParameter, isReference, objectFlagsOf } from "./type-kinds";

interface Count {
  least: number;
  most: number;
}

/** The index of the parameter that takes the argument at a position. */
export const parameterAt = ({ parameters }: ts.Signature, position: number): number => Math.min(position, parameters.length - 1);

/** How many positions must be compared when calls of one signature come to another. */
export function sharedPositions(checker: ts.TypeChecker, caller: ts.Signature, callee: ts.Signature): number {
  return hasRestParameter(callee) ? Math.max(arityOf(checker, caller), arityOf(checker, callee)) : callee.parameters.length;
}

/** Past this many positions, all have the same type. */
export function arityOf(checker: ts.TypeChecker, signature: ts.Signature): number {
  const { parameters } = signature;
  if (!hasRestParameter(signature)) return parameters.length;
  const lengths = listsIn(checker, checker.getTypeOfSymbol(parameters.at(-1)!)).map((list) => tupleOf(list)?.elementFlags.length ?? 1);
  return parameters.length - 1 + Math.max(1, ...lengths);
}

/** For each argument, every position that it may fill. */
export function positionsOfArguments(checker: ts.TypeChecker, signature: ts.Signature, values: readonly ts.Expression[], typeOf: (list: ts.Expression) => ts.Type): number[][] {
  const arity = arityOf(checker, signature);
  const before: Count = { least: 0, most: 0 };
  return values.map((value) => {
    const { least, most } = ts.isSpreadElement(value) ? lengthOf(checker, typeOf(value.expression)) : { least: 1, most: 1 };
    const first = before.least;
    before.least += least;
    before.most += most;
    return Array.from({ length: Math.max(1, Math.min(before.most, arity) - first) }, (_, offset) => first + offset);
  });
}

function lengthOf(checker: ts.TypeChecker, list: ts.Type): Count {
  const tuples = listsIn(checker, list).map(tupleOf);
  if (tuples.length === 0 || !tuples.every((tuple) => tuple !== undefined)) return { least: 0, most: Infinity };
  return {
    least: Math.min(...tuples.map(({ minLength }) => minLength)),
    most: Math.max(...tuples.map(({ combinedFlags, fixedLength }) => (combinedFlags & ts.ElementFlags.Variable ? Infinity : fixedLength))),
  };
}

const listsIn = (checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] => alternatives(checker.getBaseConstraintOfType(type) ?? type);

function tupleOf(type: ts.Type): ts.TupleType | undefined {
  return isReference(type) && objectFlagsOf(type.target) & ts.ObjectFlags.Tuple ? (type.target as ts.TupleType) : undefined;
}
