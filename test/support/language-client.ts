// Talks to the built server over standard input and output, as an editor does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import { inFolder } from "./scan";

const CLI = join(__dirname, "../../dist/cli.js");
const CAPABILITIES = {
  workspace: { workspaceFolders: true, codeLens: { refreshSupport: true }, didChangeWatchedFiles: { dynamicRegistration: true } },
  window: { workDoneProgress: true },
};

export class Client {
  /** Every request and notification from the server, in order. */
  received = [];
  private texts = new Map();
  private version = 0;

  static async start(root, { folders = [""], capabilities = CAPABILITIES, ...options } = {}) {
    const client = new Client(root);
    const workspaceFolders = folders.map((folder) => ({ uri: client.uri(folder), name: folder }));
    const initializationOptions = { isCallbackLensClient: true, ...options };
    client.initialized = await client.connection.sendRequest("initialize", { processId: process.pid, rootUri: null, workspaceFolders, capabilities, initializationOptions });
    await client.connection.sendNotification("initialized", {});
    return client;
  }

  constructor(readonly root) {
    this.process = spawn(process.execPath, [CLI, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
    this.exited = once(this.process, "exit");
    this.connection = createMessageConnection(new StreamMessageReader(this.process.stdout), new StreamMessageWriter(this.process.stdin));
    const record = (method, params) => (this.received.push({ method, params }), null);
    this.connection.onRequest(record);
    this.connection.onNotification(record);
    this.connection.listen();
  }

  uri(file) {
    return URI.file(join(this.root, file)).toString();
  }

  text(file) {
    return this.texts.get(file) ?? readFileSync(join(this.root, file), "utf8");
  }

  /** The start of the first `word` in the file. */
  at(file, word) {
    const lines = this.text(file).slice(0, this.text(file).indexOf(word)).split("\n");
    return { textDocument: { uri: this.uri(file) }, position: { line: lines.length - 1, character: lines.at(-1).length } };
  }

  open(file, text = this.text(file)) {
    this.texts.set(file, text);
    return this.connection.sendNotification("textDocument/didOpen", { textDocument: { uri: this.uri(file), languageId: "", version: ++this.version, text } });
  }

  async replace(file, before, after) {
    if (!this.texts.has(file)) await this.open(file);
    const text = this.text(file).replace(before, () => after);
    this.texts.set(file, text);
    await this.connection.sendNotification("textDocument/didChange", { textDocument: { uri: this.uri(file), version: ++this.version }, contentChanges: [{ text }] });
  }

  close(file) {
    this.texts.delete(file);
    return this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uri(file) } });
  }

  /** Each entry is a file and 1 for created, 2 for changed or 3 for deleted. */
  changedOnDisk(...changes) {
    return this.connection.sendNotification("workspace/didChangeWatchedFiles", { changes: changes.map(([file, type]) => ({ uri: this.uri(file), type })) });
  }

  /** The report is answered only once the server has no work left. */
  settled() {
    return this.connection.sendRequest("callbackLens/report");
  }

  lenses(file) {
    return this.connection.sendRequest("textDocument/codeLens", { textDocument: { uri: this.uri(file) } });
  }

  async titles(file) {
    await this.settled();
    return (await this.lenses(file)).map(({ command }) => command.title);
  }

  async hover(file, word) {
    await this.settled();
    return (await this.connection.sendRequest("textDocument/hover", this.at(file, word)))?.contents.value;
  }

  sent(method, file) {
    return this.received.filter((message) => message.method === method && (file === undefined || message.params.uri === this.uri(file))).map(({ params }) => params);
  }

  async diagnostics(file) {
    await this.settled();
    return this.sent("textDocument/publishDiagnostics", file).at(-1)?.diagnostics ?? [];
  }

  async rules(file) {
    return (await this.diagnostics(file)).map(({ code }) => code);
  }

  async actions(file, word, only) {
    await this.settled();
    const { textDocument, position } = this.at(file, word);
    return this.connection.sendRequest("textDocument/codeAction", { textDocument, range: { start: position, end: position }, context: { diagnostics: [], only } });
  }

  async stop() {
    await this.connection.sendRequest("shutdown");
    await this.connection.sendNotification("exit");
    const [code] = await this.exited;
    this.connection.dispose();
    return code;
  }
}

export async function withClient(root, options, job) {
  const client = await Client.start(root, options);
  try {
    return await job(client);
  } finally {
    await client.stop();
  }
}

export const withServer = (files, job, options = {}) => inFolder(files, (root) => withClient(root, options, job));
