import assert from "node:assert/strict";
import { scan } from "../support/scan";

const repeat = (count, line, between = "\n") => Array.from({ length: count }, (_, index) => line(index)).join(between);
const statusesOf = ({ members }) => Object.fromEntries(members.map(({ member, status }) => [member.name, status]));

describe("types too large to compare in full", () => {
  it("lose a literal deep in a long table along with the table", async () => {
    const report = await scan({
      "main.ts": `
        const table = {
          ${repeat(700, (index) => `entry${index}: { flags: { on${index}: true } },`)}
          last: { inner: { handler: { run() {}, idle() {} } } },
        };
        function find(root: any, path: string[]) { return path.reduce((found, key) => found[key], root); }
        find(table, ["last", "inner", "handler"]).run();`,
    });
    assert.deepEqual(statusesOf(report), { run: "callback", idle: "unknown" });
  });

  it("keep a class alive that a comparison of two long unions does not get to", async () => {
    const report = await scan({
      "main.ts": `
        interface Job { run(): void }
        class Backup { run() {} idle() {} }
        ${repeat(90, (index) => `interface Given${index} { given${index}?: 1; shared: 1; job: Backup }\ninterface Wanted${index} { wanted${index}?: 1; shared: 1; job: Job }`)}
        declare const given: ${repeat(90, (index) => `Given${index}`, " | ")};
        const wanted: ${repeat(90, (index) => `Wanted${index}`, " | ")} = given;
        wanted.job.run();`,
    });
    assert.deepEqual(statusesOf(report), { run: "unknown", idle: "unused" });
  });

  it("keep a class alive that stands behind more members than are looked into", async () => {
    const members = (last) => `{ ${repeat(700, (index) => `part${index}: { size${index}: 1 };`)} last: { job: ${last} } }`;
    const report = await scan({
      "main.ts": `
        interface Job { run(): void }
        class Backup { run() {} idle() {} }
        declare const given: ${members("Backup")};
        const wanted: ${members("Job")} = given;
        wanted.last.job.run();`,
    });
    assert.deepEqual(statusesOf(report), { run: "unknown", idle: "unused" });
  });

  it("match the members of tagged unions by their tags", async () => {
    const kinds = (name, line) => `type ${name} = ${repeat(5, (index) => `{ kind: "k${index}"; job: ${line(index)} }`, " | ")};`;
    const report = await scan({
      "main.ts": `
        ${repeat(5, (index) => `interface Job${index} { run(): void }\nclass Backup${index} { run() {} }`)}
        ${kinds("Given", (index) => `Backup${index}`)}
        ${kinds("Wanted", (index) => `Job${index}`)}
        declare const given: Given;
        function start(wanted: Wanted) { if (wanted.kind === "k2") wanted.job.run(); }
        start(given);`,
    });
    assert.deepEqual(report.members.map(({ status }) => status), ["orphaned", "orphaned", "callback", "orphaned", "orphaned"]);
  });
});
