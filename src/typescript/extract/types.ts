// What the checker's types come to in the model's terms.
import { type Contract, FUNCTION_TABLE, type TypeId, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { modelOfMappedType } from "../internals";
import { displayName, hasMembers, isPrivate } from "../syntax/members";
import { bare, hasModifier, isJavaScript, textOfName } from "../syntax/nodes";
import { type Ids, type Origin, staticSide } from "./ids";
import { alternatives, isGlobalScope, isGrown, isNullish, isPrimitive, isReference, isTypeParameter, objectFlagsOf, PRIMITIVE } from "./type-kinds";
import type { Typer } from "./typer";

/** One of the declared types that make up a type. */
export interface Head {
  id: TypeId;
  origin: Origin;
  kind: "class" | "literal" | "data" | "contract" | "record" | "parameter";
}

export const DATA_TABLE: TypeId = "<data>";

/** Nothing of the workspace stands in for these, and they are most of all receivers. */
export const BUILT_IN = /^lib#(Readonly)?(Array|String|Number|Map|Set|WeakMap|WeakSet|Promise|RegExp|Date|Math|Function|CallableFunction|\w+Constructor)$/;

const UNDERSCORE = "_".charCodeAt(0);
const UNTYPED_HEAD: Head = { id: UNTYPED, origin: "own", kind: "record" };

export const isOwner = (head: Head): boolean => head.origin === "own" && (head.kind === "class" || head.kind === "literal");

export class Types {
  private readonly heads = new Map<ts.Type, Head[]>();
  private readonly ancestors = new Map<ts.Type, Map<ts.Type, readonly ts.Type[]>>();
  private readonly contracts = new Map<ts.Type, Contract>();
  private ownGlobals: readonly ts.Symbol[] | undefined;

  constructor(readonly checker: ts.TypeChecker, private readonly ids: Ids, private readonly typer: Typer) {}

  of(node: ts.Node): ts.Type {
    const type = this.typer.of(node);
    // JavaScript's `let current = null` holds anything later, and an empty method may be overridden.
    return isJavaScript(node) && isNullish(type) && isHolder(ts.isParenthesizedExpression(node) ? bare(node) : node) ? this.checker.getAnyType() : type;
  }

  /** It says nothing of what a value can do: `any`, `unknown`, `object`, `{}`. */
  isUntyped(type: ts.Type): boolean {
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive | ts.TypeFlags.Never)) return true;
    if (!(type.flags & ts.TypeFlags.Object)) return false;
    const declaration = type.symbol?.declarations?.[0];
    if (!declaration || isGrown(type)) return (objectFlagsOf(type) & ts.ObjectFlags.Anonymous) !== 0 && type.getProperties().length === 0 && type.getCallSignatures().length === 0;
    if (ts.isObjectLiteralExpression(declaration)) return declaration.properties.length === 0 && type.getProperties().length === 0;
    return (type.symbol.name === "Object" || type.symbol.name === "Function") && this.ids.originOf(declaration) === "lib";
  }

  /** Such as `Partial<unknown>`, which takes any object. */
  isEmptyMapping(type: ts.Type): boolean {
    return (objectFlagsOf(type) & ts.ObjectFlags.Mapped) !== 0 && type.getProperties().length + this.indexesOf(type).length === 0;
  }

  /** It is untyped, or a list or a table of what is. */
  holdsUntyped(type: ts.Type): boolean {
    return alternatives(type).some((part) => {
      const isContainer = isReference(part) && this.headsOf(part).some(({ id }) => BUILT_IN.test(id));
      const item = isContainer ? this.checker.getTypeArguments(part)[(part.target.typeParameters?.length ?? 1) - 1] : this.valuesOf(part);
      return this.isUntyped(item ?? part);
    });
  }

  /** `this`, `T["key"]` and conditional types, as what they are known to be. A type parameter stays. */
  settled(type: ts.Type): ts.Type {
    if (!(type.flags & ts.TypeFlags.InstantiableNonPrimitive) || isTypeParameter(type)) return type;
    if (type.flags & ts.TypeFlags.Substitution) return this.settled((type as ts.SubstitutionType).baseType);
    const constraint = this.checker.getBaseConstraintOfType(type) ?? this.checker.getUnknownType();
    // `Awaited<T>` and `Exclude<T, null>` are still whatever `T` is given.
    const tested = type.flags & ts.TypeFlags.Conditional ? this.settled((type as ts.ConditionalType).checkType) : undefined;
    const bounds = tested && isTypeParameter(tested) ? alternatives(this.checker.getBaseConstraintOfType(tested) ?? tested) : [];
    const parts = alternatives(constraint);
    return tested && parts.length > 0 && parts.every((part) => bounds.includes(part)) ? tested : constraint;
  }

  headsOf(type: ts.Type): Head[] {
    let heads = this.heads.get(type);
    if (heads) return heads;
    heads = this.findHeads(type);
    if (heads.length > 1) heads = [...new Map(heads.map((head) => [head.id, head])).values()];
    this.heads.set(type, heads);
    return heads;
  }

  propertyOf(type: ts.Type, property: ts.Symbol): ts.Symbol | undefined {
    // Symbols and #names have no name that the checker would look up.
    if (!hasHiddenName(property)) return this.checker.getPropertyOfType(type, property.name);
    return type.getProperties().find((other) => other.escapedName === property.escapedName);
  }

  /** Its members. Of the thousand that `typeof globalThis` has, only the workspace's own can hold anything of interest. */
  askedBy(type: ts.Type): readonly ts.Symbol[] {
    if (type.isIntersection() && type.types.some(isGlobalScope)) return type.types.flatMap((part) => this.askedBy(part));
    if (!isGlobalScope(type)) return type.getProperties();
    return (this.ownGlobals ??= type.getProperties().filter(({ declarations }) => declarations?.some((node) => this.ids.originOf(node) === "own")));
  }

  /** The compiler also makes up an index signature for a class that has a member with a computed name. */
  indexesOf(type: ts.Type): ts.IndexInfo[] {
    return this.checker.getIndexInfosOfType(type).filter(({ components }) => !components?.some(ts.isClassElement));
  }

  /** What any string key gives. */
  valuesOf(type: ts.Type): ts.Type | undefined {
    return this.indexesOf(type).find(({ keyType }) => keyType.flags & ts.TypeFlags.String)?.type;
  }

  /** By names alone, which is as much as tells one member of a union from another. */
  fits(source: ts.Type, target: ts.Type): boolean {
    if (this.isUntyped(source) || this.isUntyped(target) || isTypeParameter(target)) return true;
    const apparent = this.checker.getApparentType(source);
    if (target.getCallSignatures().length > 0 && apparent.getCallSignatures().length === 0) return false;
    if (target.getConstructSignatures().length > 0 && apparent.getConstructSignatures().length === 0) return false;
    return this.askedBy(target).every((property) => property.flags & (ts.SymbolFlags.Optional | ts.SymbolFlags.Prototype) || this.propertyOf(apparent, property));
  }

  contractOf(type: ts.Type): Contract {
    let contract = this.contracts.get(type);
    if (!contract) {
      const properties = type.getProperties();
      const named = (isOptional: boolean): string[] => properties.filter(({ flags }) => Boolean(flags & ts.SymbolFlags.Optional) === isOptional).map(nameOfProperty);
      this.contracts.set(type, (contract = { name: this.nameOf(type), required: named(false), optional: named(true) }));
    }
    return contract;
  }

  /** What a base class asks of a subclass: its abstract members. The other methods may be overridden. */
  contractOfBase(type: ts.Type): Contract {
    const properties = type.getProperties().filter(({ declarations }) => !declarations?.some(isPrivate));
    const isAbstract = ({ declarations, flags }: ts.Symbol): boolean =>
      !(flags & ts.SymbolFlags.Optional) && (declarations?.some((node) => hasModifier(node, ts.SyntaxKind.AbstractKeyword)) ?? false);
    return {
      name: this.nameOf(type),
      required: properties.filter(isAbstract).map(nameOfProperty),
      optional: properties.filter((property) => !isAbstract(property) && !(property.flags & ts.SymbolFlags.Prototype)).map(nameOfProperty),
    };
  }

  derivesFrom(type: ts.Type, base: ts.Type): boolean {
    const seen = new Set([isReference(type) ? type.target : type]);
    for (const current of seen) {
      if (current.symbol === base.symbol) return true;
      const parents = current.isIntersection() ? current.types : current.isClassOrInterface() ? this.checker.getBaseTypes(current) : [];
      for (const parent of parents) seen.add(isReference(parent) ? parent.target : parent);
    }
    return false;
  }

  /** The type arguments that a type gives to a class or interface which it names, however far up. Nothing if it does not, or builds them. */
  argumentsAs(type: ts.Type, named: ts.Type): readonly ts.Type[] | undefined {
    const [own, wanted] = [type, named].map((part) => (isReference(part) ? part.target : part)) as [ts.Type, ts.Type];
    const written = own.isClassOrInterface() && wanted.isClassOrInterface() ? this.ancestorsOf(own).get(wanted) : undefined;
    return written && this.filledIn(written, type);
  }

  private ancestorsOf(type: ts.InterfaceType): ReadonlyMap<ts.Type, readonly ts.Type[]> {
    let ancestors = this.ancestors.get(type);
    if (ancestors) return ancestors;
    this.ancestors.set(type, (ancestors = new Map()));
    const declarations = (type.symbol?.declarations ?? []).filter((node) => this.ids.originOf(node) === "own");
    const clauses = declarations.filter(ts.isClassLike).flatMap((node) => node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)?.types ?? []);
    for (const base of declarations.length > 0 ? [...this.checker.getBaseTypes(type), ...clauses.map((clause) => this.checker.getTypeAtLocation(clause))] : []) {
      const generic = isReference(base) ? base.target : base;
      if (!generic.isClassOrInterface()) continue;
      ancestors.set(generic, isReference(base) ? this.checker.getTypeArguments(base).slice(0, generic.typeParameters?.length ?? 0) : []);
      for (const [ancestor, written] of this.ancestorsOf(generic)) {
        const filled = this.filledIn(written, base);
        if (filled) ancestors.set(ancestor, filled);
      }
    }
    return ancestors;
  }

  /** We cannot instantiate a type, but we can put an argument in the place of a bare parameter. */
  private filledIn(written: readonly ts.Type[], type: ts.Type): readonly ts.Type[] | undefined {
    const parameters: readonly ts.Type[] = isReference(type) ? (type.target.typeParameters ?? []) : [];
    if (parameters.length === 0) return written;
    const given = this.checker.getTypeArguments(type as ts.TypeReference);
    const isFixed = (part: ts.Type): boolean => isPrimitive(part) || this.isUntyped(part) || (part.isClassOrInterface() && !part.typeParameters);
    return written.every((part) => parameters.includes(part) || isFixed(part)) ? written.map((part) => given[parameters.indexOf(part)] ?? part) : undefined;
  }

  /** Short and cheap, unlike the checker's own printing. */
  nameOf(type: ts.Type): string {
    if (type.aliasSymbol) {
      const [inner] = type.aliasTypeArguments ?? [];
      const isWrapper = inner?.symbol && type.aliasSymbol.declarations?.every((node) => this.ids.originOf(node) === "lib") && !isPrimitive(inner);
      return isWrapper ? this.nameOf(inner) : type.aliasSymbol.name;
    }
    if (type.isUnionOrIntersection()) {
      const names = [...new Set(type.types.map((part) => this.nameOf(part)))].sort();
      return names.length > 3 ? "…" : names.join(type.isUnion() ? " | " : " & ");
    }
    const declaration = type.symbol?.declarations?.[0];
    if (!declaration) return type.flags & ts.TypeFlags.Object ? "{…}" : this.checker.typeToString(type);
    const names = ts.isTypeLiteralNode(declaration) ? declaration.members.map(({ name }) => textOfName(name) ?? "new") : [];
    return displayName(declaration) ?? (names.length > 0 && names.length <= 3 ? `{ ${names.join(", ")} }` : "{…}");
  }

  /** Whether a value of the type may be a function. */
  mayBeCalled(type: ts.Type): boolean {
    return alternatives(this.settled(type)).some((part) => this.isUntyped(part) || isTypeParameter(part) || part.getCallSignatures().length > 0);
  }

  private findHeads(unsettled: ts.Type): Head[] {
    const type = this.settled(unsettled);
    if (type.flags & PRIMITIVE) return [];
    if (this.isUntyped(type)) return [UNTYPED_HEAD];
    if (type.isUnionOrIntersection()) return type.types.flatMap((part) => this.headsOf(part));
    const declarations = type.symbol?.declarations ?? [];
    if (isTypeParameter(type)) return declarations.map((node) => this.head(node, "parameter"));

    const flags = objectFlagsOf(type);
    if ((isReference(type) ? objectFlagsOf(type.target) : flags) & ts.ObjectFlags.ClassOrInterface) {
      const kind = type.symbol.flags & ts.SymbolFlags.Class ? "class" : "contract";
      const holders = declarations.filter((node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node));
      return (holders.length > 0 ? holders : declarations.slice(0, 1)).map((node) => this.head(node, kind));
    }
    if (flags & ts.ObjectFlags.Reference) return [];
    const [declaration] = declarations;
    if (declaration && type.symbol.flags & ts.SymbolFlags.Class) {
      const head = this.head(declarations.find(ts.isClassLike) ?? declaration, "class");
      return [{ ...head, id: staticSide(head.id) }];
    }
    if (declaration && type.symbol.flags & (ts.SymbolFlags.Module | ts.SymbolFlags.Enum)) return [];
    return this.headsOfAnonymous(type, declaration);
  }

  /** A mapped or spread type stands for the types that its properties were declared in. */
  private headsOfAnonymous(type: ts.Type, declaration: ts.Declaration | undefined): Head[] {
    const heads: Head[] = [];
    const invented = this.checker.getIndexInfosOfType(type).map((info) => info.type);
    for (const property of type.getProperties()) {
      if (!property.declarations?.length) invented.push(this.checker.getTypeOfSymbol(property));
      for (const node of property.declarations ?? []) {
        const id = this.ids.holderOf(node);
        if (id) heads.push({ id, origin: this.ids.originOf(node), kind: kindOfHolder(node.parent) });
      }
    }
    const isMapped = (objectFlagsOf(type) & ts.ObjectFlags.Mapped) !== 0;
    // A class is bound to `T` and not to its bound, so `Readonly<T>` must stand for `T` too.
    const model = isMapped && heads.length > 0 ? modelOfMappedType(type) : undefined;
    if (model) heads.push(...this.headsOf(model).filter(({ kind }) => kind === "parameter"));
    if (invented.length === 0 && (heads.length > 0 || !isMapped)) return heads;
    if (declaration && this.ids.originOf(declaration) !== "lib") return [...heads, this.head(declaration, "record")];
    // Every `Record` is one declaration; tables of functions at least stay apart from tables of data.
    const holdsFunctions = invented.length === 0 || invented.slice(0, 8).some((value) => this.mayBeCalled(value));
    return [...heads, { id: holdsFunctions ? FUNCTION_TABLE : DATA_TABLE, origin: "own", kind: "record" }];
  }

  private head(declaration: ts.Node, kind: Head["kind"]): Head {
    // `declare module "name"` describes an API whose users are elsewhere.
    const isPublished = ts.findAncestor(declaration, (above) => ts.isModuleDeclaration(above) && ts.isStringLiteral(above.name) && !ts.isExternalModule(above.getSourceFile()));
    const origin = this.ids.originOf(declaration);
    return { id: this.ids.of(declaration), origin: origin === "own" && isPublished ? "package" : origin, kind };
  }
}

const isHolder = (node: ts.Node): boolean =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node) || (ts.isIdentifier(node) && node.text !== "undefined");

function kindOfHolder(holder: ts.Node): Head["kind"] {
  if (ts.isObjectLiteralExpression(holder)) return hasMembers(holder) ? "literal" : "data";
  return ts.isInterfaceDeclaration(holder) || ts.isTypeLiteralNode(holder) || ts.isJSDocTypeLiteral(holder) ? "contract" : "class";
}

function hasHiddenName({ escapedName }: ts.Symbol): boolean {
  const name = escapedName as string;
  return name.charCodeAt(0) === UNDERSCORE && /^__[@#]/.test(name);
}

export function nameOfProperty(property: ts.Symbol): string {
  if (!hasHiddenName(property)) return property.name;
  const [declaration] = property.declarations ?? [];
  return textOfName(declaration && ts.getNameOfDeclaration(declaration)) ?? property.name.replace(/@\d+$/, "");
}
