// Writes the declarations of the package's API: its entry, and the modules that the declarations import.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";

export default function writeApiTypes() {
  // Required rather than imported, which would have Node scan all of the compiler for its exports.
  const ts = createRequire(import.meta.url)("typescript");
  const modules = new Set([join("src", "api", "api.bundle")]);
  for (const module of modules) {
    const { outputText } = ts.transpileDeclaration(readFileSync(`${module}.ts`, "utf8"), { fileName: `${module}.ts` });
    const target = join("dist/types", `${relative("src", module)}.d.ts`);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, outputText);
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) modules.add(join(dirname(module), fileName));
  }
}
