import { createHash } from "node:crypto";
import * as zlib from "node:zlib";

const [FNV_OFFSET, FNV_PRIME] = [0xcbf29ce484222325n, 0x100000001b3n];

/** For telling contents apart. A scan with nothing changed needs only the two below, and so never loads `node:crypto`. */
export function digestOf(data: string | Uint8Array): string {
  return createHash("sha1").update(data).digest("hex");
}

/** For noticing damage: eight characters. Node has `crc32` from 20.15. */
export function checksumOf(bytes: Uint8Array): string {
  return typeof zlib.crc32 === "function" ? zlib.crc32(bytes).toString(16).padStart(8, "0") : digestOf(bytes).slice(0, 8);
}

/** Sixteen characters that stand for a short text. */
export function fileNameFor(key: string): string {
  return Buffer.from(key).reduce((hash, byte) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * FNV_PRIME), FNV_OFFSET).toString(16).padStart(16, "0");
}
