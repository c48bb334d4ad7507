import { readdirSync } from "node:fs";
import { posix } from "node:path";
import type { Sources } from "../../model/frontend";
import { folderOf, toRelative } from "../../workspace/paths";
import { getLibFiles, LIB_FOLDER, type ts } from "../compiler";
import { STAND_INS } from "../frameworks/stand-ins";

const LIBRARIES = new Map(getLibFiles().map((library) => [`${LIB_FOLDER}/${library.fileName}`, library]));

export const isLibPath = (path: string): boolean => path.startsWith(`${LIB_FOLDER}/`);

/** The workspace as the compiler wants it: by absolute path, with the standard library. It holds one listing. */
export class CompilerFiles implements ts.ModuleResolutionHost {
  readonly listed: ReadonlySet<string>;
  private readonly folders = new Set<string>();
  private readonly prefix: string;

  constructor(readonly sources: Sources) {
    this.listed = new Set(sources.files());
    this.prefix = sources.root.endsWith("/") ? sources.root : `${sources.root}/`;
    for (const file of this.listed) {
      for (let folder = folderOf(file); folder && !this.folders.has(folder); folder = folderOf(folder.slice(0, -1))) this.folders.add(folder);
    }
  }

  absolute(file: string): string {
    return file.startsWith("../") ? posix.join(this.prefix, file) : this.prefix + file;
  }

  relative(path: string): string {
    return path.startsWith(this.prefix) ? path.slice(this.prefix.length) : toRelative(this.sources.root, path);
  }

  readonly readFile = (path: string): string | undefined => {
    return isLibPath(path) ? (LIBRARIES.get(path)?.text ?? STAND_INS.get(path)) : this.sources.read(this.relative(path));
  };

  readonly fileExists = (path: string): boolean => {
    if (isLibPath(path)) return LIBRARIES.has(path) || STAND_INS.has(path);
    const file = this.relative(path);
    return this.listed.has(file) || (!this.folders.has(`${file}/`) && this.sources.exists(file));
  };

  readonly directoryExists = (path: string): boolean => {
    const folder = this.relative(path).replace(/\/$/, "");
    return folder === "" || this.folders.has(`${folder}/`) || this.sources.exists(folder);
  };

  readonly getCurrentDirectory = (): string => this.sources.root;

  /** A file that is reached through a link must be the same file as under its own name, or its callers would be lost. */
  readonly realpath = (path: string): string => {
    const file = this.relative(path);
    return this.listed.has(file) ? path : this.absolute(this.sources.realName(file));
  };

  readonly getDirectories = (path: string): string[] => {
    try {
      return readdirSync(path, { withFileTypes: true }).filter((entry) => !entry.isFile()).map((entry) => entry.name);
    } catch {
      return [];
    }
  };
}
