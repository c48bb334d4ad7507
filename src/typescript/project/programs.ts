import { isVue } from "../../model/file-kinds";
import { LIB_FOLDER, ts } from "../compiler";
import { parseVueScripts } from "../frameworks/vue-files";
import { reparse } from "../incremental/reparse";
import { parseLazily } from "../lazy/declaration-file";
import { isNestedTooDeeply, MAX_DEPTH } from "../syntax/depth";
import { isLibPath } from "./files";
import { isDeclarationFile, type Layout } from "./layout";
import type { Project } from "./projects";

// A program holds its checker's types, which dwarf the syntax trees that all programs share.
const PROGRAMS_KEPT = 2;

type Trees = Map<string, ts.SourceFile | undefined>;

interface Built {
  program: ts.Program;
  isStale: boolean;
}

/** Parses each file once for all projects, and builds a project's program when it is asked for. */
export class Programs {
  /** By JSX runtime and path. */
  private readonly parsed = new Map<string, Trees>();
  private readonly built = new Map<string, Built>();
  /** The tree of the file that changed last, which the next edit is likely to be in. */
  private outdated: { source: ts.SourceFile; trees: Trees } | undefined;

  constructor(private layout: Layout) {}

  /** Files came or went, so imports may lead elsewhere. */
  setLayout(layout: Layout): void {
    this.layout = layout;
    this.built.clear();
    for (const trees of this.parsed.values()) for (const [path, source] of trees) if (!source) trees.delete(path);
  }

  forget(file: string): void {
    const path = this.layout.files.absolute(file);
    const trees = this.treesFor(path, this.layout.projects.of(file));
    // In JavaScript, what the binder made of a node depends on the code around it.
    const source = /(?<!\.d)\.tsx?$/.test(path) ? trees.get(path) : undefined;
    if (source) this.outdated = { source, trees };
    for (const others of this.parsed.values()) others.delete(path);
    for (const built of this.built.values()) built.isStale = true;
  }

  sourceOf(file: string): ts.SourceFile | undefined {
    return this.parse(this.layout.files.absolute(file), this.layout.projects.of(file));
  }

  programOf(project: Project): ts.Program {
    const last = this.built.get(project.config);
    const program = last && !last.isStale ? last.program : this.build(project, last?.program);
    this.built.delete(project.config);
    this.built.set(project.config, { program, isStale: false });
    for (const config of [...this.built.keys()].slice(0, -PROGRAMS_KEPT)) this.built.delete(config);
    return program;
  }

  private build(project: Project, oldProgram: ts.Program | undefined): ts.Program {
    const { layout } = this;
    const { files } = layout;
    const isRoot = (file: string): boolean => layout.projects.of(file) === project || (isDeclarationFile(file) && project.config !== "" && project.includes(file));
    const host: ts.CompilerHost = {
      fileExists: files.fileExists,
      readFile: files.readFile,
      directoryExists: files.directoryExists,
      getDirectories: files.getDirectories,
      getCurrentDirectory: files.getCurrentDirectory,
      realpath: files.realpath,
      getSourceFile: (path) => this.parseForProgram(path, project),
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: (options) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile: () => {},
      // Without it, the compiler looks for each file's package.json again in each program.
      getModuleResolutionCache: () => layout.cacheOf(project),
      resolveModuleNameLiterals: (literals, importer) => literals.map(({ text }) => ({ resolvedModule: layout.resolve(text, files.relative(importer)) })),
    };
    // The compiler refuses a root whose extension is in upper case, unless told that any extension will do.
    const options = { ...project.options, allowNonTsExtensions: true };
    return ts.createProgram({ rootNames: layout.scripts.filter(isRoot).map((file) => files.absolute(file)), options, host, oldProgram });
  }

  /** A file that the parser gives up on is reported when its own turn comes, and must not cost the others their program. */
  private parseForProgram(path: string, project: Project): ts.SourceFile | undefined {
    try {
      return this.parse(path, project);
    } catch {
      return undefined;
    }
  }

  /** A program writes its import of the JSX runtime into a file's tree, so projects that differ there cannot share one with JSX. */
  private treesFor(path: string, { options: { jsx, jsxImportSource } }: Project): Trees {
    const isAutomatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev || jsxImportSource !== undefined;
    const runtime = isAutomatic && !/\.[cm]?ts$/.test(path) ? `${jsxImportSource ?? "react"} ${jsx === ts.JsxEmit.ReactJSXDev}` : "";
    let trees = this.parsed.get(runtime);
    if (!trees) this.parsed.set(runtime, (trees = new Map()));
    return trees;
  }

  private parse(path: string, project: Project): ts.SourceFile | undefined {
    const trees = this.treesFor(path, project);
    if (trees.has(path)) return trees.get(path);
    const { files } = this.layout;
    const text = files.readFile(path);
    const isLibrary = isDeclarationFile(path) && (isLibPath(path) || !files.listed.has(files.relative(path)));
    const earlier = this.outdated?.trees === trees && this.outdated.source.fileName === path ? this.outdated.source : undefined;
    if (earlier) this.outdated = undefined;
    const source = text === undefined ? undefined : isLibrary ? parseLazily(text, (part) => parseText(path, part)) : parseText(path, text, earlier);
    if (source && !ts.isExternalModule(source) && this.isModuleByItsPlace(source)) Object.assign(source, { externalModuleIndicator: true });
    trees.set(path, source);
    return source;
  }

  private isModuleByItsPlace({ fileName, isDeclarationFile }: ts.SourceFile): boolean {
    if (isDeclarationFile || /\.c?js$/i.test(fileName) && /\brequire\(|\bexports\b/.test(this.layout.files.readFile(fileName) ?? "")) return false;
    const { files, packages, projects } = this.layout;
    const file = files.relative(fileName);
    return /\.([cm]ts|mjs)$/i.test(file) || packages.around(file)?.isModule === true || projects.of(file).options.moduleDetection === ts.ModuleDetectionKind.Force;
  }
}

function parseText(path: string, text: string, earlier?: ts.SourceFile): ts.SourceFile {
  const source = earlier ? reparse(earlier, text) : (isVue(path) ? parseVueScripts : ts.createSourceFile)(path, text, {
    languageVersion: ts.ScriptTarget.ESNext,
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
  });
  if (!isLibPath(path) && isNestedTooDeeply(source)) throw new Error(`it is nested more than ${MAX_DEPTH} levels deep`);
  return source;
}
