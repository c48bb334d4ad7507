// C++ inside a file of another language: a grammar's actions, a binding generator's interface, a template for the build.
// It is not parsed, so each name in it counts as code that was left out.
import { isCppEmbedder } from "../model/file-kinds";
import type { Sources } from "../model/frontend";
import { outlineOf } from "./preprocess/outline";
import { firstOffsetsOfWords, SourceFile } from "./source-file";

export interface Embedder {
  file: SourceFile;
  /** The first offset of each name. */
  names: ReadonlyMap<string, number>;
  /** The headers that SWIG wraps whole, as they are written, each with its offset. */
  wrapped: ReadonlyMap<string, number>;
}

/** Only those that open a line: elsewhere a scanner's patterns look like comments. */
const COMMENTS = /^[ \t]*(?:\/\/.*|\/\*[^]*?(?:\*\/|$(?![^])))/gm;
const WRAPPED = /^[ \t]*%include(?:\([^)\n]*\))?[ \t]*["<]?([^\s">]+)/gm;
/** LLVM's assembly and Lisp have these extensions too, and ReasonML has re2c's. */
const SIGNS: [files: RegExp, sign: RegExp][] = [[/\.ll?$/i, /^%%/m], [/\.re$/i, /!re2c/]];

export class EmbeddedCode {
  private known = new Map<string, Embedder | undefined>();

  constructor(private readonly sources: Sources) {}

  /** One that some C++ file includes is parsed, and is not among them. */
  update(changed: ReadonlySet<string>, isParsed: (path: string) => boolean): Embedder[] {
    const paths = this.sources.files().filter((path) => isCppEmbedder(path) && !isParsed(path));
    this.known = new Map(paths.map((path) => [path, this.known.has(path) && !changed.has(path) ? this.known.get(path) : this.read(path)]));
    return [...this.known.values()].filter((embedder) => embedder !== undefined);
  }

  private read(path: string): Embedder | undefined {
    const text = this.sources.read(path) ?? "";
    if (SIGNS.some(([files, sign]) => files.test(path) && !sign.test(text))) return undefined;
    const file = new SourceFile(path);
    file.setText(text, outlineOf(""));
    const code = text.replace(COMMENTS, (comment) => " ".repeat(comment.length));
    return { file, names: firstOffsetsOfWords(code), wrapped: new Map([...code.matchAll(WRAPPED)].map(({ 1: header, index }) => [header!, index])) };
  }
}
