import { createHash } from "node:crypto";

/** For telling contents apart, and for file names. */
export function digestOf(data: string | Uint8Array): string {
  return createHash("sha1").update(data).digest("hex");
}
