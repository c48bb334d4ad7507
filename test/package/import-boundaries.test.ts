import assert from "node:assert/strict";
import { join } from "node:path";
import { ESLint } from "eslint";
import { ROOT } from "../support/cli";

describe("the import boundaries", () => {
  const eslint = new ESLint({ cwd: ROOT });
  const faultsOf = async (folder, code) => {
    const [{ messages }] = await eslint.lintText(code, { filePath: join(ROOT, "src", folder, "sample.ts") });
    return messages.filter(({ ruleId }) => ruleId === "local/import-boundaries").map(({ message }) => message);
  };

  for (const [folder, code, ...faults] of [
    ["analysis/guard", 'import "../../model/facts";'],
    ["typescript", 'import "ts-morph";'],
    ["model", 'import "node:fs";', "src/model imports nothing."],
    ["rules", 'export * from "../analysis/solver";', "src/rules may not import from src/analysis."],
    ["cpp/facts", 'void import("../../server/server.bundle");', "src/cpp may not import from src/server."],
    ["analysis", 'import "ts-morph";', "Only src/typescript may import ts-morph."],
    ["server", 'import "vscode";', "Only src/extension may import vscode."],
    ["cli", 'import "node:https";', "The product uses no network."],
  ]) {
    it(`${faults.length > 0 ? "refuse" : "allow"} ${code} in ${folder}`, async () => assert.deepEqual(await faultsOf(folder, code), faults));
  }
});
