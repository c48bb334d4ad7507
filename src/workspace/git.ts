// Reads commits with git's plumbing alone, which runs no filter or hook and leaves the index and the work tree as they are.
import { dirname } from "node:path";
import { Problem } from "../model/problem";
import { causeOf, codeOf } from "./read-file";

/** A hook sets these for its own folder, and they would mislead git in another. */
const HOOK_VARIABLES = ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX"];

export type Base =
  | { kind: "commit"; commit: string; caveat?: string }
  | { kind: "no-commit" | "no-repository"; message: string };

export interface TreeEntry {
  /** Relative to the root. */
  file: string;
  id: string;
  /** Not a link or a submodule. */
  isFile: boolean;
}

interface Outcome {
  isOk: boolean;
  output: Buffer;
  complaint: string;
}

/** The commit to compare with: where HEAD parted from the ref, so that what others added there does not look removed here. */
export async function findBase(root: string, ref: string): Promise<Base> {
  // eslint-disable-next-line no-control-regex -- no ref holds a control character
  if (!/^[^-\x00-\x1f][^\x00-\x1f]*$/.test(ref)) throw new Problem(`${JSON.stringify(ref)} is not a git ref.`);
  const repository = await git(root, ["rev-parse", "--is-shallow-repository"]);
  if (!repository.isOk) {
    const cause = /not a git repository/.test(repository.complaint) ? `${root} is not in a git repository` : repository.complaint;
    return { kind: "no-repository", message: `Cannot compare with ${ref}: ${cause}.` };
  }
  const isShallow = textOf(repository) === "true";
  const deepen = "This clone is shallow: run git fetch --unshallow, or check out with fetch-depth: 0.";

  const commit = await commitOf(root, ref);
  if (commit === undefined && ref === "HEAD") return { kind: "no-commit", message: "The repository has no commit yet, so there is nothing to compare with." };
  if (commit === undefined) throw new Problem(`Cannot compare with ${ref}: git knows no such commit here.${isShallow ? ` ${deepen}` : ""}`);
  if (ref === "HEAD") return { kind: "commit", commit };

  const parting = await git(root, ["merge-base", commit, "HEAD"]);
  if (parting.isOk) return { kind: "commit", commit: textOf(parting) };
  const caveat = `HEAD shares no history with ${ref} here, so callbacks that only ${ref} has count as removed.${isShallow ? ` ${deepen}` : ""}`;
  return { kind: "commit", commit, caveat };
}

/** The commit's entries under the root. */
export async function listTree(root: string, commit: string): Promise<TreeEntry[]> {
  const listing = await git(root, ["ls-tree", "-r", "-z", commit]);
  if (!listing.isOk) throw new Problem(`git cannot list the commit ${commit}: ${listing.complaint}.`);
  return listing.output.toString().split("\0").filter(Boolean).map((line) => {
    const tab = line.indexOf("\t");
    const [mode = "", , id = ""] = line.slice(0, tab).split(" ");
    return { file: line.slice(tab + 1), id, isFile: mode.startsWith("100") };
  });
}

export async function readBlobs(root: string, entries: readonly TreeEntry[]): Promise<Buffer[]> {
  if (entries.length === 0) return [];
  const { output } = await git(root, ["cat-file", "--batch"], entries.map(({ id }) => `${id}\n`).join(""));
  let position = 0;
  return entries.map(({ file }) => {
    const start = output.indexOf("\n", position) + 1;
    const [, type, size] = output.toString("latin1", position, Math.max(position, start - 1)).split(" ");
    if (type !== "blob") throw new Problem(`git does not have the earlier version of ${file}. In a partial clone, fetch without --filter.`);
    position = start + Number(size) + 1;
    return output.subarray(start, position - 1);
  });
}

async function commitOf(root: string, ref: string): Promise<string | undefined> {
  // Two steps, since a ref such as ":/fix typo" would take the suffix as part of itself.
  const object = await git(root, ["rev-parse", "--verify", "--quiet", ref]);
  if (!object.isOk || !/^[0-9a-f]+$/.test(textOf(object))) return undefined;
  const commit = await git(root, ["rev-parse", "--verify", "--quiet", `${textOf(object)}^{commit}`]);
  return commit.isOk ? textOf(commit) : undefined;
}

async function git(root: string, args: readonly string[], input = ""): Promise<Outcome> {
  // Loaded here, since it takes a tenth of a cached scan, which runs no git.
  const { spawn } = await import("node:child_process");
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !HOOK_VARIABLES.includes(name)));
  const env = { ...inherited, LC_ALL: "C", GIT_OPTIONAL_LOCKS: "0", GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "", GIT_TERMINAL_PROMPT: "0" };
  return new Promise((resolve) => {
    // Windows looks for a program in the current folder first, and that must not be the workspace.
    const child = spawn("git", ["-C", root, ...args], { cwd: dirname(process.execPath), env, windowsHide: true });
    const output: Buffer[] = [];
    let errors = "";
    child.stdout.on("data", (chunk: Buffer) => output.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => (errors += chunk.toString()));
    child.stdin.on("error", () => {}).end(input);
    child.on("error", (error) => {
      resolve({ isOk: false, output: Buffer.alloc(0), complaint: codeOf(error) === "ENOENT" ? "git is not installed" : `git cannot start: ${causeOf(error)}` });
    });
    child.on("close", (code) => {
      resolve({ isOk: code === 0, output: Buffer.concat(output), complaint: errors.split("\n")[0]!.replace(/^(fatal|error): |\.$/g, "") });
    });
  });
}

function textOf({ output }: Outcome): string {
  return output.toString().trim();
}
