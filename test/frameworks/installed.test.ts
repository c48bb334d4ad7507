import assert from "node:assert/strict";
import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import type { Report } from "../../src/model/results";
import { casesIn, faultsOf } from "../support/check-cases";
import { inFolder, scan, scanFolder } from "../support/scan";

const MODULES = join(__dirname, "../../node_modules");
const IMPORTS_INSTALLED = /["'](@angular\/core|vue|lit|react|(node:)?(stream|events))["']/;
const OPTIONS = { strict: true, target: "es2022", module: "preserve", jsx: "preserve", allowJs: true, experimentalDecorators: true, lib: ["es2022", "dom"] };

function scanInstalled(files: Record<string, string>): Promise<Report> {
  return inFolder(files, (root: string) => {
    symlinkSync(MODULES, join(root, "node_modules"), "junction");
    return scanFolder(root);
  });
}

const statusesOf = (report: Report): string[] => report.members.map(({ member, status }) => `${member.qualifiedName} ${status}`);

describe("with the frameworks' packages installed", () => {
  for (const [module, base, inherited] of [
    ["@angular/core", "ErrorHandler", "handleError"], ["vue", "EffectScope", "pause"], ["lit", "CSSResult", "styleSheet"], ["react", "Component", "forceUpdate"],
  ]) {
    it(`reads the declarations of ${module}`, async () => {
      const report = await scanInstalled({
        "tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, types: [] } }),
        "main.ts": `import { ${base} } from "${module}";\nexport class Heir extends ${base} { ${inherited}() {} }`,
      });
      const places = report.members.flatMap(({ registrations }) => registrations.flatMap(({ calledAt }) => calledAt));
      assert.ok(places.some(({ file }) => file.includes("node_modules")));
    });
  }

  const cases = readdirSync(join(__dirname, "../cases")).filter((file) => file.startsWith("frameworks")).flatMap(casesIn);
  for (const found of cases.filter(({ files }) => IMPORTS_INSTALLED.test(Object.values(files).join()))) {
    it(found.name, async () => {
      const types = found.name.startsWith("Node") ? ["node"] : [];
      const files = { ...found.files, "tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, types } }) };
      const installed = await scanInstalled(files);
      assert.deepEqual(faultsOf(found, installed), []);
      assert.deepEqual(statusesOf(installed), statusesOf(await scan(files)));
    });
  }
});
