// npm test: every check that the project has. It goes on after a failure, and ends with the count of them all.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import { ensurePrograms, findChromium } from "./editor/system-tools.mjs";
import { installPackages, ROOT } from "./support/project.mjs";

const MOCHA = ["node_modules/mocha/bin/mocha.js", "test/**/*.test.ts", "--ignore", "test/editor/**", "--ignore", "test/**/fixtures/**", "--fail-zero", "--forbid-only"];
const STEPS = [
  { name: "Lint", args: ["node_modules/eslint/bin/eslint.js", "."] },
  { name: "Types", args: ["node_modules/typescript/bin/tsc", "--noEmit"] },
  { name: "Build", args: ["esbuild.mjs"] },
  { name: "Tests", args: MOCHA, passed: /^ {2}(\d+) passing/gm, failed: /^ {2}(\d+) failing/gm },
  { name: "Editor tests", args: ["scripts/editor/test.mjs"], passed: /^(\d+) passed, \d+ failed$/gm, failed: /^\d+ passed, (\d+) failed$/gm },
];

installPackages();
// Before the tests, whose time limits leave no room for an install.
if (process.platform === "linux") ensurePrograms(["git", "g++"]);
findChromium();
const results = [];
for (const step of STEPS) results.push({ name: step.name, ...(await run(step)) });

const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
console.log(`\n${results.map(({ name, failed }) => `${name}: ${failed > 0 ? "FAILED" : "ok"}`).join("\n")}`);
console.log(`${total("passed")} passed, ${total("failed")} failed`);
process.exitCode = total("failed") > 0 ? 1 : 0;

async function run({ name, args, passed, failed }) {
  console.log(`\n== ${name}`);
  const env = process.stdout.isTTY ? { MOCHA_COLORS: "1", ...process.env } : process.env;
  const child = spawn(process.execPath, args, { cwd: ROOT, env, stdio: ["ignore", "pipe", "inherit"] });
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => {
    output += text;
    process.stdout.write(text);
  });
  const [code] = await once(child, "close");
  const countOf = (pattern) => (pattern ? Number([...stripVTControlCharacters(output).matchAll(pattern)].at(-1)?.[1] ?? 0) : 0);
  // A step that dies, or a suite that ran nothing, has failed whatever it counted.
  const isSound = code === 0 && (!passed || countOf(passed) > 0);
  return { passed: countOf(passed), failed: Math.max(countOf(failed), isSound ? 0 : 1) };
}
