// Builds dist/. A module named NAME.bundle.ts becomes dist/NAME.js and loads only when it is imported with
// import(), so that nobody pays at start-up for a parser that their workspace does not need.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "esbuild";
import { directCompiler } from "./scripts/bundler/direct-compiler.mjs";
import { lateImports } from "./scripts/bundler/late-imports.mjs";

const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)).filter((file) => statSync(file).isFile()).sort();
const sources = filesIn("src");
const bundles = sources.filter((file) => file.endsWith(".bundle.ts"));
const digest = ["package.json", "esbuild.mjs", ...filesIn("scripts/bundler"), ...sources].reduce((hash, file) => hash.update(readFileSync(file)), createHash("sha1"));

const separateBundles = {
  name: "separate-bundles",
  setup(builder) {
    builder.onResolve({ filter: /\.bundle$/ }, ({ path }) => ({ path: basename(path, ".bundle"), namespace: "bundle" }));
    builder.onLoad({ filter: /.*/, namespace: "bundle" }, ({ path }) => ({
      contents: `module.exports = require("./load-bundle").loadBundle(${JSON.stringify(path)});`,
      resolveDir: resolve("src/workspace"),
    }));
  },
};

const result = await build({
  entryPoints: Object.fromEntries(bundles.map((file) => [basename(file, ".bundle.ts"), file])),
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  mainFields: ["module", "main"],
  external: ["vscode"],
  supported: { "dynamic-import": false },
  define: {
    PRODUCT_VERSION: JSON.stringify(JSON.parse(readFileSync("package.json", "utf8")).version),
    PRODUCT_BUILD: JSON.stringify(digest.digest("hex")),
  },
  plugins: [lateImports, separateBundles, directCompiler],
  // Without comments a bundle is ASCII, which V8 keeps at a byte a letter. Names stay, for the sake of stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
  logLevel: "warning",
});

// Each file in scripts/build/ is one further step; its default export gets the bundler's result.
for (const step of readdirSync("scripts/build").sort()) await (await import(`./scripts/build/${step}`)).default(result);
