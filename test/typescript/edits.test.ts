import assert from "node:assert/strict";
import fc from "fast-check";
import { Analysis } from "../../src/analysis/analysis";
import { writeFiles } from "../support/case-format.mjs";
import { JOBS, statusOf } from "../support/programs";
import { inFolder, scanFolder } from "../support/scan";

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 11), numRuns: Number(process.env.FUZZ_RUNS ?? 15) };
const MAIN = `import { run } from "./library";
import { Job } from "./job";
interface Chain { next(): this }
namespace tools { export class Tool { step() {} use(job: Job | Tool) { if (job instanceof Job) job.onStale(); } } }
class Local extends Job { step() { super.step(); } onLate() {} }
function start(job = new Local()) { run(job); return job; }
const table = { step() {}, onLate: () => start().onLate() };
run(new tools.Tool());
run(table);
`;
const TYPED = ["", "\n", "}", "{", "/*", "*/", "//", "export ", "declare ", "return; ", "x", ".", "`", "class Job { step() {} }\n", "function start() {}\n", "interface Local { more(): void }\n"];

async function type(live, root, file, text) {
  live.update(file, text);
  writeFiles(root, { [file]: text });
  await live.refresh();
  return live.report();
}

describe("typing in a TypeScript file", () => {
  it("gives what a cold scan gives, wherever the keys fall", function () {
    this.timeout(0);
    const keys = fc.record({ place: fc.noBias(fc.nat(1000)), gone: fc.constantFrom(0, 0, 1, 12), typed: fc.constantFrom(...TYPED), isUndone: fc.boolean() });
    return fc.assert(fc.asyncProperty(fc.array(keys, { minLength: 3, maxLength: 6 }), (edits) => inFolder({ ...JOBS, "main.ts": MAIN }, async (root) => {
      const live = Analysis.open(root);
      await live.refresh();
      let text = MAIN;
      for (const { place, gone, typed, isUndone } of edits) {
        const words = [...text.matchAll(/(?<=^|\s)\S/g)];
        const at = words[place % words.length].index;
        const edited = text.slice(0, at) + typed + text.slice(at + gone);
        for (text of isUndone ? [edited, text] : [edited]) assert.equal(JSON.stringify(await type(live, root, "main.ts", text)), JSON.stringify(await scanFolder(root)));
      }
      live.dispose();
    })), RUNS);
  });

  it("says the same of a result whether its method makes it or keeps it, as long as its type is written", () => {
    const root = (result) => `interface Part { name: string }\nconst kept: Part = { name: "" };\nexport class Root { part(): Part { return ${result}; } }\n`;
    const main = 'import { serve } from "absent";\nimport { Root } from "./root";\nserve(new Root());\n';
    return inFolder({ "root.ts": root("kept"), "main.ts": main }, async (folder) => {
      const live = Analysis.open(folder);
      await live.refresh();
      const report = await type(live, folder, "root.ts", root('{ name: "", draw() {} } as Part'));
      assert.equal(report.members.find(({ member }) => member.name === "draw").status, "unknown");
      assert.equal(JSON.stringify(report), JSON.stringify(await scanFolder(folder)));
      live.dispose();
    });
  });

  it("keeps a class made when one of two files stops making it", () => {
    const making = 'import { Job } from "./job";\nnew Job();\n';
    const caller = "export function call() { const anything = Object.create(null); anything.onStale(); }\n";
    return inFolder({ "job.js": JOBS["job.ts"], "main.js": making, "other.js": making, "caller.js": caller }, async (root) => {
      const live = Analysis.open(root);
      await live.refresh();
      assert.equal(statusOf(live.report(), "Job.onStale"), "orphaned");
      assert.equal(statusOf(await type(live, root, "other.js", "export {};\n"), "Job.onStale"), "orphaned");
      live.dispose();
    });
  });
});
