// Finds the programs that the browser tests need. As root on Debian, as in a CI container, it installs the missing ones.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const BROWSER_NAMES = ["chromium", "chromium-browser", "google-chrome"];
const BROWSER_PATHS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:/Program Files/Google/Chrome/Application/chrome.exe",
  "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
];

/** Keeps the browser off the network. */
export const CHROMIUM_FLAGS = [
  "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
  "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function onPath(name) {
  return (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** `CHROMIUM` names another binary. */
export function findChromium() {
  const find = () => process.env.CHROMIUM ?? BROWSER_NAMES.map(onPath).find(Boolean) ?? BROWSER_PATHS.find((path) => existsSync(path));
  if (!find()) install(["chromium", "fonts-dejavu-core"]);
  return find();
}

/** For programs whose Debian package has their name. */
export function ensurePrograms(names) {
  const missing = names.filter((name) => !onPath(name));
  if (missing.length > 0) install(missing);
}

function install(packages) {
  if (process.getuid?.() !== 0 || !onPath("apt-get")) throw new Error(`Install these first: ${packages.join(", ")}.`);
  const options = { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } };
  execFileSync("apt-get", ["update", "-qq"], options);
  execFileSync("apt-get", ["install", "-y", "-qq", "--no-install-recommends", ...packages], options);
}
