import { isProblem } from "../model/problem";
import { VERSION } from "../model/product";
import { codeOf } from "../workspace/read-file";
import { parseInvocation } from "./arguments";
import { fixCommand } from "./fix-command";
import { HELP } from "./help";
import { tell, writeResult } from "./output";
import { scanCommand } from "./scan-command";
import { tuneEngine } from "./tune-engine";
import { whyCommand } from "./why-command";

export async function main(args: string[], keepCompiledCode: () => void): Promise<void> {
  // A reader that has seen enough, as `head` has, is no fault. The exit code still tells what was found.
  process.stdout.on("error", (error) => codeOf(error) !== "EPIPE" && fail(error));
  process.stderr.on("error", () => {});
  try {
    process.exitCode = await run(args, () => tuneEngine(keepCompiledCode));
  } catch (error) {
    fail(error);
  }
}

async function run(args: string[], beforeAnalysis: () => Promise<void>): Promise<number> {
  const invocation = parseInvocation(args);
  if (typeof invocation === "string") {
    writeResult(invocation === "help" ? HELP : `${VERSION}\n`, undefined);
    return 0;
  }
  switch (invocation.command) {
    case "why":
      return whyCommand({ ...invocation, beforeAnalysis });
    case "fix":
      return fixCommand({ ...invocation, beforeAnalysis });
    case "lsp":
      await beforeAnalysis();
      (await import("../server/server.bundle")).startServer();
      return 0;
    default:
      return scanCommand({ ...invocation, beforeAnalysis });
  }
}

/** Never 1, which a script would take for a finding. */
function fail(error: unknown): void {
  process.exitCode = 2;
  if (isProblem(error)) return tell(`callback-lens: ${error.message}`);
  `callback-lens ${VERSION} failed: ${error instanceof Error ? error.stack : String(error)}`.split("\n").forEach(tell);
}
