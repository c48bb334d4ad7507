// What the set-up scripts share. It imports no package, since it runs before any is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.js");

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));

export function node(args, options = {}) {
  return spawnSync(process.execPath, args, { cwd: ROOT, stdio: "inherit", ...options });
}

/** Under `npm run` it uses the same npm. Otherwise Windows needs a shell to find one. */
export function npm(args, options = {}) {
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) return node([script, ...args], options);
  return spawnSync("npm", args, { cwd: ROOT, stdio: "inherit", shell: process.platform === "win32", ...options });
}

export function stop(message) {
  console.error(message);
  process.exit(1);
}

/** Installs the locked packages unless each is there in its version. */
export function installPackages() {
  if (Number(process.versions.node.split(".")[0]) < 20) stop(`Callback Lens needs Node 20 or later, and this is ${process.version}.`);
  const isInstalled = ([name, version]) => {
    const manifest = `node_modules/${name}/package.json`;
    return existsSync(join(ROOT, manifest)) && readJson(manifest).version === version;
  };
  if (Object.entries(readJson("package.json").devDependencies).every(isInstalled)) return;
  console.error("Installing packages...");
  // No package needs its install script: the grammar is used as WebAssembly, and esbuild's binary is a package itself.
  const { status } = npm(["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], { stdio: ["ignore", 2, 2] });
  if (status !== 0) stop("npm could not install the packages. Its message is above.");
}

export function build() {
  installPackages();
  if (node(["esbuild.mjs"]).status !== 0) stop("The build failed.");
}
