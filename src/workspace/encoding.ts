import { isUtf8 } from "node:buffer";
import { fromBytes, toBytes } from "./encodings.bundle";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "shift_jis" | "windows-1252";

export interface Decoded {
  /** Without the byte-order mark, which editors do not count as a column. */
  text: string;
  encoding: Encoding;
  /** How many bytes the byte-order mark takes. */
  markLength: number;
}

const MARKS: readonly (readonly [Encoding, Buffer])[] = [
  ["utf-8", Buffer.of(0xef, 0xbb, 0xbf)],
  ["utf-32le", Buffer.of(0xff, 0xfe, 0, 0)],
  ["utf-32be", Buffer.of(0, 0, 0xfe, 0xff)],
  ["utf-16le", Buffer.of(0xff, 0xfe)],
  ["utf-16be", Buffer.of(0xfe, 0xff)],
];
const SAMPLE = 4096;

export function decode(bytes: Buffer): Decoded {
  const [marked, mark] = MARKS.find(([, start]) => start.equals(bytes.subarray(0, start.length))) ?? [];
  const markLength = mark?.length ?? 0;
  const encoding = marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : guessLegacy(bytes));
  return { text: decodeAs(bytes.subarray(markLength), encoding), encoding, markLength };
}

export function decodeAs(bytes: Buffer, encoding: Encoding): string {
  return encoding === "utf-8" ? bytes.toString("utf8") : fromBytes(bytes, encoding, { stripBOM: false });
}

export function encodeAs(text: string, encoding: Encoding): Buffer {
  return toBytes(text, encoding, { addBOM: false });
}

/** Source code is mostly ASCII, so in UTF-16 every other byte is zero. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, SAMPLE);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > sample.length / 32) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** A wrong guess garbles comments only: these encodings agree on ASCII, and no byte of theirs hides a line end. */
function guessLegacy(bytes: Buffer): Encoding {
  // One pasted byte must not turn a UTF-8 file's identifiers into other names.
  const asUtf8 = bytes.toString("utf8");
  if (count(asUtf8, /[\u0080-\ufffc]/g) >= count(asUtf8, /\ufffd/g)) return "utf-8";

  // Western text often passes as Shift-JIS, but its "kanji" then stand inside Latin words.
  const asJapanese = decodeAs(bytes, "shift_jis");
  if (asJapanese.includes("\ufffd")) return "windows-1252";
  const apart = count(asJapanese, /(?<![A-Za-z\u0080-\uffff])[\u3000-\u9fff\uff01-\uff5e]+(?![A-Za-z\u0080-\uffff])/g);
  return /[\u3041-\u30fc]/.test(asJapanese) || apart * 2 > count(asJapanese, /[\u0080-\uffff]+/g) ? "shift_jis" : "windows-1252";
}

function count(text: string, pattern: RegExp): number {
  let found = 0;
  while (pattern.test(text)) found++;
  return found;
}
