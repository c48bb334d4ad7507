import { createConnection, type InitializeResult, type ServerCapabilities, TextDocumentSyncKind } from "vscode-languageserver/node";
import { provideCodeActions } from "./features/code-actions";
import { provideDiagnostics } from "./features/diagnostics";
import { watchDisk } from "./features/disk";
import { followGitHead } from "./features/git-head";
import { provideHover } from "./features/hover";
import { provideLenses } from "./features/lenses";
import { provideMarks } from "./features/marks";
import { provideNavigation } from "./features/navigation";
import { provideReport } from "./features/report";
import { provideStatus } from "./features/status";
import { Session } from "./session";

/** Each starts its handlers and says what it can do. */
const FEATURES: ((session: Session) => ServerCapabilities | void)[] = [
  provideLenses, provideHover, provideNavigation, provideDiagnostics, provideCodeActions, provideMarks, provideReport, provideStatus, followGitHead,
];

/** Speaks the Language Server Protocol on standard input and output until the editor says to exit. */
export function startServer(): void {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params): InitializeResult => {
    const session = new Session(connection, params);
    session.setMaxListeners(FEATURES.length + 1);
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    for (const feature of FEATURES) Object.assign(capabilities, feature(session));
    connection.onInitialized(() => watchDisk(session));
    connection.onShutdown(() => session.projects.endAll());
    return { capabilities, serverInfo: { name: "callback-lens" } };
  });
  connection.listen();
}
