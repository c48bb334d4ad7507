/** Something that the user can put right, such as a bad option, config or ref. The message names the cause. */
export class Problem extends Error {
  override readonly name = "Problem";
}

/** By name, since each bundle has its own copy of the class. */
export function isProblem(error: unknown): error is Problem {
  return error instanceof Error && error.name === "Problem";
}

export function messageOf(error: unknown): string {
  if (error instanceof RangeError && error.message.includes("call stack")) return "it is nested too deeply";
  return error instanceof Error ? error.message : String(error);
}
