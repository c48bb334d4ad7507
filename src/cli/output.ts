import { dirname, resolve } from "node:path";
import { Problem } from "../model/problem";
import { printable, Terminal } from "../report/terminal";
import { writeAtomically } from "../workspace/atomic-write";
import { isInside, toRelative, toRoot } from "../workspace/paths";
import { statOf } from "../workspace/file-stats";
import { causeOf } from "../workspace/read-file";
import type { Workspace } from "../workspace/workspace";

/** Results go to standard output, or to the file of `--output`. */
export function writeResult(text: string | Uint8Array, file: string | undefined): void {
  if (file === undefined) return void process.stdout.write(text);
  try {
    writeAtomically(resolve(file), text);
  } catch (error) {
    throw new Problem(`Cannot write ${file}: ${causeOf(error)}.`);
  }
}

/** Finds the plain mistakes before a long scan rather than after it. */
export function checkWritable(file: string | undefined): void {
  if (file === undefined) return;
  if (statOf(file)?.isDirectory()) throw new Problem(`Cannot write ${file}: it is a folder.`);
  if (statOf(dirname(file))?.isFile()) throw new Problem(`Cannot write ${file}: ${dirname(file)} is not a folder.`);
}

/** Progress and notices go to standard error. */
export function tell(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Without a stream, for a file, it has no colour. */
export function terminalFor(workspace: Workspace, stream?: NodeJS.WriteStream): Terminal {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR === undefined ? stream?.isTTY === true && TERM !== "dumb" : FORCE_COLOR !== "0";
  const folder = toRelative(toRoot("."), workspace.root);
  return new Terminal({
    hasColor: stream !== undefined && isWanted && !NO_COLOR,
    prefix: folder !== "" && isInside(folder) ? `${folder}/` : "",
    read: (file) => workspace.read(file),
  });
}
