// Runs the editor suite in desktop VS Code, through @vscode/test-electron.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath, runTests } from "@vscode/test-electron";

const INSTALLED = [
  "/usr/share/code/code",
  "/Applications/Visual Studio Code.app/Contents/MacOS/Code",
  "/Applications/Visual Studio Code.app/Contents/MacOS/Electron",
  join(process.env.LOCALAPPDATA ?? "C:/", "Programs/Microsoft VS Code/Code.exe"),
];

/** The executable: `VSCODE_PATH`, an installed one, or a download. Nothing where there is no screen or no download. */
export async function findDesktop() {
  if (process.env.VSCODE_PATH) return process.env.VSCODE_PATH;
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  return INSTALLED.find((path) => existsSync(path)) ?? downloadAndUnzipVSCode().catch((error) => {
    console.error(`VS Code could not be downloaded: ${error.message}`);
    return undefined;
  });
}

export async function inDesktop(executable, { profile, vsix, workspace, tests, env, browserFlags }) {
  // On Windows the command is a .cmd file, which only a shell runs.
  const shell = process.platform === "win32";
  const [cli, ...args] = [resolveCliPathFromVSCodeExecutablePath(executable), ...profile.flags, "--install-extension", vsix].map((word) => (shell ? `"${word}"` : word));
  execFileSync(cli, args, { shell, stdio: "inherit" });
  await runTests({ ...tests, vscodeExecutablePath: executable, extensionTestsEnv: env, launchArgs: [workspace, ...profile.flags, ...browserFlags] });
}
