// `x[key]`, and the other accesses whose names are worked out.
import { type SlotId, UNTYPED } from "../../model/facts";
import { ts } from "../compiler";
import { enclosingName } from "../syntax/members";
import { bare, dottedName, isAssignment, isCallee, outermost, uncast } from "../syntax/nodes";
import { holdsAnything, readAccess, readNamed } from "./accesses";
import { isOnlyTested, loseContents } from "./lost-contents";
import type { Scope } from "./scope";
import { slotsOf } from "./slots";
import { alternatives } from "./type-kinds";
import { DATA_TABLE, nameOfProperty } from "./types";

export function readElementAccess(scope: Scope, node: ts.ElementAccessExpression): void {
  const key = bare(node.argumentExpression);
  if (ts.isNumericLiteral(key)) return;
  if (ts.isStringLiteralLike(key)) return scope.names.has(key.text) ? readNamed(scope, node.expression, key.text, key, node) : undefined;
  const { parent } = outermost(node);
  if (isAssignment(parent) && bare(parent.left) === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && scope.types.isUntyped(scope.types.of(node.expression))) return;
  const keyType = scope.types.of(node.argumentExpression);
  const parts = keyType.isUnion() ? keyType.types : [keyType];
  if (parts.every((part) => part.flags & ts.TypeFlags.NumberLike)) return;
  if (keyType.flags & ts.TypeFlags.UniqueESSymbol) return readSymbolAccess(scope, node, keyType as ts.UniqueESSymbolType);
  if (isSymbolKey(scope, key, parts)) return;
  loseContents(scope, node);

  const names = parts.flatMap((part) => (part.isStringLiteral() ? [part.value] : []));
  // `keyof T` names every member without meaning any of them.
  const isAnyKey = "origin" in keyType && ((keyType.origin as ts.Type | undefined)?.flags ?? 0) & ts.TypeFlags.Index &&
    scope.types.headsOf(scope.types.of(node.expression)).some((head) => head.kind === "class");
  if (names.length < parts.length || isAnyKey) return readComputedAccess(scope, node.expression, node, key);
  for (const name of names) if (scope.names.has(name)) readNamed(scope, node.expression, name, key, undefined);
}

/** An access whose name is known only when the program runs. Without a key, it takes every member. */
export function readComputedAccess(scope: Scope, receiver: ts.Expression, node: ts.Expression, key: ts.Expression | undefined): void {
  const { types } = scope;
  const written = types.of(receiver);
  const real = types.of(uncast(receiver));
  const heads = [...types.headsOf(real), ...(types.isUntyped(written) && !types.isUntyped(real) ? [] : types.headsOf(written))];
  const on = [...new Set(heads.filter((head) => head.origin === "own" && head.id !== DATA_TABLE).map((head) => head.id))];
  if (alternatives(written).some((type) => holdsAnything(scope, type))) on.push(UNTYPED);
  if (on.length === 0 || isOnlyTested(node)) return;
  const parts = key ? partsOfKey(scope, key) : { prefix: "", suffix: "", slots: [] };
  scope.facts.calls.push({
    key: { ...parts, isCalled: isCallee(node), isEnumerated: !key || isEnumerated(scope, key), in: enclosingName(node) ?? scope.places.file },
    at: scope.at(key ?? node),
    on,
    slots: slotsOf(scope, receiver),
    via: "untyped",
  });
}

/** `visit${type}` and `"on" + name` have fixed ends, also by way of a constant. */
function partsOfKey(scope: Scope, written: ts.Expression): { prefix: string; suffix: string; slots: SlotId[] } {
  let key = uncast(written);
  const declaration = ts.isIdentifier(key) ? scope.ids.declarationOf(key) : undefined;
  const isLocalConstant = declaration && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const && !ts.isSourceFile(declaration.parent.parent.parent);
  if (isLocalConstant && declaration.initializer) key = uncast(declaration.initializer);
  if (ts.isTemplateExpression(key)) {
    const spans = key.templateSpans;
    return { prefix: key.head.text, suffix: spans.at(-1)!.literal.text, slots: spans.length === 1 ? slotsOfKey(scope, spans[0]!.expression) : [] };
  }
  const terms: ts.Expression[] = [];
  for (; ts.isBinaryExpression(key) && key.operatorToken.kind === ts.SyntaxKind.PlusToken; key = uncast(key.left)) terms.unshift(key.right);
  terms.unshift(key);
  const textOf = (term: ts.Expression | undefined): string => (term && terms.length > 1 && ts.isStringLiteralLike(term) ? term.text : "");
  const variable = terms.filter((term) => !ts.isStringLiteralLike(term));
  return { prefix: textOf(terms[0]), suffix: textOf(terms.at(-1)), slots: variable.length === 1 ? slotsOfKey(scope, variable[0]!) : [] };
}

/** The variable of `for (key in …)`, `for (key of Object.keys(…))` or `Object.keys(…).forEach((key) => …)`. */
function isEnumerated(scope: Scope, key: ts.Expression): boolean {
  const declaration = ts.isIdentifier(uncast(key)) ? scope.ids.declarationOf(uncast(key)) : undefined;
  const loop = declaration && declaration.parent?.parent;
  if (!loop || ts.isForInStatement(loop)) return loop !== undefined;
  let list = ts.isForOfStatement(loop) || (ts.isCallExpression(loop) && ts.isParameter(declaration)) ? uncast(loop.expression) : undefined;
  for (; list && (ts.isCallExpression(list) || ts.isPropertyAccessExpression(list)); list = uncast(list.expression)) {
    if (dottedName(list) === "Object.keys") return true;
  }
  return false;
}

/** A symbol, or a constant that falls back on a string where symbols are missing. Members with such names are never dead. */
function isSymbolKey(scope: Scope, key: ts.Expression, parts: readonly ts.Type[]): boolean {
  const symbols = parts.filter((part) => part.flags & ts.TypeFlags.ESSymbolLike);
  if (symbols.length === 0 || symbols.length === parts.length) return symbols.length > 0;
  const declaration = scope.ids.declarationOf(key);
  return declaration !== undefined && ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const ? ts.isSourceFile(declaration.parent.parent.parent) : false;
}

/** A key that went through a call is no longer the string that was given. */
function slotsOfKey(scope: Scope, key: ts.Expression): SlotId[] {
  return ts.isIdentifier(uncast(key)) || ts.isPropertyAccessExpression(uncast(key)) ? slotsOf(scope, key) : [];
}

function readSymbolAccess(scope: Scope, node: ts.ElementAccessExpression, key: ts.UniqueESSymbolType): void {
  const receiver = scope.types.of(node.expression);
  const find = (type: ts.Type): ts.Symbol | undefined => type.getProperties().find(({ escapedName }) => escapedName === key.escapedName);
  const property = alternatives(receiver).map((type) => find(scope.checker.getApparentType(type))).find(Boolean);
  if (!property || !scope.names.has(nameOfProperty(property))) return;
  readAccess(scope, nameOfProperty(property), { place: node.argumentExpression, receiver, slots: () => slotsOf(scope, node.expression) }, find);
}
