import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import { CLI } from "../support/project.mjs";
import { ENV } from "./measure.mjs";

const EDITS = 20;
const PAUSE_MS = 300;
const PATIENCE_MS = 180_000;

/** Types one new callback after the other into the file, and gives the 95th percentile of the wait for its lens. */
export async function timeEdits(folder, file) {
  const server = spawn(process.execPath, [CLI, "lsp", "--stdio"], { env: ENV, stdio: ["pipe", "pipe", "inherit"] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  connection.listen();
  const [rootUri, uri] = [folder, join(folder, file)].map((path) => pathToFileURL(path).href);
  const original = readFileSync(join(folder, file), "utf8");
  const languageId = file.endsWith(".ts") ? "typescript" : "cpp";
  const textOf = (version) => original + callbackIn(languageId, `typed${version}x`);

  const lensOf = async (version) => {
    for (const start = performance.now(); performance.now() - start < PATIENCE_MS; await sleep(2)) {
      const last = (await connection.sendRequest("textDocument/codeLens", { textDocument: { uri } }) ?? []).filter(({ range }) => range.start.line >= original.split("\n").length);
      const lenses = await Promise.all(last.map((lens) => (lens.command ? lens : connection.sendRequest("codeLens/resolve", lens))));
      if (lenses.some(({ command }) => command?.title.includes(`callback for typed${version}x`))) return (performance.now() - start) / 1000;
    }
    throw new Error("no lens");
  };
  try {
    await connection.sendRequest("initialize", { processId: process.pid, rootUri, workspaceFolders: [{ uri: rootUri, name: "bench" }], capabilities: {} });
    await connection.sendNotification("initialized", {});
    await connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId, version: 0, text: textOf(0) } });
    await lensOf(0);
    const waits = [];
    for (let version = 1; version <= EDITS; version++) {
      await sleep(PAUSE_MS);
      void connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text: textOf(version) }] });
      waits.push(await lensOf(version));
    }
    return { seconds: waits.sort((a, b) => a - b)[Math.ceil(EDITS * 0.95) - 1] };
  } catch (error) {
    return { fault: error.message };
  } finally {
    connection.dispose();
    server.kill();
  }
}

function callbackIn(languageId, name) {
  return languageId === "typescript"
    ? `\nfunction ${name}<T extends { ${name}Hook(): void }>(part: T) { part.${name}Hook(); }\nclass Typed {\n  ${name}Hook() {}\n}\n${name}(new Typed());\n`
    : `\ntemplate <class T> void ${name}(T part) { part.${name}Hook(); }\nstruct Typed {\n  void ${name}Hook() {}\n};\ninline void useTyped() { ${name}(Typed()); }\n`;
}
