import {
  DecorationRangeBehavior, Disposable, OverviewRulerLane, type TextEditor, type TextEditorDecorationType, ThemeColor, Uri, window, workspace,
} from "vscode";
import type { Marks } from "../server/protocol";
import { toRange } from "./navigation";
import type { Server } from "./server";

type Decorations = Record<"callbacks" | "orphans", TextEditorDecorationType>;

/** The gutter icons and scrollbar marks. */
export function showMarks(extension: Uri, server: Server): Disposable {
  const latest = new Map<string, Marks>();
  let decorations = createDecorations(extension);

  function draw(editor: TextEditor): void {
    const marks = latest.get(editor.document.uri.toString());
    // After an edit the editor moves the old marks along until new ones come.
    if (marks && marks.version !== editor.document.version) return;
    editor.setDecorations(decorations.callbacks, marks?.callbacks.map(toRange) ?? []);
    editor.setDecorations(decorations.orphans, marks?.orphans.map(toRange) ?? []);
  }
  const drawAll = (): void => window.visibleTextEditors.forEach(draw);
  const disposeDecorations = (): void => Object.values(decorations).forEach((decoration) => decoration.dispose());

  return Disposable.from(
    { dispose: disposeDecorations },
    window.onDidChangeVisibleTextEditors(drawAll),
    workspace.onDidCloseTextDocument(({ uri }) => latest.delete(uri.toString())),
    server.onMarks((marks) => {
      latest.set(marks.uri, marks);
      window.visibleTextEditors.filter(({ document }) => document.uri.toString() === marks.uri).forEach(draw);
    }),
    server.onStatus(({ state }) => {
      if (state === "ready" || state === "indexing") return;
      latest.clear();
      drawAll();
    }),
    workspace.onDidChangeConfiguration((event) => {
      if (!event.affectsConfiguration("callbackLens.marks")) return;
      disposeDecorations();
      decorations = createDecorations(extension);
      drawAll();
    }),
  );
}

function createDecorations(extension: Uri): Decorations {
  const settings = workspace.getConfiguration("callbackLens.marks");
  const create = (name: "callback" | "orphan"): TextEditorDecorationType => {
    const icon = (theme: string): object => ({ gutterIconPath: Uri.joinPath(extension, "media", "gutter", `${name}-${theme}.svg`), gutterIconSize: "auto" });
    return window.createTextEditorDecorationType({
      rangeBehavior: DecorationRangeBehavior.ClosedClosed,
      ...(settings.get("gutter") ? { light: icon("light"), dark: icon("dark") } : {}),
      ...(settings.get("scrollbar") ? { overviewRulerColor: new ThemeColor(`callbackLens.${name}Mark`), overviewRulerLane: OverviewRulerLane.Center } : {}),
    });
  };
  return { callbacks: create("callback"), orphans: create("orphan") };
}
