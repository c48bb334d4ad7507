// Which of a callee's signatures a call takes, as far as that shows without checking the arguments.
import { ts } from "../compiler";
import { bare, isFunctionValue, visitAll } from "../syntax/nodes";
import { alternatives, parameterType } from "./type-kinds";

/** False only where the arguments' number or form rules the signature out. */
export function mayTake(signature: ts.Signature, values: readonly ts.Expression[]): boolean {
  const { minArgumentCount } = signature as ts.Signature & { minArgumentCount: number };
  const isRest = ({ valueDeclaration }: ts.Symbol): boolean => valueDeclaration !== undefined && ts.isParameter(valueDeclaration) && valueDeclaration.dotDotDotToken !== undefined;
  if (values.length < minArgumentCount || (values.length > signature.parameters.length && !signature.parameters.some(isRest))) return false;
  return values.every((value, index) => {
    const isFunction = isFunctionValue(value) && bare(value) === value;
    const wanted = isFunction || ts.isStringLiteralLike(value) || ts.isNumericLiteral(value) ? parameterType(signature, index) : undefined;
    if (!wanted) return true;
    const isCallable = (part: ts.Type): boolean => part.getCallSignatures().length > 0;
    const isOtherObject = (part: ts.Type): boolean => (part.flags & ts.TypeFlags.Object) !== 0 && !isCallable(part) && part.symbol?.name !== "Function" && part.symbol?.name !== "Object" &&
      part.getProperties().some(({ flags, name }) => !(flags & ts.SymbolFlags.Optional) && !(name in Function.prototype));
    return isFunction ? !alternatives(wanted).every(isOtherObject) : !(wanted.flags & ts.TypeFlags.Object && isCallable(wanted));
  });
}

/** For `keep<T>(item: T): T` and `run<T extends Job>(job: T): void`, the place of the one argument that `T` is the type of. */
export function soleSourceOf({ declaration }: ts.Signature): number | undefined {
  const [own, other] = declaration && !ts.isJSDocSignature(declaration) && declaration.type ? (declaration.typeParameters ?? []) : [];
  if (!own || other || own.modifiers) return undefined;
  const { parameters, type } = declaration as ts.SignatureDeclaration;
  const isOwn = (node: ts.Node | undefined): boolean => refersTo(node, own);
  let mentions = 0;
  for (const part of [...parameters, type!]) visitAll(part, (node) => (mentions += Number(isOwn(node))));
  const index = parameters.findIndex((parameter) => isOwn(parameter.type));
  const hasThis = parameters[0] !== undefined && ts.isIdentifier(parameters[0].name) && parameters[0].name.text === "this";
  return index >= 0 && !hasThis && mentions === 1 + Number(isOwn(type)) ? index : undefined;
}

/** For `make<K extends keyof Map>(name: K): Map[K]` with a name that is written out, the entry of `Map`. */
export function entryNamed(checker: ts.TypeChecker, { declaration }: ts.Signature, [key, other]: readonly ts.Expression[]): ts.Symbol | undefined {
  if (!key || other || !ts.isStringLiteralLike(key) || !declaration || ts.isJSDocSignature(declaration) || declaration.typeParameters?.length !== 1) return undefined;
  const { typeParameters: [own], parameters: [first], type } = declaration;
  if (!type || !ts.isIndexedAccessTypeNode(type) || !refersTo(type.indexType, own!) || !refersTo(first?.type, own!)) return undefined;
  const map = checker.getTypeFromTypeNode(type.objectType);
  return map.isClassOrInterface() && !map.typeParameters ? checker.getPropertyOfType(map, key.text) : undefined;
}

function refersTo(node: ts.Node | undefined, parameter: ts.TypeParameterDeclaration): boolean {
  return node !== undefined && ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName) && node.typeName.text === parameter.name.text;
}
