// A scan with nothing changed is over in a few hundredths of a second, and loading what it never calls would be a third of
// that. In the bundles these modules load when one of their functions is first called.
import { resolve, sep } from "node:path";

/** The functions that the source may import from each. Importing another fails the build, but a default one has none of its properties. */
const FUNCTIONS = {
  "node:crypto": ["createHash"],
  "./encodings.bundle": ["fromBytes", "toBytes"],
  ignore: ["default"],
  picomatch: ["default"],
};
const SOURCE = resolve("src") + sep;

export const lateImports = {
  name: "late-imports",
  setup(builder) {
    const isLate = ({ path, importer, kind }) => kind === "import-statement" && Object.hasOwn(FUNCTIONS, path) && importer.startsWith(SOURCE);
    builder.onResolve({ filter: new RegExp(Object.keys(FUNCTIONS).join("|")) }, (request) => (isLate(request) ? { path: request.path, namespace: "late" } : undefined));
    builder.onLoad({ filter: /.*/, namespace: "late" }, ({ path }) => ({ contents: standIn(path), resolveDir: SOURCE }));
  },
};

function standIn(path) {
  const loaded = `(loaded ??= require(${JSON.stringify(path)}))`;
  const exportOf = (name) => (name === "default" ? `export default (...args) => ${loaded}(...args);` : `export const ${name} = (...args) => ${loaded}.${name}(...args);`);
  return ["let loaded;", ...FUNCTIONS[path].map(exportOf)].join("\n");
}
