import { isCpp, isMarkup } from "../model/file-kinds";
import type { Finding } from "../model/results";
import type { Fix, FixContext } from "./fix";
import { lineAboveDirectives } from "./text/comments";
import type { SourceText } from "./text/source-text";

/** The editor selects this, for the user to type over. */
const REASON = "give the reason";

export async function suppress({ rule, location, verdict }: Finding, context: FixContext): Promise<Fix[]> {
  const source = context.source(location.file);
  const line = verdict?.member.location === location ? verdict.member.extent.start.line : location.line;
  const first = source.startOf(line) + source.indentOf(line).length;
  const words = `callback-lens-ignore ${rule}: ${REASON}`;
  const around = isCpp(source.file) ? "code" : isInMarkup(source, first) ? "markup" : (await context.typescript()).surroundingsOf(source, first);
  // Between a tag's attributes there is no place for a comment.
  if (around === "markup" && /<[a-z](?:"[^"]*"|'[^']*'|[^"'<>])*(?:"[^"]*|'[^']*)?$/i.test(source.text.slice(source.text.lastIndexOf("<", first - 1), first))) return [];

  const top = around === "code" ? lineAboveDirectives(source, line) : line;
  const edit = around === "jsx" ? source.insert(first, `{/* ${words} */}`)
    : source.isContinued(line) ? source.insert(first, `/* ${words} */ `)
    : source.insertAbove(top, [around === "markup" ? `<!-- ${words} -->` : `// ${words}`]);
  return [{ title: `Suppress ${rule} here, with a reason`, edits: [edit], select: { file: source.file, line: top, text: REASON } }];
}

function isInMarkup({ file, text }: SourceText, offset: number): boolean {
  return isMarkup(file) && text.lastIndexOf("<script", offset - 1) <= text.lastIndexOf("</script", offset);
}
