import { createHash } from "node:crypto";
import { addTo } from "../model/collections";
import type { Location, Position } from "../model/location";
import { causeOf, LimitError, LIMITS } from "./limits";
import type { Token } from "./preprocess/lexer";
import type { MacroTable } from "./preprocess/macro-table";
import type { Outline } from "./preprocess/outline";
import { preprocess, type Preprocessed } from "./preprocess/preprocess";
import { originOf } from "./syntax/origins";
import type { CppParser } from "./syntax/parser";
import { type Reading, startReading } from "./syntax/read-piece";
import { type Piece, split } from "./syntax/split";
import { isIdentifier } from "./syntax/tokens";

/** A namespace-level declaration. It outlives the edits that leave its tokens alone; only `offsets` changes. */
export interface Chunk {
  readonly file: SourceFile;
  readonly namespace: string;
  readonly hash: string;
  readonly reading: Reading;
  /** Where the tokens go into and out of an `#if`. */
  readonly conditional: readonly number[];
  offsets: Int32Array;
  order: number;
}

/** A chunk that may still be with the parser. */
export interface Draft {
  tokens: number;
  finish(): Chunk;
}

/** A token of a chunk's IR. */
export interface Site {
  chunk: Chunk;
  at: number;
}

export const offsetOf = ({ chunk, at }: Site): number => chunk.offsets[originOf(chunk.reading.origins, at)] ?? 0;

export function isConditional({ chunk, at }: Site): boolean {
  if (chunk.conditional.length === 0) return false;
  const index = originOf(chunk.reading.origins, at);
  let passed = 0;
  while (passed < chunk.conditional.length && chunk.conditional[passed]! <= index) passed++;
  return passed % 2 === 1;
}

export class SourceFile {
  chunks: Chunk[] = [];
  namespaces = new Map<string, string>();
  /** The first offset of each name in code that no chunk holds. */
  unread = new Map<string, number>();
  /** Why it was not read. */
  skipped: string | undefined;
  consulted: Preprocessed["consulted"] = new Map();
  expandedMacros: ReadonlySet<string> = new Set();
  branches = "";
  /** Counts the times that it was read. */
  version = 0;
  text = "";
  outline: Outline = { directives: [], tagged: [], signature: "" };
  private lineStarts: number[] | undefined;
  private readonly locations = new Map<number, Location>();

  constructor(readonly path: string) {}

  setText(text: string, outline: Outline): void {
    this.text = text;
    this.outline = outline;
    this.lineStarts = undefined;
    this.locations.clear();
  }

  /** Whether new macros would change how it reads. */
  isCurrentFor(table: MacroTable): boolean {
    if (this.skipped || this.branches !== [...table.branchesTaken(this.path)].join()) return false;
    for (const [name, signature] of this.consulted) if (table.find(this.path, name)?.signature !== signature) return false;
    return true;
  }

  /** `known` holds the readings of an earlier run, by hash. It pauses after each piece, and `finish` must follow. */
  *start(table: MacroTable, parser: CppParser, known: ReadonlyMap<string, Reading>): Generator<void, Draft[]> {
    this.version++;
    this.unread = new Map();
    this.skipped = undefined;
    try {
      if (this.text.length > LIMITS.fileCharacters) throw new LimitError(`it has more than ${LIMITS.fileCharacters} characters`);
      const { tokens, dropped, conditional, consulted, expanded } = preprocess(this.path, this.text, this.outline.directives, table);
      const { pieces, namespaces } = split(tokens);
      const drafts = yield* this.draftsOf(pieces, conditional, (texts, hash) => known.get(hash) ?? startReading(texts, parser));
      this.namespaces = namespaces;
      this.consulted = consulted;
      this.expandedMacros = expanded;
      this.branches = [...table.branchesTaken(this.path)].join();
      for (const { text, at } of dropped) if (isIdentifier(text) && !this.unread.has(text)) this.unread.set(text, at);
      return drafts;
    } catch (error) {
      this.skip(causeOf(error));
      return [];
    }
  }

  *finish(drafts: Draft[]): Generator<void> {
    this.chunks = [];
    try {
      // Each is let go as soon as it is done, with its tokens.
      for (let draft = drafts.reverse().pop(); draft; draft = drafts.pop()) {
        this.chunks.push(draft.finish());
        yield;
      }
    } catch (error) {
      this.skip(causeOf(error));
    }
  }

  positionAt(offset: number): Position {
    const starts = (this.lineStarts ??= lineStartsOf(this.text));
    let low = 0;
    for (let high = starts.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  /** It spans the word at the offset. */
  locationAt(offset: number): Location {
    WORD.lastIndex = offset;
    const { line, column } = this.positionAt(offset);
    return { file: this.path, line, column, length: WORD.test(this.text) ? WORD.lastIndex - offset : 1 };
  }

  /** The same object each time, for the places that every edit asks about again. */
  keptLocationAt(offset: number): Location {
    let location = this.locations.get(offset);
    if (!location) this.locations.set(offset, (location = this.locationAt(offset)));
    return location;
  }

  private skip(cause: string): void {
    this.skipped = cause;
    this.chunks = [];
    this.namespaces = new Map();
    this.expandedMacros = new Set();
    this.unread = firstOffsetsOfWords(this.text);
  }

  /** Keeps the chunks that are still there and in the same order. */
  private *draftsOf(pieces: readonly Piece[], ranges: Preprocessed["conditional"], read: (texts: string[], hash: string) => Reading | (() => Reading)): Generator<void, Draft[]> {
    const earlier = new Map<string, Chunk[]>();
    for (const chunk of this.chunks.toReversed()) addTo(earlier, chunk.hash, chunk);
    const drafts: Draft[] = [];
    let lastKept = -1;
    for (const { namespace, tokens } of pieces) {
      const texts = tokens.map((token) => token.text);
      const conditional = boundariesOf(tokens, ranges);
      const hash = createHash("md5").update(`${namespace} ${conditional.join()} ${texts.join(" ")}`).digest("base64");
      const offsets = new Int32Array(tokens.length);
      for (let index = 0; index < tokens.length; index++) offsets[index] = tokens[index]!.at;
      const same = earlier.get(hash)?.pop();
      const order = drafts.length;
      if (same && same.order > lastKept) {
        lastKept = same.order;
        drafts.push({ tokens: 0, finish: () => Object.assign(same, { offsets, order }) });
      } else {
        const reading = same?.reading ?? read(texts, hash);
        const finish = (): Chunk => ({ file: this, namespace, hash, reading: typeof reading === "function" ? reading() : reading, conditional, offsets, order });
        drafts.push({ tokens: tokens.length, finish });
      }
      yield;
    }
    return drafts;
  }
}

const WORD = /[\w$\u0080-\uffff]+/y;
const WORDS = /[A-Za-z_$\u0080-\uffff][\w$\u0080-\uffff]*/g;

export function firstOffsetsOfWords(text: string): Map<string, number> {
  const offsets = new Map<string, number>();
  for (const { 0: name, index } of text.matchAll(WORDS)) if (!offsets.has(name)) offsets.set(name, index);
  return offsets;
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text); ) starts.push(lineEnd.lastIndex);
  return starts;
}

function boundariesOf(tokens: readonly Token[], ranges: Preprocessed["conditional"]): number[] {
  const boundaries: number[] = [];
  let next = 0;
  for (let index = 0; index < tokens.length; index++) {
    const { at } = tokens[index]!;
    while (next < ranges.length && ranges[next]![1] <= at) next++;
    const isInside = next < ranges.length && ranges[next]![0] <= at;
    if (isInside !== (boundaries.length % 2 === 1)) boundaries.push(index);
  }
  return boundaries;
}
