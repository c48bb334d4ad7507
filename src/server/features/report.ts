import { basename } from "node:path";
import { toPageData } from "../../report/html/to-page-data";
import type { Project } from "../project";
import { REPORT, type WorkspaceReport } from "../protocol";
import type { Session } from "../session";

export function provideReport(session: Session): void {
  session.connection.onRequest(REPORT, async (): Promise<WorkspaceReport> => {
    let projects: Project[];
    // One project may be edited while we wait for another.
    do await Promise.all((projects = session.projects.startAll()).map((project) => project.idle()));
    while (projects.some((project) => project.isBusy));

    const settled = projects.filter(({ isSettled }) => isSettled);
    if (settled.length < projects.length) throw new Error("The analysis did not finish. The log has the cause.");
    const { data, origins } = toPageData(settled.map((project) => ({
      name: basename(project.root),
      report: project.report(),
      read: (file) => project.read(file),
    })));
    return { data, uris: origins.map(({ scan, file }) => settled[scan]!.uriOf(file)) };
  });
}
