import { readFileSync, writeFileSync } from "node:fs";
import { withCallsInlined } from "../bundler/inlining/inline.mjs";

/** The bundles that a scan spends its time in. */
const BUNDLES = ["dist/typescript.js", "dist/cpp.js"];

export default function inlineCalls() {
  for (const path of BUNDLES) writeFileSync(path, withCallsInlined(readFileSync(path, "utf8")));
}
