import { EventEmitter } from "node:events";
import { type Connection, type InitializeParams, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { FileView } from "./file-view";
import type { Project } from "./project";
import { type Place, Projects } from "./projects";
import type { InitializationOptions } from "./protocol";
import { parseSettings, property, type Settings } from "./settings";

interface Events {
  projectStarted: [project: Project];
  projectEnded: [project: Project];
  opened: [place: Place, document: TextDocument];
  closed: [place: Place];
  settingsChanged: [];
}

/** One editor's documents, settings and projects. Each feature listens to it. */
export class Session extends EventEmitter<Events> {
  readonly documents = new TextDocuments(TextDocument);
  readonly projects: Projects;
  readonly client: InitializationOptions;
  settings: Settings;
  private folders: string[];

  constructor(readonly connection: Connection, readonly params: InitializeParams) {
    super();
    this.client = (params.initializationOptions as InitializationOptions | null | undefined) ?? {};
    this.settings = parseSettings(this.client.settings);
    this.folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    this.projects = new Projects({
      options: () => ({ cache: true, tolerant: true, since: this.gitBase }),
      started: (project) => this.emit("projectStarted", project),
      ended: (project) => this.emit("projectEnded", project),
    });
    this.projects.setFolders(this.folders);
    this.syncDocuments();
    connection.onDidChangeConfiguration(({ settings }) => this.configure(property(settings, "callbackLens")));
  }

  /** The open documents of a project, with their files. */
  openIn(project: Project): { document: TextDocument; file: string }[] {
    return this.documents.all().flatMap((document) => {
      const place = this.projects.find(document.uri);
      return place?.project === project ? [{ document, file: place.file }] : [];
    });
  }

  async viewOf(uri: string): Promise<(Place & { view: FileView }) | undefined> {
    const place = this.projects.find(uri);
    const view = await place?.project.view(place.file);
    return place && view && { ...place, view };
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    this.folders = [...this.folders.filter((uri) => !removed.includes(uri)), ...added];
    this.projects.setFolders(this.folders);
    for (const document of this.documents.all()) this.open(document);
  }

  private get gitBase(): string | undefined {
    return this.client.isTrusted === false ? undefined : this.settings.guardBase || undefined;
  }

  private syncDocuments(): void {
    // A document reports a change when it opens too, and that is no edit.
    const justOpened = new WeakSet<TextDocument>();
    this.documents.onDidOpen(({ document }) => justOpened.add(document));
    this.documents.onDidChangeContent(({ document }) => {
      if (justOpened.delete(document)) return this.open(document);
      const place = this.projects.find(document.uri);
      place?.project.edited(place.file, document.getText());
    });
    this.documents.onDidClose(({ document }) => {
      const place = this.projects.find(document.uri);
      this.projects.close(document.uri);
      if (place) this.emit("closed", place);
    });
    this.documents.listen(this.connection);
  }

  private open(document: TextDocument): void {
    const place = this.projects.open(document.uri);
    if (!place) return;
    place.project.opened(place.file, document.getText());
    this.emit("opened", place, document);
  }

  private configure(section: unknown): void {
    if (section === undefined) return;
    const earlierBase = this.gitBase;
    this.settings = parseSettings(section);
    if (this.gitBase !== earlierBase) {
      void this.projects.endAll();
      for (const document of this.documents.all()) this.open(document);
    }
    this.emit("settingsChanged");
  }
}
