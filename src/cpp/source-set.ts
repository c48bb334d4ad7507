import { isCpp } from "../model/file-kinds";
import type { Sources } from "../model/frontend";
import { LIMITS } from "./limits";
import { buildFlagsOf, isBuildFile } from "./preprocess/build-flags";
import { IncludeGraph } from "./preprocess/include-graph";
import { MacroTable } from "./preprocess/macro-table";
import { outlineOf } from "./preprocess/outline";
import { type Chunk, type Draft, SourceFile } from "./source-file";
import type { CppParser } from "./syntax/parser";
import type { Reading } from "./syntax/read-piece";

export interface Changes {
  added: Chunk[];
  removed: Chunk[];
  /** Files, directives or build flags changed, so a file may see other files than before. */
  isRewired: boolean;
}

/** The workspace's C++ files, read into chunks and kept up to date. */
export class SourceSet {
  /** Sorted by path. */
  files = new Map<string, SourceFile>();
  graph: IncludeGraph;
  private table: MacroTable | undefined;
  private listing = "";

  constructor(private readonly sources: Sources) {
    this.graph = new IncludeGraph(sources, [], [], () => outlineOf(""));
  }

  /** It pauses often, with the number of files left to read. */
  *update(changed: ReadonlySet<string>, parser: CppParser, known: ReadonlyMap<string, Reading>): Generator<number, Changes> {
    const before = new Map([...this.files.values()].map((file) => [file, file.chunks]));
    const listed = this.sources.files().filter(isCpp);
    const listing = listed.join("\n");
    let isRewired = !this.table || listing !== this.listing;
    this.listing = listing;

    const edited = new Set<SourceFile>();
    for (const path of changed) {
      const file = this.files.get(path);
      const signature = file?.outline.signature;
      if (file && this.load(file)) edited.add(file);
      const mayBeIncluded = file ? !this.graph.isListed(path) : isCpp(path) || this.graph.sought.has(path);
      isRewired ||= isBuildFile(path) || mayBeIncluded || file?.outline.signature !== signature;
    }
    for (const path of listed) {
      if (!this.files.has(path)) edited.add(this.add(path));
      if (isRewired) yield listed.length;
    }
    const table = (this.table = isRewired || !this.table ? this.rewire(listed, edited) : this.table);

    const stale = [...this.files.values()].filter((file) => edited.has(file) || (isRewired && !file.isCurrentFor(table)));
    yield* readAll(stale, table, parser, known);
    // A file that was not read again has the same list of chunks.
    const reread = [...this.files.values()].filter((file) => before.get(file) !== file.chunks);
    const gone = new Set([...before].flatMap(([file, chunks]) => (this.files.get(file.path)?.chunks === chunks ? [] : chunks)));
    const added = reread.flatMap((file) => file.chunks.filter((chunk) => !gone.delete(chunk)));
    return { added, removed: [...gone], isRewired };
  }

  private rewire(listed: readonly string[], edited: Set<SourceFile>): MacroTable {
    const { includePaths, defines } = buildFlagsOf(this.sources);
    this.graph = new IncludeGraph(this.sources, listed, includePaths, (path) => {
      if (!this.files.has(path)) edited.add(this.add(path));
      return this.files.get(path)!.outline;
    });
    this.files = new Map(this.graph.files.map((path) => [path, this.files.get(path)!]));
    return new MacroTable(this.graph, defines, (path) => this.files.get(path)!.outline);
  }

  private add(path: string): SourceFile {
    const file = new SourceFile(path);
    this.files.set(path, file);
    this.load(file);
    return file;
  }

  /** Whether its text changed. */
  private load(file: SourceFile): boolean {
    const text = this.sources.read(file.path) ?? "";
    if (text === file.text) return false;
    file.setText(text, outlineOf(text.length > LIMITS.fileCharacters ? "" : text));
    return true;
  }
}

/** It starts on the next files before it finishes one, so that the parser's other thread always has work. */
function* readAll(files: readonly SourceFile[], table: MacroTable, parser: CppParser, known: ReadonlyMap<string, Reading>): Generator<number> {
  const started: { drafts: Draft[]; tokens: number }[] = [];
  let ahead = 0;
  for (const [index, file] of files.entries()) {
    for (let next = index + started.length; next < files.length && (next === index || ahead - started[0]!.tokens < parser.lookahead); next++) {
      const starting = files[next]!.start(table, parser, known);
      let step = starting.next();
      for (; !step.done; step = starting.next()) yield files.length - index;
      const tokens = step.value.reduce((sum, draft) => sum + draft.tokens, 0);
      started.push({ drafts: step.value, tokens });
      ahead += tokens;
    }
    const { drafts, tokens } = started.shift()!;
    ahead -= tokens;
    for (const finishing = file.finish(drafts); !finishing.next().done; ) yield files.length - index;
  }
}
