import { execFile, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { inFolder } from "../support/scan";

const FLAGS = ["-std=c++20", "-w"];
const run = promisify(execFile);

export const hasCompiler: boolean = spawnSync("g++", ["--version"]).status === 0;

/** Parsing the standard headers anew for every check would take minutes. */
export async function precompile(headers: Iterable<string>, folder: string): Promise<string> {
  const path = join(folder, "standard.h");
  writeFileSync(path, [...headers].join("\n"));
  await run("g++", [...FLAGS, "-x", "c++-header", path]);
  return path;
}

/** What g++ says against the files; empty if they compile. */
export function errorsIn(files: Record<string, string>, precompiled: string): Promise<string> {
  const sources = Object.keys(files).filter((file) => /\.(c\+\+|cc|cpp|cxx)$/.test(file));
  const prelude = Object.values(files).some((text) => text.includes("#include <")) ? ["-include", precompiled] : [];
  return inFolder(files, (cwd: string) => run("g++", [...FLAGS, ...prelude, "-fsyntax-only", "-Iinclude", ...sources], { cwd }).then(
    () => "",
    (error: Error & { stderr: string }) => error.stderr || error.message,
  ));
}
