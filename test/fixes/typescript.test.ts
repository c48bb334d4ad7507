import assert from "node:assert/strict";
import { withFiles } from "./workbench";

const RUN = "export function run<T extends { id: number; step?(): void }>(job: T) { job.step?.(); }\n";
const MAIN = 'import { Job } from "./job";\nimport { run } from "./run";\nrun(new Job());\n';
const job = (body) => `export class Job {\n  id = 1;\n${body}}\n`;
const withJob = (text, test, others = {}) => withFiles({ "run.ts": RUN, "job.ts": text, "main.ts": MAIN, ...others }, test);

/** Each entry is a name, the text before the fix and the text after it. */
function rewrites(member, title, entries, options = {}) {
  for (const [name, before, after] of entries) {
    it(name, withJob(before, async (files) => {
      await files.fix(member, title, options);
      assert.equal(files.read("job.ts"), after);
    }));
  }
}

describe("fixes in TypeScript", () => {
  describe("add @callbackFor", () => rewrites("Job.step", /^Add @callbackFor run$/, [
    ["as a new comment", job("  step() {}\n"), job("  /** @callbackFor run */\n  step() {}\n")],
    ["with tabs and CRLF", "export class Job {\r\n\tid = 1;\r\n\tstep() {}\r\n}\r\n", "export class Job {\r\n\tid = 1;\r\n\t/** @callbackFor run */\r\n\tstep() {}\r\n}\r\n"],
    ["into a one-line comment", job("  /** Steps. */\n  step() {}\n"), job("  /**\n   * Steps.\n   * @callbackFor run\n   */\n  step() {}\n")],
    ["into a comment that holds a glob", job("  /**\n   * Reads src/*.ts\n   */\n  step() {}\n"), job("  /**\n   * Reads src/*.ts\n   * @callbackFor run\n   */\n  step() {}\n")],
    ["above a directive", job("  // eslint-disable-next-line\n  step() {}\n"), job("  /** @callbackFor run */\n  // eslint-disable-next-line\n  step() {}\n")],
    ["not into the comment of the line before", job("  a = 1; /** a */\n  step() {}\n"), job("  a = 1; /** a */\n  /** @callbackFor run */\n  step() {}\n")],
    ["in a class on one line", "export class Job { id = 1; step() {} }\n", "export class Job { id = 1; /** @callbackFor run */ step() {} }\n"],
  ]));

  describe("add implements", () => {
    const named = (head) => ({ "run.ts": `${head}\nexport function run<T extends Stepper>(job: T) { job.step(); }\n` });

    it("exports and imports the contract, below a licence header", withJob(`// Licence\n\n/** A job. */\n${job("  step() {}\n")}`, async (files) => {
      await files.fix("Job.step", /^Add implements Stepper$/);
      assert.match(files.read("job.ts"), /^\/\/ Licence\n\nimport type \{ Stepper \} from ".\/run";\n\n\/\*\* A job. \*\/\nexport class Job implements Stepper \{/);
      assert.ok(files.breaksWithout("job.ts", "step() {}"));
    }, named("interface Stepper { step(): void }")));

    it("joins an import and a clause that are there", withJob("import { type Named } from './run'\nexport class Job implements Named { name = ''; step() {} }\n", async (files) => {
      await files.fix("Job.step", /implements/);
      assert.match(files.read("job.ts"), /^import \{ type Named, type Stepper \} from '.\/run'\nexport class Job implements Named, Stepper \{/);
    }, named("export interface Named { name: string }\nexport type Stepper = { step(): void };")));

    it("extracts an inline bound first", withJob(job("  step() {}\n"), async (files) => {
      await files.fix("Job.step", /^Extract interface RunCallbacks/);
      assert.equal(files.read("run.ts"), "export interface RunCallbacks { id: number; step?(): void }\n\nexport function run<T extends RunCallbacks>(job: T) { job.step?.(); }\n");
    }));

    it("reads type arguments off the class, and writes the extension that the project uses", withFiles({
      "package.json": '{ "type": "module", "private": true }',
      "feed.ts": "export function feed<V, S extends { take(values: V[]): void }>(sink: S, value: V) { sink.take([value]); }\n",
      "sum.ts": "export class Sum { take(_: number[]): void {} }\n",
      "main.ts": 'import { feed } from "./feed.js";\nimport { Sum } from "./sum.js";\nfeed(new Sum(), 1 as number);\n',
    }, async (files) => {
      await files.fix("Sum.take", /implement/);
      assert.match(files.read("sum.ts"), /from ".\/feed.js";\n\nexport class Sum implements FeedCallbacks<number> /);
    }, { module: "nodenext" }));

    it("is not offered on a base class that meets only part of the contract", withJob("class Base { step() {} }\nexport class Job extends Base { id = 1; }\n", async (files) =>
      assert.ok(!(await files.offers("Base.step", /implement/)))));
  });

  describe("pin", () => {
    const pins = (name, text, member = "Job.step", others = {}) => it(name, withJob(text, async (files) => {
      assert.ok(!files.breaksWithout("job.ts", "step() {}"));
      await files.fix(member, /^Pin step/);
      assert.ok(files.breaksWithout("job.ts", "step() {}"));
    }, others));
    const passing = (value) => ({ "main.ts": MAIN.replace("new Job()", value) });

    pins("a method", job("  step() {}\n"));
    pins("a generic class's method", "export class Job<T extends string> {\n  id = 1;\n  key?: T;\n  step() {}\n}\n");
    pins("a static method", "export class Job {\n  static id = 1;\n  static step() {}\n  other = 1;\n}\n", "Job.step", passing("Job"));
    pins("an object's method", "export const Job = {\n  id: 1,\n  step() {}\n};\n", "Job.step", passing("Job"));
  });

  it("generates a contract test that pins every class, and an unexported one where it stands", withJob(job("  step() {}\n"), async (files) => {
    await files.addContractTest("run", false);
    assert.match(files.read("run.contract.ts"), /import type \{ Job \} from ".\/job";\n[^]*Job\["step"\]/);
    assert.deepEqual(await files.findings(), []);
    assert.ok(files.breaksWithout("job.ts", "step() {}") && files.breaksWithout("local.ts", "step() {}"));
  }, { "local.ts": 'import { run } from "./run";\nclass Local { id = 2; step() {} }\nrun(new Local());\n' }));

  describe("rename an orphan", () => {
    const bound = (name) => job(`  constructor() { this.${name} = this.${name}.bind(this); }\n  ${name}() { if (this.id--) this.${name}(); }\n`);
    rewrites("Job.Step", /^Rename Step to step$/, [["with the places where it names itself", bound("Step"), bound("step")]]);
  });

  describe("remove a stale tag", () => rewrites("Job.step", /^Remove the stale @callbackFor gone$/, [
    ["from a list", job("  /** @callbackFor gone, run */\n  step() {}\n"), job("  /** @callbackFor run */\n  step() {}\n")],
    ["with its line", job("  /**\n   * @callbackFor gone\n   * @callbackFor run\n   */\n  step() {}\n"), job("  /**\n   * @callbackFor run\n   */\n  step() {}\n")],
  ]));

  describe("remove the only tag", () => rewrites("Job.old", /^Remove the stale/, [
    ["with its comment", job("  /** @callbackFor run */\n  old() {}\n"), job("  old() {}\n")],
  ]));

  describe("delete an orphan", () => {
    rewrites("Job.onDone", /^Delete Job.onDone$/, [
      ["with its comment and one blank line", job("\n  /** Done. */\n  onDone() {}\n\n  other = 2;\n"), job("\n  other = 2;\n")],
      ["with its overloads", job("\n  onDone(): void;\n  onDone(a?: number) { return a; }\n"), job("")],
    ]);

    const refuses = (name, text) => it(`not where ${name}`, withJob(text, async (files) => assert.ok(!(await files.offers("Job.onDone", /^Delete/)))));
    refuses("an interface requires it", "interface Done { onDone(): void }\nexport class Job implements Done { id = 1; onDone() {} }\n");
    refuses("its class binds it", job("  constructor() { this.onDone = this.onDone.bind(this); }\n  onDone() {}\n"));
    refuses("noUnusedLocals would then fail", `import { run } from "./run";\n${job("  onDone() { run({ id: 1 }); }\n")}`);
  });

  it("adds a stub for a member that a string names", withFiles({
    "main.ts": 'function later(target: any, key: string) { target[key](); }\nclass Cache {\n\tsize = 0\n}\nlater(new Cache(), "sweep");\n',
  }, async (files) => {
    await files.fix("Cache.sweep", /^Add sweep to Cache$/, { leaves: ["fragile-callback"] });
    assert.match(files.read("main.ts"), /\tsize = 0\n\n\tsweep\(.*\}\n\}/);
  }));

  describe("suppress", () => rewrites("Job.step", /^Suppress/, [
    ["below the doc comment", job("  /** Steps. */\n  step() {}\n"), job("  /** Steps. */\n  // callback-lens-ignore fragile-callback: give the reason\n  step() {}\n")],
  ]));
});
