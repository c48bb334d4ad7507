import type { Finding } from "../model/results";
import { parseTags } from "../model/tags";
import type { Edit, Fix, FixContext } from "./fix";
import { commentedOffset, commentsBefore, type Span } from "./text/comments";
import type { SourceText } from "./text/source-text";

const TAG = /@callbackFor[ \t]+(?:(?!\*\/|\s@\w)[^\r\n])*/g;
const EMPTY_COMMENT = /^[\s/*!]*$/;

export function removeTag({ rule, verdict }: Finding, context: FixContext): Fix[] {
  if (rule !== "orphaned-callback" || !verdict || verdict.staleTags.length === 0) return [];
  const { member, staleTags, status } = verdict;
  const source = context.source(member.location.file);
  const edits = commentsBefore(source, commentedOffset(source, member)).flatMap((comment) => withoutTags(source, comment, staleTags) ?? []);
  return edits.length > 0 ? [{ title: `Remove the stale @callbackFor ${staleTags.join(", ")}`, isPreferred: status !== "orphaned", edits }] : [];
}

function withoutTags(source: SourceText, { start, end }: Span, stale: readonly string[]): Edit | undefined {
  const comment = source.text.slice(start, end);
  const lines = comment.split(/(?<=\n|\r(?!\n))/).flatMap((line) => {
    const mended = line.replace(TAG, (tag) => {
      const names = parseTags(tag);
      const kept = names.filter((name) => !stale.includes(name));
      if (kept.length === names.length) return tag;
      return kept.length > 0 ? `@callbackFor ${kept.join(", ")}${/\s*$/.exec(tag)![0]}` : "";
    });
    return mended !== line && /^[\s*]*$/.test(mended) ? [] : [mended];
  });
  const text = lines.join("");
  if (text === comment) return undefined;
  if (!EMPTY_COMMENT.test(text)) return { file: source.file, start, end, text };
  const last = source.lineOf(end);
  const hasOwnLines = source.startsLine(start) && source.text.slice(end, source.endOf(last)).trim() === "";
  return hasOwnLines ? source.edit({ start: source.startOf(source.lineOf(start)), end: source.startOf(last + 1), text: "" }) : source.remove(start, end);
}
