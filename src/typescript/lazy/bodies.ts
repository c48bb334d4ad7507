// Finds the bodies of a declaration file's interfaces, classes and typed variables, far faster than the parser reads them.

export interface Body {
  /** Just after the `{`. */
  start: number;
  /** At the `}`. */
  end: number;
  isClass: boolean;
  /** It has the type `this` in it. A `this` parameter is none. */
  hasThisType: boolean;
}

// A backtick that is left over opens a template with braces or templates inside, which takes a parser.
const OPAQUE = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`$\\]|\\.|\$(?!\{)|\$\{[^`{}]*\})*`|`/.source;
const HEAD = /\b(?:(interface|class)\s[^{};/"'`]*|var\s+\w+\s*:\s*(?!\{\s*(?:readonly\s*)?[[+/-]))\{/.source;
const OUTSIDE = new RegExp(`${OPAQUE}|${HEAD}`, "g");
const INSIDE = new RegExp(`${OPAQUE}|[{}]|\\(\\s*this:|\\b(?:this|static|import)\\b`, "g");

/** Leaves out a body with a static member or an import: those show outside it. */
export function bodiesIn(text: string): Body[] {
  const bodies: Body[] = [];
  OUTSIDE.lastIndex = 0;
  for (let match = OUTSIDE.exec(text); match; match = OUTSIDE.exec(text)) {
    const [head, keyword] = match;
    if (head === "`") break;
    if (!head.endsWith("{") || head.startsWith("/") || isInTypeArguments(head)) continue;
    const found = bodyFrom(text, OUTSIDE.lastIndex, keyword === "class");
    if (!found) break;
    if (found.isSelfContained) bodies.push(found.body);
    OUTSIDE.lastIndex = found.body.end;
  }
  return bodies;
}

/** False only if no member of the body has this name. */
export function mayDeclare(text: string, { start, end }: Body, name: string): boolean {
  if (!/^[A-Z]\w*$/.test(name)) return true;
  const body = text.slice(start, end + 1);
  for (let at = body.indexOf(name); at >= 0; at = body.indexOf(name, at + 1)) if (!/\w/.test(body[at + name.length]!)) return true;
  return body.includes("\\");
}

function isInTypeArguments(head: string): boolean {
  return head.includes("<") && head.split("<").length !== head.split(/(?<!=)>/).length;
}

function bodyFrom(text: string, start: number, isClass: boolean): { body: Body; isSelfContained: boolean } | undefined {
  let [depth, hasThisType, isSelfContained] = [1, false, true];
  INSIDE.lastIndex = start;
  for (let match = INSIDE.exec(text); match && match[0] !== "`"; match = INSIDE.exec(text)) {
    const token = match[0];
    if (token === "{") depth++;
    else if (token === "}" && --depth === 0) return { body: { start, end: match.index, isClass, hasThisType }, isSelfContained };
    else if (token === "this") hasThisType = true;
    else if (token === "import" || (token === "static" && isClass)) isSelfContained = false;
  }
  return undefined;
}
