// Two declared types meet, and the target asks something of the source.
import { type Contract, FUNCTION_TABLE, UNSEEN, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { DATA_TABLE, type Head, isOwner, nameOfProperty } from "../extract/types";
import type { Context, Walk } from "./walk";

export function meet(walk: Walk, source: ts.Type, contractType: ts.Type | undefined, targets: readonly Head[], context: Context): void {
  const { types } = walk;
  const sources = types.headsOf(source).filter(({ id, origin, kind }) => origin === "own" && kind !== "data" && id !== DATA_TABLE && (id !== UNTYPED || types.isUntyped(source)));
  // `{ ...option, onPick() {} }` has the spread's type among its own, and its members still have to meet that type.
  const isNew = (from: Head, to: Head): boolean => (from.kind === "literal" && to.kind === "contract") || !sources.some(({ id }) => id === to.id);
  const others = targets.filter((target) => sources.some((from) => isNew(from, target)));
  if (others.length === 0) return;
  const isForeign = others.some((target) => target.origin !== "own") || context.isAmbient === true;
  const isCast = types.isUntyped(source) || (contractType !== undefined && !types.fits(source, contractType));
  const isForced = context.isCast === true || walk.isExcused;
  // A parameter that is declared as a subclass of what it is passed gets that subclass's siblings too.
  const isNarrowed = isCast && !context.isCast && contractType !== undefined && others.some(({ kind }) => kind === "class") && types.derivesFrom(contractType, source);
  for (const from of isNarrowed ? sources.filter(isOwner) : []) walk.add({ from, to: UNTYPED, how: "converted" }, context);
  // Deep inside two types, a pair that does not fit is one that the compiler did not mean.
  if (isCast && context.depth > 0 && !isForced && !types.isUntyped(source)) return;
  const isBase = contractType !== undefined && contractType.symbol?.flags & ts.SymbolFlags.Class && types.derivesFrom(source, contractType);
  const plain = contractType && (isBase ? types.contractOfBase(contractType) : types.contractOf(contractType));
  // Where plain data goes is not recorded.
  const isData = others.some(({ kind, origin }) => kind === "data" && origin === "own");

  for (const from of sources) {
    // A type that all untyped values, or all tables, share says nothing of any one of them.
    const isShared = from.id === UNTYPED || from.id === FUNCTION_TABLE;
    if ((isForeign || context.isOutside) && !isShared && contractType && takesAnyName(walk, contractType)) walk.add({ from, to: UNSEEN, how: "converted" }, context);
    if (isData && isOwner(from)) walk.add({ from, to: UNSEEN, how: "converted", reason: "it passes for plain data, which we do not follow" }, context);
    for (const to of others) {
      if (!isNew(from, to)) continue;
      // Narrowing to a subclass, or to the concrete type, gives no class a new caller.
      if (isCast && to.kind === "class" && from.kind !== "literal" && !(from.kind === "class" && isForced && contractType && !types.derivesFrom(contractType, source))) continue;
      if (isShared && to.origin !== "own") continue;
      const isExternal = to.origin !== "own" || context.isAmbient === true;
      const contract = plain && (isExternal ? { ...(isOwner(from) || isCast ? plain : sharedPart(walk, plain, source)), isExternal } : isOwner(from) || isCast || isShared ? plain : undefined);
      const isParameter = to.kind === "parameter" || (context.underParameter === true && isOwner(from));
      walk.add({
        from,
        to: to.id,
        how: isShared || (isCast && !(from.kind === "parameter" && isParameter)) ? "cast" : isParameter ? "parameter" : "converted",
        contract,
        onlyMatch: isOwner(from) && contractType && !isBase ? onlyMatch(walk, source, contractType) : undefined,
        hooks: to.origin === "package" || context.isAmbient ? contractType && hooksOf(walk, source, contractType) : undefined,
      }, context);
    }
  }
}

/** An interface passes on to a library only the members that it has itself. */
function sharedPart(walk: Walk, { name, required, optional }: Contract, source: ts.Type): Contract {
  const own = new Set(walk.checker.getApparentType(source).getProperties().map(nameOfProperty));
  return { name, required: required.filter((hook) => own.has(hook)), optional: optional.filter((hook) => own.has(hook)) };
}

function takesAnyName(walk: Walk, type: ts.Type): boolean {
  const values = walk.types.valuesOf(type);
  return values !== undefined ? walk.types.mayBeCalled(values) : walk.types.isEmptyMapping(type);
}

/** The compiler refuses a value that shares no member with a contract of optional members alone. */
function onlyMatch(walk: Walk, source: ts.Type, target: ts.Type): string | undefined {
  if (walk.types.contractOf(target).required.length > 0 || source.getProperties().length < 2 || target.getStringIndexType()) return undefined;
  if (target.getCallSignatures().length + target.getConstructSignatures().length > 0) return undefined;
  const shared = target.getProperties().filter((property) => walk.types.propertyOf(source, property));
  return shared.length === 1 ? nameOfProperty(shared[0]!) : undefined;
}

function hooksOf(walk: Walk, source: ts.Type, target: ts.Type): ts.Declaration[] {
  return target.getProperties().flatMap((property) => {
    const [declaration] = property.declarations ?? [];
    const own = walk.types.propertyOf(source, property)?.declarations?.[0];
    return declaration && own && own !== declaration && walk.ids.originOf(declaration) !== "lib" ? [declaration] : [];
  });
}
