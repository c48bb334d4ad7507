// Compiling the TypeScript compiler takes a good part of a small scan, so V8's compiled code is kept between runs, in
// the temporary folder as Node 22 keeps its own.
import { lstatSync, mkdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { writeAtomically } from "./atomic-write";
import { keepNewest } from "./cache-file";
import { checksumOf, fileNameFor } from "./digest";
import { statOf } from "./file-stats";

interface Code {
  bytes: Buffer;
  /** The processor time of the run that left it. */
  effort: number;
}

const CHECKSUM_LENGTH = 8;
const EFFORT_LENGTH = 8;
const MOST_FILES = 24;
/** A server may never exit in good order, so its code is kept once it has warmed up. */
const WARM_UP_MS = 30_000;
const waiting = new Set<(effort: number) => void>();

/** Nothing unless the folder is this user's alone: what is read from it runs. */
export function cachePathOf(bundle: string): string | undefined {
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
  return join(folder, `${fileNameFor(JSON.stringify([bundle, size, mtimeMs, ctimeMs, process.versions.v8, process.arch, process.execArgv]))}.code`);
}

export function compileWithCache(source: string, filename: string, cachePath: string): Script {
  const code = readCode(cachePath);
  const script = new Script(source, { filename, cachedData: code?.bytes });
  keepCodeLater(script, cachePath, code && !script.cachedDataRejected ? code.effort : undefined);
  return script;
}

/** V8 does not check its input, and crashes on a damaged one. */
function readCode(path: string): Code | undefined {
  try {
    const file = readFileSync(path);
    const body = file.subarray(CHECKSUM_LENGTH);
    return file.toString("latin1", 0, CHECKSUM_LENGTH) === checksumOf(body) ? { effort: body.readDoubleLE(), bytes: body.subarray(EFFORT_LENGTH) } : undefined;
  } catch {
    return undefined;
  }
}

/** For whoever is about to set V8's flags. It gives way to the code of any run that ends without them. */
export function keepCodeNow(): void {
  for (const keep of waiting) keep(0);
}

/** V8 compiles a function only when it first runs. So the code is kept at the end, and again after a far longer run. */
function keepCodeLater(script: Script, path: string, earlierEffort: number | undefined): void {
  const keepAll = (): void => keep(process.cpuUsage().user);
  const keep = (effort: number): void => {
    clearTimeout(timer);
    process.off("exit", keepAll);
    waiting.delete(keep);
    if (earlierEffort !== undefined && effort <= earlierEffort * 2) return;
    try {
      const body = Buffer.concat([Buffer.alloc(EFFORT_LENGTH), script.createCachedData()]);
      body.writeDoubleLE(effort);
      writeAtomically(path, Buffer.concat([Buffer.from(checksumOf(body)), body]));
      keepNewest(dirname(path), /\.(code|tmp)$/, MOST_FILES);
    } catch {
      // The next start compiles it again.
    }
  };
  const timer = setTimeout(keepAll, WARM_UP_MS).unref();
  process.on("exit", keepAll);
  waiting.add(keep);
}
