import assert from "node:assert/strict";
import { Analysis } from "../../src/analysis/analysis";
import type { Report } from "../../src/model/results";
import { findingsOf, statusOf } from "../support/programs";
import { inFolder, scan } from "../support/scan";

type Files = Record<string, string>;

const CONFIG = { "tsconfig.json": '{ "compilerOptions": { "strict": true, "target": "es2022", "module": "preserve", "lib": ["es2022"], "types": [] } }' };
const CART: Files = {
  ...CONFIG,
  "cart.html": '<p>\n<a (click)="onPay()">{{ store.total() }}</a></p>',
  "store.ts": "export class Store { total() {} }",
  "cart.ts": `import { Component } from "@angular/core";
import { Store } from "./store";
@Component({ templateUrl: "./cart.html" })
export class Cart { store = new Store(); onPay() {} }`,
};
const LIST: Files = {
  ...CONFIG,
  "store.ts": "export class Store { onClear() {} }",
  "List.vue": '<script setup lang="ts">\nimport { Store } from "./store";\nconst store = new Store();\n</script>\n<template><a @click="store.onClear()" /></template>',
};

const answersOf = ({ members, findings }: Report): unknown => ({
  members: members.map(({ member, status, registrations }) => [member.qualifiedName, status, registrations]),
  findings: findings.map(({ message, location }) => [message, location]),
});

/** The report after unsaved edits, which must be that of a fresh scan of the same texts. */
async function afterEdits(files: Files, edits: Files): Promise<Report> {
  const report: Report = await inFolder(files, async (root: string) => {
    const analysis = Analysis.open(root);
    try {
      await analysis.refresh();
      for (const [file, text] of Object.entries(edits)) analysis.update(file, text);
      await analysis.refresh();
      return analysis.report();
    } finally {
      analysis.dispose();
    }
  });
  assert.deepEqual(answersOf(report), answersOf(await scan({ ...files, ...edits })));
  return report;
}

describe("editing markup", () => {
  it("orphans a handler whose event is removed", async () => {
    assert.deepEqual(findingsOf(await afterEdits(CART, { "cart.html": "{{ store.total() }}" })), ["orphaned-callback Cart.onPay"]);
  });

  it("follows an event to its new line", async () => {
    const { members } = await afterEdits(CART, { "cart.html": `\n\n${CART["cart.html"]}` });
    const [registration] = members.find(({ member }) => member.name === "onPay")!.registrations;
    assert.equal(registration!.for, "(click) in cart.html");
    assert.deepEqual(registration!.calledAt.map(({ file, line, column }) => [file, line, column]), [["cart.html", 4, 13]]);
  });

  it("keeps the template's places when only the class moves", async () => {
    assert.deepEqual(findingsOf(await afterEdits(CART, { "cart.ts": `\n\n${CART["cart.ts"]}` })), []);
  });

  it("misses a member that is deleted from another file", async () => {
    assert.deepEqual(findingsOf(await afterEdits(CART, { "store.ts": "export class Store {}" })), ["missing-callback Store.total"]);
    assert.deepEqual(findingsOf(await afterEdits(LIST, { "store.ts": "export class Store {}" })), ["missing-callback Store.onClear"]);
  });

  it("orphans a handler that a Vue template stops naming", async () => {
    const report = await afterEdits(LIST, { "List.vue": LIST["List.vue"]!.replace('@click="store.onClear()"', "") });
    assert.deepEqual(findingsOf(report), ["orphaned-callback Store.onClear"]);
  });

  it("gives a subclass its hooks once its base takes up a framework", async () => {
    const files = { ...CONFIG, "base.ts": "export class Base {}", "page.ts": 'import { Base } from "./base";\nexport class Page extends Base { render() {} }' };
    const report = await afterEdits(files, { "base.ts": 'import { Component } from "react";\nexport class Base extends Component {}' });
    assert.equal(statusOf(report, "Page.render"), "callback");
  });

  for (const [files, file, text, member] of [
    [CART, "cart.html", '<p>\n\n<a (click)="pay(">', "Cart.onPay"],
    [CART, "cart.html", "<p>\n\n@for (a of b) {}</p>", "Cart.onPay"],
    [LIST, "List.vue", '<script>export default { methods: { onGo() {} } }</script>\n<template>\n<a @click="go(" /></template>', "List.onGo"],
  ] as const) {
    it(`names the line that does not parse: ${text.split("\n")[2]}`, async () => {
      const report = await afterEdits(files, { [file]: text });
      assert.deepEqual(report.notices.map((notice) => [notice.file, notice.line]), [[file, 3]]);
      assert.equal(statusOf(report, member), "unknown");
      assert.deepEqual(report.findings.filter((finding) => finding.member === member), []);
    });
  }
});
