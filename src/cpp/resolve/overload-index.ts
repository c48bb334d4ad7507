// Generated code gives each of thousands of classes an overload of one name. Trying them all at every call would be quadratic.
import { addTo, gathered, getOrAdd, weaklyMemoized } from "../../model/collections";
import type { SourceFile } from "../source-file";
import { CONSTRUCTOR, CONVERSION } from "../syntax/ir";
import { lineageOf } from "./classes";
import { isFunction, templateOf } from "./entities";
import { typeIn } from "./evaluate";
import { isCallee } from "./function-jobs";
import type { Cache } from "./memo";
import { acceptsCount, isPlain } from "./overloads";
import type { Program } from "./program";
import type { Found } from "./scope";
import { isOpaque, type Type, UNKNOWN } from "./types";

/** The overloads' places in their list, by the names of the classes that one parameter takes. */
type Index = ReadonlyMap<string, readonly number[]>;

/** Fewer are tried sooner than they are filed. */
export const MANY_OVERLOADS = 64;
/** For a parameter of which we cannot say that. */
const ANY = "";
/** So many that cannot be chosen are kept, since it matters whether a function has rivals. */
const RIVALS = 2;

const indexes = new WeakMap<readonly Found[], Cache<string, Index>>();

export const areAllCallees = (found: readonly Found[]): boolean => (found.length < MANY_OVERLOADS ? found.every(isCallee) : areManyCallees(found));
const areManyCallees = weaklyMemoized((found: readonly Found[]) => found.every(isCallee));

/** At least those that the file declares. */
export const perhapsIn = (found: readonly Found[], file: SourceFile): readonly Found[] => (found.length < MANY_OVERLOADS ? found : (byFile(found).get(file) ?? []));

const byFile = weaklyMemoized((found: readonly Found[]) => {
  const filed = new Map<SourceFile, Found[]>();
  for (const each of found) addTo(filed, each.entity.chunk.file, each);
  return filed;
});

/** Without most of those that one of the arguments can never suit. */
export function narrowed(program: Program, found: readonly Found[], args: readonly Type[]): readonly Found[] {
  if (found.length < MANY_OVERLOADS || args.some(({ kind }) => kind === "spread")) return found;
  let fewest: readonly number[] | undefined;
  for (const [position, arg] of args.entries()) {
    const isPointer = arg.kind === "pointer";
    const names = namesOfArgument(program, isPointer ? arg.to : arg);
    const index = names && program.memo.get(getOrAdd(indexes, found, () => new Map()), `${position} ${isPointer}`, indexOf, program, found, position, isPointer);
    const places = index && gathered([ANY, ...names], (name) => index.get(name) ?? []);
    if (places && places.length < (fewest ?? found).length) fewest = places;
  }
  if (!fewest) return found;
  const kept = new Set(fewest);
  const most = kept.size + RIVALS;
  for (let place = 0; place < found.length && kept.size < most; place++) {
    const rival = found[place]!;
    if (isCallee(rival) && acceptsCount(rival.entity.decl, args)) kept.add(place);
  }
  return [...kept].sort((a, b) => a - b).map((place) => found[place]!);
}

/** Of its class and the bases, if we know them whole and it converts to nothing else. */
function namesOfArgument(program: Program, arg: Type): string[] | undefined {
  if (arg.kind !== "class") return undefined;
  const { classes, views, otherBases, isOpen } = lineageOf(program, arg);
  const isClosed = !isOpen && otherBases.length === 0 && views.every(({ entity }) => !entity.decl.isOpen && !entity.members.has(CONVERSION));
  return isClosed ? classes.map(({ entity }) => entity.decl.name) : undefined;
}

function indexOf(program: Program, found: readonly Found[], position: number, isPointer: boolean): Index {
  const index = new Map<string, number[]>();
  found.forEach((each, place) => {
    const decl = isCallee(each) && isPlain(each.entity.decl) && !each.entity.decl.takesSelf ? each.entity.decl : undefined;
    const param = decl?.params[position];
    const type = param ? typeIn(program, each.scope, param.type) : UNKNOWN;
    for (const name of isPointer ? namesPointedTo(type) : namesTakenBy(program, type)) addTo(index, name, place);
  });
  return index;
}

const namesPointedTo = (param: Type): string[] => [param.kind === "pointer" && param.to.kind === "class" ? param.to.entity.decl.name : ANY];

/** A class takes its own objects, and those that a constructor converts. */
function namesTakenBy(program: Program, param: Type): string[] {
  if (param.kind !== "class") return [ANY];
  const { views: [view], otherBases, isOpen } = lineageOf(program, param);
  if (!view || isOpen || otherBases.length > 0 || view.entity.decl.isOpen || view.entity.decl.members?.some(({ kind }) => kind === "using")) return [ANY];
  const converted = (view.entity.members.get(CONSTRUCTOR) ?? []).filter(isFunction).flatMap(({ decl }) => {
    if (!decl.params[0]) return [];
    const source = templateOf(decl) ? UNKNOWN : typeIn(program, view.scope, decl.params[0].type);
    if (isOpaque(source) || source.kind === "either" || source.kind === "spread") return [ANY];
    return source.kind === "class" ? [source.entity.decl.name] : [];
  });
  return [param.entity.decl.name, ...converted];
}
