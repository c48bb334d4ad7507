// A function, an array or plain data that is written where it is handed over. Its parts go to the target's parts one by
// one, which spares the checker from working out a type for the whole.
import { FOREIGN, OPEN } from "../../model/facts";
import { ts } from "../compiler";
import { hasMembers } from "../syntax/members";
import { hasModifier, isJavaScript, isPrimitiveValue, returnedBy, textOfName, valueOfEntry } from "../syntax/nodes";
import { bind, type Destination, handOver } from "./handover";
import { parameterSlot, resultSlot } from "./ids";
import { arityOf, parameterAt } from "./positions";
import type { Scope } from "./scope";
import { bindLiteral } from "./shallow";
import { alternatives, isDropped, isPrimitive, parameterType } from "./type-kinds";

/** False if it takes the checker after all. */
export function handOverParts(scope: Scope, value: ts.Expression, wanted: ts.Type, destination: Destination): boolean {
  const isFunction = ts.isArrowFunction(value) || ts.isFunctionExpression(value);
  if ((!isFunction && !ts.isObjectLiteralExpression(value) && !ts.isArrayLiteralExpression(value)) || isJavaScript(value)) return false;
  if (scope.isShallow) return handOverShallowly(scope, value, wanted, destination);
  const [target, other] = alternatives(wanted);
  if (!target || other || destination.isInferred || destination.isAmbient) return false;
  if (isFunction) return handOverFunction(scope, value, target, destination);
  return ts.isObjectLiteralExpression(value) ? handOverData(scope, value, target, destination) : handOverItems(scope, value, target, destination);
}

function handOverShallowly(scope: Scope, value: ts.ArrowFunction | ts.FunctionExpression | ts.ObjectLiteralExpression | ts.ArrayLiteralExpression, wanted: ts.Type, destination: Destination): true {
  const inner = { ...destination, declared: undefined, keys: undefined };
  if (ts.isObjectLiteralExpression(value) && hasMembers(value)) bindLiteral(scope, value, wanted, destination);
  for (const target of alternatives(wanted)) {
    if (ts.isObjectLiteralExpression(value)) handOverProperties(scope, value, target, inner);
    else if (ts.isArrayLiteralExpression(value)) handOverItems(scope, value, target, inner);
    else handOverFunction(scope, value, target, inner);
  }
  return true;
}

function handOverFunction(scope: Scope, fn: ts.ArrowFunction | ts.FunctionExpression, target: ts.Type, destination: Destination): boolean {
  const { ids, types, semantics: { relations } } = scope;
  const signatures = target.flags & ts.TypeFlags.Object ? target.getCallSignatures() : [];
  const hasThis = textOfName(fn.parameters[0]?.name) === "this";
  if (signatures.length !== 1 || hasThis || fn.typeParameters || (fn.asteriskToken && !fn.type)) return false;
  const [signature] = signatures as [ts.Signature];
  const { declaration } = signature;
  const from = ids.of(fn);
  const to = declaration && ids.originOf(declaration) === "own" ? ids.of(declaration) : undefined;

  fn.parameters.forEach((parameter, index) => {
    const last = parameter.dotDotDotToken ? Math.max(index, arityOf(scope.checker, signature) - 1) : index;
    for (let position = index; position <= last; position++) {
      const passed = parameterType(signature, position);
      if (!passed || isPrimitive(passed)) continue;
      const slots = [parameterSlot(from, index)];
      scope.flow(to ? [parameterSlot(to, parameterAt(signature, position))] : destination.slots, slots);
      if (!to && destination.isOutside && types.isUntyped(passed)) scope.flow([OPEN, FOREIGN], slots);
      const written = parameter.type && types.of(parameter);
      const taken = written && parameter.dotDotDotToken ? (scope.checker.getApparentType(written).getNumberIndexType() ?? written) : written;
      if (taken) bind(scope, relations.between(passed, taken), fn, { ...destination, slots, keys: undefined });
    }
  });

  const result = scope.typer.resultOf(signature);
  if (isPrimitive(result)) return true;
  const slots = to ? [resultSlot(to)] : destination.slots;
  scope.flow([resultSlot(from)], slots);
  if (!to && !destination.isOutside && isDropped(signature)) return true;
  const inner = { ...destination, slots, keys: undefined, declared: undefined };
  const isAsync = hasModifier(fn, ts.SyntaxKind.AsyncKeyword);
  if (fn.type) bind(scope, relations.between(types.of(fn.type), result, inner), fn, inner);
  for (const value of fn.type ? [] : returnedBy(fn)) {
    const type = isAsync && scope.checker.getAwaitedType(types.of(value)) === types.of(value) ? scope.checker.getAwaitedType(result) : result;
    handOver(scope, value, { ...inner, type: () => type });
  }
  return true;
}

function handOverData(scope: Scope, literal: ts.ObjectLiteralExpression, target: ts.Type, destination: Destination): boolean {
  const { types } = scope;
  const isSimple = (property: ts.ObjectLiteralElementLike): boolean => !ts.isSpreadAssignment(property) && !ts.isComputedPropertyName(property.name);
  if (!(target.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || hasMembers(literal) || !literal.properties.every(isSimple)) return false;
  if (types.isUntyped(target) || types.isEmptyMapping(target) || types.indexesOf(target).length > 0) return false;
  handOverProperties(scope, literal, target, destination);
  return true;
}

function handOverProperties(scope: Scope, literal: ts.ObjectLiteralExpression, target: ts.Type, destination: Destination): void {
  const { ids } = scope;
  for (const property of literal.properties) {
    const value = valueOfEntry(property);
    const wanted = value && !isPrimitiveValue(value) && target.getProperty(textOfName(property.name)!);
    if (!wanted) continue;
    const declaration = wanted.declarations?.[0];
    const origin = declaration && ids.originOf(declaration);
    handOver(scope, value, {
      ...destination,
      type: () => scope.typer.ofSymbol(wanted),
      declared: undefined,
      keys: undefined,
      slots: origin === "own" ? [ids.of(declaration!)] : destination.slots,
      isOutside: origin === "package" || (destination.isOutside && origin !== "own"),
    });
  }
}

function handOverItems(scope: Scope, literal: ts.ArrayLiteralExpression, target: ts.Type, destination: Destination): boolean {
  const item = scope.checker.isArrayType(target) ? target.getNumberIndexType() : undefined;
  if (!item) return false;
  for (const element of literal.elements) handOver(scope, element, { ...destination, type: () => item, declared: undefined, keys: undefined });
  return true;
}
