import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/cli";
import { JOBS, under, USERS } from "../support/programs";
import { inFolder } from "../support/scan";

const CART = 'import { Component } from "@angular/core";\n@Component({ template: \'<b (click)="onBuy()"></b>\' })\nexport class Cart { onBuy() {} }\n';
const USE = `import { analyze, type Finding } from "callback-lens";
const result = await analyze("app", { cache: false });
const findings: Finding[] = result.findings;
// @ts-expect-error The statuses are a closed set.
const status: "dead" = result.members[0].status;
const fault = await analyze("absent").catch((error: Error) => error.name);
console.log(JSON.stringify([findings.length, status, fault]));
`;

describe("the npm package", () => {
  it("installs outside the checkout, and gives the command, the typed API and the manual", function () {
    this.timeout(180_000);
    const files = { ...under("app", { ...JOBS, ...USERS, "cart.ts": CART }), "package.json": '{ "private": true }', "use.mts": USE };
    return inFolder(files, (root) => {
      const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe", shell: process.platform === "win32" });
      mkdirSync(join(root, "packed"));
      // Scripts are off, since a build would rewrite dist/ under other tests.
      run(ROOT, "npm", "pack", "--ignore-scripts", "--pack-destination", join(root, "packed"));
      run(root, "npm", "install", "--offline", "--no-audit", "--no-fund", join(root, "packed", readdirSync(join(root, "packed"))[0]));

      const { members } = JSON.parse(run(root, join(root, "node_modules/.bin/callback-lens"), "scan", "app", "--format", "json"));
      assert.deepEqual(members.filter(({ status }) => status === "callback").map(({ name }) => name), ["Cart.onBuy", "Job.step", "Job.warmUp", "User::func"]);

      run(root, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext", "--target", "es2022", "use.mts");
      assert.deepEqual(JSON.parse(run(root, process.execPath, "use.mjs")), [5, "callback", "Problem"]);
      const shipped = readdirSync(join(root, "node_modules/callback-lens"), { recursive: true }).map((name) => name.replaceAll("\\", "/"));
      assert.deepEqual(["LICENSE", "docs/rules/hidden-callback.md", "schema/callback-lens.schema.json", "dist/THIRD-PARTY-NOTICES.txt"].filter((name) => !shipped.includes(name)), []);
      assert.deepEqual(shipped.filter((name) => /^(src|test|node_modules)\b/.test(name)), []);
    });
  });
});
