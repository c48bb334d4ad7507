#!/usr/bin/env node
// Packs the built extension as a .vsix and prints its path.
// usage: node scripts/package.mjs [--out FILE] [--base-url URL]
// --base-url is where the repository's files are published; the Marketplace needs it for the listing's links and images.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { pack } from "@vscode/vsce/out/package.js";

const MAX_BYTES = 8_000_000;
const root = fileURLToPath(new URL("..", import.meta.url));
const { values } = parseArgs({ options: { out: { type: "string" }, "base-url": { type: "string" } } });
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const target = resolve(values.out ?? join(root, `${manifest.name}-${manifest.version}.vsix`));

if (!existsSync(join(root, manifest.main))) throw new Error("Nothing is built yet. Run `npm run build` first.");

// A copy is packed, since vsce refuses a manifest that also has npm's `files` list.
const stage = mkdtempSync(join(tmpdir(), "callback-lens-vsix-"));
try {
  for (const name of readdirSync(root).filter((entry) => !["node_modules", ".git"].includes(entry))) {
    cpSync(join(root, name), join(stage, name), { recursive: true });
  }
  writeFileSync(join(stage, "package.json"), JSON.stringify({ ...manifest, files: undefined, scripts: undefined, devDependencies: undefined }, null, 2));
  if (!values["base-url"]) embedImages(join(stage, "README.md"));
  await pack({
    cwd: stage, packagePath: target, dependencies: false, allowMissingRepository: true, skipLicense: !existsSync(join(stage, "LICENSE")),
    rewriteRelativeLinks: values["base-url"] !== undefined, baseContentUrl: values["base-url"],
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
if (statSync(target).size > MAX_BYTES) throw new Error(`${target} is larger than ${MAX_BYTES / 1e6} MB.`);
console.log(target);

/** An installed extension's page shows no image by a relative path. */
function embedImages(readme) {
  if (!existsSync(readme)) return;
  const embed = (_, path) => `](data:image/png;base64,${readFileSync(join(root, path)).toString("base64")})`;
  writeFileSync(readme, readFileSync(readme, "utf8").replace(/\]\((media\/[^)]+\.png)\)/g, embed));
}
