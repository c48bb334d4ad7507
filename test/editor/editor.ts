// What the tests do in the editor: through its API, and through its window for what only a user sees.
import { chromium } from "playwright-core";
import { commands, languages, Range, Uri, ViewColumn, window, workspace, WorkspaceEdit } from "vscode";
import { eventually } from "../support/eventually";

export const SOURCE = "Callback Lens";
export const uriOf = (file) => Uri.joinPath(workspace.workspaceFolders[0].uri, file);
export const show = (file) => window.showTextDocument(uriOf(file), { viewColumn: ViewColumn.One, preview: false });
export const textOf = async (file) => (await workspace.openTextDocument(uriOf(file))).getText();
export const placeOf = ({ uri, range }) => `${workspace.asRelativePath(uri)}:${range.start.line + 1}`;

export async function rangeOf(file, text) {
  const document = await workspace.openTextDocument(uriOf(file));
  const start = document.getText().indexOf(text);
  if (start < 0) throw new Error(`${file} lacks ${text}`);
  return new Range(document.positionAt(start), document.positionAt(start + text.length));
}

/** The file stays unsaved. */
export async function replace(file, before, after) {
  const edit = new WorkspaceEdit();
  edit.replace(uriOf(file), await rangeOf(file, before), after);
  await workspace.applyEdit(edit);
}

export async function lenses(file) {
  const all = await commands.executeCommand("vscode.executeCodeLensProvider", (await workspace.openTextDocument(uriOf(file))).uri);
  return all.filter(({ command }) => command?.command === "callbackLens.showPlaces").map(({ range, command }) => `${range.start.line + 1}: ${command.title}`);
}

/** With that of the editor's own language support. */
export async function hover(file, word) {
  const hovers = await commands.executeCommand("vscode.executeHoverProvider", uriOf(file), (await rangeOf(file, word)).start);
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join("\n");
}

export const diagnostics = (file) => languages.getDiagnostics(uriOf(file)).filter(({ source }) => source === SOURCE);
export const findings = (file) => diagnostics(file).map(({ range, code }) => `${range.start.line + 1}: ${code.value}`).sort();

export async function applyFix(file, word, title) {
  const action = await eventually(async () => {
    const actions = await commands.executeCommand("vscode.executeCodeActionProvider", uriOf(file), await rangeOf(file, word), undefined, 100);
    return actions.find((candidate) => candidate.title === title);
  });
  await workspace.applyEdit(action.edit);
  if (action.command) await commands.executeCommand(action.command.command, ...action.command.arguments);
}

export async function revertAll() {
  for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await window.showTextDocument(document);
    await commands.executeCommand("workbench.action.files.revert");
  }
  await commands.executeCommand("workbench.action.closeAllEditors");
}

let connected;

/** The editor's window, as a Playwright page. */
export function workbench() {
  return (connected ??= chromium.connectOverCDP(`http://127.0.0.1:${process.env.EDITOR_TEST_DEBUG_PORT}`).then(async (browser) => {
    const page = await eventually(async () => {
      for (const candidate of browser.contexts().flatMap((context) => context.pages())) {
        if (await candidate.locator(".monaco-workbench").count()) return candidate;
      }
    });
    page.setDefaultTimeout(60_000);
    return page;
  }));
}

/** The text as it is drawn, where the editor writes spaces as no-break spaces. */
export async function drawn(selector, frame?) {
  return (await (frame ?? (await workbench())).locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, " ").trim());
}
