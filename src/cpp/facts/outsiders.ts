// Members that are offered to other programs: a shared library exports them, or SWIG wraps them for another language.
import { addTo, memoized } from "../../model/collections";
import { isHeader } from "../preprocess/include-graph";
import type { Macro } from "../preprocess/outline";
import { type ClassEntity, type Entity, siteOf } from "../resolve/entities";
import { firstOffsetsOfWords, offsetOf, type SourceFile } from "../source-file";
import type { Doubt } from "./left-out";
import type { Texts } from "./texts";

const EXPORTING = /\b(?:dllexport\b|visibility(?:__)?\s*\(\s*"default")/;
/** As CMake and Qt name theirs. */
const EXPORT_MACRO = /^[A-Z][A-Z\d_]*_(API|EXPORTS?|DLL|PUBLIC)$/;
const COMMENTS_AND_DIRECTIVES = /\/\/.*|\/\*[^]*?\*\/|^[ \t]*#(?:.*\\\r?\n)*.*/gm;

export class Outsiders {
  private macros: Map<string, Macro[]> | undefined;

  constructor(private readonly texts: Texts) {}

  doubtOf(member: Entity): Doubt | undefined {
    const { file } = member.chunk;
    if (member.decl.access === "private" || !isHeader(file.path)) return undefined;
    return this.wrapperOf(file) ?? this.exportOfClass(member.owner) ?? (member.decl.kind === "function" ? this.exportOf(member, member.decl.start - 1) : undefined);
  }

  private readonly wrapperOf = memoized(({ path }: SourceFile): Doubt | undefined => {
    for (const { file, wrapped } of this.texts.embedders) {
      const found = [...wrapped].find(([header]) => `/${path}`.endsWith(`/${header.replace(/^(\.\.?\/)+/, "")}`));
      if (found) return { reason: `${file.path} wraps its header for another language`, place: { file, offset: found[1] } };
    }
    return undefined;
  });

  private readonly exportOfClass = memoized((owner: ClassEntity | undefined): Doubt | undefined =>
    owner && (this.exportOf(owner, owner.decl.start) ?? this.exportOfClass(owner.owner)));

  /** The mark is often a macro that is empty in the build that we read, so it is sought in the text before the name. */
  private exportOf(entity: Entity, from: number): Doubt | undefined {
    const { chunk, chunk: { file } } = entity;
    const [start, end] = [offsetOf({ chunk, at: Math.max(0, from) }), offsetOf(siteOf(entity))];
    const head = file.text.slice(start, end).replace(COMMENTS_AND_DIRECTIVES, " ");
    const isMarked = EXPORTING.test(head) || [...firstOffsetsOfWords(head).keys()].some(this.isExportMacro);
    return isMarked ? { reason: `a shared library exports ${entity.decl.name}`, place: { file, offset: end } } : undefined;
  }

  /** In any build. */
  private readonly isExportMacro = memoized((name: string): boolean => {
    const macros = (this.macros ??= macrosIn(this.texts.files));
    const reached = new Set([name]);
    for (const next of reached) {
      const bodies = macros.get(next)?.map(({ body }) => body);
      if (bodies ? bodies.some((body) => EXPORTING.test(body.join(" "))) : EXPORT_MACRO.test(next)) return true;
      for (const word of bodies?.flat() ?? []) reached.add(word);
    }
    return false;
  });
}

function macrosIn(files: readonly SourceFile[]): Map<string, Macro[]> {
  const macros = new Map<string, Macro[]>();
  for (const { outline } of files) for (const { macro } of outline.directives) if (macro) addTo(macros, macro.name, macro);
  return macros;
}
