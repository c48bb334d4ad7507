// Runs a real VS Code with no desktop: code-server on loopback, its workbench in headless Chromium.
import { execFileSync, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { ROOT } from "./profile.mjs";
import { CHROMIUM_FLAGS, ensurePrograms, findChromium } from "./system-tools.mjs";

const HOST = join(tmpdir(), "callback-lens-host");
const NODE = join(HOST, "node/bin/node");
const WAIT_MS = 120_000;

/**
 * Installs `vsix`, opens `workspace` (a folder or a .code-workspace file) and runs `job(page)`, then ends all that it
 * started. `tests` holds `extensionDevelopmentPath` and `extensionTestsPath`.
 */
export async function inCodeServer({ profile, vsix, workspace, file, tests, env: extraEnv, browserFlags = [], viewport, asksForTrust }, job) {
  ensurePrograms(["g++", "make", "python3"]);
  const executablePath = findChromium();
  execFileSync("bash", [join(ROOT, "scripts/editor/install-host.sh"), HOST], { stdio: "inherit" });

  const password = randomUUID();
  const env = { ...process.env, ...extraEnv, PASSWORD: password, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: profile.folder, CALLBACK_LENS_CACHE_DIR: join(profile.folder, "cache"), TMPDIR: profile.folder };
  // These would redirect code-server to another port, password or running VS Code.
  for (const name of ["PORT", "CODE_SERVER_HOST", "HASHED_PASSWORD", "VSCODE_IPC_HOOK_CLI"]) delete env[name];
  const cli = [join(HOST, "node_modules/code-server/out/node/entry.js"), "--config", join(profile.folder, "config.yaml"), ...profile.flags];
  execFileSync(NODE, [...cli, "--install-extension", vsix], { env, timeout: WAIT_MS });

  let fail;
  const failed = new Promise((_, reject) => (fail = (why) => reject(new Error(why))));
  failed.catch(() => {});
  const server = startServer([
    ...cli,
    ...(asksForTrust ? [] : ["--disable-workspace-trust"]),
    // Without this a release build ignores the development and tests paths.
    ...(tests ? ["--vscode-option", "enable-smoke-test-driver"] : []),
  ], env, fail);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => fail(`Stopped by ${signal}.`));
  const launching = chromium.launch({ executablePath, args: [...CHROMIUM_FLAGS, ...browserFlags], handleSIGINT: false, handleSIGTERM: false, handleSIGHUP: false });

  let page;
  async function open() {
    const [origin, browser] = await Promise.all([server.origin, launching]);
    page = await browser.newPage({ viewport: viewport ?? { width: 1280, height: 800 } });
    page.setDefaultTimeout(WAIT_MS);
    page.on("crash", () => fail("The workbench page crashed."));
    await page.request.post(`${origin}/login`, { form: { password }, maxRedirects: 0 });
    const remote = (path) => `vscode-remote://${new URL(origin).host}${pathToFileURL(path).pathname}`;
    const payload = Object.entries({ ...tests, ...(file && { openFile: file }) }).map(([key, path]) => [key, remote(path)]);
    const opened = workspace ? { [workspace.endsWith(".code-workspace") ? "workspace" : "folder"]: workspace } : {};
    await page.goto(`${origin}/?${new URLSearchParams({ ...opened, payload: JSON.stringify(payload) })}`);
    return page;
  }

  try {
    return await Promise.race([open().then(job), failed]);
  } catch (error) {
    const path = join(ROOT, "out/editor/failure.png");
    await page?.screenshot({ path, timeout: 10_000 }).then(() => console.error(`The window at that time: ${path}`), () => {});
    throw error;
  } finally {
    server.stop();
    await launching.then((browser) => browser.close()).catch(() => {});
  }
}

function startServer(args, env, fail) {
  const child = spawn(NODE, [
    ...args, "--bind-addr", "127.0.0.1:0", "--auth", "password", "--disable-telemetry", "--disable-update-check", "--disable-proxy",
    "--vscode-option", "force-disable-user-env",
  ], { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  let log = "";
  child.on("error", (error) => fail(error.message));
  child.on("close", (code, signal) => fail(`code-server ended (${signal ?? code}).\n${log}`));
  const origin = new Promise((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        const found = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec((log += chunk));
        if (found) resolve(found[1]);
      });
    }
  });
  // It leads a process group, which holds the extension host and the language servers too.
  function stop() {
    process.off("exit", stop);
    try {
      process.kill(-child.pid, "SIGKILL");
    } catch {
      // It has ended already.
    }
  }
  process.prependListener("exit", stop);
  return { origin, stop };
}
