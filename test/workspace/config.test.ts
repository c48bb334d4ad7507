import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { Analysis } from "../../src/analysis/analysis";
import { DEFAULT_CONFIG } from "../../src/model/config";
import { RULES } from "../../src/rules/catalog";
import { parseConfig } from "../../src/workspace/config-file";
import { globMatcher } from "../../src/workspace/globs";
import { ROOT } from "../support/cli";
import { findingsOf, JOB_FINDINGS, JOBS, statusOf } from "../support/programs";
import { inFolder, scan } from "../support/scan";

const schema = JSON.parse(readFileSync(join(ROOT, "schema/callback-lens.schema.json"), "utf8"));
const withConfig = (config, files = {}) => scan({ ...JOBS, ...files, "callback-lens.json": JSON.stringify(config) });
const messagesOf = ({ notices }) => notices.map(({ message }) => message);

describe("callback-lens.json", () => {
  it("may be empty, or have comments and trailing commas", () => {
    assert.deepEqual(parseConfig("// nothing yet\n"), { config: DEFAULT_CONFIG, notices: [] });
    assert.deepEqual(parseConfig('{ /* old */ "ignore": ["src\\\\old",], }').config.ignore, ["src/old"]);
  });

  for (const [text, message] of [
    ['{\n  "ignore": ["a"\n}', /^callback-lens\.json:3: this is not valid JSON/],
    ["[]", /the file must be an object/],
    ['{\n"ignore": "legacy" }', /:2: "ignore" must be a list/],
    ['{ "publicApi": [1] }', /"publicApi\[0\]" must be a string/],
    ['{ "rules": { "hidden-callback": "loud" } }', /"rules\.hidden-callback" must be "error", "warning", "info" or "off"/],
    ['{ "handlerPattern": "(" }', /"handlerPattern" must be a regular expression/],
    ['{ "defines": ["-DX"] }', /"defines\[0\]" must be NAME or NAME=VALUE/],
    ['{ "frameworks": [{ "name": "x" }] }', /"frameworks\[0\]" needs "extends"/],
    ["[".repeat(100_000), /nested too deeply/],
  ]) {
    it(`refuses ${text.slice(0, 44).replaceAll("\n", " ")}`, () => assert.throws(() => parseConfig(text), { name: "Problem", message }));
  }

  it("gives a notice, with the line and the likely name, for an unknown key", () => {
    assert.deepEqual(parseConfig('{\n"ignores": [],\n"rules": { "hiden-callback": "off" } }').notices, [
      { file: "callback-lens.json", line: 2, message: 'The key "ignores" is unknown, and has no effect. Did you mean "ignore"?' },
      { file: "callback-lens.json", line: 3, message: 'The key "rules.hiden-callback" is unknown, and has no effect. Did you mean "hidden-callback"?' },
    ]);
  });

  it("accepts without a notice just what its schema accepts", () => {
    const validate = addFormats(new Ajv({ strict: false })).compile(schema);
    const text = fc.constantFrom("src/**", "A=1", "(", "", "off", "error", "!x", "[");
    const framework = fc.record({ name: text, extends: text, members: fc.array(text, { maxLength: 2 }) }, { requiredKeys: ["name"] });
    const rules = fc.dictionary(fc.constantFrom(...Object.keys(RULES), "other"), text, { maxKeys: 2 });
    const value = fc.oneof(text, fc.array(text, { maxLength: 2 }), rules, fc.array(framework, { maxLength: 1 }), fc.jsonValue({ maxDepth: 1 }));
    const keys = fc.constantFrom(...Object.keys(schema.properties).filter((key) => key !== "$schema"), "other", "constructor");
    fc.assert(fc.property(fc.dictionary(keys, value, { maxKeys: 2 }), (config) => {
      const json = JSON.stringify(config);
      let isAccepted = false;
      try {
        isAccepted = parseConfig(json).notices.length === 0;
      } catch (error) {
        assert.equal(error.name, "Problem");
      }
      assert.equal(isAccepted, validate(JSON.parse(json)));
    }), { seed: 2, numRuns: 2000 });
  });

  it("has a schema with the product's keys, defaults and rule summaries", () => {
    assert.deepEqual(Object.keys(schema.properties).sort(), [...Object.keys(DEFAULT_CONFIG), "$schema", "baseline"].sort());
    assert.equal(schema.properties.handlerPattern.default, DEFAULT_CONFIG.handlerPattern);
    const stated = Object.entries(schema.properties.rules.properties).map(([rule, entry]) => [rule, entry.description, entry.default]);
    assert.deepEqual(stated, Object.entries(RULES).map(([rule, { summary }]) => [rule, summary, DEFAULT_CONFIG.rules[rule]]));
  });

  it("matches folders, bare extensions and exceptions", () => {
    const matches = globMatcher(["./legacy/", "*.gen.ts", "src/**/old-*", "!legacy/kept.ts"]);
    assert.deepEqual(["legacy/a/b.ts", "a/.b/c.gen.ts", "src/x/old-1.ts"].filter((file) => !matches(file)), []);
    assert.deepEqual(["legacy/kept.ts", "a/legacy/b.ts", "legacy2/a.ts", "old-1.ts"].filter(matches), []);
  });

  it("matches an accent however it is composed", () => {
    assert.deepEqual([globMatcher(["caf\u00e9"])("cafe\u0301/a.ts"), globMatcher(["cafe\u0301"])("caf\u00e9/a.ts")], [true, true]);
  });

  it("sets severities and the handler pattern", async () => {
    const report = await withConfig({ rules: { "hidden-callback": "off", "fragile-callback": "error", "unused-member": "info" }, handlerPattern: "^when" });
    assert.deepEqual(report.findings.map(({ rule, severity }) => `${rule} ${severity}`), ["fragile-callback error", "unused-member info"]);
  });

  it("gives ignored files no findings, and counts them as callers", async () => {
    const report = await withConfig({ ignore: ["old"] }, { "old/a.ts": 'import { Job } from "../job";\nnew Job().onStale();\nclass Old { onGone() {} }\nnew Old();\n' });
    assert.deepEqual(findingsOf(report), JOB_FINDINGS.slice(0, 2));
    assert.equal(statusOf(report, "Job.onStale"), "direct");
  });

  it("calls no public member of publicApi dead", async () => {
    assert.equal(statusOf(await withConfig({ publicApi: ["job.ts"] }), "Job.onStale"), "unknown");
  });

  it("tells of patterns that match nothing", async () => {
    const config = { ignore: ["lgacy/**"], publicApi: ["api.ts"], includePaths: ["inc"], frameworks: [{ name: "Walker", extends: "Base", members: ["enter*"] }] };
    assert.deepEqual(messagesOf(await withConfig(config)), [
      'The pattern "lgacy/**" under "ignore" matches no file that is scanned.',
      'The pattern "api.ts" under "publicApi" matches no file that is scanned.',
      'The folder "inc" under "includePaths" does not exist.',
      'The framework "Walker" matches no member.',
    ]);
  });

  it("tells of suppressions that match nothing", async () => {
    const ignore = (rule) => `  // callback-lens-ignore ${rule}: a reason\n`;
    const job = `export class Job {\n${ignore("hidden-callback")}  step() {}\n${ignore("orphaned-callback")}  warmUp() {}\n${ignore("orphan-callback")}  onStale() {}\n}\n`;
    const report = await scan({ ...JOBS, "job.ts": job });
    assert.deepEqual(findingsOf(report), JOB_FINDINGS.slice(1));
    assert.deepEqual(report.notices, [
      { file: "job.ts", line: 4, message: "This suppression of orphaned-callback matches no finding. Remove it." },
      { file: "job.ts", line: 6, message: 'This suppression names "orphan-callback", which is no rule. Did you mean "orphaned-callback"?' },
    ]);
  });

  it("falls back to the defaults in the editor, until it is mended", () => inFolder({ ...JOBS, "callback-lens.json": "{" }, async (root) => {
    const analysis = Analysis.open(root, { tolerant: true });
    await analysis.refresh();
    assert.match(messagesOf(analysis.report()).join(), /not valid JSON.*defaults apply/);
    analysis.update("callback-lens.json", '{ "ignore": ["job.ts"] }');
    await analysis.refresh();
    assert.deepEqual([analysis.report().notices, analysis.report().findings], [[], []]);
    analysis.dispose();
  }));
});
