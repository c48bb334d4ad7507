import { ts } from "../compiler";

/** The tree of a file's new text, with the nodes that the edit left alone. It uses the earlier tree up. */
export function reparse(earlier: ts.SourceFile, text: string): ts.SourceFile {
  const before = earlier.text;
  const shorter = Math.min(before.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before.charCodeAt(head) === text.charCodeAt(head)) head++;
  while (tail < shorter - head && before.charCodeAt(before.length - 1 - tail) === text.charCodeAt(text.length - 1 - tail)) tail++;
  return ts.updateSourceFile(earlier, text, { span: { start: head, length: before.length - head - tail }, newLength: text.length - head - tail });
}
