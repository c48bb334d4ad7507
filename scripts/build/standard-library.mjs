// The compiler's standard library goes beside its bundle, a file each: a workspace uses few of them.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import common from "@ts-morph/common";

export const LIBRARY_FOLDER = "standard-library";

export default function writeStandardLibrary() {
  const folder = join("dist", LIBRARY_FOLDER);
  mkdirSync(folder, { recursive: true });
  // As `.txt`, so that no tool takes them for the package's own declarations.
  for (const { fileName, text } of common.getLibFiles()) writeFileSync(join(folder, `${fileName}.txt`), withoutComments(text));
}

/** Nobody reads the standard library's comments, which are most of its text. Its `/// <reference>` lines stay. */
function withoutComments(text) {
  return text.replace(/("(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*![^]*?\*\/)|\/\*[^]*?\*\/\s*|(?<=\n) +/g, "$1");
}
