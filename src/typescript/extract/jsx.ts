// A JSX element hands its attributes and children to a component's props.
import { LOST } from "../../model/facts";
import { ts } from "../compiler";
import { isPrimitiveValue } from "../syntax/nodes";
import { handOver } from "./handover";
import { anyProperty } from "./ids";
import type { Scope } from "./scope";
import { slotsOfProperty } from "./slots";

export function readJsxAttribute(scope: Scope, attribute: ts.JsxAttributeLike, tag: ts.JsxTagNameExpression): void {
  if (ts.isJsxSpreadAttribute(attribute)) return handToComponent(scope, attribute.expression, attribute.parent, undefined, tag);
  const { initializer } = attribute;
  if (initializer && ts.isJsxExpression(initializer) && initializer.expression) handToComponent(scope, initializer.expression, attribute.parent, attribute, tag);
}

export function readJsxChildren(scope: Scope, { children, openingElement: { attributes, tagName } }: ts.JsxElement): void {
  if (isIntrinsic(tagName)) return;
  for (const child of children) if (ts.isJsxExpression(child) && child.expression) handToComponent(scope, child.expression, attributes, "children", tagName);
}

/** Without a `prop`, the value is spread over them all. */
function handToComponent(scope: Scope, value: ts.Expression, attributes: ts.JsxAttributes, prop: ts.JsxAttribute | "children" | undefined, tag: ts.JsxTagNameExpression): void {
  if (isPrimitiveValue(value)) return;
  const { checker, ids } = scope;
  const name = typeof prop === "object" ? prop.name.getText() : prop;
  const props = checker.getContextualType(attributes);
  const property = name === undefined ? undefined : props?.getProperty(name);
  const wanted = name === undefined ? props : property && checker.getTypeOfSymbol(property);
  const own = slotsOfProperty(scope, property);
  const declaration = isIntrinsic(tag) ? undefined : ids.declarationOf(tag);
  const isOwnComponent = declaration !== undefined && ids.originOf(declaration) === "own";
  const signature = checker.getResolvedSignature(attributes.parent)?.declaration;
  const declaredProps = signature && !ts.isJSDocSignature(signature) && signature.typeParameters && signature.parameters[0] ? scope.types.of(signature.parameters[0]) : undefined;
  const declaredProperty = name === undefined ? undefined : declaredProps?.getProperty(name);
  handOver(scope, value, {
    slots: [...own, ...(typeof prop === "object" ? [ids.of(prop)] : []), ...(own.length > 0 ? [] : name === undefined ? [LOST] : [anyProperty(name), LOST])],
    type: () => wanted ?? checker.getAnyType(),
    declared: () => (name === undefined ? declaredProps : declaredProperty && checker.getTypeOfSymbol(declaredProperty)),
    isInferred: declaredProps !== undefined,
    library: () => tag.getText(),
    isOutside: !isOwnComponent,
  });
}

function isIntrinsic(tag: ts.JsxTagNameExpression): boolean {
  return ts.isJsxNamespacedName(tag) || (ts.isIdentifier(tag) && /^[a-z]|-/.test(tag.text));
}
