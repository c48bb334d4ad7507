// Builds dist/. A module named NAME.bundle.ts becomes dist/NAME.js and loads only when it is imported with
// import(), so that nobody pays at start-up for a parser that their workspace does not need.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";

const bundles = readdirSync("src", { recursive: true }).filter((file) => file.endsWith(".bundle.ts"));

const separateBundles = {
  name: "separate-bundles",
  setup(builder) {
    builder.onResolve({ filter: /\.bundle$/ }, ({ path }) => ({ path: `./${basename(path, ".bundle")}.js`, external: true }));
  },
};

const result = await build({
  entryPoints: Object.fromEntries(bundles.map((file) => [basename(file, ".bundle.ts"), join("src", file)])),
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  mainFields: ["module", "main"],
  external: ["vscode"],
  supported: { "dynamic-import": false },
  plugins: [separateBundles],
  metafile: true,
  logLevel: "warning",
});

// Each file in scripts/build/ is one further step; its default export gets the bundler's result.
for (const step of readdirSync("scripts/build").sort()) await (await import(`./scripts/build/${step}`)).default(result);
