// A JSX element hands its attributes and children to a component's props.
import { LOST } from "../../model/facts";
import { ts } from "../compiler";
import { unionOf } from "../internals";
import { isPrimitiveValue } from "../syntax/nodes";
import { bindInheritedConstructor } from "./generic-calls";
import { handOver } from "./handover";
import { anyProperty } from "./ids";
import type { Scope } from "./scope";
import { slotsOfProperty } from "./slots";
import { alternatives } from "./type-kinds";
import { isOwner } from "./types";

export function readJsxTag(scope: Scope, element: ts.JsxOpeningLikeElement): void {
  const { attributes, tagName } = element;
  const known = scope.facts.bindings.length;
  for (const attribute of attributes.properties) readJsxAttribute(scope, attribute, tagName);
  const constructors = scope.types.of(tagName).getConstructSignatures();
  const made = constructors.flatMap((signature) => scope.types.headsOf(signature.getReturnType())).filter(isOwner);
  if (made.length > 0) (scope.facts.constructs ??= []).push(...made.map((head) => head.id));
  const signature = !scope.isShallow && constructors.some(({ typeParameters }) => typeParameters) && scope.checker.getResolvedSignature(element);
  if (signature) bindInheritedConstructor(scope, signature, { placeOf: () => tagName, library: () => tagName.getText(), known });
}

function readJsxAttribute(scope: Scope, attribute: ts.JsxAttributeLike, tag: ts.JsxTagNameExpression): void {
  if (ts.isJsxSpreadAttribute(attribute)) return handToComponent(scope, attribute.expression, attribute.parent, undefined, tag);
  const { initializer } = attribute;
  if (initializer && ts.isJsxExpression(initializer) && initializer.expression) handToComponent(scope, initializer.expression, attribute.parent, attribute, tag);
}

export function readJsxChildren(scope: Scope, { children, openingElement: { attributes, tagName } }: ts.JsxElement): void {
  if (isIntrinsic(tagName)) return;
  const areSeveral = children.filter(isChild).length > 1;
  for (const child of children) if (ts.isJsxExpression(child) && child.expression) handToComponent(scope, child.expression, attributes, "children", tagName, areSeveral);
}

/** Without a `prop`, the value is spread over them all. */
function handToComponent(scope: Scope, value: ts.Expression, attributes: ts.JsxAttributes, prop: ts.JsxAttribute | "children" | undefined, tag: ts.JsxTagNameExpression, isOneOfSeveral = false): void {
  if (isPrimitiveValue(value)) return;
  const { checker, ids } = scope;
  const name = typeof prop === "object" ? prop.name.getText() : prop;
  const props = checker.getContextualType(attributes);
  const property = name === undefined ? undefined : props?.getProperty(name);
  const typeOf = (symbol: ts.Symbol): ts.Type => {
    const type = checker.getTypeOfSymbol(symbol);
    const items = isOneOfSeveral ? alternatives(type).flatMap((part) => part.getNumberIndexType() ?? []) : [];
    return items.length > 0 ? unionOf(checker, items) : type;
  };
  const wanted = name === undefined ? props : property && typeOf(property);
  const own = slotsOfProperty(scope, property);
  const declaration = isIntrinsic(tag) ? undefined : ids.declarationOf(tag);
  const isOwnComponent = declaration !== undefined && ids.originOf(declaration) === "own";
  const signature = checker.getResolvedSignature(attributes.parent)?.declaration;
  const declaredProps = signature && !ts.isJSDocSignature(signature) && signature.typeParameters && signature.parameters[0] ? scope.types.of(signature.parameters[0]) : undefined;
  const declaredProperty = name === undefined ? undefined : declaredProps?.getProperty(name);
  handOver(scope, value, {
    slots: [...own, ...(typeof prop === "object" ? [ids.of(prop)] : []), ...(own.length > 0 ? [] : name === undefined ? [LOST] : [anyProperty(name), LOST])],
    type: () => wanted ?? checker.getAnyType(),
    declared: () => (name === undefined ? declaredProps : declaredProperty && typeOf(declaredProperty)),
    isInferred: declaredProps !== undefined,
    library: () => tag.getText(),
    isOutside: !isOwnComponent,
  });
}

const isChild = (node: ts.JsxChild): boolean => !ts.isJsxText(node) || !node.containsOnlyTriviaWhiteSpaces;

function isIntrinsic(tag: ts.JsxTagNameExpression): boolean {
  return ts.isJsxNamespacedName(tag) || (ts.isIdentifier(tag) && /^[a-z]|-/.test(tag.text));
}
