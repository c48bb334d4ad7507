import type { Registration } from "../model/facts";
import { isCpp, isMarkup } from "../model/file-kinds";
import type { Location } from "../model/location";
import type { CallSite, Verdict } from "../model/results";
import { codeLines } from "../report/code-lines";
import { count, DELETION_EFFECTS, KIND_PHRASES } from "../report/wording";
import { nameOf } from "../workspace/paths";
import { code, codeBlock, link, plain } from "./markdown";
import type { Project } from "./project";

const MAX_REGISTRATIONS = 4;
const MAX_CODE_LINES = 2;
const MAX_LINKS = 4;
const MAX_TARGETS = 12;

/** The hover of a member, as Markdown. An ordinary method that is called directly has none. */
export function describeMember(project: Project, verdict: Verdict, isWhole: boolean): string | undefined {
  const { registrations, status } = verdict;
  const paragraphs = [
    ...statusParagraphs(project, verdict),
    ...(status === "orphaned" ? [] : registrationParagraphs(project, registrations)),
    ...(verdict.onlyFromTests ? ["It is reached **only from tests**."] : []),
  ];
  if (paragraphs.length === 0) return undefined;
  if (status === "direct" && registrations.length > 0) paragraphs.push(`Also called directly: ${links(project, verdict.usedAt)}`);
  if (isWhole && status !== "unknown") paragraphs.push(deletionSentence(verdict));
  return paragraphs.join("\n\n");
}

export function describeCallSite(project: Project, { targets }: CallSite): string | undefined {
  if (!targets.some(({ registrations }) => registrations.some(({ kind }) => kind !== "override"))) return undefined;
  const items = targets.slice(0, MAX_TARGETS).map(({ member }) => `- ${code(member.qualifiedName)} in ${linkTo(project, member.location)}`);
  if (targets.length > MAX_TARGETS) items.push(`- and ${targets.length - MAX_TARGETS} more; Go to Implementations lists them all`);
  return `**Calls back**\n\n${items.join("\n")}`;
}

function statusParagraphs(project: Project, { status, doubt, evidence }: Verdict): string[] {
  const where = (at: Location | undefined): string => (at ? ` (${linkTo(project, at)})` : "");
  if (status === "unknown") return [`**Its callers are out of sight**${doubt ? `: ${plain(doubt.reason)}${where(doubt.at)}` : ""}.`];
  if (status === "unused") return ["**Unused.** Nothing in the workspace calls it."];
  if (status !== "orphaned") return [];
  return ["**Orphaned callback.** Nothing calls it, though it looks meant to be called:", evidence.map(({ text, at }) => `- ${plain(text)}${where(at)}`).join("\n")];
}

function registrationParagraphs(project: Project, registrations: readonly Registration[]): string[] {
  const lineAt = codeLines((file) => project.read(file));
  const seen = new Set<string>();
  const isNew = (text: string): boolean => !seen.has(text) && Boolean(seen.add(text));
  const paragraphs = registrations.slice(0, MAX_REGISTRATIONS).flatMap((registration) => {
    const { boundAt, calledAt, confidence, contract, kind } = registration;
    const title = confidence === "certain" ? "Registered as callback for" : "Possibly registered as callback for";
    const calls = calledAt.slice(0, MAX_CODE_LINES).filter(lineAt).map((at) => codeBlock(lineAt(at), languageOf(at.file)));
    return [
      `**${title}** ${code(registration.for)}${boundAt.length > 0 ? ` at ${links(project, boundAt)}` : ""}`,
      `Called ${KIND_PHRASES[kind]}${calledAt.length > 0 ? ` at ${links(project, calledAt)}` : ""}`,
      ...calls.filter(isNew),
      ...(contract?.doc && isNew(contract.doc) ? [`${code(contract.name)} says: *${plain(contract.doc)}*`] : []),
    ];
  });
  const rest = registrations.length - MAX_REGISTRATIONS;
  return rest > 0 ? [...paragraphs, `And ${count(rest, "more registration")}; a click on the lens lists them all.`] : paragraphs;
}

function deletionSentence({ status, deletion }: Verdict): string {
  const isDead = status === "orphaned" || status === "unused";
  return isDead && deletion === "silent" ? "Deleting it keeps the build whole." : DELETION_EFFECTS[deletion];
}

function links(project: Project, places: readonly Location[]): string {
  const shown = places.slice(0, MAX_LINKS).map((at) => linkTo(project, at)).join(", ");
  return places.length > MAX_LINKS ? `${shown} and ${places.length - MAX_LINKS} more` : shown;
}

function linkTo(project: Project, { file, line, column }: Location): string {
  return link(`${nameOf(file)}:${line}`, `${project.uriOf(file)}#L${line},${column}`);
}

function languageOf(file: string): string {
  return isCpp(file) ? "cpp" : isMarkup(file) ? "html" : "typescript";
}
