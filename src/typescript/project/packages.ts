import { posix } from "node:path";
import { parse } from "jsonc-parser";
import picomatch from "picomatch";
import { isScript } from "../../model/file-kinds";
import { folderOf, nameOf } from "../../workspace/paths";
import type { CompilerFiles } from "./files";
import type { Projects } from "./projects";

export interface Package {
  manifest: string;
  folder: string;
  name?: string;
  isModule: boolean;
  dependencies: string[];
  /** For each subpath (`.`, `./util`, `./*`), the built files that it stands for. */
  entries: Map<string, string[]>;
}

const EXTENSION = /(\.d)?\.[cm]?[jt]sx?$/;
const SOURCE_ENDINGS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"].flatMap((ending) => [ending, `/index${ending}`]);

/** The workspace's own packages, and the way back from what they build to its source. */
export class Packages {
  readonly all: Package[];

  constructor(private readonly files: CompilerFiles, private readonly projects: Projects) {
    this.all = [...files.listed].filter((file) => nameOf(file) === "package.json").map((file) => readPackage(file, files.sources.read(file) ?? ""));
  }

  around(file: string): Package | undefined {
    return this.all.filter(({ folder }) => file.startsWith(folder)).sort((a, b) => b.folder.length - a.folder.length)[0];
  }

  named(specifier: string): Package | undefined {
    return this.all.find(({ name }) => name !== undefined && (specifier === name || specifier.startsWith(`${name}/`)));
  }

  isDependency(specifier: string): boolean {
    return this.all.some(({ dependencies }) => dependencies.some((name) => specifier === name || specifier.startsWith(`${name}/`)));
  }

  /** The source behind an import of a workspace package, whether or not that is linked or built. */
  resolve(specifier: string): string | undefined {
    const found = this.named(specifier);
    if (!found) return undefined;
    const subpath = `.${specifier.slice(found.name!.length)}`;
    const targets = [...found.entries].flatMap(([pattern, paths]) => {
      const [before = "", after] = pattern.split("*");
      if (after === undefined) return pattern === subpath ? paths : [];
      const matches = subpath.startsWith(before) && subpath.endsWith(after);
      return matches ? paths.map((path) => path.replaceAll("*", subpath.slice(before.length, subpath.length - after.length))) : [];
    });
    return [...targets, subpath, `src/${subpath}`].map((target) => this.sourceOf(posix.join(found.folder, target))).find(Boolean);
  }

  /** The source files that a package offers to the world. */
  publicFiles({ folder, entries }: Package): string[] {
    const found = [...entries].flatMap(([subpath, paths]) => {
      const sources = paths.flatMap((path) => {
        const built = posix.join(folder, path.endsWith("/") ? `${path}*` : path);
        if (!built.includes("*")) return this.sourceOf(built) ?? [];
        const matches = picomatch(this.stems(built).filter((stem) => stem.includes("*")).map((stem) => stem.replace("*", "**/*")));
        return [...this.files.listed].filter((file) => isScript(file) && matches(file.replace(EXTENSION, "")));
      });
      // A bundler's output says nothing of where it came from.
      return sources.length > 0 || subpath !== "." ? sources : ["src/index", "src/main", "index"].flatMap((stem) => this.withEnding(folder + stem) ?? []);
    });
    return [...new Set(found)];
  }

  sourceOf(built: string): string | undefined {
    return this.stems(built).map((stem) => this.withEnding(stem)).find(Boolean);
  }

  /** Where the source of a built file may be, without its extension: by `outDir`, else by the usual layouts. */
  private stems(built: string): string[] {
    const stem = built.replace(EXTENSION, "").replace(/\/$/, "");
    const byConfig = this.projects.all().flatMap(({ config, options }) =>
      [options.outDir, options.declarationDir].flatMap((output) => {
        const prefix = output && `${this.files.relative(output).replace(/\/$/, "")}/`;
        if (!prefix || !stem.startsWith(prefix)) return [];
        const roots = [options.rootDir && this.files.relative(options.rootDir), `${folderOf(config)}src`, folderOf(config)];
        return roots.flatMap((root) => (root === undefined ? [] : posix.join(root, stem.slice(prefix.length))));
      }));
    const folder = this.around(built)?.folder ?? "";
    const parts = stem.slice(folder.length).split("/");
    const isBuilt = /^(dist|lib|build|out|es|esm|cjs|types|typings)$/.test(parts[0]!);
    const tails = isBuilt ? [parts.slice(1).join("/"), parts.slice(2).join("/")].filter(Boolean) : [];
    return [...byConfig, ...tails.map((tail) => `${folder}src/${tail}`), stem, ...tails.map((tail) => folder + tail)];
  }

  private withEnding(stem: string): string | undefined {
    return SOURCE_ENDINGS.map((ending) => posix.normalize((stem || ".") + ending)).find((file) => this.files.listed.has(file));
  }
}

function readPackage(manifest: string, text: string): Package {
  const parsed: unknown = parse(text);
  const json = isRecord(parsed) ? parsed : {};
  const entries = new Map<string, string[]>();
  const add = (subpath: string, target: unknown): void => {
    const paths = pathsIn(target);
    if (paths.length > 0) entries.set(subpath, [...(entries.get(subpath) ?? []), ...paths]);
  };
  const { exports } = json;
  if (isRecord(exports) && Object.keys(exports).some((key) => key.startsWith("."))) {
    for (const [subpath, target] of Object.entries(exports)) add(subpath, target);
  } else add(".", exports);
  add(".", ["source", "types", "typings", "module", "main", "browser"].map((field) => json[field]).filter((value) => typeof value === "string"));
  const dependencies = [json.dependencies, json.devDependencies, json.peerDependencies].filter(isRecord).flatMap(Object.keys);
  return { manifest, folder: folderOf(manifest), name: typeof json.name === "string" ? json.name : undefined, isModule: json.type === "module", dependencies, entries };
}

function pathsIn(target: unknown): string[] {
  if (typeof target === "string") return [target];
  return typeof target === "object" && target !== null ? Object.values(target).flatMap(pathsIn) : [];
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
