const TAG = /@callbackFor[ \t]+([^\r\n]*)/g;
/** A function, since making the expression takes a millisecond. */
const nameIn = (item: string): RegExpExecArray | null => /^\s*(?:\{@link\s+)?([\p{L}\p{N}_$]+(?:(?:::|[.#-])[\p{L}\p{N}_$]+)*)/u.exec(item);

/** The names after each `@callbackFor` in a comment. Type arguments and prose after a name are dropped. */
export function parseTags(comment: string): string[] {
  const names: string[] = [];
  for (const [, line = ""] of comment.matchAll(TAG)) {
    for (const item of withoutTypeArguments(line).split(",")) {
      const match = nameIn(item);
      if (!match) break;
      names.push(match[1]!);
      if (item.slice(match[0].length).replace("}", "").trim() !== "") break;
    }
  }
  return names;
}

/** Whether a tag names the library in a registration's `for`, such as `ns::Library<User>` or `Bus.on`. */
export function tagNames(tag: string, library: string): boolean {
  const words = wordsOf(withoutTypeArguments(library));
  const wanted = wordsOf(tag);
  return words.includes(wanted.at(-1) ?? "") || wanted.includes(words.at(-1) ?? "");
}

export function withoutTypeArguments(text: string): string {
  let depth = 0;
  let plain = "";
  for (const char of text.replaceAll("=>", "")) {
    if (char === "<") depth++;
    else if (char === ">" && depth > 0) depth--;
    else if (depth === 0) plain += char;
  }
  return plain;
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{N}_$]+/gu) ?? [];
}
