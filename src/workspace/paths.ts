// The one place that knows about drive letters, backslashes and case-insensitive file systems.
// Everywhere else a root is absolute and a file is relative to it, both with `/`.
import { posix, win32 } from "node:path";

export interface Platform {
  isWindows: boolean;
  ignoresCase: boolean;
}

const HERE: Platform = {
  isWindows: process.platform === "win32",
  ignoresCase: process.platform === "win32" || process.platform === "darwin",
};

/** An empty step, `.` or `..`. Most paths have none, and resolving them all would take a fifth of a cached scan. */
const DETOUR = /\/\.{0,2}(\/|$)/;

const isPlain = (path: string, { isWindows }: Platform): boolean => !isWindows && path.startsWith("/") && !DETOUR.test(path);

/** Absolute, with `/` and an upper-case drive letter: editors send `c:`, and shells `C:`. */
export function toRoot(path: string, platform: Platform = HERE): string {
  if (!platform.isWindows) return isPlain(path, platform) ? path : posix.resolve(path);
  return win32.resolve(path).replace(/^\\\\\?\\UNC\\/, "\\\\").replace(/^\\\\\?\\/, "").replaceAll("\\", "/")
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** The name of a path in results. It starts with `../` outside the root, and stays absolute on another drive. */
export function toRelative(root: string, path: string, platform: Platform = HERE): string {
  if (path.startsWith(`${root}/`) && isPlain(path, platform)) return path.slice(root.length + 1);
  const absolute = toRoot((platform.isWindows ? win32 : posix).resolve(root, path), platform);
  const from = root.split("/").filter(Boolean);
  const to = absolute.split("/").filter(Boolean);
  let shared = 0;
  while (shared < from.length && shared < to.length && samePath(from[shared]!, to[shared]!, platform)) shared++;
  if (platform.isWindows && shared === 0) return absolute;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}

/** A path that the file system accepts. */
export function toAbsolute(root: string, file: string, platform: Platform = HERE): string {
  const joined = `${root}/${file}`;
  return isPlain(joined, platform) ? joined : (platform.isWindows ? win32 : posix).resolve(root, file);
}

/** Whether a relative name lies under its root. */
export function isInside(file: string): boolean {
  return !/^(\.\.(\/|$)|\/|[A-Za-z]:\/)/.test(file);
}

/** Equal for two spellings of one file. */
export function pathKey(path: string, platform: Platform = HERE): string {
  return platform.ignoresCase ? path.normalize("NFC").toLowerCase() : path;
}

export function samePath(a: string, b: string, platform: Platform = HERE): boolean {
  return pathKey(a, platform) === pathKey(b, platform);
}

/** The folder of a relative name, with its closing `/`; empty at the root. */
export function folderOf(file: string): string {
  return file.slice(0, file.lastIndexOf("/") + 1);
}

export function nameOf(file: string): string {
  return file.slice(file.lastIndexOf("/") + 1);
}

/** `a/b/c.ts` gives `a/` and `a/b/`. */
export function foldersOf(file: string): string[] {
  const folders: string[] = [];
  for (let end = file.indexOf("/"); end >= 0; end = file.indexOf("/", end + 1)) folders.push(file.slice(0, end + 1));
  return folders;
}
