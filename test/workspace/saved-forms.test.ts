import assert from "node:assert/strict";
import { toJson } from "../../src/report/json";
import { findingsOf, JOB_FINDINGS, JOBS, statusOf, USERS } from "../support/programs";
import { SAVED_FORMS } from "../support/saved-forms";
import { scan } from "../support/scan";

const COMPONENT = `import { Component } from "@angular/core";
@Component({ selector: "app-cart", templateUrl: "./cart.html" })
export class Cart {
  onBuy() {}
}
`;

/** Every file has the remark where a wrong decoding would move a column, or swallow the next line. */
const workspaceWith = (remark) => ({
  ...JOBS,
  ...USERS,
  "job.ts": `/* ${remark} */ export class Job { /* ${remark} */ step() {}\n  // callback-lens-ignore fragile-callback: ${remark}\n  warmUp() {}\n  whenStale() {}\n}\n`,
  "user.h": `/* ${remark} */ struct User { /* ${remark} */ void func() {}\n  // ${remark}\n  void whenStale() {}\n};\n`,
  "cart.ts": COMPONENT,
  "cart.html": `<!-- ${remark} -->\n<p>\n  ${remark} <button (click)="onBuy()"></button>\n</p>\n`,
  "main.ts": 'import { run } from "./library";\nimport { Job } from "@app/job";\nrun(new Job());\n',
  "tsconfig.json": `{\n  // ${remark}\n  "compilerOptions": { "strict": true, "lib": ["es5"], "types": [], "paths": { "@app/*": ["./*"], }, },\n}\n`,
  "callback-lens.json": `{\n  // ${remark}\n  "handlerPattern": "^when", "baseline": "accepted.json",\n}\n`,
  "accepted.json": `{\n  // ${remark}\n  "version": 1, "findings": [{ "file": "user.h", "member": "User::whenStale", "rule": "orphaned-callback" },],\n}\n`,
});
const mapFiles = (files, change) => Object.fromEntries(Object.entries(files).map(([file, text]) => change(file, text)));

describe("files as people save them", () => {
  for (const [name, { remark, save }] of Object.entries(SAVED_FORMS)) {
    it(`${name} gives the result of a clean file`, async () => {
      const clean = await scan(workspaceWith("x".repeat(remark.length)));
      assert.deepEqual(findingsOf(clean), ["hidden-callback Job.step", "orphaned-callback Job.whenStale", "hidden-callback User::func"]);
      assert.equal(statusOf(clean, "Cart.onBuy"), "callback");
      const saved = await scan(mapFiles(workspaceWith(remark), (file, text) => [file, save(text)]));
      assert.deepEqual([toJson(saved), saved.notices], [toJson(clean), []]);
    });
  }

  it("reads identifiers that are not Latin, and counts columns in UTF-16 units", async () => {
    const rename = (file, text) => [file, text.replace(/\b(step|func)\b/g, "шаг步").replace(/\n {2}(void )?шаг/, "\n/*😀*/$1шаг")];
    const { findings } = await scan(mapFiles({ ...JOBS, ...USERS }, rename));
    const hidden = findings.filter(({ rule }) => rule === "hidden-callback").map(({ member, location }) => [member, location.line, location.column]);
    assert.deepEqual(hidden, [["Job.шаг步", 2, 7], ["User::шаг步", 2, 12]]);
  });

  it("reads upper-case extensions", async () => {
    const caller = 'import { Job } from "./job";\nnew Job().onStale();\nclass Loud { onGone() {} }\nnew Loud();\n';
    const { "main.cpp": main, ...headers } = USERS;
    const report = await scan({ ...JOBS, "LOUD.TS": caller, "library.h": headers["library.h"], "USER.HPP": headers["user.h"], "MAIN.CPP": main.replace("user.h", "USER.HPP") });
    assert.deepEqual(["Job.onStale", "Loud.onGone", "User::func"].map((name) => statusOf(report, name)), ["direct", "orphaned", "callback"]);
  });

  it("takes spaces, #, %, brackets and accents in paths", async () => {
    const folder = "mes données #1/100% [é] (x)";
    const report = await scan(mapFiles({ ...JOBS, ...USERS }, (file, text) => [`${folder}/${file}`, text]));
    assert.deepEqual(findingsOf(report), [...JOB_FINDINGS, "hidden-callback User::func", "orphaned-callback User::onStale"]);
    assert.equal(report.findings[0].location.file, `${folder}/job.ts`);
  });
});
