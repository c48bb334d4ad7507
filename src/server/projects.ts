import { dirname } from "node:path";
import { URI } from "vscode-uri";
import type { OpenOptions } from "../analysis/analysis";
import { isSource } from "../model/file-kinds";
import { nameOf, toRoot } from "../workspace/paths";
import { Project } from "./project";
import { chooseRoots, contains } from "./roots";

export interface Place {
  project: Project;
  file: string;
}

export interface ProjectHooks {
  options(): OpenOptions;
  started(project: Project): void;
  ended(project: Project): void;
}

/** Finds the project of a document. A project starts when one of its files is first needed. */
export class Projects {
  private roots: string[] = [];
  /** By root, or by path for a file that is open without a folder. */
  private readonly running = new Map<string, Project>();

  constructor(private readonly hooks: ProjectHooks) {}

  all(): Project[] {
    return [...this.running.values()];
  }

  /** Ends the projects that these folders no longer call for. */
  setFolders(uris: readonly string[]): void {
    this.roots = chooseRoots(uris.flatMap((uri) => pathOf(uri) ?? []));
    for (const [key, project] of this.running) {
      if (project.analysis.options.files ? this.roots.length > 0 : !this.roots.includes(key)) void this.end(key);
    }
  }

  startAll(): Project[] {
    for (const root of this.roots) this.start(root, root, this.hooks.options());
    return this.all();
  }

  /** Like `find`, but starts the project. A file outside the window's folders has none. */
  open(uri: string): Place | undefined {
    const path = pathOf(uri);
    if (path === undefined || !isSource(path)) return undefined;
    const root = this.roots.find((candidate) => contains(candidate, path));
    if (root !== undefined) this.start(root, root, this.hooks.options());
    else if (this.roots.length === 0) this.start(path, dirname(path), { tolerant: true, files: [nameOf(path)] });
    return this.find(uri);
  }

  find(uri: string): Place | undefined {
    const path = pathOf(uri);
    if (path === undefined || !isSource(path)) return undefined;
    const project = this.running.get(this.roots.find((root) => contains(root, path)) ?? path);
    return project && { project, file: project.fileOf(uri) };
  }

  close(uri: string): void {
    const place = this.find(uri);
    if (place?.project.analysis.options.files) void this.end(pathOf(uri)!);
    else place?.project.closed(place.file);
  }

  async endAll(): Promise<void> {
    await Promise.all([...this.running.keys()].map((key) => this.end(key)));
  }

  private start(key: string, root: string, options: OpenOptions): void {
    if (this.running.has(key)) return;
    const project = new Project(root, options);
    this.running.set(key, project);
    this.hooks.started(project);
  }

  private async end(key: string): Promise<void> {
    const project = this.running.get(key)!;
    this.running.delete(key);
    this.hooks.ended(project);
    await project.dispose();
  }
}

export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? toRoot(parsed.fsPath) : undefined;
}
