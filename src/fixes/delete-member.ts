import type { Member } from "../model/facts";
import type { Finding } from "../model/results";
import type { Edit, Fix, FixContext } from "./fix";
import { commentsBefore, type Span } from "./text/comments";
import { codeOnly, definitionAround, outermost } from "./text/cpp-code";
import type { SourceText } from "./text/source-text";

/** Never the preferred fix: a deletion is for a person to choose. */
export async function deleteMember({ verdict }: Finding, context: FixContext): Promise<Fix[]> {
  const isDead = verdict?.status === "orphaned" || verdict?.status === "unused";
  if (!verdict || !isDead || verdict.deletion !== "silent") return [];
  const { member } = verdict;
  const edits = member.language === "cpp" ? cppEdits(member, context) : await scriptEdits(member, context);
  return edits ? [{ title: `Delete ${member.qualifiedName}`, edits }] : [];
}

async function scriptEdits({ location }: Member, context: FixContext): Promise<Edit[] | undefined> {
  const source = context.source(location.file);
  const parts = (await context.typescript()).partsOfMember(source, source.offsetOf(location));
  if (!parts || (parts.leavesUnusedName && forbidsUnusedNames(context))) return undefined;
  return removeAll(source, parts.spans);
}

function forbidsUnusedNames({ analysis: { workspace } }: FixContext): boolean {
  const configs = workspace.files().filter((file) => /(^|\/)[tj]sconfig[^/]*\.json$/.test(file));
  return configs.some((file) => /^(?:(?!\/\/).)*"noUnused(Locals|Parameters)"\s*:\s*true/m.test(workspace.read(file) ?? ""));
}

function cppEdits({ name, location, extent, alsoAt = [] }: Member, context: FixContext): Edit[] | undefined {
  const source = context.source(location.file);
  const declaration = { start: source.offsetOf(extent.start), end: source.offsetOf(extent.end) };
  const code = codeOnly(source.text);
  declaration.end += /^\s*;/.exec(code.slice(declaration.end, declaration.end + 80))?.[0].length ?? 0;
  // A macro's product, or one of several names in a declaration, cannot be cut out.
  const head = outermost(code.slice(declaration.start, declaration.end));
  const isAlone = head.includes(name) && /[;}]$/.test(head) && !/[,#]/.test(head.slice(head.indexOf(name)));
  if (!isAlone || source.isContinued(extent.start.line)) return undefined;

  const spans = new Map([[source, [declaration]]]);
  for (const at of alsoAt) {
    const other = context.source(at.file);
    const definition = definitionAround(codeOnly(other.text), other.offsetOf(at));
    if (!definition) return undefined;
    spans.set(other, [...(spans.get(other) ?? []), definition]);
  }
  return [...spans].flatMap(([text, ofFile]) => removeAll(text, ofFile));
}

/** Neighbours go as one, so that no two edits claim the blank line between them. */
function removeAll(source: SourceText, spans: readonly Span[]): Edit[] {
  const joined: Span[] = [];
  for (const span of [...spans].sort((a, b) => a.start - b.start)) {
    const start = commentsBefore(source, span.start).at(-1)?.start ?? span.start;
    const previous = joined.at(-1);
    if (previous && source.text.slice(previous.end, start).trim() === "") previous.end = Math.max(previous.end, span.end);
    else joined.push({ start, end: span.end });
  }
  return joined.map(({ start, end }) => source.remove(start, end));
}
