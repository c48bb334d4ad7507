import type { TextDocument } from "vscode-languageserver-textdocument";
import { toRange } from "../positions";
import type { Project } from "../project";
import { MARKS, type Marks } from "../protocol";
import type { Session } from "../session";
import { shownRegistrations } from "./lenses";

export function provideMarks(session: Session): void {
  if (!session.client.isCallbackLensClient) return;

  function send(project: Project, file: string, { uri, version }: TextDocument): void {
    const view = project.viewNow(file);
    if (!view) return;
    // The findings decide, so that an orphan that is suppressed or in the baseline has no mark either.
    const findings = project.isSettled ? project.findingsIn(file) : [];
    const marks: Marks = {
      uri, version,
      callbacks: view.declarations
        .filter(({ verdict }) => verdict.status === "callback" && shownRegistrations(verdict, session.settings.lensKinds).length > 0)
        .map(({ at }) => toRange(at)),
      orphans: findings
        .filter(({ rule, verdict }) => rule === "orphaned-callback" && verdict?.status === "orphaned")
        .map(({ location }) => toRange(location)),
    };
    void session.connection.sendNotification(MARKS, marks);
  }

  function sendAll(project: Project): void {
    for (const { document, file } of session.openIn(project)) send(project, file, document);
  }

  session.on("opened", ({ project, file }, document) => send(project, file, document));
  session.on("settingsChanged", () => session.projects.all().forEach(sendAll));
  session.on("projectStarted", (project) => {
    // Later partial results would only make the orphans' marks blink.
    const onPartial = (): void => sendAll(project);
    project.on("partial", onPartial).on("settled", () => sendAll(project.off("partial", onPartial)));
  });
}
