import assert from "node:assert/strict";
import { Analysis } from "../../src/analysis/analysis";
import type { Report } from "../../src/model/results";
import { inFolder, scan } from "../support/scan";
import { CASES, claimOf, type Files, memberAt, without } from "./case-files";

const plain = (report: Report): unknown => JSON.parse(JSON.stringify(report));

async function typed(analysis: Analysis, files: Files): Promise<Report> {
  for (const [file, text] of Object.entries(files)) analysis.update(file, text);
  await analysis.refresh();
  return analysis.report();
}

describe("deleting each marked member in unsaved text gives what a cold scan gives, and so does undoing it", () => {
  for (const { name, files, members, findings } of CASES.filter((found) => found.members.length > 0)) {
    it(name, () => inFolder(files, async (root: string) => {
      const analysis = Analysis.open(root);
      const whole = await typed(analysis, files);
      for (const mark of members) {
        const edited = without(files, memberAt(whole, mark));
        const report = await typed(analysis, edited);
        assert.deepEqual(plain(report), plain(await scan(edited)));
        // What still compiles lacks nothing, but for the CRTP slip.
        const missing = report.findings.filter(({ rule, message }) => rule === "missing-callback" && !message.includes("forever"));
        if (claimOf(mark) === "silent" && findings.every(({ rule }) => rule !== "missing-callback")) assert.deepEqual(missing, []);
      }
      assert.deepEqual(plain(await typed(analysis, files)), plain(whole));
      analysis.dispose();
    }));
  }
});
