import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { isInside, toRelative, toRoot } from "../workspace/paths";

/**
 * The folders to analyse for a window's folders. Folders of one repository are read together, from their common
 * parent, since one may hold the only caller of another's callback. A folder with its own config stands alone.
 */
export function chooseRoots(folders: readonly string[]): string[] {
  const groups = new Map<string, string>();
  for (const folder of folders.map((path) => toRoot(path))) {
    const key = existsSync(join(folder, "callback-lens.json")) ? folder : (repositoryOf(folder) ?? folder);
    groups.set(key, commonParent(groups.get(key) ?? folder, folder));
  }
  const roots = [...new Set(groups.values())];
  return roots.filter((root) => !roots.some((other) => other !== root && contains(other, root)));
}

export function contains(root: string, path: string): boolean {
  return isInside(toRelative(root, path));
}

export function repositoryOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}

function commonParent(a: string, b: string): string {
  return contains(a, b) ? a : commonParent(dirname(a), b);
}
