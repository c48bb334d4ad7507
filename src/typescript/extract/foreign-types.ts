// The workspace's own types for objects that it does not implement: `declare const player: Player`.
import { OUTSIDE } from "../../model/facts";
import { ts } from "../compiler";
import { isAmbient } from "../syntax/nodes";
import { parameterSlot } from "./ids";
import type { Scope } from "./scope";
import { alternatives } from "./type-kinds";

const MOST_DEPTH = 3;

export function readAmbient(scope: Scope, node: ts.VariableDeclaration | ts.InterfaceDeclaration | ts.ClassDeclaration): void {
  if (scope.isShallow || (ts.isVariableDeclaration(node) && (node.initializer || !node.type)) || !isAmbient(node)) return;
  if (ts.isClassDeclaration(node)) scope.doubt("owner", scope.ids.of(node), "it stands in for a member of a class that is only declared", node.name ?? node);
  else if (ts.isVariableDeclaration(node)) takeAsForeign(scope, scope.types.of(node), node.name, true);
  else if (node.name.text === "Window") for (const member of node.members) takeAsForeign(scope, scope.types.of(member), member, true);
}

/** What is handed to its methods leaves the workspace. So does what is put in its fields, if we know that it is no mere data. */
export function takeAsForeign(scope: Scope, whole: ts.Type, place: ts.Node, withFields: boolean, depth = 0): void {
  const { checker, ids, types } = scope;
  const isOwn = <T extends ts.Node>(node: T | undefined): node is T => node !== undefined && ids.originOf(node) === "own" && (ts.isTypeElement(node) || ts.isTypeNode(node));
  const release = (type: ts.Type, slot: string): void => {
    if (types.holdsUntyped(type)) return scope.flow([slot], [OUTSIDE]);
    // Foreign code calls what a contract declares, and knows nothing of the workspace's classes.
    if (types.headsOf(type).some(({ kind }) => kind === "class")) return;
    for (const { from } of scope.semantics.relations.between(type, checker.getAnyType()).meetings) {
      if (from.kind === "contract") scope.doubt("owner", from.id, "it is handed to an object that the workspace only describes", place);
    }
  };
  for (const type of depth < MOST_DEPTH ? alternatives(whole) : []) {
    for (const { declaration, parameters } of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      if (isOwn(declaration)) parameters.forEach((parameter, index) => release(checker.getTypeOfSymbol(parameter), parameterSlot(ids.of(declaration), index)));
    }
    for (const property of types.headsOf(type).some(({ kind, origin }) => kind === "contract" && origin === "own") ? type.getProperties() : []) {
      const declaration = property.valueDeclaration;
      if (!isOwn(declaration)) continue;
      const held = checker.getTypeOfSymbol(property);
      const isFunction = held.getNonNullableType().getCallSignatures().length > 0;
      if (isFunction || withFields) takeAsForeign(scope, held, place, withFields, depth + 1);
      if (!isFunction && withFields) release(held, ids.of(declaration));
    }
  }
}
