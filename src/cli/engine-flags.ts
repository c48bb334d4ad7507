// A scan is over before most of the optimising compiler's work pays, and that work takes a core of its own.

/** It has no middle tier, so its optimiser starts later, except on small functions, and leaves out its costlier passes. Pretenuring throws optimised code away. */
const NODE_20 = [
  "--interrupt-budget=200000", "--max-bytecode-size-for-early-opt=300", "--no-allocation-site-pretenuring",
  ...["loop-peeling", "loop-variable", "store-elimination"].map((pass) => `--no-turbo-${pass}`),
];

/** V8 complains on stderr of a flag that it does not know, so each version gets only those that it was tried with. */
export function engineFlags(v8Version: string): string[] {
  const major = Number.parseInt(v8Version);
  if (major > 13) return [];
  // Most code runs unoptimised, where a `switch` without a jump table tries its cases one by one.
  const jumpTables = ["--switch-table-spread-threshold=100", "--switch-table-min-cases=3"];
  // What a long scan drops would be missing from the code cache that it leaves.
  return ["--no-flush-bytecode", "--no-turbo-inlining", ...jumpTables, ...(v8Version.startsWith("11.3.") ? NODE_20 : [])];
}
