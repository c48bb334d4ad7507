import { isRecord, parseJsonFile } from "./json-file";
import { folderOf, nameOf } from "./paths";
import type { Workspace } from "./workspace";

/** The folders of the workspace's packages that those under these folders depend on, directly or not. */
export function packagesUsedBy(folders: readonly string[], workspace: Workspace): string[] {
  const packages = workspace.files().filter((file) => nameOf(file) === "package.json" && file.includes("/"))
    .map((file) => ({ folder: folderOf(file), ...manifestOf(file, workspace) }));
  const used = new Set(packages.filter(({ folder }) => folders.some((outer) => folder.startsWith(outer))));
  for (const { dependencies } of used) for (const other of packages) if (dependencies.includes(other.name)) used.add(other);
  return [...used].map(({ folder }) => folder);
}

function manifestOf(file: string, workspace: Workspace): { name: unknown; dependencies: unknown[] } {
  try {
    const { value } = parseJsonFile(file, workspace.read(file) ?? "");
    const { name, dependencies, devDependencies, peerDependencies } = isRecord(value) ? value : ({} as Record<string, unknown>);
    return { name, dependencies: [dependencies, devDependencies, peerDependencies].filter(isRecord).flatMap(Object.keys) };
  } catch {
    return { name: undefined, dependencies: [] };
  }
}
