// What it means to use a value of one type as another: which declared types meet, at any depth, and where the
// values inside go. It knows no places, so one answer serves every place with the same two types.
import { type Binding, type Contract, FUNCTION_TABLE, LOST, OPEN, type SlotId, UNSEEN, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { isInjectedClass } from "../frameworks/injection";
import { isPrivate } from "../syntax/members";
import { anyProperty, type Ids, parameterSlot, resultSlot } from "./ids";
import { alternatives, DATA_TABLE, type Head, isOwner, isPrimitive, isReference, isTypeParameter, isUnresolved, nameOfProperty, objectFlagsOf, type Types } from "./types";

/** Stands for the slots that the value itself goes to, which only the place knows. */
export const HERE: SlotId = "<here>";

export interface Meeting {
  from: Head;
  to: string;
  how: Binding["how"];
  contract?: Contract;
  slots: readonly SlotId[];
  /** The value itself, not something inside it. */
  isTop: boolean;
  isUnchecked?: boolean;
  /** It loses its type as a generic's type argument, and is not itself where the generic goes. */
  isCargo?: boolean;
  onlyMatch?: string;
  /** The declarations, in a package, of what it asks of `from`. */
  hooks?: ts.Declaration[];
}

export interface Relation {
  meetings: Meeting[];
  flows: [from: SlotId, to: SlotId][];
}

export interface Mode {
  /** The target is a generic's own declaration, and only what meets its type parameters counts. */
  onlyParameters?: boolean;
  /** The code that takes the value is not in the workspace. */
  isOutside?: boolean;
  /** It is declared in the workspace, without a body. */
  isAmbient?: boolean;
  isCast?: boolean;
}

interface Context extends Mode {
  slots: readonly SlotId[];
  depth: number;
  underParameter?: boolean;
  isCargo?: boolean;
  isUnchecked?: boolean;
}

const MOST_DEPTH = 5;
const MOST_PAIRS = 600;
const NOTHING: Relation = { meetings: [], flows: [] };

export class Relations {
  private readonly known = new Map<ts.Type, Map<ts.Type, Relation[]>>();

  constructor(private readonly types: Types, private readonly ids: Ids) {}

  between(source: ts.Type, target: ts.Type, mode: Mode = {}): Relation {
    if (source === target || isPrimitive(source) || isPrimitive(target)) return NOTHING;
    let byTarget = this.known.get(source);
    if (!byTarget) this.known.set(source, (byTarget = new Map()));
    let byMode = byTarget.get(target);
    if (!byMode) byTarget.set(target, (byMode = []));
    const key = Number(!!mode.onlyParameters) + 2 * Number(!!mode.isOutside) + 4 * Number(!!mode.isAmbient) + 8 * Number(!!mode.isCast);
    return (byMode[key] ??= new Comparison(this.types, this.ids).run(source, target, mode));
  }
}

class Comparison {
  private readonly relation: Relation = { meetings: [], flows: [] };
  private readonly seen = new Map<ts.Type, Map<ts.Type, Set<SlotId | undefined>>>();
  /** Breadth first, so that the budget runs out on the deepest pairs. */
  private readonly queue: [ts.Type, ts.Type, Context][] = [];
  private readonly checker: ts.TypeChecker;

  constructor(private readonly types: Types, private readonly ids: Ids) {
    this.checker = types.checker;
  }

  run(source: ts.Type, target: ts.Type, mode: Mode): Relation {
    this.relate(source, target, { ...mode, slots: [HERE], depth: 0 });
    for (let index = 0; index < this.queue.length; index++) {
      const [from, to, context] = this.queue[index]!;
      this.compare(from, to, index < MOST_PAIRS ? context : { ...context, depth: MOST_DEPTH });
    }
    return this.relation.meetings.length + this.relation.flows.length > 0 ? this.relation : NOTHING;
  }

  private relate(source: ts.Type, target: ts.Type, context: Context): void {
    if (source === target || isPrimitive(source) || isPrimitive(target)) return;
    let byTarget = this.seen.get(source);
    if (!byTarget) this.seen.set(source, (byTarget = new Map()));
    const slots = byTarget.get(target) ?? new Set();
    const [slot] = context.slots;
    if (slots.has(slot)) return;
    // A pair that comes up again, for another slot, needs no second look inside.
    this.queue.push([source, target, slots.size > 0 && !isReference(source) ? { ...context, depth: MOST_DEPTH } : context]);
    byTarget.set(target, slots.add(slot));
  }

  private compare(unsettledSource: ts.Type, unsettledTarget: ts.Type, context: Context): void {
    const { types } = this;
    if (context.onlyParameters && unsettledTarget.flags & (ts.TypeFlags.IndexedAccess | ts.TypeFlags.Conditional)) return;
    const [source, target] = [types.settled(unsettledSource), types.settled(unsettledTarget)];
    if (source === target || source.flags & ts.TypeFlags.Never || isPrimitive(source)) return;
    const leaves = context.isOutside || isUnresolved(target);
    if (leaves && isInjectedClass(this.checker, source)) return this.escape(source, this.checker.getAnyType(), { ...context, isOutside: false });
    if (source.isUnion()) return alternatives(source).forEach((part) => this.relate(part, target, context));
    if (target.isUnion()) return this.intoUnion(source, target, context);
    if (target.isIntersection()) {
      const parts = target.types.filter((part) => !types.isUntyped(part));
      return parts.forEach((part) => this.relate(source, part, context));
    }
    if (isTypeParameter(target)) return this.intoParameter(source, target, context);
    if (types.isUntyped(target)) return context.onlyParameters ? undefined : this.escape(source, target, context);
    if (types.isUntyped(source)) return this.fromUntyped(target, context);
    if (this.relateArguments(source, target, context)) return;
    if (!context.onlyParameters) this.meet(source, target, types.headsOf(target), context);
    this.descend(source, target, context);
  }

  private intoUnion(source: ts.Type, target: ts.UnionType, context: Context): void {
    const parts = alternatives(target);
    if (parts.includes(source)) return;
    const fitting = parts.length > 1 ? parts.filter((part) => this.types.fits(source, this.types.settled(part))) : parts;
    const next = fitting.length === 1 ? context : { ...context, isUnchecked: true };
    for (const part of fitting.length > 0 || (context.depth > 0 && !context.isCast) ? fitting : parts) this.relate(source, part, next);
  }

  private intoParameter(source: ts.Type, parameter: ts.Type, context: Context): void {
    const { types } = this;
    const heads = types.headsOf(parameter);
    const constraint = this.checker.getBaseConstraintOfType(parameter);
    const bounds = constraint && !types.isUntyped(constraint) ? alternatives(constraint) : [];
    const next = { ...context, onlyParameters: false, underParameter: true };
    const isForeign = heads.some((head) => head.origin !== "own");
    // A library takes a literal of functions to call them, whatever its type parameter says.
    if (heads.some((head) => head.origin === "package") && objectFlagsOf(source) & ts.ObjectFlags.Anonymous) {
      this.escape(source, parameter, { ...next, isOutside: true });
    }
    if (bounds.length === 0 && !isForeign) this.meet(source, undefined, heads, next);
    const fitting = bounds.length > 1 ? bounds.filter((bound) => types.fits(source, bound)) : bounds;
    for (const bound of fitting.length > 0 ? fitting : bounds) {
      this.meet(source, bound, heads, next);
      if (!types.isUntyped(source) && !this.relateArguments(source, bound, next)) this.descend(source, bound, next);
    }
  }

  private meet(source: ts.Type, contractType: ts.Type | undefined, targets: readonly Head[], context: Context): void {
    const { types } = this;
    const sources = types.headsOf(source).filter(({ id, origin, kind }) => origin === "own" && kind !== "data" && id !== DATA_TABLE && (id !== UNTYPED || types.isUntyped(source)));
    const others = targets.filter((target) => !sources.some(({ id }) => id === target.id));
    if (sources.length === 0 || others.length === 0) return;
    const isForeign = others.some((target) => target.origin !== "own") || context.isAmbient === true;
    const isCast = types.isUntyped(source) || (contractType !== undefined && !types.fits(source, contractType));
    // Deep inside two types, a pair that does not fit is one that the compiler did not mean.
    if (isCast && context.depth > 0 && !context.isCast && !types.isUntyped(source)) return;
    const isBase = contractType !== undefined && contractType.symbol?.flags & ts.SymbolFlags.Class && types.derivesFrom(source, contractType);
    const plain = contractType && (isBase ? types.contractOfBase(contractType) : types.contractOf(contractType));

    for (const from of sources) {
      // A type that all untyped values, or all tables, share says nothing of any one of them.
      const isShared = from.id === UNTYPED || from.id === FUNCTION_TABLE;
      if (isForeign && !isShared && contractType && this.takesAnyName(contractType)) this.add({ from, to: UNSEEN, how: "converted" }, context);
      for (const to of others) {
        // Narrowing to a subclass, or to the concrete type, gives no class a new caller.
        if (isCast && to.kind === "class" && from.kind !== "literal" && !(from.kind === "class" && context.isCast && contractType && !types.derivesFrom(contractType, source))) continue;
        if (isShared && to.origin !== "own") continue;
        const isExternal = to.origin !== "own" || context.isAmbient === true;
        const contract = plain && (isExternal ? { ...(isOwner(from) || isCast ? plain : this.sharedPart(plain, source)), isExternal } : isOwner(from) || isCast || isShared ? plain : undefined);
        const isParameter = to.kind === "parameter" || (context.underParameter === true && isOwner(from));
        this.add({
          from,
          to: to.id,
          how: isShared || (isCast && !(from.kind === "parameter" && isParameter)) ? "cast" : isParameter ? "parameter" : "converted",
          contract,
          onlyMatch: isOwner(from) && contractType && !isBase ? this.onlyMatch(source, contractType) : undefined,
          hooks: to.origin === "package" || context.isAmbient ? contractType && this.hooksOf(source, contractType) : undefined,
        }, context);
      }
    }
  }

  private add(meeting: Omit<Meeting, "slots" | "isTop">, context: Context): void {
    this.relation.meetings.push({ ...meeting, slots: context.slots, isTop: context.depth === 0, isUnchecked: context.isUnchecked, isCargo: context.isCargo });
  }

  /** An interface passes on to a library only the members that it has itself. */
  private sharedPart({ name, required, optional }: Contract, source: ts.Type): Contract {
    const own = new Set(this.checker.getApparentType(source).getProperties().map(nameOfProperty));
    return { name, required: required.filter((hook) => own.has(hook)), optional: optional.filter((hook) => own.has(hook)) };
  }

  private takesAnyName(type: ts.Type): boolean {
    const values = this.types.valuesOf(type);
    return values !== undefined ? this.types.mayBeCalled(values) : (objectFlagsOf(type) & ts.ObjectFlags.Mapped) !== 0 && type.getProperties().length === 0;
  }

  /** The compiler refuses a value that shares no member with a contract of optional members alone. */
  private onlyMatch(source: ts.Type, target: ts.Type): string | undefined {
    if (this.types.contractOf(target).required.length > 0 || source.getProperties().length < 2 || target.getStringIndexType()) return undefined;
    const shared = target.getProperties().filter((property) => this.types.propertyOf(source, property));
    return shared.length === 1 ? nameOfProperty(shared[0]!) : undefined;
  }

  private hooksOf(source: ts.Type, target: ts.Type): ts.Declaration[] {
    return target.getProperties().flatMap((property) => {
      const [declaration] = property.declarations ?? [];
      const own = this.types.propertyOf(source, property)?.declarations?.[0];
      return declaration && own && own !== declaration && this.ids.originOf(declaration) !== "lib" ? [declaration] : [];
    });
  }

  private fromUntyped(target: ts.Type, context: Context): void {
    if (context.onlyParameters) return;
    this.meet(this.checker.getAnyType(), target, this.types.headsOf(target), context);
    if (context.depth < MOST_DEPTH) for (const item of this.contentsOf(target)) this.relate(this.checker.getAnyType(), item, { ...context, depth: context.depth + 1 });
  }

  /** The value loses its type, and so does what it holds or returns. */
  private escape(source: ts.Type, target: ts.Type, context: Context): void {
    const { types, checker, ids } = this;
    const isUnseen = context.isOutside === true || isUnresolved(target);
    if (types.isUntyped(source) && !isUnseen) return;
    const heads = types.headsOf(source);
    for (const from of heads) {
      if (from.origin === "own" && from.kind !== "data" && ![UNTYPED, DATA_TABLE, FUNCTION_TABLE].includes(from.id)) this.add({ from, to: isUnseen ? UNSEEN : UNTYPED, how: "converted" }, context);
    }
    if (context.depth >= MOST_DEPTH || types.isUntyped(source) || isTypeParameter(source)) return;
    const any = checker.getAnyType();
    const inner = (slots: readonly SlotId[]): Context => ({ slots, depth: context.depth + 1, isOutside: isUnseen, isCargo: context.isCargo });
    for (const part of source.isIntersection() ? source.types : [source]) {
      for (const item of isReference(part) ? this.argumentsOf(part) : []) this.relate(item, any, inner(context.slots));
    }
    if (heads.length > 0 && heads.every((head) => head.origin !== "own")) return;
    for (const signature of [...source.getCallSignatures(), ...source.getConstructSignatures()].slice(-2)) {
      const declaration = signature.declaration;
      if (declaration && ids.originOf(declaration) !== "own") continue;
      this.relate(signature.getReturnType(), any, inner([...context.slots, LOST]));
      signature.parameters.forEach((parameter, index) => {
        const type = checker.getTypeOfSymbol(parameter);
        if (declaration && types.isUntyped(type)) this.relation.flows.push([OPEN, parameterSlot(ids.of(declaration), index)]);
      });
    }
    // Untyped code that digs deeper into a named type starts from an `OPEN` slot.
    const isNamed = (objectFlagsOf(source) & (ts.ObjectFlags.Reference | ts.ObjectFlags.ClassOrInterface)) !== 0;
    if (isNamed && context.depth > 1) return;
    for (const property of source.getProperties()) {
      const declaration = property.declarations?.[0];
      if (!declaration || isPrivate(declaration) || ids.originOf(declaration) !== "own" || (isNamed && property.flags & ts.SymbolFlags.Method)) continue;
      const type = checker.getTypeOfSymbol(property);
      if (isPrimitive(type)) continue;
      const slot = anyProperty(nameOfProperty(property));
      this.relation.flows.push([ids.of(declaration), slot]);
      this.relate(type, any, isNamed ? { slots: [slot], depth: MOST_DEPTH - 1 } : inner([slot, ...context.slots]));
    }
  }

  /** Two uses of one generic, or two containers from a library, meet in their type arguments and nowhere else. */
  private relateArguments(source: ts.Type, target: ts.Type, context: Context): boolean {
    const { types } = this;
    const next = { ...context, depth: context.depth + 1 };
    const isSameGeneric = isReference(source) && isReference(target) && source.target === target.target;
    const isSameAlias = source.aliasSymbol !== undefined && source.aliasSymbol === target.aliasSymbol && source.aliasTypeArguments !== undefined;
    if (!isSameGeneric && !isSameAlias && !(this.isForeignGeneric(source) && this.isForeignGeneric(target))) return false;
    if (context.depth >= MOST_DEPTH) return true;

    if (!isSameGeneric && !isSameAlias) {
      const targets = this.contentsOf(target);
      for (const item of this.contentsOf(source).flatMap(alternatives)) {
        for (const wanted of targets) if (targets.length === 1 || alternatives(wanted).some((part) => types.fits(item, part))) this.relate(item, wanted, next);
      }
      return true;
    }
    const [sources, targets] = isSameGeneric ? [this.argumentsOf(source), this.argumentsOf(target)] : [source.aliasTypeArguments!, target.aliasTypeArguments ?? []];
    const isCovariant = isSameGeneric && (!source.symbol?.declarations || this.ids.originOf(source.symbol.declarations[0]!) === "lib");
    sources.forEach((item, index) => {
      const wanted = targets[index];
      if (!wanted || wanted === item) return;
      this.relate(item, wanted, !isCovariant && types.isUntyped(wanted) ? { ...next, isCargo: true } : next);
      const mayComeBack = !isCovariant && !context.onlyParameters && !types.isUntyped(item) && !types.isUntyped(wanted) && !isTypeParameter(item);
      if (mayComeBack && alternatives(wanted).some((part) => types.fits(part, item))) this.relate(wanted, item, { ...next, slots: [LOST] });
    });
    return true;
  }

  private isForeignGeneric(type: ts.Type): boolean {
    return isReference(type) && this.types.headsOf(type).every((head) => head.origin === "lib");
  }

  private argumentsOf(type: ts.TypeReference): readonly ts.Type[] {
    return this.checker.getTypeArguments(type).slice(0, type.target.typeParameters?.length ?? 0);
  }

  /** What a container from the standard library holds, through nested containers. */
  private contentsOf(type: ts.Type, depth = 0): ts.Type[] {
    if (!this.isForeignGeneric(type) || depth > MOST_DEPTH) return depth === 0 ? [] : [type];
    // An iterator's other type arguments default to `any`, and are not what it yields.
    const count = /Itera|Generator/.test(type.symbol?.name ?? "") ? 1 : undefined;
    return this.argumentsOf(type as ts.TypeReference).slice(0, count).filter((item) => !isPrimitive(item)).flatMap((item) => this.contentsOf(item, depth + 1));
  }

  private descend(unknownSource: ts.Type, target: ts.Type, context: Context): void {
    if (context.depth >= MOST_DEPTH) return;
    const { checker, types } = this;
    const source = checker.getApparentType(unknownSource);
    const isForeign = (type: ts.Type): boolean => types.headsOf(type).length > 0 && types.headsOf(type).every((head) => head.origin !== "own");
    if (isForeign(source) && isForeign(target) && !isReference(source)) return;
    const next = { ...context, depth: context.depth + 1 };
    this.relateSignatures(source.getCallSignatures(), target.getCallSignatures(), next);
    this.relateSignatures(source.getConstructSignatures(), target.getConstructSignatures(), next);

    for (const wanted of target.getProperties()) {
      const given = types.propertyOf(source, wanted);
      if (given && given !== wanted && !(given.flags & ts.SymbolFlags.Prototype)) this.relateProperties(given, wanted, next);
    }
    for (const { type, keyType } of types.indexesOf(target)) {
      if (isPrimitive(type)) continue;
      const indexed = types.indexesOf(source).map((info) => info.type);
      const named = keyType.flags & ts.TypeFlags.Number ? [] : source.getProperties();
      for (const value of indexed) this.relate(value, type, next);
      for (const property of named) this.relateProperties(property, undefined, next, type);
    }
  }

  private relateProperties(given: ts.Symbol, wanted: ts.Symbol | undefined, context: Context, indexed?: ts.Type): void {
    const { checker, ids } = this;
    const [from, to] = [given.declarations?.[0], wanted?.declarations?.[0]];
    const isInherited = from !== undefined && from === to;
    if (isInherited && (ids.originOf(from) === "lib" || (ts.isFunctionLike(from) && from.typeParameters))) return;
    const target = indexed ?? checker.getTypeOfSymbol(wanted!);
    if (isPrimitive(target)) return;
    const origin = to && ids.originOf(to);
    const slots = origin === "own" ? [ids.of(to!)] : context.slots;
    if (from && !isInherited && !context.onlyParameters && !(given.flags & ts.SymbolFlags.Method) && ids.originOf(from) === "own") {
      for (const slot of slots) this.relation.flows.push([ids.of(from), slot]);
    }
    this.relate(checker.getTypeOfSymbol(given), target, { ...context, slots, isOutside: origin === "package" || (context.isOutside && origin !== "own") });
  }

  private relateSignatures(sources: readonly ts.Signature[], targets: readonly ts.Signature[], context: Context): void {
    if (sources.length === 0 || targets.length === 0) return;
    const pairs = sources.length === targets.length
      ? sources.map((source, index) => [source, targets[index]!] as const)
      : sources.length === 1 ? targets.map((target) => [sources[0]!, target] as const) : sources.map((source) => [source, targets.at(-1)!] as const);
    for (const [source, target] of pairs.slice(-4)) this.relateSignature(source, target, context);
  }

  /** Results go from the given function to its callers; arguments come the other way. */
  private relateSignature(source: ts.Signature, target: ts.Signature, context: Context): void {
    const { checker, relation } = this;
    const [from, to] = [this.ownId(source), this.ownId(target)];
    const hasFlows = from !== undefined && from !== to && !context.onlyParameters;
    const wanted = target.getReturnType();
    if (!isPrimitive(wanted)) {
      const slots = to ? [resultSlot(to)] : context.slots;
      if (hasFlows) for (const slot of slots) relation.flows.push([resultSlot(from), slot]);
      // What a callback of the standard library returns as `unknown` or `any` is dropped.
      const isDropped = target.declaration?.type !== undefined && !to && !context.isOutside && /^(Any|Unknown)Keyword$/.test(ts.SyntaxKind[target.declaration.type.kind]);
      if (!isDropped) this.relate(source.getReturnType(), wanted, { ...context, slots });
    }
    source.parameters.forEach((parameter, index) => {
      const passed = this.parameterType(target, index);
      const taken = this.parameterType(source, index) ?? checker.getTypeOfSymbol(parameter);
      if (!passed || isPrimitive(passed) || isPrimitive(taken)) return;
      if (context.onlyParameters) return this.relate(taken, passed, { ...context, slots: [] });
      const slots = from ? [parameterSlot(from, index)] : [LOST];
      if (hasFlows) for (const slot of to ? [parameterSlot(to, index)] : context.slots) relation.flows.push([slot, slots[0]!]);
      if (hasFlows && !to && this.types.isUntyped(passed) && context.isOutside) relation.flows.push([OPEN, slots[0]!]);
      const isOutside = source.declaration !== undefined && this.ids.originOf(source.declaration) === "package";
      this.relate(passed, taken, { slots, depth: context.depth, isOutside });
    });
    if (source.thisParameter && target.thisParameter && !context.onlyParameters) {
      this.relate(checker.getTypeOfSymbol(target.thisParameter), checker.getTypeOfSymbol(source.thisParameter), { slots: [LOST], depth: context.depth });
    }
  }

  private parameterType(signature: ts.Signature, index: number): ts.Type | undefined {
    const last = signature.parameters.at(-1)?.valueDeclaration;
    const hasRest = last !== undefined && ts.isParameter(last) && last.dotDotDotToken !== undefined;
    return index < signature.parameters.length || hasRest ? signature.getTypeParameterAtPosition(index) : undefined;
  }

  private ownId({ declaration }: ts.Signature): string | undefined {
    return declaration && this.ids.originOf(declaration) === "own" ? this.ids.of(declaration) : undefined;
  }
}
