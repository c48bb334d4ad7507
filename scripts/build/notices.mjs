// Writes the licences of the packages that the bundles contain.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Shipped, though no bundle imports them: a WebAssembly grammar, and the compiler inside @ts-morph/common. */
const CARRIED = ["node_modules/tree-sitter-cpp", "node_modules/typescript"];

export default function writeNotices({ metafile }) {
  const imported = Object.keys(metafile.inputs).flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const notices = new Set([...new Set([...imported, ...CARRIED])].filter((folder) => existsSync(folder)).map(noticeOf).sort());
  const rule = `\n\n${"-".repeat(80)}\n\n`;
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", `${["Callback Lens contains the following software.", ...notices].join(rule)}\n`);
}

function noticeOf(folder) {
  const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile() && /^(licen[cs]e|notice|third-?party)/i.test(entry.name));
  return [`${name} (${license})`, ...files.map((file) => readFileSync(join(folder, file.name), "utf8").trim())].join("\n\n");
}
