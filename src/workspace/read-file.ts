import { readFileSync, statSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { messageOf } from "../model/problem";
import { decode } from "./encoding";
import { stampOf } from "./file-stats";

export const MEGABYTE = 1024 * 1024;
export const MAX_FILE_BYTES = 32 * MEGABYTE;

export type Fault = "missing" | "too-large" | "unreadable";

/** A file's text, or why there is none. `stamp` is absent where only the content can tell of a change. */
export type Content = { text: string; fault?: undefined; stamp?: string } | { text?: undefined; fault: Fault; cause: string; stamp?: string };

export function readContent(path: string): Content {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    // Reading a pipe would wait for ever.
    if (!stats?.isFile()) return { fault: "missing", cause: stats ? "it is not a regular file" : "it is gone, or is a link to nothing" };
    const stamp = stampOf(stats);
    return stats.size > MAX_FILE_BYTES ? { ...tooLarge(stats.size), stamp } : { text: decode(readFileSync(path)).text, stamp };
  } catch (error) {
    return { fault: /^(ENOENT|ENOTDIR|ELOOP)$/.test(codeOf(error)) ? "missing" : "unreadable", cause: causeOf(error) };
  }
}

export function tooLarge(size: number): Content {
  return { fault: "too-large", cause: `its ${Math.ceil(size / MEGABYTE)} MB are over the limit of ${MAX_FILE_BYTES / MEGABYTE} MB` };
}

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}

/** "permission denied", without the call and the absolute path that Node adds. */
export function causeOf(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException | undefined)?.errno ?? 0)?.[1] ?? messageOf(error);
}
