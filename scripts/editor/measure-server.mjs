#!/usr/bin/env node
// Measures the built language server on a real workspace: waits during a cold index, memory over edits, CPU when idle
// and the first lens after a warm start. It writes nothing to the workspace. Not on Windows, since it uses a signal.
// usage: node scripts/editor/measure-server.mjs DIR FILE [EDITS]
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { require as requireTypeScript } from "tsx/cjs/api";

const { withClient } = requireTypeScript("../../test/support/language-client.ts", import.meta.url);
const [root, file, edits = "1000"] = process.argv.slice(2);
const WARM_EDITS = 50;
const IDLE_MS = 10_000;
const IDLE_PERIODS = 10;

const scratch = mkdtempSync(join(tmpdir(), "callback-lens-measure-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
Object.assign(process.env, {
  CALLBACK_LENS_CACHE_DIR: scratch,
  PROBE_FILE: join(scratch, "probe.json"),
  NODE_OPTIONS: `--expose-gc --require ${JSON.stringify(fileURLToPath(new URL("memory-probe.cjs", import.meta.url)))}`,
});

const addition = (n) => (/\.[cm]?[jt]sx?$/.test(file)
  ? `\nfunction drive${n}x<T extends { hook${n}(): void }>(t: T) { t.hook${n}(); }\nclass Part${n} { hook${n}() {} }\ndrive${n}x(new Part${n}());\n`
  : `\ntemplate <class T> void drive${n}x(T& t) { t.hook${n}(); }\nstruct Part${n} { void hook${n}() {} };\ninline void use${n}() { Part${n} p; drive${n}x(p); }\n`);
const isReady = (client) => client.sent("callbackLens/status").at(-1)?.state === "ready";
const megabytes = ({ heapUsed, rss }) => `heap ${Math.round(heapUsed / 1e6)} MB, resident ${Math.round(rss / 1e6)} MB`;
const since = (start) => Math.round(performance.now() - start);

async function probe(client, signal) {
  rmSync(process.env.PROBE_FILE, { force: true });
  client.process.kill(signal);
  do await sleep(200);
  while (!existsSync(process.env.PROBE_FILE));
  return JSON.parse(readFileSync(process.env.PROBE_FILE, "utf8"));
}

async function measureIndex(client, start) {
  const waits = [];
  let firstLens;
  await client.open(file);
  for (; !isReady(client); await sleep(50)) {
    const asked = performance.now();
    if ((await client.lenses(file)).length > 0) firstLens ??= since(start);
    waits.push(since(asked));
  }
  waits.sort((a, b) => a - b);
  console.log(`cold index: ${since(start)} ms; first lens after ${firstLens ?? since(start)} ms`);
  console.log(`  ${waits.length} requests meanwhile: median ${waits[waits.length >> 1]} ms, longest ${waits.at(-1)} ms`);
}

async function measureEdits(client) {
  const original = client.text(file);
  for (let n = 1; n <= Number(edits); n++) {
    await client.replace(file, client.text(file), original + addition(n));
    while (!(await client.lenses(file)).some(({ command }) => command.title.includes(`drive${n}x`))) await sleep(5);
    if (n !== WARM_EDITS && n !== Number(edits)) continue;
    await client.settled();
    console.log(`after ${n} edits: ${megabytes(await probe(client, "SIGUSR2"))}`);
  }
  await client.close(file);
  await client.settled();
}

/** The first periods hold one-off work: the sweep of closed files, the caches, and V8 shrinking its heap. */
async function measureIdle(client) {
  const readings = [(await probe(client, "SIGWINCH")).cpu];
  for (let period = 0; period < IDLE_PERIODS; period++) {
    await sleep(IDLE_MS);
    readings.push((await probe(client, "SIGWINCH")).cpu);
  }
  console.log(`idle, ms of CPU in each ${IDLE_MS / 1000} s: ${readings.slice(1).map((cpu, index) => Math.round((cpu - readings[index]) / 1000)).join(", ")}`);
}

const coldStart = performance.now();
await withClient(resolve(root), {}, async (client) => {
  await measureIndex(client, coldStart);
  await measureEdits(client);
  await measureIdle(client);
});

const warmStart = performance.now();
await withClient(resolve(root), {}, async (client) => {
  await client.open(file);
  const lenses = await client.lenses(file);
  console.log(`warm start: ${lenses.length} lenses after ${since(warmStart)} ms`);
});
