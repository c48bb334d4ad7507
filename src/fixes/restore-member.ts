import type { Finding } from "../model/results";
import { insertion } from "../model/splice";
import type { Fix, FixContext } from "./fix";

export function restoreMember({ removed }: Finding, context: FixContext): Fix[] {
  if (!removed || removed.inserts.length === 0) return [];
  const edits = removed.inserts.map(({ file, at, text }) => ({ file, ...insertion(context.source(file).offsetOf(at), text) }));
  return [{ title: `Restore ${removed.name}`, isPreferred: true, edits }];
}
