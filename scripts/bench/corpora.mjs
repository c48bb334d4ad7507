// Real code for the benchmark. It belongs to its authors, so it is fetched into the temporary folder.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { npm, stop } from "../support/project.mjs";
import { WORK } from "./measure.mjs";

const CHECK_ONLY = { strict: true, module: "preserve", skipLibCheck: true, noEmit: true };

export const CORPORA = {
  xterm: {
    edited: "src/common/InputHandler.ts",
    layOut: typeScriptPackage("@xterm/xterm@6.0.0", ["src", "typings"], ["@types/node@22.20.8", "@types/trusted-types@2.0.7"], {
      target: "es2022", types: ["node", "trusted-types"], experimentalDecorators: true, useDefineForClassFields: false, useUnknownInCatchVariables: false,
      paths: { "vs/nls": ["./src/vs/patches/nls.ts"], ...Object.fromEntries(["browser", "common", "vs"].map((name) => [`${name}/*`, [`./src/${name}/*`]])) },
    }),
  },
  effect: {
    edited: "src/Stream.ts",
    layOut: typeScriptPackage("effect@4.2.1", ["src"], ["@types/node@22.20.8"], {
      target: "esnext", types: ["node"], exactOptionalPropertyTypes: true, allowImportingTsExtensions: true,
      paths: { "effect/*": ["./src/*.ts"], "#ui/dev": ["./src/ui/internal/devOn.ts"], "#ui/hot": ["./src/ui/html/internal/hotOn.ts"] },
    }),
  },
  rapidjson: { edited: "include/rapidjson/reader.h", layOut: layOutRapidjson },
  re2: { edited: "re2/re2/regexp.h", layOut: layOutRe2 },
};

/** Fetches the corpus the first time. */
export function folderOf(name) {
  return preparedOnce(name, CORPORA[name].layOut);
}

/** The folder gets its name only when it is whole, so that an interrupted download is done again. */
export function preparedOnce(name, prepare) {
  const folder = join(WORK, name);
  if (existsSync(folder)) return folder;
  console.error(`Fetching ${name}...`);
  const [draft, downloads] = [`${folder}.draft`, `${folder}.downloads`];
  for (const path of [draft, downloads]) {
    rmSync(path, { recursive: true, force: true });
    mkdirSync(path, { recursive: true });
  }
  prepare(draft, downloads);
  rmSync(downloads, { recursive: true });
  renameSync(draft, folder);
  return folder;
}

export function install(folder, packages) {
  writeFileSync(join(folder, "package.json"), '{ "name": "bench", "private": true }\n');
  npmIn(folder, "install", "--no-package-lock", "--no-audit", "--no-fund", ...packages);
}

function typeScriptPackage(name, include, dependencies, options) {
  return (folder, downloads) => {
    const unpacked = unpack(name, downloads);
    for (const part of include) copyWhere(join(unpacked, part), join(folder, part), (path) => path.endsWith(".ts"));
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: { ...CHECK_ONLY, ...options }, include }, null, 2));
    install(folder, dependencies);
  };
}

/** The library and its examples, from Debian. */
function layOutRapidjson(folder, downloads) {
  run(downloads, "apt-get", "download", "rapidjson-dev", "rapidjson-doc");
  for (const archive of readdirSync(downloads)) run(downloads, "dpkg-deb", "--extract", archive, ".");
  copyWhere(join(downloads, "usr/include"), join(folder, "include"), (path) => !path.includes("msinttypes"));
  cpSync(join(downloads, "usr/share/doc/rapidjson-doc/examples"), join(folder, "examples"), { recursive: true });
  writeFileSync(join(folder, "compile_flags.txt"), "-std=c++17\n-Iinclude\n");
}

/** RE2 and Abseil: the sources that the npm package compiles, and the headers that are not for tests. */
function layOutRe2(folder, downloads) {
  const unpacked = unpack("re2@1.27.1", downloads);
  const recipe = readFileSync(join(unpacked, "binding.gyp"), "utf8");
  const isWanted = (path) => {
    const name = path.slice(unpacked.length + 1).replaceAll("\\", "/");
    return name.endsWith(".cc") ? recipe.includes(name) && !name.includes("name_win") : /\.(h|inc)$/.test(name) && !/test|benchmark|mock|fuzz|\/random\/|status_matchers/.test(name);
  };
  for (const part of ["re2", "abseil-cpp"]) copyWhere(join(unpacked, "vendor", part), join(folder, part), isWanted);
  writeFileSync(join(folder, "compile_flags.txt"), "-std=c++17\n-Ire2\n-Iabseil-cpp\n");
}

function unpack(name, downloads) {
  npmIn(downloads, "pack", name);
  run(downloads, "tar", "-xzf", readdirSync(downloads)[0]);
  return join(downloads, "package");
}

function copyWhere(from, to, isWanted) {
  cpSync(from, to, { recursive: true, filter: (path) => statSync(path).isDirectory() || isWanted(path) });
}

function npmIn(cwd, ...args) {
  if (npm([...args, "--ignore-scripts", "--loglevel=error"], { cwd, stdio: ["ignore", "ignore", "inherit"] }).status !== 0) stop(`npm ${args[0]} failed in ${cwd}.`);
}

function run(cwd, command, ...args) {
  try {
    execFileSync(command, args, { cwd, stdio: "pipe" });
  } catch (error) {
    stop(`${command} failed: ${error.stderr?.toString().trim() || error.message}`);
  }
}
