import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Config, DEFAULT_CONFIG } from "../model/config";
import { isCpp, isMarkup, isProjectFile, isScript } from "../model/file-kinds";
import type { Sources } from "../model/frontend";

/** The files under a root, with the editor's unsaved text laid over them. */
export class Workspace implements Sources {
  readonly root: string;
  readonly config: Config = DEFAULT_CONFIG;
  private readonly unsaved = new Map<string, string>();
  private listed: string[] | undefined;

  constructor(root: string) {
    this.root = resolve(root).replaceAll("\\", "/");
  }

  files(): readonly string[] {
    return (this.listed ??= this.list("").sort());
  }

  read(file: string): string | undefined {
    try {
      return this.unsaved.get(file) ?? readFileSync(join(this.root, file), "utf8");
    } catch {
      return undefined;
    }
  }

  exists(file: string): boolean {
    return this.unsaved.has(file) || existsSync(join(this.root, file));
  }

  setUnsaved(file: string, text: string | undefined): void {
    if (text === undefined) this.unsaved.delete(file);
    else this.unsaved.set(file, text);
  }

  forgetListing(): void {
    this.listed = undefined;
  }

  private list(folder: string): string[] {
    return readdirSync(join(this.root, folder), { withFileTypes: true }).flatMap((entry) => {
      const file = folder + entry.name;
      if (entry.isDirectory()) return entry.name === "node_modules" || entry.name === ".git" ? [] : this.list(`${file}/`);
      return isScript(file) || isCpp(file) || isMarkup(file) || isProjectFile(file) ? [file] : [];
    });
  }
}
