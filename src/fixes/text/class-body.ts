import type { Owner } from "../../model/facts";
import type { Edit } from "../fix";
import type { SourceText } from "./source-text";

/** The offset of the brace that closes a class or an object literal. */
export function closingBrace(source: SourceText, { extent }: Owner): number | undefined {
  const brace = source.text.lastIndexOf("}", source.offsetOf(extent.end) - 1);
  return brace > source.offsetOf(extent.start) && !source.isContinued(source.lineOf(brace)) ? brace : undefined;
}

/** Adds lines before the closing brace, indented like the members. An access label is indented like the class's others. */
export function appendToBody(source: SourceText, owner: Owner, brace: number, lines: readonly string[], label?: string): Edit {
  if (!source.startsLine(brace)) {
    return source.insert(brace, `${/\s/.test(source.text[brace - 1]!) ? "" : " "}${[...(label ? [label] : []), ...lines].join(" ")} `);
  }
  const last = source.lineOf(brace);
  const body = source.text.slice(source.startOf(owner.location.line + 1), source.startOf(last));
  const outer = source.indentOf(last);
  const indent = /^([ \t]+)(?![\s*{:,]|(?:public|protected|private)\b[\w\s]*:\s*$)/m.exec(body)?.[1] ?? outer + source.indentUnit;
  const labelIndent = /^([ \t]*)(?:public|protected|private)\s*:/m.exec(body)?.[1] ?? outer;
  const gap = /^\s*$|\{\s*$/.test(source.line(last - 1)) ? [] : [""];
  const added = [...gap, ...(label ? [labelIndent + label] : []), ...lines.map((line) => indent + line)];
  return source.insert(source.startOf(last), `${added.join("\n")}\n`);
}
