import type { Registration } from "../model/facts";
import { isCpp } from "../model/file-kinds";
import type { Finding, Verdict } from "../model/results";
import { parseTags, tagNames, withoutTypeArguments } from "../model/tags";
import { unexplained } from "../rules/rule";
import { type Edit, type Fix, type FixContext, unexplainedCallback } from "./fix";
import { commentedOffset, commentsBefore, lineAboveDirectives, type Span } from "./text/comments";
import type { SourceText, SourceTexts } from "./text/source-text";

/** One true name explains a member; a long list would only go stale. */
const MAX_NAMES = 3;

export function addTag(finding: Finding, context: FixContext): Fix[] {
  const verdict = unexplainedCallback(finding);
  const names = verdict ? tagNamesOf(verdict) : [];
  return names.length > 0 ? [{ title: `Add @callbackFor ${names.join(", ")}`, isPreferred: true, edits: tagEdits([finding], context) }] : [];
}

/** Tags every hidden or fragile callback among the findings. Members that share a declaration share a tag. */
export function tagEdits(findings: readonly Finding[], texts: SourceTexts): Edit[] {
  const places = new Map<string, { source: SourceText; offset: number; names: Set<string> }>();
  for (const verdict of findings.flatMap((finding) => unexplainedCallback(finding) ?? [])) {
    const source = texts.source(verdict.member.location.file);
    const offset = commentedOffset(source, verdict.member);
    const key = `${offset}:${source.file}`;
    places.set(key, { source, offset, names: new Set([...(places.get(key)?.names ?? []), ...tagNamesOf(verdict)]) });
  }
  return [...places.values()].flatMap(({ source, offset, names }) => (names.size > 0 ? tagAt(source, offset, `@callbackFor ${[...names].join(", ")}`) : []));
}

function tagNamesOf(verdict: Verdict): string[] {
  const registrations = unexplained(verdict);
  const certain = registrations.filter(({ confidence }) => confidence === "certain");
  return [...new Set((certain.length > 0 ? certain : registrations).flatMap((registration) => nameFor(registration) ?? []))].slice(0, MAX_NAMES);
}

/** A name that the tag's reader parses back whole, and finds true. */
function nameFor({ for: library, contract }: Registration): string | undefined {
  const plain = withoutTypeArguments(library).trim();
  const candidates = [plain, ...(contract ? [contract.name] : []), ...(plain.match(/[\p{L}\p{N}_$]+/gu) ?? []).reverse()];
  return candidates.find((name) => parseTags(`@callbackFor ${name}`)[0] === name && (tagNames(name, library) || name === contract?.name));
}

function tagAt(source: SourceText, offset: number, tag: string): Edit {
  const line = source.lineOf(offset);
  if (source.isContinued(line)) return source.insert(offset, `/** ${tag} */ `);
  const doc = commentsBefore(source, offset).find(({ start }) => isDocComment(source, start));
  if (doc) return mergeInto(source, doc, tag, source.lineOf(doc.end) === line);
  if (!source.startsLine(offset)) return source.insert(offset, `/** ${tag} */ `);
  return source.insertAbove(lineAboveDirectives(source, line), [isCpp(source.file) ? `/// ${tag}` : `/** ${tag} */`]);
}

function isDocComment({ file, text }: SourceText, start: number): boolean {
  // A `<` makes it the comment of the member before, and `@{` opens a group of members.
  return (isCpp(file) ? /^\/(\*[*!]|\/[/!])(?![</]|\s*@[{}])/ : /^\/\*\*(?!\/)/).test(text.slice(start, start + 8));
}

function mergeInto(source: SourceText, { start, end }: Span, tag: string, isOnMembersLine: boolean): Edit {
  const comment = source.text.slice(start, end);
  const [first, last] = [source.lineOf(start), source.lineOf(end)];
  const indent = source.indentOf(first);
  if (comment.startsWith("//")) return source.insert(end, `\n${indent}${comment.slice(0, 3)} ${tag}`);

  const closing = end - /\*+\/$/.exec(comment.slice(3))![0].length;
  const proseEnd = start + source.text.slice(start, closing).trimEnd().length;
  if (first === last && isOnMembersLine && !comment.includes("@")) return source.insert(proseEnd, ` ${tag}`);
  if (first === last) {
    const prose = source.text.slice(start + 3, closing).trim();
    const lines = [comment.slice(0, 3), ...(prose ? [` * ${prose}`] : []), ` * ${tag}`, " */"];
    return source.edit({ start, end, text: lines.join(`\n${indent}`) });
  }
  const lastProse = source.lineOf(proseEnd);
  const margin = lastProse > first ? /^\s*(\*(?=\s|$))?/.exec(source.line(lastProse))![0].replace(/\*$/, "* ") : `${indent} * `;
  return source.insert(proseEnd, `\n${margin}${tag}`);
}
