// The build routes every import() of a bundle through here, so that it starts from the code cache.
import { isAscii } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { createRequire, Module } from "node:module";
import { dirname, join } from "node:path";
import { cachePathOf, compileWithCache } from "./code-cache";

export function loadBundle(name: string): unknown {
  const path = join(__dirname, `${name}.js`);
  const requireBeside = createRequire(path);
  const cachePath = requireBeside.cache[path] ? undefined : cachePathOf(path);
  if (!cachePath) return requireBeside(path);

  const bytes = readWrapped(path);
  // Node keeps a long Latin-1 string outside the heap, where no collection copies it.
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const script = compileWithCache(source, path, cachePath);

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
