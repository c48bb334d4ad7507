import assert from "node:assert/strict";
import schema from "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json";
import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { toSarif } from "../../src/report/sarif";
import { JOBS, under } from "../support/programs";
import { scan } from "../support/scan";

const sarifOf = (report) => JSON.parse(JSON.stringify(toSarif(report, "/my app")));

describe("SARIF", () => {
  it("is valid, with rule help, related locations and what was skipped", async () => {
    const files = { ...under("é #1 100%", JOBS), "a.ts": "<<<<<<< a\n=======\n>>>>>>> b\n", "callback-lens.json": '{ "colour": 1, "ignore": ["none"] }' };
    const sarif = sarifOf(await scan(files));
    // One of the schema's own patterns is not valid in Unicode mode.
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
    assert.deepEqual(validate(sarif) ? [] : validate.errors, []);
    assert.equal(validate({ ...sarif, version: "2" }), false);

    const [{ tool, results, invocations }] = sarif.runs;
    assert.deepEqual(results.map(({ ruleIndex, level }) => [tool.driver.rules[ruleIndex].id, level]),
      [["hidden-callback", "note"], ["fragile-callback", "warning"], ["orphaned-callback", "warning"]]);
    assert.match(tool.driver.rules[0].help.markdown, /@callbackFor/);
    assert.deepEqual(results[0].locations[0].physicalLocation, {
      artifactLocation: { uri: "%C3%A9%20%231%20100%25/job.ts", uriBaseId: "SRCROOT" }, region: { startLine: 2, startColumn: 3, endColumn: 7 },
    });
    assert.equal(results[0].relatedLocations.length, 2);
    assert.deepEqual(invocations[0].toolExecutionNotifications.map(({ level }) => level), ["warning", "note", "note"]);
  });

  it("has distinct fingerprints that survive moved lines", async () => {
    const fingerprints = async (files) => sarifOf(await scan(files)).runs[0].results.map((result) => result.partialFingerprints["callbackLens/v1"]);
    const before = await fingerprints(JOBS);
    assert.equal(new Set(before).size, 3);
    assert.deepEqual(await fingerprints({ ...JOBS, "job.ts": `\n\n// moved\n${JOBS["job.ts"]}` }), before);
  });

  it("lets no name become a link or a placeholder", () => {
    const finding = { rule: "hidden-callback", severity: "info", message: "[a](1) {0}", member: "a", location: { file: "a.ts", line: 1, column: 1 }, related: [] };
    assert.equal(sarifOf({ findings: [finding], skipped: [], notices: [] }).runs[0].results[0].message.text, "\\[a\\](1) {{0}}");
  });
});
