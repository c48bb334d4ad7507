import type { Finding } from "../model/results";
import type { Edit, Fix, FixContext } from "./fix";

export async function renameMember({ rule, verdict }: Finding, context: FixContext): Promise<Fix[]> {
  const hook = verdict?.evidence.find(({ rename }) => rename)?.rename;
  if (rule !== "orphaned-callback" || !verdict || !hook) return [];
  const { member } = verdict;
  const source = context.source(member.location.file);
  const rename = (file: string, start: number): Edit => ({ file, start, end: start + member.name.length, text: hook });

  // Nothing calls an orphan, so its name stands only in its own declarations, and where it calls or binds itself.
  const edits = member.language === "cpp"
    ? [member.location, ...(member.alsoAt ?? [])].map((at) => rename(at.file, context.source(at.file).offsetOf(at)))
    : (await context.typescript()).mentionsOfMember(source, source.offsetOf(member.location)).map((start) => rename(source.file, start));
  const isSpeltOut = edits.length > 0 && edits.every(({ file, start }) => context.source(file).text.startsWith(member.name, start));
  return isSpeltOut ? [{ title: `Rename ${member.name} to ${hook}`, isPreferred: true, edits }] : [];
}
