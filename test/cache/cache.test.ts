import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { Analysis } from "../../src/analysis/analysis";
import { writeFiles } from "../support/case-format.mjs";
import { CLI, cli } from "../support/cli";
import { findingsOf, JOB_FINDINGS, JOBS, statusOf, under, USERS } from "../support/programs";
import { inFolder, scanCached as cached } from "../support/scan";

const SCAN = ["scan", "app", "--format", "json"];
const LIST_BUNDLES = `process.on("exit", () => console.error(Object.keys(require.cache).map((path) => require("node:path").basename(path)).join(" ")));`;

/** A folder with the programs under app/, and a cache and a temporary folder of its own. */
const withOwnCache = (job) => inFolder({ ...under("app", { ...JOBS, ...USERS }), "tmp/.keep": "", "list.cjs": LIST_BUNDLES }, (root) => {
  const env = { CALLBACK_LENS_CACHE_DIR: join(root, "cache"), TMPDIR: join(root, "tmp"), NODE_DISABLE_COMPILE_CACHE: undefined };
  return job(root, (args = [], more = {}) => cli(root, [...SCAN, ...args], { ...env, ...more }), env);
});
const filesIn = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)).filter((path) => statSync(path).isFile());

describe("the cache", () => {
  it("loads no parser for an unchanged scan, and only the one that a change needs", () => withOwnCache((root, scan) => {
    const parsers = () => scan([], { NODE_OPTIONS: "--require ./list.cjs" }).stderr.match(/\b(typescript|cpp)(?=\.js)/g) ?? [];
    assert.deepEqual(parsers().sort(), ["cpp", "typescript"]);
    assert.deepEqual(parsers(), []);
    writeFiles(root, { "app/job.ts": JOBS["job.ts"] });
    assert.deepEqual(parsers(), []);
    writeFiles(root, { "app/more.cpp": "struct More {};\n" });
    assert.deepEqual(parsers(), ["cpp"]);
    assert.equal(scan().stdout, scan(["--no-cache"]).stdout);
  }));

  it("loads neither the analysis nor what only an analysis needs for an unchanged scan", () => withOwnCache((root, scan) => {
    writeFiles(root, { "modules.cjs": 'process.on("exit", () => console.error(process.moduleLoadList.join("\\n")));' });
    // Only a file of some age can be told unchanged without reading it.
    writeFiles(root, { "later.cjs": "const { now } = Date; Date.now = () => now() + 10_000;" });
    const loaded = () => scan([], { NODE_OPTIONS: "--require ./list.cjs --require ./modules.cjs --require ./later.cjs" }).stderr.match(/\b(analysis|encodings)(?=\.js)|(?<=NativeModule )(crypto|v8)$/gm) ?? [];
    assert.deepEqual(loaded().sort(), ["analysis", "crypto", "v8"]);
    assert.deepEqual(loaded(), []);
  }));

  it("writes nothing into the workspace, and no facts with --no-cache", () => withOwnCache((root, scan) => {
    const before = filesIn(join(root, "app"));
    scan(["--no-cache"]);
    assert.ok(!readdirSync(root).includes("cache"));
    scan();
    assert.deepEqual([filesIn(join(root, "app")), readdirSync(join(root, "cache")).length], [before, 1]);
  }));

  it("gives the right result from damaged facts or damaged code", () => withOwnCache((root, scan) => {
    const expected = scan();
    const flipped = (share) => (bytes) => bytes.map((byte, index) => (index === Math.floor(bytes.length * share) ? byte ^ 1 : byte));
    const renamed = (bytes) => Buffer.from(bytes.toString("latin1").replaceAll("onStale", "onOther"), "latin1");
    for (const damage of [() => Buffer.alloc(0), (bytes) => bytes.subarray(0, bytes.length >> 2), flipped(0.001), flipped(0.4), renamed]) {
      const files = [...filesIn(join(root, "cache")), ...filesIn(join(root, "tmp"))];
      assert.ok(files.some((path) => path.endsWith(".code")));
      for (const path of files) writeFileSync(path, damage(readFileSync(path)));
      assert.deepEqual(scan(), expected);
    }
  }));

  it("replaces the code that a short run left after a far longer one, and only then", () => withOwnCache((root, _, env) => {
    const sizeAfter = (effort, ...args) => {
      writeFiles(root, { "effort.cjs": `process.cpuUsage = () => ({ user: ${effort}, system: 0 });` });
      cli(root, args, { ...env, NODE_OPTIONS: "--require ./effort.cjs" });
      return filesIn(join(root, "tmp")).reduce((sum, path) => sum + statSync(path).size, 0);
    };
    writeFiles(root, { "small/a.ts": "export {};" });
    const first = sizeAfter(100, "scan", "small", "--no-cache");
    assert.equal(sizeAfter(150, "scan", "small", "--no-cache", "--format", "sarif"), first);
    writeFiles(root, under("small", JOBS));
    assert.ok(sizeAfter(300, "scan", "small", "--no-cache") > first * 1.1);
  }));

  it("gives the right result where it cannot be written", () => withOwnCache((root, scan) => {
    const blocked = join(root, "list.cjs/below");
    assert.deepEqual(scan([], { CALLBACK_LENS_CACHE_DIR: blocked, TMPDIR: blocked }), scan(["--no-cache"]));
  }));

  it("gives the right result when several scans write it at once", () => withOwnCache(async (root, scan, env) => {
    const start = () => promisify(execFile)(process.execPath, [CLI, ...SCAN], { cwd: root, env: { ...process.env, ...env } });
    const outputs = (await Promise.all([start(), start(), start()])).map(({ stdout }) => stdout);
    assert.deepEqual(new Set([...outputs, scan().stdout]), new Set([scan(["--no-cache"]).stdout]));
    assert.equal(readdirSync(join(root, "cache")).length, 1);
  }));

  it("sees a change that keeps the size and the modification time", () => inFolder(JOBS, async (root) => {
    const { now } = Date;
    // Only files that have been still for a while are trusted by their times.
    Date.now = () => now() + 60_000;
    try {
      for (const name of ["onStale", "onOther"]) {
        writeFiles(root, { "job.ts": JOBS["job.ts"].replace("onStale", name) });
        utimesSync(join(root, "job.ts"), 1000, 1000);
        assert.equal(statusOf(await cached(root), `Job.${name}`), "orphaned");
      }
    } finally {
      Date.now = now;
    }
  }));

  it("sees a package arrive, and change", () => inFolder({ ...JOBS, "main.ts": JOBS["main.ts"].replace("./library", "runner") }, async (root) => {
    const declare = (hook) => writeFiles(root, { "node_modules/runner/index.d.ts": `export function run(job: { ${hook}(): void }): void;\n` });
    assert.equal(statusOf(await cached(root), "Job.onStale"), "unknown");
    declare("step");
    assert.equal(statusOf(await cached(root), "Job.onStale"), "orphaned");
    declare("onStale");
    assert.equal(statusOf(await cached(root), "Job.onStale"), "callback");
  }));

  it("lets the editor show results before any refresh, and never from unsaved text", () => inFolder(JOBS, async (root) => {
    await cached(root);
    const analysis = Analysis.open(root, { cache: true });
    assert.deepEqual([analysis.isCurrent, findingsOf(analysis.fileReport("job.ts"))], [true, JOB_FINDINGS]);
    analysis.update("main.ts", `${JOBS["main.ts"]}new Job().onStale();\n`);
    await analysis.refresh();
    assert.equal(statusOf(analysis.report(), "Job.onStale"), "direct");
    analysis.saveCache();
    analysis.dispose();
    assert.equal(Analysis.open(root, { cache: true }).isCurrent, false);
    assert.deepEqual(findingsOf(await cached(root)), JOB_FINDINGS);
  }));
});
