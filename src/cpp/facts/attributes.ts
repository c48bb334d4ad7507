// Attributes are dropped before parsing, so they are told from the names that a chunk left out.
import { wordSet } from "../../model/collections";
import type { Entity } from "../resolve/entities";
import { originOf } from "../syntax/origins";

const KEEPING = wordSet("used retain constructor destructor");
/** After the name, these may be a parameter's. */
const EXCUSING = wordSet("maybe_unused unused");

/** The attribute by which the code says that the member needs no caller. */
export function keepingAttributeOf({ chunk, decl }: Entity): string | undefined {
  const { syntax, origins } = chunk.reading;
  const [before, name] = [originOf(origins, decl.start - 1), originOf(origins, decl.at)];
  const end = decl.kind === "function" && decl.body ? name : originOf(origins, decl.end);
  for (const unread of syntax.unread) {
    const attribute = unread.name.startsWith("__") ? unread.name.slice(2, -2) : unread.name;
    const last = KEEPING.has(attribute) ? end : EXCUSING.has(attribute) ? name : undefined;
    if (last !== undefined && before < originOf(origins, unread.at) && originOf(origins, unread.at) < last) return attribute;
  }
  return undefined;
}
