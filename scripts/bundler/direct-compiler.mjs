// ts-morph hands out the compiler through three layers of getters, which V8 cannot inline: `ts.SyntaxKind.X` and
// `ts.isX` then cost a tenth of a scan. In the bundle they become constants, and ts-morph's unused wrappers stay out.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { LIBRARY_FOLDER } from "../build/standard-library.mjs";
import { COMPILER_PATH, compilerModule } from "./compiler-module.mjs";

const COMMON = "@ts-morph/common";
const IMPORT = /^import \{ ((?:\w+, )*)(?:type )?ts \} from "(?:\.\.?\/)+compiler";/m;

export const directCompiler = {
  name: "direct-compiler",
  setup(builder) {
    const { code, names } = compilerModule();
    builder.onLoad({ filter: /src[\\/]typescript[\\/].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(IMPORT, (_, others) => `import * as ts from "compiler"; import { ${others} } from "compiler";`),
      loader: "ts",
    }));
    builder.onResolve({ filter: /^compiler$/ }, () => ({ path: "compiler", namespace: "direct" }));
    builder.onLoad({ filter: /.*/, namespace: "direct" }, () => ({ contents: flatModule(names), loader: "ts", resolveDir: resolve(".") }));
    builder.onLoad({ filter: /typescript\.js$/ }, ({ path }) => (path === COMPILER_PATH ? { contents: code } : undefined));
  },
};

function flatModule(names) {
  const { ts, getLibFiles, libFolderInMemoryPath } = createRequire(import.meta.url)(COMMON);
  const isEnum = (name) => /^[A-Z]\w+(Kind|Flags)$/.test(name);
  const declareEnum = (name) => {
    const members = Object.entries(ts[name]).filter(([, number]) => typeof number === "number");
    return `export enum ${name} { ${members.map(([member, number]) => `${member} = ${number}`).join(", ")} }`;
  };
  return [
    `export { ${names.filter((name) => !isEnum(name)).join(", ")} } from "${COMMON}/dist/typescript.js";`,
    `export const LIB_FOLDER = ${JSON.stringify(libFolderInMemoryPath)};`,
    `const readLibrary = (name) => require("node:fs").readFileSync(require("node:path").join(__dirname, "${LIBRARY_FOLDER}", name + ".txt"), "utf8");`,
    `const libraryNames = ${JSON.stringify(getLibFiles().map(({ fileName }) => fileName))};`,
    "export const getLibFiles = () => libraryNames.map((fileName) => ({ fileName, get text() { return readLibrary(fileName); } }));",
    ...names.filter(isEnum).map(declareEnum),
  ].join("\n");
}
