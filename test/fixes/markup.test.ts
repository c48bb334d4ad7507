import assert from "node:assert/strict";
import { withFiles } from "./workbench";

const ANGULAR = { "angular.d.ts": 'declare module "@angular/core" {\n  export function Component(options: object): (type: unknown) => void;\n}\n' };
const component = (option) => `import { Component } from "@angular/core";\n@Component({ selector: "app-cart", ${option} })\nexport class Cart {\n  total = 0;\n}\n`;
const withTemplate = (html, test) => withFiles({ ...ANGULAR, "cart.ts": component('templateUrl: "./cart.html"'), "cart.html": html }, test, { experimentalDecorators: true });

describe("fixes for markup", () => {
  it("adds the handler that a template names", withTemplate('<button (click)="pay($event)">Pay</button>\n', async (files) => {
    await files.fix("Cart.pay", /^Add pay to Cart$/);
    assert.match(files.read("cart.ts"), /total = 0;\n\n {2}pay\(.+\).*\n\}/);
  }));

  it("suppresses with an HTML comment", withTemplate('<p>\n  <button (click)="pay()">Pay</button>\n</p>\n', async (files) => {
    await files.fix("Cart.pay", /^Suppress/);
    assert.match(files.read("cart.html"), /^<p>\n {2}<!-- callback-lens-ignore missing-callback: .* -->\n {2}<button/);
  }));

  it("suppresses with an HTML comment in an inline template too", withFiles({
    ...ANGULAR, "cart.ts": component('template: `\n  <button (click)="pay()">Pay</button>\n`'),
  }, async (files) => {
    await files.fix("Cart.pay", /^Suppress/);
    assert.match(files.read("cart.ts"), /`\n {2}<!-- callback-lens-ignore/);
  }, { experimentalDecorators: true }));

  it("puts no comment between a tag's attributes", withTemplate('<button\n  (click)="pay()">Pay</button>\n', async (files) =>
    assert.ok(!(await files.offers("Cart.pay", /^Suppress/)))));

  it("deletes an orphan from a Vue component", withFiles({
    "Cart.vue": "<template><p>{{ 1 < 2 }}</p></template>\n<script>\nexport default {\n  methods: {\n    onPay() {},\n  },\n};\n</script>\n",
    "main.ts": "export {};\n",
  }, async (files) => {
    const [finding] = await files.findings();
    await files.fix(finding.split(" ").slice(1).join(" "), /^Delete/);
    assert.match(files.read("Cart.vue"), /methods: \{\n {2}\},/);
  }));
});
