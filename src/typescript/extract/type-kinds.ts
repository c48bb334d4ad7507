// What a type's own flags say about it.
import { ts } from "../compiler";
import { isJavaScript } from "../syntax/nodes";

export const PRIMITIVE = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BigIntLike | ts.TypeFlags.BooleanLike |
  ts.TypeFlags.EnumLike | ts.TypeFlags.ESSymbolLike | ts.TypeFlags.VoidLike | ts.TypeFlags.Null | ts.TypeFlags.Index;

export const isPrimitive = (type: ts.Type): boolean => (type.flags & PRIMITIVE) !== 0 || ((type.flags & ts.TypeFlags.Union) !== 0 && (type as ts.UnionType).types.every(isPrimitive));

export const isNullish = (type: ts.Type): boolean => (type.isUnion() ? type.types.every(isNullish) : (type.flags & (ts.TypeFlags.VoidLike | ts.TypeFlags.Null)) !== 0);

export const objectFlagsOf = (type: ts.Type): number => (type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0);

/** JavaScript's `{}`, which is what is later assigned to its properties. */
export const isGrown = (type: ts.Type): boolean => (objectFlagsOf(type) & ts.ObjectFlags.JSLiteral) !== 0 && !(type.symbol?.flags & ts.SymbolFlags.ObjectLiteral);

export const isReference = (type: ts.Type): type is ts.TypeReference => (objectFlagsOf(type) & ts.ObjectFlags.Reference) !== 0;

export const isGlobalScope = ({ symbol }: ts.Type): boolean => symbol?.escapedName === "globalThis" && !symbol.declarations?.length;

/** The type of what comes from a missing package or an undeclared name. */
export function isUnresolved(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0 && "intrinsicName" in type && (type.intrinsicName === "error" || type.intrinsicName === "unresolved");
}

export function isTypeParameter(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.TypeParameter) !== 0 && !("isThisType" in type && type.isThisType);
}

/** The checker would look into an object type, to find that it has nothing to take out. */
export const nonNullable = (type: ts.Type): ts.Type => (type.flags & ts.TypeFlags.Object ? type : type.getNonNullableType());

/** The members of a union that can have members of their own. */
export function alternatives(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types.filter((part) => !(part.flags & PRIMITIVE)) : type.flags & PRIMITIVE ? [] : [type];
}

export function hasRestParameter({ parameters }: ts.Signature): boolean {
  const last = parameters.at(-1)?.valueDeclaration;
  return last !== undefined && ts.isParameter(last) && (last.dotDotDotToken !== undefined || (isJavaScript(last) && ts.getJSDocType(last)?.kind === ts.SyntaxKind.JSDocVariadicType));
}

/** Nothing if the signature takes no argument there. */
export function parameterType(signature: ts.Signature, index: number): ts.Type | undefined {
  return index < signature.parameters.length || hasRestParameter(signature) ? signature.getTypeParameterAtPosition(index) : undefined;
}

/** What a callback of the standard library returns as `unknown` or `any` goes nowhere. */
export function isDropped({ declaration }: ts.Signature): boolean {
  return declaration?.type?.kind === ts.SyntaxKind.AnyKeyword || declaration?.type?.kind === ts.SyntaxKind.UnknownKeyword;
}
