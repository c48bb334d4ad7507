// The code that no chunk holds: branches and macro arguments that were dropped, macros that are never expanded, pragmas,
// and the C++ in files of other languages.
import { getOrAdd } from "../../model/collections";
import type { Macro } from "../preprocess/outline";
import type { SourceFile } from "../source-file";
import { isIdentifier } from "../syntax/tokens";
import type { Texts } from "./texts";

export interface Doubt {
  reason: string;
  place?: { file: SourceFile; offset: number };
}

/** Their clauses hold expressions. */
const CODE_PRAGMAS = new Set(["omp", "acc"]);

export class LeftOut {
  readonly names = new Map<string, Doubt>();
  /** The fixed ends of the names that a macro may paste together out of our sight. */
  readonly pasted = new Map<string, Doubt & { prefix: string; suffix: string }>();

  constructor({ files, embedders }: Texts) {
    const expanded = new Set<string>();
    for (const file of files) for (const signature of file.expandedMacros) expanded.add(signature);
    const note = (name: string, file: SourceFile, offset: number, where: string): void => {
      if (!this.names.has(name)) this.names.set(name, { reason: `${name} stands in ${where}`, place: { file, offset } });
    };
    for (const file of files) {
      const where = file.skipped ? `${file.path}, which was not read` : "an #if branch or a macro argument that was left out";
      for (const [name, offset] of file.unread) note(name, file, offset, where);
      for (const { name: directive, operands, macro } of file.outline.directives) {
        if (directive === "pragma" && CODE_PRAGMAS.has(operands[0]?.text ?? "")) for (const { text, at } of operands) note(text, file, at, "a pragma");
        if (!macro || expanded.has(macro.signature)) continue;
        this.notePasting(macro, file);
        for (const name of macro.body) if (!this.names.has(name) && isIdentifier(name) && !macro.parameters?.includes(name)) note(name, file, macro.at, `the macro ${macro.name}`);
      }
    }
    for (const { file, names } of embedders) for (const [name, offset] of names) note(name, file, offset, `${file.path}, which we do not parse`);
  }

  private notePasting({ name, body, parameters = [], at }: Macro, file: SourceFile): void {
    const fixed = (word = ""): string => (parameters.includes(word) || !/^\w+$/.test(word) ? "" : word);
    body.forEach((word, index) => {
      if ((body[index - 1] !== "##" && body[index + 1] !== "##") || !parameters.includes(word)) return;
      const [prefix, suffix] = [body[index - 1] === "##" ? fixed(body[index - 2]) : "", body[index + 1] === "##" ? fixed(body[index + 2]) : ""];
      if (prefix || suffix) getOrAdd(this.pasted, `${prefix} ${suffix}`, () => ({ prefix, suffix, reason: `the macro ${name} may paste its name together`, place: { file, offset: at } }));
    });
  }
}
