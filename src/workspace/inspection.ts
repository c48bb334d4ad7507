import { closeSync, openSync, readSync } from "node:fs";
import { isMarkup, isSource, mayHoldCalls } from "../model/file-kinds";
import { LinedText } from "../model/lined-text";
import { decode, decodeAs } from "./encoding";
import { isToolOutput, isVendored } from "./origins";
import { conflictsIn } from "./parser-text";
import { statOf } from "./file-stats";
import { type Content, MEGABYTE } from "./read-file";

const MAX_SEARCHED_BYTES = 96 * MEGABYTE;
const MAX_NAMES = 200_000;
const CHUNK_BYTES = 4 * MEGABYTE;
const CHUNK_OVERLAP = 1024;
const MAX_MARKUP_DEPTH = 2000;
/** An opening or a closing tag, but for the elements that need no closing one. `List<T>` in a script is neither. */
const TAG = /(?:<\/|(?<![\w$])<)(?!(?:area|base|br|col|dd|dt|embed|hr|img|input|li|link|meta|option|p|source|td|th|tr|track|wbr)[\s/>])[a-z]|\/>/gi;
const NAME = /(?<![\w$])[A-Za-z_$][\w$]*/g;
const WIDE_NAME = /[\p{L}_$][\p{L}\p{N}\p{M}_$]*/gu;

/** What a look at a file's text tells before any parser sees it. */
export interface Inspection {
  /** No front end is told of the file. */
  isWithheld?: true;
  /** Why it is not read whole. */
  skipped?: string;
  /** The names in the part that is not read, or `any` if they cannot be had. */
  names?: string[] | "any";
  hasSuppressions?: true;
}

/** Nothing for an ordinary file. */
export function inspect(file: string, path: string, content: Content): Inspection | undefined {
  if (content.fault) {
    const names = content.fault === "missing" || !mayHoldCalls(file) ? [] : content.fault === "too-large" ? namesInLargeFile(path) : "any";
    return { isWithheld: true, skipped: content.fault === "unreadable" ? `it cannot be read: ${content.cause}` : content.cause, names };
  }
  const { text } = content;
  if (!isSource(file) && mayHoldCalls(file)) return isBinary(text) ? { isWithheld: true } : undefined;
  if (isBinary(text)) return { isWithheld: true, skipped: "it is not text", names: namesIn(text) };
  // Our own build output repeats every name in the sources, but somebody else's library may really call them.
  if (isToolOutput(file, text)) return isVendored(file) ? { isWithheld: true, skipped: "it is minified", names: namesIn(text) } : { isWithheld: true };
  if (isMarkup(file) && isNestedTooDeeply(text)) {
    return { isWithheld: true, skipped: `its elements nest more than ${MAX_MARKUP_DEPTH} deep`, names: namesIn(text) };
  }

  const suppressions = text.includes("callback-lens-ignore") ? { hasSuppressions: true as const } : undefined;
  const conflicts = conflictsIn(text);
  if (conflicts.length === 0) return suppressions;
  const line = new LinedText(text).lineOf(conflicts[0]!.opening[0]);
  const names = namesIn(conflicts.map(({ rest }) => text.slice(...rest)).join("\n"));
  return { ...suppressions, skipped: `it has a merge conflict at line ${line}, of which only the first side was read`, names };
}

export function namesIn(text: string): string[] | "any" {
  const names = new Set<string>();
  return collectNames(text, names) ? [...names] : "any";
}

/** False once there are too many. */
function collectNames(text: string, names: Set<string>): boolean {
  for (const pattern of /[\u0080-\uffff]/.test(text) ? [NAME, WIDE_NAME] : [NAME]) {
    for (const [name] of text.matchAll(pattern)) {
      // A copy, since a slice would keep the whole text in memory.
      if (!names.has(name) && name.length < CHUNK_OVERLAP / 4) names.add(Buffer.from(name).toString());
      if (names.size > MAX_NAMES) return false;
    }
  }
  return true;
}

function namesInLargeFile(path: string): string[] | "any" {
  const size = statOf(path)?.size ?? Infinity;
  if (size > MAX_SEARCHED_BYTES) return "any";
  const names = new Set<string>();
  const chunk = Buffer.alloc(CHUNK_BYTES + CHUNK_OVERLAP);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const { encoding } = decode(chunk.subarray(0, readSync(descriptor, chunk, 0, chunk.length, 0)));
    for (let position = 0; position < size; position += CHUNK_BYTES) {
      const length = readSync(descriptor, chunk, 0, chunk.length, position);
      if (!collectNames(decodeAs(chunk.subarray(0, length), encoding), names)) return "any";
    }
    return [...names];
  } catch {
    return "any";
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A markup parser's time grows with the square of the depth, so this is told before one runs. */
function isNestedTooDeeply(markup: string): boolean {
  let depth = 0;
  for (const [tag] of markup.matchAll(TAG)) {
    depth = Math.max(0, depth + (tag.includes("/") ? -1 : 1));
    if (depth > MAX_MARKUP_DEPTH) return true;
  }
  return false;
}

/** Such as a video, whose extension may also be `.ts`. */
function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  // eslint-disable-next-line no-control-regex -- control characters are the sign
  return (sample.match(/[\x00-\x08\x0e-\x19]/g)?.length ?? 0) * 25 > sample.length;
}
