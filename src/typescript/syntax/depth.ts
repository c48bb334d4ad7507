import { ts } from "../compiler";

export const MAX_DEPTH = 1000;
// A short node cannot be deep, which spares most nodes the visit.
const MOST_LEVELS_A_LETTER = 3;

/** The compiler binds all of a project's files at once, by recursion, so one that overflows the stack would cost them all. */
export function isNestedTooDeeply(source: ts.SourceFile): boolean {
  let depth = 0;
  const isTooDeep = (node: ts.Node): boolean => {
    if (node.kind <= ts.SyntaxKind.LastToken || depth + (node.end - node.pos + 1) * MOST_LEVELS_A_LETTER < MAX_DEPTH) return false;
    if (++depth > MAX_DEPTH) return true;
    let inner = node;
    // The compiler walks `a + b + c + …` in a loop, however long it is.
    for (; ts.isBinaryExpression(inner); inner = inner.left) if (isTooDeep(inner.right)) return true;
    if (ts.forEachChild(inner, isTooDeep)) return true;
    depth--;
    return false;
  };
  return isTooDeep(source);
}
