// Just enough reading of C++ text to edit a declaration whose place the analysis has given.
import type { Span } from "./comments";

const NOT_CODE = /\/\/(?:\\\r?\n|.)*|\/\*[^]*?\*\/|\bR"([^\s()\\]{0,16})\([^]*?\)\1"|"(?:\\[^]|[^"\\\r\n])*"|(?<![0-9a-fA-F])'(?:\\.|[^'\\\r\n])*'/g;
const OPENERS = "([{";
const CLOSERS = ")]}";

/** The text with comments and literals blanked, at the same offsets. */
export function codeOnly(text: string): string {
  return text.replace(NOT_CODE, (found) => found.replace(/[^\r\n]/g, " "));
}

/** The offset after the bracket that closes the one at `open`; -1 if none does. */
export function afterBrackets(code: string, open: number): number {
  for (let at = open, depth = 0; at < code.length; at++) {
    if (OPENERS.includes(code[at]!)) depth++;
    else if (CLOSERS.includes(code[at]!) && --depth === 0) return at + 1;
  }
  return -1;
}

/** The text with everything inside brackets blanked. */
export function outermost(code: string): string {
  let depth = 0;
  return code.replace(/[^]/g, (char) => {
    if (CLOSERS.includes(char)) depth--;
    const shown = depth === 0 ? char : " ";
    if (OPENERS.includes(char)) depth++;
    return shown;
  });
}

/** The out-of-line definition whose name is at `name`. Nothing if a macro or a directive makes its ends unclear. */
export function definitionAround(code: string, name: number): Span | undefined {
  let start = Math.max(...[";", "{", "}"].map((mark) => code.lastIndexOf(mark, name))) + 1;
  const directives = [...code.slice(start, name).matchAll(/^[ \t]*#(?:\\\r?\n|.)*/gm)].at(-1);
  if (directives) start += directives.index + directives[0].length;
  start += code.slice(start, name + 1).search(/\S/);
  let end = name;
  while (end >= 0 && end < code.length && code[end] !== "{" && code[end] !== ";") end = code[end] === "(" ? afterBrackets(code, end) : end + 1;
  if (end < 0 || end >= code.length || /\btry\s*$/.test(code.slice(name, end))) return undefined;
  end = code[end] === ";" ? end + 1 : afterBrackets(code, end);
  const isUnclear = end < 0 || /\n\s*\n|^[A-Z_][A-Z0-9_]+\s*[(\r\n]/.test(code.slice(start, name));
  return isUnclear ? undefined : { start, end };
}

/** The access that holds at the end of `head`, which is a class's text from its start up to somewhere in its body. */
export function accessAfter(head: string): string {
  const open = head.indexOf("{");
  const label = [...outermost(head.slice(open + 1)).matchAll(/\b(public|protected|private)\b[\w\s]*:(?!:)/g)].at(-1)?.[1];
  return label ?? ([...head.slice(0, open).matchAll(/\b(class|struct|union)\b/g)].at(-1)?.[1] === "class" ? "private" : "public");
}

/** The namespaces that enclose `offset`, outermost first. Nothing if anything else does, or a macro may have opened one. */
export function scopesAround(code: string, offset: number): string[] | undefined {
  const head = code.slice(0, offset);
  const open: (string | undefined)[] = [];
  for (const [mark, namespace] of head.matchAll(/\bnamespace\s+([\w:]+)\s*\{|[{}]/g)) {
    if (mark === "}") open.pop();
    else open.push(namespace);
  }
  return open.includes(undefined) || /^\s*\w*(NAMESPACE|_NS_)\w*/m.test(head) ? undefined : (open as string[]);
}

/** How many `#if` groups are open at the end of the code. A header's include guard does not count. */
export function openConditions(code: string): number {
  const directives = code.replace(/^\s*(?:#\s*pragma.*\s*)*#\s*ifndef\s+(\w+)\s*#\s*define\s+\1\b/, "").match(/^[ \t]*#[ \t]*(?:if|endif)/gm) ?? [];
  return directives.reduce((depth, directive) => depth + (directive.endsWith("endif") ? -1 : 1), 0);
}
