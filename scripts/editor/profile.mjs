// What both launchers share: a throw-away profile, the packaged extension and a workspace to work in.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const QUIET_SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "npm.fetchOnlinePackageInfo": false,
  "json.schemaDownload.enable": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "files.autoSave": "off",
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
};

/** A folder that goes when the process ends. `KEEP_PROFILE=1` keeps it, with the editor's logs in data/logs. */
export function createProfile(settings = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "callback-lens-editor-")));
  mkdirSync(join(folder, "data/User"), { recursive: true });
  writeFileSync(join(folder, "data/User/settings.json"), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  process.on("exit", () => {
    if (process.env.KEEP_PROFILE) console.error(`The profile is kept in ${folder}`);
    else rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  return { folder, flags: ["--user-data-dir", join(folder, "data"), "--extensions-dir", join(folder, "extensions")] };
}

export function packageInto({ folder }) {
  const vsix = join(folder, "callback-lens.vsix");
  for (const args of [["esbuild.mjs"], ["scripts/package.mjs", "--out", vsix]]) {
    execFileSync(process.execPath, args, { cwd: ROOT, stdio: ["ignore", "ignore", "inherit"] });
  }
  return vsix;
}

/** A copy of examples/, as a repository with one commit. */
export function copyExamples({ folder }) {
  const workspace = join(folder, "examples");
  cpSync(join(ROOT, "examples"), workspace, { recursive: true });
  const git = (...args) => execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false", ...args], { cwd: workspace });
  git("init", "--quiet");
  git("add", ".");
  git("commit", "--quiet", "--message", "examples");
  return workspace;
}
