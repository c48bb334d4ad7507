// Markup that we do not parse may still call members, so each name in its code is in doubt.
import type { Doubt } from "../../model/facts";
import { isServerPage } from "../../model/file-kinds";
import { namesImpliedBySvelte } from "../svelte";

const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/gu;
/** Scripts, the values of attributes, and whatever stands in braces or between `<%` and `%>`. Comments match so as to be passed over. */
const CODE_IN_HTML = /<!--(?!\s*ko\b)[^]*?-->|<style\b[^]*?<\/style|(<!--[^]*?-->|<script\b[^]*?<\/script|=\s*(?:"[^"]*"|'[^']*'|[^\s>]+)|\{\{[^]*?\}\}|\{[^{}]*\}|<%[^]*?%>)/gi;
const PAGE = /\.(html?|ejs|eta|njk|nunjucks|liquid|mustache)$/i;
/** The rest of such a page is the server's code, whose names say nothing about scripts. */
const CODE_IN_SERVER_PAGE = /(<script\b[^]*?(?:<\/script|$)|(?:[\s"'](?:on[a-z]+|[@:][\w.:-]+|(?:data-)?(?:ng|v|x|hx)-[\w:.-]+|data-(?:bind|action))=|\shref=(?=\\?["']javascript:))\\?(?:"[^"]*"|'[^']*'))/gi;

/** An attribute that holds a handler or an expression in some template language, and what stands in double brackets. */
const HANDLERS = /(?:^|\s)(?:on[\w:-]+|[@:(*[][\w.:()[\]-]+|(?:data-)?(?:ng|v|x|hx)-[\w:.-]+|data-(?:bind|action))=("[^"]*"?|'[^']*'?)|(\{\{[^{}]*\}\}|\[\[[^[\]]*\]\])/g;

/** The names that the handlers and expressions in a piece of markup use. */
export function namesInHandlers(text: string): Set<string> {
  const mayHaveCode = text.includes('="') || text.includes("='") || /<\w/.test(text);
  return new Set(mayHaveCode ? [...text.matchAll(HANDLERS)].flatMap((match) => (match[1] ?? match[2])!.match(NAME) ?? []) : []);
}

/** The prose of a page calls nothing. In the other formats, code may stand anywhere. */
export function doubtsOfUnparsed(file: string, text: string): Doubt[] {
  return doubtsOfNames(file, codeOf(file, text), "which we do not parse");
}

function codeOf(file: string, text: string): string {
  if (isServerPage(file)) return only(CODE_IN_SERVER_PAGE, text);
  if (PAGE.test(file)) return only(CODE_IN_HTML, text);
  return /\.svelte$/i.test(file) ? `${text} ${namesImpliedBySvelte(text)}` : text;
}

/** What the pattern's first group takes, on its own lines. */
function only(pattern: RegExp, text: string): string {
  let code = "";
  let end = 0;
  for (const { 1: kept, index } of text.matchAll(pattern)) {
    if (!kept) continue;
    code += `${blank(text.slice(end, index))} ${kept}`;
    end = index + kept.length;
  }
  return code;
}

/** A class that is named may be handed to any library. */
export function doubtsOfNames(file: string, text: string, why: string, firstLine = 1): Doubt[] {
  const lines = new Map<string, number>();
  text.split(/\r\n?|\n/).forEach((line, index) => {
    for (const [name] of line.matchAll(NAME)) if (!lines.has(name)) lines.set(name, firstLine + index);
  });
  return [...lines].flatMap(([subject, line]): Doubt[] => {
    const doubt: Doubt = { about: "name", subject, reason: `${subject} is named in ${file}, ${why}`, at: { file, line, column: 1 } };
    return /^\p{Lu}/u.test(subject) ? [doubt, { ...doubt, about: "owner-name" }] : [doubt];
  });
}

/** Spaces in place of the text, with its lines kept. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}
