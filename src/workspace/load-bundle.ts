// The build routes every import() of a bundle through here. Compiling the TypeScript compiler takes a good part of a
// small scan, so V8's compiled code is kept between runs, in the temporary folder as Node 22 keeps its own.
import { isAscii } from "node:buffer";
import { closeSync, fstatSync, lstatSync, mkdirSync, openSync, readFileSync, readSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { writeAtomically } from "./atomic-write";
import { keepNewest } from "./cache-file";
import { digestOf } from "./digest";
import { statOf } from "./file-stats";

const DIGEST_LENGTH = digestOf("").length;
const MOST_FILES = 24;
/** A server may never exit in good order, so its code is kept once it has warmed up. */
const WARM_UP_MS = 30_000;

export function loadBundle(name: string): unknown {
  const path = join(__dirname, `${name}.js`);
  const requireBeside = createRequire(path);
  const cachePath = requireBeside.cache[path] ? undefined : cachePathOf(path);
  if (!cachePath) return requireBeside(path);

  const cachedData = readCode(cachePath);
  const bytes = readWrapped(path);
  // Node keeps a long Latin-1 string outside the heap, where no collection copies it.
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const script = new Script(source, { filename: path, cachedData });
  if (!cachedData || script.cachedDataRejected) keepCodeLater(script, cachePath);

  const loaded = new Module(path);
  (script.runInThisContext() as (...values: unknown[]) => void)(loaded.exports, requireBeside, loaded, path, dirname(path));
  requireBeside.cache[path] = Object.assign(loaded, { loaded: true });
  return loaded.exports;
}

/** Read straight into its wrapper: a second copy of the compiler would cost ten megabytes. */
function readWrapped(path: string): Buffer {
  const [head, tail] = ["(function (exports, require, module, __filename, __dirname) {", "\n})"];
  const file = openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafeSlow(head.length + fstatSync(file).size + tail.length);
    let end = bytes.write(head);
    for (let count = 1; count > 0; end += count) count = readSync(file, bytes, end, bytes.length - tail.length - end, null);
    return bytes.subarray(0, end + bytes.write(tail, end));
  } finally {
    closeSync(file);
  }
}

/** Nothing unless the folder is this user's alone: what is read from it runs. */
function cachePathOf(bundle: string): string | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const user = process.getuid?.();
  const folder = join(tmpdir(), `callback-lens-code-${user ?? "cache"}`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const stats = lstatSync(folder);
    if (!stats.isDirectory() || (user !== undefined && (stats.uid !== user || (stats.mode & 0o022) !== 0))) return undefined;
  } catch {
    return undefined;
  }
  // V8 tells sources apart by their length alone.
  const { size, mtimeMs, ctimeMs } = statOf(bundle) ?? {};
  return join(folder, `${digestOf(JSON.stringify([bundle, size, mtimeMs, ctimeMs, process.versions.v8, process.arch, process.execArgv]))}.code`);
}

/** V8 does not check its input, and crashes on a damaged one. */
function readCode(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    const code = bytes.subarray(DIGEST_LENGTH);
    return bytes.toString("latin1", 0, DIGEST_LENGTH) === digestOf(code) ? code : undefined;
  } catch {
    return undefined;
  }
}

/** Later, because V8 compiles a function only when it first runs. */
function keepCodeLater(script: Script, path: string): void {
  const keep = (): void => {
    clearTimeout(timer);
    process.off("exit", keep);
    try {
      const code = script.createCachedData();
      writeAtomically(path, Buffer.concat([Buffer.from(digestOf(code)), code]));
      keepNewest(dirname(path), /\.(code|tmp)$/, MOST_FILES);
    } catch {
      // The next start compiles it again.
    }
  };
  const timer = setTimeout(keep, WARM_UP_MS).unref();
  process.on("exit", keep);
}
