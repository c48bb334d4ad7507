import { closeSync, fstatSync, mkdirSync, openSync, readdirSync, readSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { writeAtomically } from "./atomic-write";
import { checksumOf, fileNameFor } from "./digest";
import { statOf } from "./file-stats";

const INDEX_BYTES = 512;
const MOST_FILES = 40;
const OWN_FILE = /^\.?[0-9a-f]{16,40}\.facts(\..*\.tmp)?$/;

type Index = Record<string, [offset: number, length: number, checksum: string, isBytes: boolean]>;

/** Outside the workspace, so that it is never committed and a repository cannot bring its own. */
export function cacheFolder(env: NodeJS.ProcessEnv = process.env): string {
  if (env.CALLBACK_LENS_CACHE_DIR) return resolve(env.CALLBACK_LENS_CACHE_DIR);
  const usual = { win32: env.LOCALAPPDATA, darwin: join(homedir(), "Library", "Caches") }[process.platform as string];
  return join(env.XDG_CACHE_HOME || usual || join(homedir(), ".cache"), "callback-lens");
}

/** Named parts, each JSON or bytes, in one file, which is replaced whole. A cache only saves time, so every fault counts as a miss. */
export class CacheFile<Parts extends Record<string, unknown>> {
  constructor(private readonly key: string) {}

  /** All parts that `use` asks for come from one version of the file, whoever replaces it meanwhile. */
  read<T>(use: (part: <Name extends keyof Parts & string>(name: Name) => Parts[Name]) => T): T | undefined {
    let descriptor: number | undefined;
    try {
      const opened = (descriptor = openSync(this.path, "r"));
      const bytesAt = (offset: number, length: number): Buffer => {
        const bytes = Buffer.allocUnsafe(Math.min(length, fstatSync(opened).size));
        return bytes.subarray(0, readSync(opened, bytes, 0, bytes.length, offset));
      };
      const index = JSON.parse(bytesAt(0, INDEX_BYTES).toString()) as Index;
      return use((name) => {
        if (!index[name]) return undefined as Parts[typeof name];
        const [offset, length, checksum, isBytes] = index[name];
        const bytes = bytesAt(offset, length);
        if (checksumOf(bytes) !== checksum) throw new Error("The cache is damaged.");
        return (isBytes ? bytes : JSON.parse(bytes.toString())) as Parts[typeof name];
      });
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }

  write(parts: Parts): void {
    try {
      const index: Index = {};
      let offset = INDEX_BYTES;
      const bodies = Object.entries(parts).map(([name, value]) => {
        const isBytes = value instanceof Uint8Array;
        const bytes = isBytes ? value : Buffer.from(JSON.stringify(value));
        index[name] = [offset, bytes.length, checksumOf(bytes), isBytes];
        offset += bytes.length;
        return bytes;
      });
      const { path } = this;
      // It holds names from the user's code.
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      writeAtomically(path, Buffer.concat([Buffer.from(JSON.stringify(index).padEnd(INDEX_BYTES)), ...bodies]));
      keepNewest(dirname(path), OWN_FILE, MOST_FILES);
    } catch {
      // A read-only or full disk costs the next scan its head start, and nothing else.
    }
  }

  private get path(): string {
    return join(cacheFolder(), `${fileNameFor(this.key)}.facts`);
  }
}

export function keepNewest(folder: string, names: RegExp, count: number): void {
  const files = readdirSync(folder).filter((name) => names.test(name)).map((name) => join(folder, name));
  if (files.length <= count) return;
  const dated = files.map((path) => ({ path, time: statOf(path)?.mtimeMs ?? 0 })).sort((a, b) => b.time - a.time);
  for (const { path } of dated.slice(count)) rmSync(path, { force: true });
}
