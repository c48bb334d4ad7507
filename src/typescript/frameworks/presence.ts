// Which frameworks a program uses, by syntax alone. The others then cost it no question to the checker.
import { FRAMEWORKS, frameworkOf } from "../../frameworks/catalog";
import type { Framework } from "../../frameworks/framework";
import type { ts } from "../compiler";
import type { Scope } from "../extract/scope";

const byProgram = new WeakMap<ts.Program, readonly Framework[]>();
const bySource = new WeakMap<ts.SourceFile, readonly Framework[]>();

export function frameworksIn({ semantics: { program }, ids }: Scope): readonly Framework[] {
  let used = byProgram.get(program);
  if (!used) byProgram.set(program, (used = [...new Set(program.getSourceFiles().filter((source) => ids.originOf(source) === "own").flatMap(frameworksOf))]));
  return used;
}

function frameworksOf(source: ts.SourceFile): readonly Framework[] {
  let used = bySource.get(source);
  if (!used) {
    // The program lists each file's imports, re-exports and `require` calls there.
    const { imports = [] } = source as { imports?: readonly ts.StringLiteralLike[] };
    const imported = imports.flatMap(({ text }) => frameworkOf(text) ?? []);
    bySource.set(source, (used = [...imported, ...FRAMEWORKS.filter(({ sign }) => sign?.test(source.text))]));
  }
  return used;
}
