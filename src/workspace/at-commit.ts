import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { decode } from "./encoding";
import { listTree, readBlobs, type TreeEntry } from "./git";
import { foldersOf, toAbsolute } from "./paths";
import { statOf } from "./file-stats";
import { MAX_FILE_BYTES, tooLarge } from "./read-file";
import { Workspace } from "./workspace";

/** The workspace as it was at a commit: today's disk, config and packages, with the files that differ laid over them. */
export async function workspaceAt(commit: string, today: Workspace): Promise<Workspace> {
  const then = new Workspace(today.root, { config: today.config, tolerant: true });
  const tree = await listTree(today.root, commit);
  const onDisk = then.files();

  // The commit does not hold what lies behind its links and submodules, so that stays as it is.
  const tracked = new Set(tree.flatMap(({ file, isFile }) => (isFile ? [file] : [file, `${file}/`])));
  const added = onDisk.filter((file) => !tracked.has(file) && !foldersOf(file).some((folder) => tracked.has(folder)) && then.admits(file));
  const differing = tree.filter((entry) => entry.isFile && then.admits(entry.file) && !isOnDisk(entry, today.root));

  const blobs = await readBlobs(today.root, differing);
  differing.forEach(({ file }, index) => {
    const bytes = blobs[index]!;
    if (bytes.length > MAX_FILE_BYTES) return then.lay(file, tooLarge(bytes.length));
    const present = then.read(file);
    const text = withLineEndsOf(present, decode(bytes).text);
    if (text !== present) then.lay(file, { text });
  });
  for (const file of added) then.lay(file, { fault: "missing", cause: "the commit does not have it" });
  return then;
}

function isOnDisk({ file, id }: TreeEntry, root: string): boolean {
  const path = toAbsolute(root, file);
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > MAX_FILE_BYTES) return false;
  try {
    const bytes = readFileSync(path);
    return createHash(id.length > 40 ? "sha256" : "sha1").update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === id;
  } catch {
    return false;
  }
}

/** git may store LF for a file that it checks out with CRLF. */
function withLineEndsOf(present: string | undefined, stored: string): string {
  return present?.includes("\r\n") && !/(?<!\r)\n/.test(present) && !stored.includes("\r") ? stored.replaceAll("\n", "\r\n") : stored;
}
