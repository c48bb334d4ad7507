// A string or a key beside an object that has a member of that name may well name it, whether or not we see the call.
import { ts } from "../compiler";
import { isFunctionValue, isPrimitiveValue, textOfName, uncast } from "../syntax/nodes";
import type { Destination } from "./handover";
import { type Invocation, libraryOf } from "./libraries";
import type { Scope } from "./scope";
import { alternatives, objectFlagsOf } from "./type-kinds";

const PATH = /^[\w$]+(\.[\w$]+|\[\d+\])+$/;

export function doubtNamedMembers(scope: Scope, call: Invocation, declaration: ts.Node | undefined, destinationOf: (index: number) => Destination): void {
  const origin = declaration && scope.ids.originOf(declaration);
  const callee = uncast(call.expression);
  const values = [...(call.arguments ?? [])];
  const receiver = ts.isPropertyAccessExpression(callee) && origin !== "own" ? [callee.expression] : [];
  const objects = [...values.filter((value) => !isPrimitiveValue(value)), ...receiver].flatMap((value) => alternatives(scope.types.of(uncast(value))));
  const library = libraryOf(scope, call, declaration);
  for (const key of values.filter(ts.isStringLiteralLike)) {
    // The object may be known by a contract alone, or not at all.
    const standIns = objects.filter((type) => scope.types.isUntyped(type) || scope.checker.getApparentType(type).getProperty(key.text)?.declarations?.every(ts.isTypeElement));
    const on = [...new Set(standIns.flatMap((type) => scope.types.headsOf(type)).filter((head) => head.origin === "own").map((head) => head.id))];
    if (on.length > 0 && scope.names.has(key.text)) scope.facts.calls.push({ name: key.text, at: scope.at(key), on, slots: [], via: "string" });
    for (const { id } of objects.flatMap((type) => scope.membersOf(scope.checker.getApparentType(type).getProperty(key.text)))) {
      const wanted = destinationOf(values.indexOf(key)).type?.();
      const isChecked = wanted !== undefined && (wanted.isStringLiteral() || (wanted.isUnion() && wanted.types.some((part) => part.isStringLiteral())));
      if (origin === "package" && isChecked) {
        const registration = { for: library, kind: "name" as const, confidence: "certain" as const, boundAt: [scope.at(key)], calledAt: [] };
        scope.facts.links.push({ member: id, registration, deletion: scope.isUnchecked ? "silent" : "breaks-build" });
      } else scope.doubt("member", id, `its name is handed to ${library} as a string`, key);
    }
  }
}

/** As in `get(user, "pets[0].name")`. */
export function doubtPaths(scope: Scope, call: Invocation, declaration: ts.Node | undefined): void {
  const [object, path] = call.arguments ?? [];
  if (!object || !path || !ts.isStringLiteralLike(path) || !PATH.test(path.text)) return;
  doubtPath(scope, scope.types.of(uncast(object)), path, `its name is handed to ${libraryOf(scope, call, declaration)} in a path`);
}

/** Each member along the path. */
export function doubtPath(scope: Scope, start: ts.Type, path: ts.StringLiteralLike, reason: string): void {
  let types = [start];
  for (const name of path.text.match(/[A-Za-z_$][\w$]*/g) ?? []) types = doubtStep(scope, types, name, reason, path).map((property) => scope.checker.getTypeOfSymbol(property));
}

/** Doubts the properties of this name that the types, or their items, have, and gives them. */
export function doubtStep(scope: Scope, types: readonly ts.Type[], name: string, reason: string, place: ts.Node): ts.Symbol[] {
  const holders = types.flatMap(alternatives).flatMap((type) => [type, ...alternatives(type.getNumberIndexType() ?? type)]);
  const properties = [...new Set(holders.flatMap((type) => scope.checker.getApparentType(type).getProperty(name) ?? []))];
  for (const { id } of properties.flatMap((property) => scope.membersOf(property))) scope.doubt("member", id, reason, place);
  return properties;
}

/** As in `observe(this, { total: computed })`. */
export function doubtKeyedMembers(scope: Scope, call: Invocation, declaration: ts.Node): void {
  const values = [...(call.arguments ?? [])].map(uncast);
  const keys = values.filter(ts.isObjectLiteralExpression).flatMap(({ properties }) => properties.flatMap(({ name }) => (name && scope.names.has(textOfName(name) ?? "") ? [name] : [])));
  const objects = keys.length > 0 ? values.filter((value) => !ts.isObjectLiteralExpression(value) && !isPrimitiveValue(value) && !isFunctionValue(value)) : [];
  for (const type of objects.flatMap((value) => alternatives(scope.types.of(value)))) {
    for (const key of keys) {
      const members = scope.membersOf(scope.checker.getApparentType(type).getProperty(textOfName(key)!));
      for (const { id } of members) scope.doubt("member", id, `its name is handed to ${libraryOf(scope, call, declaration)} as a key`, key);
    }
  }
}

/** `Object.assign` runs a setter for each key that its sources have. */
export function doubtSetters(scope: Scope, target: ts.Expression, sources: readonly ts.Expression[]): void {
  const { checker, types } = scope;
  const properties = alternatives(types.of(uncast(target))).flatMap((type) => (types.headsOf(type).some(({ origin }) => origin === "own") ? checker.getApparentType(type).getProperties() : []));
  for (const setter of properties.filter(({ flags }) => flags & ts.SymbolFlags.SetAccessor)) {
    const mayHave = (type: ts.Type): boolean => !(objectFlagsOf(type) & ts.ObjectFlags.ObjectLiteral) || types.propertyOf(type, setter) !== undefined;
    if (!sources.some((source) => mayHave(types.of(uncast(source))))) continue;
    for (const { id } of scope.membersOf(setter)) scope.doubt("member", id, "Object.assign may set it", target);
  }
}
