import assert from "node:assert/strict";
import fc from "fast-check";
import { scan } from "../support/scan";
import { run, scenes, write } from "./programs";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns: Number(process.env.FUZZ_RUNS ?? 10) };
const TSCONFIG = JSON.stringify({ compilerOptions: { strict: true, lib: ["es2020"], types: [] } });
const PLAIN = { name: (word, index) => `${word}${index}`, file: (index) => `f${100 + index}` };
// The other way round in the alphabet, and of other lengths.
const RENAMED = { name: (word, index) => `${[...word].reverse().join("")}_${"x".repeat(index % 3)}${99 - index}`, file: PLAIN.file };
const REORDERED = { name: PLAIN.name, file: (index) => `f${999 - index}` };

/** What is said of each member that a scene marks with `ran("id")`. */
async function verdictsOn(files) {
  const { members, findings, skipped } = await scan({ ...files, "tsconfig.json": TSCONFIG });
  assert.deepEqual(skipped, []);
  return Object.fromEntries(members.flatMap(({ member: { location }, status, deletion, registrations }) => {
    const id = /ran\("(.*?)"\)/.exec(files[location.file].split("\n")[location.line - 1])?.[1];
    const rules = findings.filter((finding) => finding.location.file === location.file && finding.location.line === location.line).map(({ rule }) => rule);
    return id ? [[id, { status, deletion, rules, kinds: registrations.map(({ kind, confidence, calledAt }) => `${kind} ${confidence} ${calledAt.length}`).sort() }]] : [];
  }));
}

const isDead = ({ status }) => status === "unused" || status === "orphaned";

for (const isTyped of [true, false]) {
  describe(`generated ${isTyped ? "TypeScript" : "JavaScript"} programs`, function () {
    this.timeout(0);

    it("have no member that runs called dead, and most that do not run are found", async () => {
      const spares = [];
      await fc.assert(fc.asyncProperty(scenes(12), async (plan) => {
        const files = write(plan, { ...PLAIN, isTyped });
        const ran = run(files);
        assert.deepEqual([...ran].sort(), plan.map((_, id) => `${id}.hook`).sort());
        const verdicts = await verdictsOn(files);
        assert.deepEqual([...ran].filter((id) => isDead(verdicts[id])), []);
        spares.push(...plan.map((_, id) => verdicts[`${id}.spare`]));
      }), RUNS);
      // Otherwise `unknown` for everything would pass.
      assert.ok(spares.filter(isDead).length > spares.length / 2, `${spares.filter(isDead).length} of ${spares.length} members that never run were found`);
    });

    it("give the same result with other names, and with the files in another order", () => fc.assert(fc.asyncProperty(scenes(12), async (plan) => {
      const verdicts = await verdictsOn(write(plan, { ...PLAIN, isTyped }));
      for (const spelling of [RENAMED, REORDERED]) assert.deepEqual(await verdictsOn(write(plan, { ...spelling, isTyped })), verdicts);
    }), { ...RUNS, numRuns: RUNS.numRuns / 2 }));
  });
}
