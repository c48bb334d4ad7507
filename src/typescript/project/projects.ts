import { posix } from "node:path";
import picomatch from "picomatch";
import type { Notice } from "../../model/facts";
import { folderOf } from "../../workspace/paths";
import { ts } from "../compiler";
import type { CompilerFiles } from "./files";

/** The files that one tsconfig governs. Files under no tsconfig share a project whose `config` is empty. */
export interface Project {
  config: string;
  options: ts.CompilerOptions;
  references: string[];
  includes(file: string): boolean;
}

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

// We read code rather than check it, so the most forgiving resolution is the right one for every project.
const FORCED: ts.CompilerOptions = {
  allowJs: true,
  noEmit: true,
  noResolve: false,
  noLib: false,
  composite: false,
  incremental: false,
  importHelpers: false,
  outFile: undefined,
  libReplacement: false,
  preserveSymlinks: false,
  maxNodeModuleJsDepth: 0,
  allowImportingTsExtensions: true,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  target: ts.ScriptTarget.ESNext,
};

// "No inputs": we give the compiler no listing, since the workspace says which files count.
const NO_INPUTS = new Set([18002, 18003]);

export class Projects {
  readonly notices: Notice[] = [];
  private readonly byConfig = new Map<string, Project>();
  private readonly byFile = new Map<string, Project>();
  private readonly loose: Project = { config: "", options: withDefaults({}), references: [], includes: () => true };

  constructor(private readonly files: CompilerFiles) {}

  /** The nearest tsconfig, or the one among its references that includes the file. */
  of(file: string): Project {
    let project = this.byFile.get(file);
    if (!project) this.byFile.set(file, (project = this.find(file)));
    return project;
  }

  all(): Project[] {
    return [...this.files.listed].filter((file) => /(^|\/)[tj]sconfig[^/]*\.json$/.test(file)).map((config) => this.load(config));
  }

  private find(file: string): Project {
    let nearest: Project | undefined;
    for (const config of this.configsAbove(file)) {
      const candidates = new Set([this.load(config)]);
      for (const { references } of candidates) for (const reference of references) candidates.add(this.load(reference));
      const including = [...candidates].find((candidate) => candidate.includes(file));
      if (including) return including;
      nearest ??= this.load(config);
    }
    return nearest ?? this.loose;
  }

  private *configsAbove(file: string): Iterable<string> {
    for (let folder = folderOf(file); ; folder = folderOf(folder.slice(0, -1))) {
      yield* CONFIG_NAMES.map((name) => folder + name).filter((config) => this.files.listed.has(config));
      if (folder === "") break;
    }
    // The root may be a folder inside a project.
    const above = CONFIG_NAMES.some((name) => this.files.listed.has(name)) ? undefined : this.configAboveRoot();
    if (above) yield above;
  }

  private configAboveRoot(): string | undefined {
    const isProjectRoot = (folder: string): boolean => this.files.sources.exists(`${folder}package.json`) || this.files.sources.exists(`${folder}.git`);
    for (let folder = ""; folder.length < 12 && !isProjectRoot(folder); ) {
      folder += "../";
      if (this.files.sources.exists(`${folder}tsconfig.json`)) return isProjectRoot(folder) ? `${folder}tsconfig.json` : undefined;
    }
    return undefined;
  }

  private load(config: string): Project {
    let project = this.byConfig.get(config);
    if (!project) this.byConfig.set(config, (project = this.parse(config)));
    return project;
  }

  private parse(config: string): Project {
    const { files } = this;
    const path = files.absolute(config);
    const folder = posix.dirname(path);
    const source = ts.parseJsonText(path, files.readFile(path) ?? "{}");
    let patterns: { include: readonly string[]; exclude: readonly string[] } = { include: [], exclude: [] };
    const parsed = ts.parseJsonSourceFileConfigFileContent(source, {
      useCaseSensitiveFileNames: true,
      fileExists: files.fileExists,
      readFile: files.readFile,
      readDirectory: (_root, _extensions, exclude = [], include) => ((patterns = { include, exclude }), []),
    }, folder, undefined, path);

    const [problem] = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !NO_INPUTS.has(code) && !isAboutAnOption(code));
    if (problem) {
      const line = problem.file && problem.start !== undefined ? problem.file.getLineAndCharacterOfPosition(problem.start).line + 1 : undefined;
      this.notices.push({ file: config, line, message: `${ts.flattenDiagnosticMessageText(problem.messageText, " ")} What could be read of the file is used.` });
    }
    const matcher = (globs: readonly string[]): ((path: string) => boolean) => {
      const relative = globs.map((glob) => files.relative(posix.isAbsolute(glob) || /^[A-Za-z]:/.test(glob) ? glob : posix.join(folder, glob)));
      return picomatch(relative.flatMap((glob) => (glob ? [glob, `${glob}/**`] : ["**"])), { dot: true });
    };
    const [isIncluded, isExcluded] = [matcher(patterns.include), matcher(patterns.exclude)];
    const named = new Set(parsed.fileNames.map((name) => files.relative(name)));
    return {
      config,
      options: withDefaults(parsed.options),
      references: (parsed.projectReferences ?? []).map((reference) => files.relative(ts.resolveProjectReferencePath(reference))).filter((file) => files.sources.exists(file)),
      includes: (file) => named.has(file) || (isIncluded(file) && !isExcluded(file)),
    };
  }
}

/** Options of another compiler version do not change what a name means. */
function isAboutAnOption(code: number): boolean {
  return [5023, 5025, 6046].includes(code);
}

function withDefaults(options: ts.CompilerOptions): ts.CompilerOptions {
  return { jsx: ts.JsxEmit.Preserve, ...options, types: options.types ?? ["*"], ...FORCED };
}
