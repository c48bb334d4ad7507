import { createHash } from "node:crypto";

export function hashOf(text: string): string {
  return createHash("sha1").update(text).digest("base64").slice(0, 12);
}
