// Reading the literals in which frameworks take their settings.
import { ts } from "../compiler";
import { textOfName, uncast } from "../syntax/nodes";

export function asObject(value: ts.Expression | undefined): ts.ObjectLiteralExpression | undefined {
  const inner = value && uncast(value);
  return inner && ts.isObjectLiteralExpression(inner) ? inner : undefined;
}

export function propertyOf(literal: ts.ObjectLiteralExpression | undefined, name: string): ts.ObjectLiteralElementLike | undefined {
  return literal?.properties.find((property) => textOfName(property.name) === name);
}

export function valueOf(property: ts.ObjectLiteralElementLike | undefined): ts.Expression | undefined {
  if (property && ts.isPropertyAssignment(property)) return uncast(property.initializer);
  return property && ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

export const optionOf = (literal: ts.ObjectLiteralExpression | undefined, name: string): ts.Expression | undefined => valueOf(propertyOf(literal, name));

export const textOf = (value: ts.Node | undefined): string | undefined => (value && ts.isStringLiteralLike(value) ? value.text : undefined);

/** A list's items, or a single value as a list of one. */
export function itemsOf(value: ts.Expression | undefined): readonly ts.Expression[] {
  return !value ? [] : ts.isArrayLiteralExpression(value) ? value.elements.map(uncast) : [value];
}

/** An escape, or a line end that the string's value has as one character. */
const SHORTENED = /\\(?:u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|\r\n|[^])|\r\n/gi;

/** Turns offsets in a string's value into offsets in its file. */
export function offsetsIn(literal: ts.StringLiteralLike): (offset: number) => number {
  const start = literal.getStart() + 1;
  const shortened = [...literal.getText().slice(1).matchAll(SHORTENED)];
  return (offset) => {
    let raw = offset;
    for (const { 0: text, index } of shortened) {
      if (index >= raw) break;
      const isAstral = text.startsWith("\\u{") && parseInt(text.slice(3), 16) > 0xffff;
      raw += text.length - (/^\\[\r\n]/.test(text) ? 0 : isAstral ? 2 : 1);
    }
    return start + raw;
  };
}
