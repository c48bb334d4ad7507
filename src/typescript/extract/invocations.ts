// Calls and `new`: each argument is handed to a parameter, and each type argument to a type parameter.
import { INVOKED, type Key, LOST, OPEN, OUTSIDE, type SlotId } from "../../model/facts";
import { ts } from "../compiler";
import { onlyHolds } from "../frameworks/holders";
import { dottedName, isAmbient, isFunctionValue, isJavaScript, isPrimitiveValue, rootOf, textOfName, uncast } from "../syntax/nodes";
import { readComputedAccess } from "./computed-accesses";
import { isGlobalObject, slotsInside } from "./foreign";
import { isSunk, readGenericCall } from "./generic-calls";
import { bind, type Destination, handOut, handOver, loseType } from "./handover";
import { anyProperty, parameterSlot, resultSlot } from "./ids";
import { type Invocation, libraryOf } from "./libraries";
import { doubtKeyedMembers, doubtNamedMembers, doubtPaths, doubtSetters } from "./named-members";
import { parameterAt, positionsOfArguments } from "./positions";
import { bindReceiver } from "./receivers";
import type { Scope } from "./scope";
import { namesClass } from "./shallow";
import { ENUMERATING, slotsOf } from "./slots";
import { isUnresolved, parameterType } from "./type-kinds";
import { isOwner } from "./types";

/** They take anything, and call nothing on it but the language's protocols. */
const HARMLESS = /^(console\.\w+|JSON\.stringify|Array\.isArray|Object\.(keys|getOwnPropertyNames|is|hasOwn|freeze|seal|isFrozen)|String|Number|Boolean|isNaN)$/;
/** They give an object's members to another object, or reach them by a name that is data. */
const REFLECTIVE = /^(Object\.(assign|create|definePropert(y|ies)|[gs]etPrototypeOf|getOwnPropertyDescriptors?)|Reflect\.\w+|Proxy|Array\.prototype\.(push|unshift|splice)\.(call|apply))$/;
/** An event comes to its listeners as whatever they take it for. */
const DISPATCHING = /(^|\.)dispatchEvent$/;
/** Its module calls the functions that it imports. */
const WEB_ASSEMBLY = /^WebAssembly\.(instantiate(Streaming)?|Instance)$/;
const STORING_METHODS = new Set(["push", "unshift", "splice", "concat", "add", "set"]);
const CONTAINER_METHODS = new Set([...STORING_METHODS, "has", "delete", "indexOf", "includes"]);

export function readInvocation(scope: Scope, call: Invocation): void {
  const callee = uncast(call.expression);
  if (ts.isNewExpression(call)) noteConstruction(scope, call);
  else if (!scope.isShallow) noteInvokedValue(scope, callee);
  if (ts.isCallExpression(call) && !scope.isShallow) bindReceiver(scope, call, callee);
  const values = call.arguments ?? ([] as ts.Expression[]);
  const hasTypes = call.typeArguments?.some((type) => !scope.isShallow || namesClass(scope, type));
  const hasNames = !scope.isShallow && values.some((value) => ts.isStringLiteralLike(value) && scope.names.has(value.text));
  if (callee.kind === ts.SyntaxKind.ImportKeyword || (!values.some((value) => scope.follows(value)) && !hasTypes && !hasNames)) return;
  const name = dottedName(callee) ?? "";
  if ((HARMLESS.test(name) && !call.typeArguments && isGlobal(scope, callee)) || onlyHolds(scope, call)) return;
  if (ENUMERATING.test(name) && values[0] && isGlobal(scope, callee)) return readComputedAccess(scope, values[0], call, undefined);

  const signature = scope.typer.signatureOf(call);
  const origin = signature?.declaration && scope.ids.originOf(signature.declaration);
  const destinationOf = destinationsOf(scope, call);
  const keys = once(() => keysOf(call, scope, destinationOf));
  const known = scope.facts.bindings.length;
  const positions = signature?.declaration && values.some(ts.isSpreadElement) ? positionsOfArguments(scope.checker, signature, values, (list) => scope.types.of(list)) : undefined;
  values.forEach((value, index) => {
    if (!scope.follows(value) || (index === 0 && isOwnReceiver(name, value))) return;
    for (const position of positions?.[index] ?? [index]) {
      const destination = destinationOf(position);
      destination.keys = keys;
      handOver(scope, value, destination);
      if (isSunk(scope, signature, position, value)) handOver(scope, value, { ...destination, type: () => scope.checker.getAnyType(), declared: undefined });
    }
    if (origin === "lib" && DISPATCHING.test(name)) loseType(scope, scope.types.of(value), value);
    if (index === 1 && WEB_ASSEMBLY.test(name)) handOut(scope, value, "it is among the imports of a WebAssembly module");
    if (!REFLECTIVE.test(name) || !isGlobal(scope, callee)) return;
    const inside = index === 0 ? [] : isGlobalObject(scope, values[0]!) ? [OUTSIDE] : slotsInside(scope, values[0]!);
    handOver(scope, value, { type: () => scope.checker.getAnyType(), slots: [LOST, ...inside], isOutside: inside.includes(OUTSIDE) });
  });
  if (signature) readGenericCall(scope, call, signature, known);
  if (name === "Object.assign" && values[0]) doubtSetters(scope, values[0], values.slice(1));
  if (hasNames && (origin !== "lib" || REFLECTIVE.test(name))) doubtNamedMembers(scope, call, signature?.declaration, destinationOf);
  if (origin !== "lib" && !scope.isShallow) doubtPaths(scope, call, signature?.declaration);
  if (origin === "package" && !scope.isShallow) doubtKeyedMembers(scope, call, signature!.declaration!);
}

/** Where the argument at each position goes. */
export function destinationsOf(scope: Scope, call: Invocation): (index: number) => Destination {
  const signature = scope.typer.signatureOf(call);
  return signature?.declaration ? toParameters(scope, call, signature) : toUntyped(scope, call);
}

function toParameters(scope: Scope, call: Invocation, signature: ts.Signature): (index: number) => Destination {
  const { checker, ids } = scope;
  const declaration = signature.declaration!;
  const origin = ids.originOf(declaration);
  const library = once(() => libraryOf(scope, call, declaration));
  const declared = origin === "lib" || ts.isJSDocSignature(declaration) ? undefined : checker.getSignatureFromDeclaration(declaration);
  const stored = once(() => containerSlots(scope, call));
  const isBodiless = origin === "own" && isOnlyDeclared(declaration);
  return (index) => ({
    type: () => parameterType(signature, index) ?? checker.getAnyType(),
    declared: () => (declared && (declared !== signature || signature.typeParameters) ? parameterType(declared, index) : undefined),
    slots: origin !== "own" ? stored() : parameterType(signature, index) && declaration.parameters.length > 0 ? [parameterSlot(ids.of(declaration), parameterAt(signature, index))] : [LOST],
    isInferred: !scope.typer.isPlain(call) && (declaration.typeParameters !== undefined || declared?.typeParameters !== undefined),
    library,
    isContainer: origin === "lib",
    isStore: origin === "lib" && STORING_METHODS.has(textOfName(ts.getNameOfDeclaration(declaration)) ?? ""),
    isOutside: origin === "package" || isBodiless,
    isAmbient: isBodiless,
    keys: undefined,
  });
}

/** `declare function f(…)` and `declare const f: (…) => void`. A type that has a name of its own may be implemented here. */
function isOnlyDeclared(signature: ts.Node): boolean {
  const holder = ts.findAncestor(signature, (node) => !ts.isTypeElement(node) && !ts.isTypeNode(node));
  return (holder === signature || (holder !== undefined && ts.isVariableDeclaration(holder))) && isAmbient(signature);
}

/** What a library's method is given stays in its receiver. Other names for that receiver, if any, are beyond us. */
function containerSlots(scope: Scope, call: Invocation): SlotId[] {
  const callee = uncast(call.expression);
  if (!ts.isPropertyAccessExpression(callee)) return ts.isNewExpression(call) ? [] : [LOST];
  const receiver = uncast(callee.expression);
  const declaration = ts.isIdentifier(receiver) || ts.isPropertyAccessExpression(receiver) ? scope.ids.declarationOf(receiver) : undefined;
  const initializer = declaration && (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) ? declaration.initializer : undefined;
  const isOriginal = initializer !== undefined && (ts.isArrayLiteralExpression(uncast(initializer)) || ts.isNewExpression(uncast(initializer)));
  const isStoring = call.arguments?.some((value) => !isFunctionValue(value) && !isPrimitiveValue(value));
  const slots = slotsOf(scope, receiver);
  return isOriginal || !isStoring ? slots : [...slots, LOST];
}

/** A callee without a signature: a workspace method of that name, a container, or code that we do not have. */
function toUntyped(scope: Scope, call: Invocation): (index: number) => Destination {
  const callee = uncast(call.expression);
  const type = (): ts.Type => scope.checker.getAnyType();
  const library = once(() => libraryOf(scope, call, undefined));
  const root = rootOf(callee);
  const rootDeclaration = ts.isIdentifier(root) ? scope.ids.declarationOf(root) : root;
  const isMissing = !rootDeclaration || scope.ids.originOf(rootDeclaration) !== "own" || isUnresolved(scope.types.of(root)) ||
    (ts.isPropertyAccessExpression(callee) && isUnresolved(scope.types.of(callee.expression))) || (callee.kind === ts.SyntaxKind.SuperKeyword);
  const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : undefined;
  const isAtHome = !isMissing && method !== undefined && (scope.names.has(method) || CONTAINER_METHODS.has(method));
  const held = isAtHome && CONTAINER_METHODS.has(method) ? slotsOf(scope, (callee as ts.PropertyAccessExpression).expression).filter((slot) => slot !== OPEN) : [];
  const inside = isMissing ? [] : slotsInside(scope, callee);
  return (index) => {
    if (isAtHome) return { type, slots: [...held, parameterSlot(anyProperty(method), index), LOST, ...inside], library, isContainer: CONTAINER_METHODS.has(method) };
    // An untyped function value of our own mostly comes from this workspace; a literal of hooks is too likely to be for a library.
    const value = call.arguments?.[index];
    const isInstance = value !== undefined && scope.types.headsOf(scope.types.of(value)).every((head) => head.kind !== "literal" && head.kind !== "data");
    return { type, slots: [LOST, ...inside], library, isOutside: isMissing || method !== undefined || !isInstance };
  };
}

function keysOf(call: Invocation, scope: Scope, destinationOf: (index: number) => Destination): Key[] {
  return (call.arguments ?? ([] as ts.Expression[])).flatMap((value, index): Key[] => {
    const type = ts.isStringLiteralLike(value) || ts.isIdentifier(value) ? scope.types.of(value) : undefined;
    const destination = destinationOf(index);
    const [slot] = destination.slots;
    if (!type?.isStringLiteral() || slot === undefined || slot === LOST || destination.isContainer) return [];
    const wanted = destination.type?.();
    const isChecked = !scope.isUnchecked && wanted !== undefined && !(wanted.flags & ts.TypeFlags.String) && !scope.types.isUntyped(wanted) &&
      (!wanted.isUnion() || wanted.types.every((part) => !(part.flags & ts.TypeFlags.String)));
    return [{ text: type.value, slot, at: scope.at(value), isChecked }];
  });
}

function noteConstruction(scope: Scope, call: ts.NewExpression): void {
  const made = scope.types.headsOf(scope.types.of(call)).filter(isOwner).map((head) => head.id);
  if (made.length > 0) (scope.facts.constructs ??= []).push(...made);
  // A function that is called with `new` may return an object of its choice.
  const signature = isJavaScript(call) ? scope.typer.signatureOf(call) : undefined;
  const fn = signature?.declaration;
  if (fn && (ts.isFunctionDeclaration(fn) || ts.isFunctionExpression(fn))) {
    bind(scope, scope.semantics.relations.between(signature.getReturnType(), scope.types.of(call), { isExcused: true }), call.expression, { slots: [resultSlot(scope.ids.of(fn))] });
  }
}

/** `handler()`: whichever member was handed on as this value is called here. */
function noteInvokedValue(scope: Scope, written: ts.Expression): void {
  const isIndirect = ts.isPropertyAccessExpression(written) && (written.name.text === "call" || written.name.text === "apply");
  const callee = isIndirect ? uncast(written.expression) : written;
  const isField = ts.isPropertyAccessExpression(callee) && callee.expression.kind === ts.SyntaxKind.ThisKeyword;
  const declaration = ts.isIdentifier(callee) || isField ? scope.ids.declarationOf(callee) : undefined;
  if (!declaration || scope.ids.originOf(declaration) !== "own") return;
  const isHolder = ts.isParameter(declaration) || ts.isBindingElement(declaration) || ts.isBinaryExpression(declaration) || ts.isPropertyDeclaration(declaration) ||
    (ts.isVariableDeclaration(declaration) && !ts.isSourceFile(declaration.parent.parent.parent));
  if (isHolder) scope.facts.calls.push({ name: INVOKED, at: scope.at(callee), on: [], slots: [scope.ids.of(declaration)], via: "untyped" });
}

/** `this.f.bind(this)` and `user.f.call(user)` give a method the object that it has anyway. */
function isOwnReceiver(callee: string, value: ts.Expression): boolean {
  const method = /^(.+)\.[^.]+\.(bind|call|apply)$/.exec(callee);
  return method !== null && method[1] === dottedName(value);
}

function isGlobal(scope: Scope, callee: ts.Expression): boolean {
  const declaration = scope.ids.declarationOf(rootOf(callee));
  return !declaration || scope.ids.originOf(declaration) !== "own";
}

function once<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}
