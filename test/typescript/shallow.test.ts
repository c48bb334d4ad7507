import assert from "node:assert/strict";
import { casesIn } from "../support/check-cases";
import { scan } from "../support/scan";

const SHALLOW = { "callback-lens.json": '{ "depth": "shallow" }' };
const LIBRARY = `
export function drive<T extends { step(): void; stop(): void }>(job: T) { job.step(); }
export const wrap = <A, B>(value: A, map: (value: A) => B): B => map(value);
class Job { step() {} stop() {} size() { return this.own(); } private own() { return 1; } private spare() {} }
drive(new Job());
wrap(new Job(), (job) => job.size());
`;
const statusesOf = ({ members }) => Object.fromEntries(members.map(({ member, status }) => [member.name, status]));
const combinators = (count) => Array.from({ length: count }, (_, index) => `export type F${index} = <A, B>(a: A) => B;`).join("\n");

describe("a shallow reading", () => {
  const FULL = { step: "callback", stop: "orphaned", size: "direct", own: "direct", spare: "unused" };

  it("keeps what declarations show, and doubts what takes inference", async () => {
    assert.deepEqual(statusesOf(await scan({ "main.ts": LIBRARY })), FULL);
    assert.deepEqual(statusesOf(await scan({ "main.ts": LIBRARY, ...SHALLOW })), { ...FULL, size: "unknown" });
  });

  it("is chosen, with a notice, past the limit of combinators, unless the config asks for a full one", async () => {
    const files = { "main.ts": LIBRARY, "types.ts": combinators(5000) };
    const report = await scan(files);
    assert.equal(statusesOf(report).size, "unknown");
    assert.match(report.notices[0].message, /read shallowly.*"depth": "full"/);
    for (const full of [{ ...files, "types.ts": combinators(4999) }, { ...files, "callback-lens.json": '{ "depth": "full" }' }]) {
      const { notices, ...rest } = await scan(full);
      assert.deepEqual([statusesOf(rest), notices], [FULL, []]);
    }
  });

  for (const name of ["typescript.cases", "typescript-flow.cases", "typescript-idioms.cases", "typescript-workspace.cases", "frameworks.cases"]) {
    it(`calls nothing dead that ${name} has alive`, async function () {
      this.timeout(0);
      const faults = [];
      for (const found of casesIn(name).filter(({ files }) => !files["callback-lens.json"])) {
        const { members, skipped } = await scan({ ...found.files, ...SHALLOW });
        const isDead = (status) => status === "unused" || status === "orphaned";
        const dead = members.filter(({ status }) => isDead(status)).map(({ member }) => member.location);
        const alive = found.members.filter(({ status }) => !isDead(status));
        faults.push(...alive.filter(({ file, line }) => dead.some((at) => at.file === file && at.line === line)).map(({ file, line }) => `${found.name}: ${file}:${line}`));
        faults.push(...skipped.filter(({ reason }) => reason.includes("could not be analysed")).map(({ reason }) => `${found.name}: ${reason}`));
      }
      assert.deepEqual(faults, []);
    });
  }
});
