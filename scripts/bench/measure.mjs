import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CLI, stop } from "../support/project.mjs";

export const WORK = join(tmpdir(), "callback-lens-bench");
export const ENV = {
  ...process.env, CALLBACK_LENS_CACHE_DIR: join(WORK, "cache"), DO_NOT_TRACK: "1", FALLOW_TELEMETRY_DISABLED: "1", FALLOW_UPDATE_CHECK: "off",
};
const LIMIT_SECONDS = 600;

// Node has no wait4, which is what tells a child's peak memory.
const TIMER = `
import json, os, subprocess, sys, threading, time
start = time.monotonic()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
limit = threading.Timer(${LIMIT_SECONDS}, child.kill)
limit.start()
_, status, usage = os.wait4(child.pid, 0)
seconds = time.monotonic() - start
limit.cancel()
megabytes = usage.ru_maxrss / (2 ** 20 if sys.platform == "darwin" else 2 ** 10)
print(json.dumps({"code": os.waitstatus_to_exitcode(status), "seconds": seconds, "megabytes": megabytes}))
`;

/** Seconds and peak megabytes, with a `fault` if the command did not end in one of the `codes`. */
export function time(cwd, command, codes = [0]) {
  const { stdout, stderr, error, status } = spawnSync("python3", ["-c", TIMER, ...command], { cwd, env: ENV, encoding: "utf8" });
  if (status !== 0) stop(`Cannot time ${command[0]}: ${error ? "the benchmark needs python3" : stderr.trim().split("\n").at(-1)}`);
  const { code, ...figures } = JSON.parse(stdout);
  return codes.includes(code) ? figures : { ...figures, fault: figures.seconds >= LIMIT_SECONDS ? `over ${LIMIT_SECONDS}` : `exit ${code}` };
}

export function timeScan(folder, ...flags) {
  const figures = time(folder, [process.execPath, CLI, "scan", "--format", "json", ...flags]);
  if (figures.fault) stop(`The scan of ${folder} failed: ${figures.fault}.`);
  return figures;
}

export function medianOf(runs, job) {
  const results = [];
  while (results.length < runs && !results.at(-1)?.fault) results.push(job(results.length));
  return results.find(({ fault }) => fault) ?? results.sort((a, b) => a.seconds - b.seconds)[results.length >> 1];
}

/** As Markdown, ready for the docs. */
export function printTable(heading, rows) {
  const widths = heading.map((_, column) => Math.max(3, ...[heading, ...rows].map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]))).join(" | ")} |`;
  console.log(["", line(heading), line(widths.map((width) => "-".repeat(width))), ...rows.map(line)].join("\n"));
}
