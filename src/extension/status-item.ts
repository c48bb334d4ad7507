import { Disposable, languages, LanguageStatusSeverity } from "vscode";
import { DOCUMENTS } from "./documents";
import type { Server, Status } from "./server";

const SHOW_REPORT = { title: "Show Report", command: "callbackLens.showReport" };
const SHOW_LOG = { title: "Show Log", command: "callbackLens.showLog" };
const RESTART = { title: "Restart", command: "callbackLens.restart" };

/** An entry in the `{}` menu of the status bar. */
export function showStatus(server: Server): Disposable {
  const item = languages.createLanguageStatusItem("callbackLens.status", DOCUMENTS);
  item.name = item.text = "Callback Lens";
  const show = ({ state, detail }: Status): void => {
    item.detail = detail;
    item.busy = state === "starting" || state === "indexing";
    item.severity = state === "failed" || state === "stopped" ? LanguageStatusSeverity.Error : LanguageStatusSeverity.Information;
    item.command = state === "stopped" ? RESTART : state === "ready" ? SHOW_REPORT : SHOW_LOG;
  };
  return Disposable.from(item, server.onStatus(show));
}
