import { posix } from "node:path";
import { compareLocations } from "../model/location";
import type { Verdict } from "../model/results";
import { withoutTypeArguments } from "../model/tags";
import { libraryOf } from "../report/wording";
import { folderOf } from "../workspace/paths";
import type { Change, Edit, FixContext } from "./fix";
import { cppPin, scriptPin } from "./pin-member";
import { cppAssertion } from "./text/cpp-assertion";
import { accessAfter, codeOnly, openConditions, scopesAround } from "./text/cpp-code";
import { isTypeScript, specifierFor } from "./text/modules";

const HEADER = /\.(h|hh|hpp|hxx)$/i;

interface Draft {
  imports: Set<string>;
  lines: string[];
  /** Members that no other file can name. They are pinned where they stand. */
  local: Verdict[];
}

/** The libraries of a member that a contract test can be written for. */
export function testableLibraries({ member, registrations }: Verdict): string[] {
  if (member.language !== "cpp" && !isTypeScript(member.location.file)) return [];
  const bound = registrations.filter(({ kind, confidence }) => (kind === "generic" || kind === "structural") && confidence === "certain");
  return [...new Set(bound.map((registration) => libraryOf(registration.for)))];
}

/** A file that compiles only while every class bound to the library keeps its callbacks. It reads the whole workspace. */
export async function contractTest(library: string, isCpp: boolean, context: FixContext): Promise<Change> {
  const verdicts = context.analysis.report().members.filter((verdict) => (verdict.member.language === "cpp") === isCpp && testableLibraries(verdict).includes(library));
  // The file that binds a class can see it, which the library's own folder may not.
  const [binding] = verdicts.flatMap(({ registrations }) => registrations.filter((one) => libraryOf(one.for) === library).flatMap(({ boundAt }) => boundAt)).sort(compareLocations);
  const file = freeName(folderOf(binding?.file ?? ""), library, isCpp, context);
  const draft = isCpp ? draftCpp(file, verdicts, context) : await draftScript(file, verdicts, context, binding ? [binding.file] : []);

  const edits: Edit[] = [];
  for (const owner of new Set(draft.local.map((verdict) => verdict.owner.id))) {
    const members = draft.local.filter((verdict) => verdict.owner.id === owner);
    const edit = isCpp ? cppPin(members, 17, context) : await scriptPin(members, context);
    if (edit) edits.push(edit);
  }
  if (draft.lines.length === 0) return { edits };
  const heading = `// Compiles only while every class bound to ${library} keeps its callbacks. Nothing here runs.`;
  const eol = context.source(verdicts[0]!.member.location.file).eolAt(1);
  return { edits, creates: { file, text: [heading, ...draft.imports, "", ...draft.lines, ""].join(eol) } };
}

async function draftScript(file: string, verdicts: readonly Verdict[], context: FixContext, neighbours: string[]): Promise<Draft> {
  const { pinTarget } = await context.typescript();
  const draft: Draft = { imports: new Set(), lines: [], local: [] };
  const modules = new Map<string, string>();
  for (const verdict of verdicts) {
    const source = context.source(verdict.member.location.file);
    const target = pinTarget(source, source.offsetOf(verdict.member.location));
    const specifier = specifierFor(file, source.file, context, neighbours);
    // A second class of the same name is pinned in its own file too.
    if (!target?.exportedAs || !specifier || (modules.get(target.name) ?? specifier) !== specifier) {
      draft.local.push(verdict);
      continue;
    }
    modules.set(target.name, specifier);
    draft.imports.add(`import type ${target.exportedAs === "default" ? target.name : `{ ${target.name} }`} from ${JSON.stringify(specifier)};`);
    draft.lines.push(`${source.indentUnit}${target.type},`);
  }
  if (draft.lines.length > 0) draft.lines = ["export type Callbacks = [", ...draft.lines, "];"];
  return draft;
}

function draftCpp(file: string, verdicts: readonly Verdict[], context: FixContext): Draft {
  const draft: Draft = { imports: new Set(), lines: [], local: [] };
  for (const verdict of verdicts) {
    const { member, owner } = verdict;
    const source = context.source(owner.location.file);
    const code = codeOnly(source.text);
    const start = source.offsetOf(owner.extent.start);
    const head = code.slice(start, source.offsetOf(member.extent.start));
    const namespaces = HEADER.test(source.file) && openConditions(code.slice(0, start)) === 0 ? scopesAround(code, start) : undefined;
    const isNameable = namespaces && accessAfter(head) === "public" && !/^\s*template\b/.test(head) && !/>\s*$/.test(code.slice(Math.max(0, start - 80), start));
    const line = isNameable && cppAssertion(verdict, 17, context, withoutTypeArguments(owner.name).split("::").at(-1));
    if (!line) {
      draft.local.push(verdict);
      continue;
    }
    draft.imports.add(`#include "${posix.relative(`/${folderOf(file)}`, `/${source.file}`)}"`);
    // Inside the class's namespace, the types of its parameters mean what they mean in its declaration.
    draft.lines.push(namespaces.length > 0 ? `namespace ${namespaces.join("::")} { ${line} }` : line);
  }
  return draft;
}

function freeName(folder: string, library: string, isCpp: boolean, context: FixContext): string {
  const words = library.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["library"];
  for (let attempt = 1; ; attempt++) {
    const stem = [...words, ...(attempt > 1 ? [attempt] : [])].join(isCpp ? "_" : "-");
    const file = `${folder}${stem}${isCpp ? "_contract.cpp" : ".contract.ts"}`;
    if (!context.analysis.workspace.exists(file)) return file;
  }
}
