#!/usr/bin/env node
// Runs test/editor in a real VS Code, against the packaged extension, on a copy of examples/.
// usage: node scripts/editor/test.mjs [--grep TEXT] [--code-server]
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { inCodeServer } from "./code-server.mjs";
import { findDesktop, inDesktop } from "./desktop.mjs";
import { copyExamples, createProfile, packageInto, ROOT } from "./profile.mjs";

const START_LIMIT_MS = 5 * 60_000;
const RUN_LIMIT_MS = 20 * 60_000;

const { values } = parseArgs({ options: { grep: { type: "string", default: "" }, "code-server": { type: "boolean" } } });
const tally = { passed: 0, failed: 0 };
try {
  await runSuite();
} catch (error) {
  console.error(error.message);
  tally.failed++;
}
process.stdout.write(`${tally.passed} passed, ${tally.failed} failed\n`, () => process.exit(tally.failed > 0 ? 1 : 0));

async function runSuite() {
  const profile = createProfile();
  const results = await listen();
  const debugPort = await freePort();
  const options = {
    profile,
    vsix: packageInto(profile),
    workspace: copyExamples(profile),
    tests: await buildSuite(profile),
    env: { EDITOR_TEST_RESULTS_PORT: String(results.address().port), EDITOR_TEST_DEBUG_PORT: String(debugPort), EDITOR_TEST_GREP: values.grep },
    // The suite looks at the window through this port.
    browserFlags: [`--remote-debugging-port=${debugPort}`],
  };
  const desktop = values["code-server"] ? undefined : await findDesktop();
  if (desktop) await Promise.all([collect(results), inDesktop(desktop, options)]);
  else if (process.platform === "linux") await inCodeServer(options, () => collect(results));
  else throw new Error("No VS Code was found. Set VSCODE_PATH to its executable.");
}

/** VS Code exits with 0 when its extension host dies, so only the suite's own last word counts as a pass. */
async function collect(results) {
  const [socket] = await within(START_LIMIT_MS, "The editor did not start the tests.", results.connected);
  await within(RUN_LIMIT_MS, "The tests did not end.", (async () => {
    for await (const line of createInterface({ input: socket })) {
      const { outcome, title, error } = JSON.parse(line);
      if (outcome === "ended") {
        if (tally.passed + tally.failed === 0) throw new Error("No test ran.");
        return;
      }
      tally[outcome]++;
      console.log(`${outcome === "passed" ? "  ok  " : "FAILED"} ${title}${error ? `\n${error}\n` : ""}`);
    }
    throw new Error("The extension host ended before the tests did.");
  })());
}

function within(limit, message, work) {
  return Promise.race([work, sleep(limit, undefined, { ref: false }).then(() => Promise.reject(new Error(message)))]);
}

/** The editor runs tests only for an extension in development, so the suite is one, with no code of its own. */
async function buildSuite({ folder }) {
  const extensionDevelopmentPath = join(folder, "suite");
  mkdirSync(extensionDevelopmentPath);
  writeFileSync(join(extensionDevelopmentPath, "package.json"), JSON.stringify({ name: "suite", publisher: "test", version: "0.0.0", engines: { vscode: "*" } }));
  const extensionTestsPath = join(ROOT, "out/editor/suite.js");
  await build({ entryPoints: [join(ROOT, "test/editor/suite.ts")], outfile: extensionTestsPath, bundle: true, platform: "node", packages: "external", logLevel: "warning" });
  return { extensionDevelopmentPath, extensionTestsPath };
}

async function listen() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  return Object.assign(server, { connected: once(server, "connection") });
}

async function freePort() {
  const server = await listen();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
