// npm start            builds, scans examples/ and writes the .vsix
// npm start -- DIR     builds and scans DIR; options of `callback-lens scan` may follow
import { join, relative } from "node:path";
import { build, CLI, node, ROOT, stop } from "./support/project.mjs";

const args = process.argv.slice(2);
// npm runs a script from the project's root, and the user's paths start from where they typed it.
const cwd = process.env.INIT_CWD ?? process.cwd();

build();
const scan = node([CLI, "scan", ...(args.length > 0 ? args : [join(ROOT, "examples")])], { cwd });
if (scan.status !== 0 || args.length > 0) process.exit(scan.status ?? 1);

const packing = node(["scripts/package.mjs"], { stdio: ["ignore", "pipe", "inherit"], encoding: "utf8" });
if (packing.status !== 0) stop("The extension could not be packed.");
const vsix = relative(cwd, packing.stdout.trim().split("\n").at(-1));
console.log(`\nInstall the extension:   code --install-extension ${/\s/.test(vsix) ? `"${vsix}"` : vsix}`);
console.log("Scan your own code:      npm start -- DIR");
