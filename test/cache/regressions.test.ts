// Changes that the random ones seldom make. Each must alter the result, and alter it as a cold scan says.
import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { Analysis } from "../../src/analysis/analysis";
import { writeFiles } from "../support/case-format.mjs";
import { inFolder, scanCached, scanFolder } from "../support/scan";

const plain = (report) => JSON.parse(JSON.stringify(report));
const CLASSES = "export class A { go() {} }\nexport class B { go() {} }\n";
const making = (name) => `import { A, B } from "./classes";\nexport function make() { return new ${name}(); }\n`;
const THROUGH_IGNORED = {
  ".gitignore": "gen.ts\n", "classes.ts": CLASSES, "make.ts": making("A"),
  "gen.ts": 'import { make } from "./make";\nexport const made = make();\n', "main.ts": 'import { made } from "./gen";\nmade.go();\n',
};
const overloads = (...results) => `import { A, B } from "./classes";${results.map((name) => `\nexport function pick(): ${name};`).join("")}\nexport function pick(): any {}\n`;

describe("the incremental and the cached result equal a cold scan's", () => {
  for (const [name, files, changes] of [
    ["when an ignored file that is imported changes", THROUGH_IGNORED, { "gen.ts": 'import { B } from "./classes";\nexport const made = new B();\n' }],
    ["when a type changes that an ignored file passes on", THROUGH_IGNORED, { "make.ts": making("B") }],
    ["when a file goes that only an ignored file imports", THROUGH_IGNORED, { "make.ts": undefined }],
    ["when overloads change places", { "classes.ts": CLASSES, "pick.ts": overloads("A", "B"), "main.ts": 'import { pick } from "./pick";\npick().go();\n' }, { "pick.ts": overloads("B", "A") }],
  ]) {
    it(name, () => inFolder(files, async (root) => {
      const live = Analysis.open(root);
      await live.refresh();
      const before = plain((await Analysis.scan(root, { cache: true })).report);
      for (const [file, text] of Object.entries(changes)) {
        if (text === undefined) rmSync(join(root, file));
        else writeFiles(root, { [file]: text });
      }
      live.changedOnDisk(Object.keys(changes));
      await live.refresh();
      const cold = plain(await scanFolder(root));
      assert.notDeepEqual(cold, before);
      assert.deepEqual(plain(live.report()), cold);
      assert.deepEqual((await scanCached(root)).members, cold.members);
      live.dispose();
    }));
  }
});
