import assert from "node:assert/strict";
import { join } from "node:path";
import { cli } from "../support/cli";
import { JOBS } from "../support/programs";
import { inFolder } from "../support/scan";

const LIST_PARSERS = 'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));';

function parsersLoadedFor(files: Record<string, string>): Promise<string[]> {
  return inFolder({ ...JOBS, ...files, "list-parsers.cjs": LIST_PARSERS }, (root: string) => {
    const { status, stderr } = cli(root, ["scan", "--no-cache"], { NODE_OPTIONS: `--require ${JSON.stringify(join(root, "list-parsers.cjs"))}` });
    assert.equal(status, 0);
    return stderr.match(/\w+(?=-template\.js)/g) ?? [];
  });
}

describe("a framework's parser", () => {
  it("is not loaded for plain pages and classes", async () => {
    assert.deepEqual(await parsersLoadedFor({ "index.html": '<a onclick="go()"></a>' }), []);
  });

  it("is loaded for its own framework alone", async () => {
    const view = 'import { Component } from "@angular/core";\n@Component({ template: "<p></p>" })\nexport class View {}';
    assert.deepEqual(await parsersLoadedFor({ "view.ts": view }), ["angular"]);
    assert.deepEqual(await parsersLoadedFor({ "View.vue": "<template><p /></template>" }), ["vue"]);
  });
});
