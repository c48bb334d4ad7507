import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { getPriority } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";

/** The priorities of a fresh process's main thread, and of the others. */
function prioritiesWith(cores) {
  const contents = `
    import { readdirSync } from "node:fs";
    import { getPriority } from "node:os";
    import { lowerHelperThreads } from "./helper-threads";
    lowerHelperThreads(${cores});
    const others = readdirSync("/proc/self/task").map(Number).filter((thread) => thread !== process.pid);
    console.log(JSON.stringify([getPriority(process.pid), [...new Set(others.map((thread) => getPriority(thread)))]]));`;
  const { outputFiles } = buildSync({ stdin: { contents, resolveDir: join(__dirname, "../../src/cli") }, bundle: true, platform: "node", write: false });
  return JSON.parse(execFileSync(process.execPath, ["-e", outputFiles[0].text], { encoding: "utf8" }));
}

(process.platform === "linux" ? describe : describe.skip)("the engine's helper threads", () => {
  const own = getPriority();

  it("give way to the scan on two cores", () => assert.deepEqual(prioritiesWith(2), [own, [Math.min(own + 5, 19)]]));

  it("are left alone on one core, and on many", () => assert.deepEqual([1, 8].map(prioritiesWith), [[own, [own]], [own, [own]]]));
});
