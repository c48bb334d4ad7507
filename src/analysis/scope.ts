import { isSource } from "../model/file-kinds";
import { Problem } from "../model/problem";
import { statOf } from "../workspace/file-stats";
import { packagesUsedBy } from "../workspace/package-graph";
import { isInside, toAbsolute, toRelative } from "../workspace/paths";
import type { Workspace } from "../workspace/workspace";

/** The part of a workspace that is analysed: all of it, or some projects or loose files with all that they import. */
export class Scope {
  /** Relative to the root, each with its closing `/`. */
  readonly projects: readonly string[];
  private readonly imported = new Set<string>();
  private packages: string[] | undefined;

  constructor(private readonly workspace: Workspace, projects: readonly string[] = []) {
    const folders = projects.map((project) => {
      const folder = workspace.realName(toRelative(workspace.root, project));
      if (!isInside(folder) || !statOf(toAbsolute(workspace.root, folder))?.isDirectory()) {
        throw new Problem(`The project ${project} is not a folder under ${workspace.root}.`);
      }
      return folder;
    });
    this.projects = folders.includes("") ? [] : folders.map((folder) => `${folder}/`).sort();
  }

  get isWhole(): boolean {
    return this.projects.length === 0 && !this.workspace.options.files;
  }

  files(): readonly string[] {
    return this.workspace.options.files && this.imported.size > 0 ? [...this.workspace.files(), ...this.imported].sort() : this.workspace.files();
  }

  /** Whether results are given for the file. */
  reports(file: string): boolean {
    return this.projects.length === 0 || this.projects.some((project) => file.startsWith(project));
  }

  analyses(file: string): boolean {
    if (this.reports(file) || this.imported.has(file)) return true;
    return (this.packages ??= packagesUsedBy(this.projects, this.workspace)).some((folder) => file.startsWith(folder));
  }

  /** Takes in the source files among those that the front ends had to read, and gives the new ones. */
  widen(read: readonly string[]): string[] {
    const listed = new Set(this.files());
    const isNew = this.workspace.options.files
      ? (file: string): boolean => !listed.has(file) && isSource(file) && !file.includes("node_modules/") && this.workspace.exists(file)
      : (file: string): boolean => listed.has(file) && isSource(file) && !this.analyses(file);
    const added = read.filter(isNew);
    for (const file of added) this.imported.add(file);
    return added;
  }
}
