// What the standard library's containers, iterators and pointers hold.
import { library, type LibraryType, resultFrom, type Type } from "../resolve/types";
import { MAPS, POINTERS, SEQUENCES, SETS } from "./names";

const ITERATOR = "iterator";

export const iteratorOver = (element: Type): LibraryType => library(ITERATOR, [element]);
export const isIterator = (type: Type): boolean => type.kind === "library" && type.name === ITERATOR;
export const isContainer = ({ name }: LibraryType): boolean => SEQUENCES.has(name) || SETS.has(name) || MAPS.has(name);

export function elementOf(container: LibraryType): Type {
  const { name, args } = container;
  if (MAPS.has(name) && args.length >= 2) return library("pair", args.slice(0, 2));
  return (isContainer(container) || name === ITERATOR ? args[0] : undefined) ?? resultFrom(args);
}

/** What `*x` and `x->` lead to. */
export function pointeeOf(type: LibraryType): Type {
  const [held] = type.args;
  if (held?.kind === "pointer" && type.name === "atomic") return held.to;
  return held && (POINTERS.has(type.name) || type.name === ITERATOR) ? held : resultFrom(type.args);
}

/** For a structured binding. */
export function partsOfStandard(type: LibraryType): readonly Type[] {
  return type.name === "pair" || type.name === "tuple" ? type.args : [];
}
