export interface Suppression {
  /** The comment's own line. */
  line: number;
  /** The first line of code at or after it. */
  target: number;
  rules: string[];
  reason: string;
}

const MARKER = "callback-lens-ignore";
const COMMENT = /(?:\/\/|\/\*+|<!--|^\s*\*)\s*callback-lens-ignore[ \t]+([a-z][a-z, \t-]*)(?::(.*))?/;
const NO_CODE = /^\s*(?:\/\/.*|\/\*(?:(?!\*\/).)*(?:\*\/\s*)?|\*(?:[\s/].*)?|<!--(?:(?!-->).)*(?:-->\s*)?)?$/s;

/** The comments of the form `// callback-lens-ignore RULE: reason`. */
export function parseSuppressions(text: string): Suppression[] {
  if (!text.includes(MARKER)) return [];
  const lines = text.split(/\r\n|\r|\n/);
  let target = 0;
  return lines.flatMap((line, index) => {
    const match = line.includes(MARKER) && COMMENT.exec(line);
    if (!match) return [];
    target = Math.max(target, index);
    while (target < lines.length && NO_CODE.test(lines[target]!)) target++;
    const rules = match[1]!.split(/[\s,]+/).filter((word) => /^[a-z]+(-[a-z]+)+$/.test(word));
    const reason = (match[2] ?? "").replace(/\*\/.*|-->.*/, "").trim();
    return [{ line: index + 1, target: target + 1, rules, reason }];
  });
}
