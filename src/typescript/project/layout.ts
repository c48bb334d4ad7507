import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { hasScript } from "../../model/file-kinds";
import type { Sources } from "../../model/frontend";
import { folderOf } from "../../workspace/paths";
import { ts } from "../compiler";
import { standInFor } from "../frameworks/stand-ins";
import { resolveVueFile } from "../frameworks/vue-files";
import { CompilerFiles } from "./files";
import { Packages } from "./packages";
import { type Project, Projects } from "./projects";

/** Which files, projects and packages there are, and what imports lead to. Made anew when files come or go. */
export class Layout {
  readonly files: CompilerFiles;
  readonly projects: Projects;
  readonly packages: Packages;
  readonly scripts: readonly string[];
  private readonly caches = new Map<Project, ts.ModuleResolutionCache>();
  private readonly resolved = new Map<string, ts.ResolvedModuleFull | undefined>();

  constructor(sources: Sources) {
    this.files = new CompilerFiles(sources);
    this.projects = new Projects(this.files);
    this.packages = new Packages(this.files, this.projects);
    this.scripts = sources.files().filter(hasScript);
  }

  /** An import means what it means in its own file's project, whichever program the file is read in. */
  resolve(specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
    const project = this.projects.of(importer);
    const key = `${project.config}\n${folderOf(importer)}\n${specifier}`;
    if (!this.resolved.has(key)) this.resolved.set(key, this.lookUp(specifier, importer, project) ?? standInFor(specifier));
    return this.resolved.get(key);
  }

  resolveToFile(specifier: string, importer: string): string | undefined {
    const resolved = this.resolve(specifier, importer);
    return resolved && this.files.relative(resolved.resolvedFileName);
  }

  cacheOf(project: Project): ts.ModuleResolutionCache {
    let cache = this.caches.get(project);
    if (!cache) this.caches.set(project, (cache = ts.createModuleResolutionCache(this.files.sources.root, (name) => name, project.options)));
    return cache;
  }

  private lookUp(specifier: string, importer: string, project: Project): ts.ResolvedModuleFull | undefined {
    // Node's types declare its modules themselves, and import them from each other some hundred times.
    if (importer.includes("node_modules/@types/node/") && isBuiltin(specifier)) return undefined;
    const { files, packages } = this;
    const cache = this.cacheOf(project);
    const path = files.absolute(importer);
    const asWritten = resolveVueFile(specifier, path, project.options, files)
      ?? ts.resolveModuleName(specifier, path, project.options, files, cache).resolvedModule
      ?? ts.resolveModuleName(specifier, path, { ...project.options, resolvePackageJsonExports: false }, files).resolvedModule;
    const found = asWritten && { ...asWritten, resolvedFileName: files.realpath(asWritten.resolvedFileName) };
    const file = found && files.relative(found.resolvedFileName);
    if (file && files.listed.has(file) && !isDeclarationFile(file)) return { ...found, isExternalLibraryImport: false, packageId: undefined };
    if (importer.includes("node_modules/")) return found;

    const built = file ?? (specifier.startsWith(".") ? posix.join(folderOf(importer), specifier) : undefined);
    const source = packages.resolve(specifier) ?? (built && !built.includes("node_modules/") ? packages.sourceOf(built) : undefined);
    // A declaration file beside JavaScript is written by hand, and has the types that the JavaScript lacks.
    if (!source || (file && files.listed.has(file) && !/\.[cm]?tsx?$/.test(source))) return found;
    return { resolvedFileName: files.absolute(source), extension: posix.extname(source), isExternalLibraryImport: false };
  }
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/i.test(file);
}
