import { accessSync, constants, readFileSync } from "node:fs";
import { isProblem, Problem } from "../model/problem";
import { writeAtomically } from "./atomic-write";
import { type Decoded, decode, decodeAs, encodeAs } from "./encoding";
import { causeOf } from "./read-file";

/**
 * Replaces a file's text with `change(text)`, whole or not at all, in the file's own encoding and with its byte-order mark.
 * Throws a `Problem`, and leaves the file alone, if it cannot be written or its encoding lacks a new character.
 */
export function rewriteFile(path: string, change: (text: string) => string): void {
  try {
    const bytes = readFileSync(path);
    const before = decode(bytes);
    const text = change(before.text);
    if (text === before.text) return;
    // Replacing a file needs no right to write to it, but a read-only file is meant to stay.
    accessSync(path, constants.W_OK);
    const body = encodeLike(text, before, bytes.subarray(before.markLength));
    if (decodeAs(body, before.encoding) !== text) throw new Error(`its encoding, ${before.encoding}, lacks a character of the new text`);
    writeAtomically(path, Buffer.concat([bytes.subarray(0, before.markLength), body]));
  } catch (error) {
    throw isProblem(error) ? error : new Problem(`Cannot rewrite ${path}: ${causeOf(error)}.`);
  }
}

function encodeLike(text: string, before: Decoded, bytes: Buffer): Buffer {
  if (encodeAs(before.text, before.encoding).equals(bytes)) return encodeAs(text, before.encoding);
  if (/^utf-(16|32)/.test(before.encoding)) throw new Error(`it is not valid ${before.encoding}`);

  // Decoding lost something, such as an invalid byte, so each unchanged line gets its own bytes back.
  const originals = new Map<string, Buffer[]>();
  for (const raw of splitLines(bytes.toString("latin1")).reverse()) {
    const original = Buffer.from(raw, "latin1");
    const line = decodeAs(original, before.encoding);
    if (!originals.has(line)) originals.set(line, []);
    originals.get(line)!.push(original);
  }
  return Buffer.concat(splitLines(text).map((line) => {
    const original = originals.get(line)?.pop();
    if (!original && line.includes("\ufffd")) throw new Error(`a line that would change has bytes that are not valid ${before.encoding}`);
    return original ?? encodeAs(line, before.encoding);
  }));
}

function splitLines(text: string): string[] {
  return text.split(/(?<=[\r\n])/);
}
