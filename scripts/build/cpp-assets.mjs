// The C++ front end loads its parser and grammar from beside its bundle.
import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";

const ASSETS = ["web-tree-sitter/web-tree-sitter.wasm", "tree-sitter-cpp/tree-sitter-cpp.wasm"];

export default function copyCppAssets() {
  const { resolve } = createRequire(import.meta.url);
  for (const asset of ASSETS) copyFileSync(resolve(asset), join("dist", basename(asset)));
}
