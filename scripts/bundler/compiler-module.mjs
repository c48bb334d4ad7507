// The compiler ships as one closure that exports everything. As an ES module, the bundler leaves out what we never
// call, which is half of it, and a scan neither loads nor holds that.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { withShortcuts } from "./compiler-shortcuts.mjs";

export const COMPILER_PATH = createRequire(import.meta.url).resolve("@ts-morph/common/dist/typescript.js");

/** The parts that register themselves when they load, and so would stay although nothing calls them. */
const UNUSED = /^\/\/ src\/(?!compiler\/|services\/(types|utilities|services)\.ts)/;

/** The compiler's source as an ES module, and the names that it exports. */
export function compilerModule() {
  const [prelude, index, ...sections] = readFileSync(COMPILER_PATH, "utf8").replaceAll("\r\n", "\n").split(/^(?=\/\/ src\/\S+\.ts$)/m);
  const code = withShortcuts(sections.filter((section) => !UNUSED.test(section)).join(""));
  const declared = new Set(Array.from(code.matchAll(/^(?:var|function\*?) (\w+)/gm), ([, name]) => name));
  const exported = [...index.matchAll(/^ {2}(\w+): \(\) => (\w+)/gm)].filter(([, , local]) => declared.has(local));
  if (exported.length === 0 || !prelude.includes("var __defProp")) throw new Error(`${COMPILER_PATH} is no longer laid out as the build expects`);
  return {
    names: exported.map(([, name]) => name),
    code: `${prelude.slice(prelude.indexOf("var __defProp"))}${code}\nexport { ${exported.map(([, name, local]) => `${local} as ${name}`).join(", ")} };`,
  };
}
