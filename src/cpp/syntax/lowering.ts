import type { Node } from "./flat-tree";
import type { Segment } from "./ir";
import { type Origins, originsOf } from "./origins";
import type { Rewritten } from "./rewriting";
import { isIdentifier } from "./tokens";

export function fieldOf(node: Node | undefined, field: string): Node | undefined {
  if (!node) return undefined;
  const { children } = node;
  for (let index = 0; index < children.length; index++) if (children[index]!.field === field) return children[index];
  return undefined;
}

export function childOf(node: Node | undefined, type: string): Node | undefined {
  if (!node) return undefined;
  const { children } = node;
  for (let index = 0; index < children.length; index++) if (children[index]!.type === type) return children[index];
  return undefined;
}

const [READ, SUSPECT, RESPELLED] = [1, 2, 4];

/** The state of turning one tree into IR. It keeps count of the names, so that none is lost in silence. */
export class Lowering {
  readonly localClasses: number[] = [];
  /** Template arguments were parsed as comparisons. */
  isMisread = false;
  /** Of the tokens, and then of the names that were left out. */
  readonly origins: Origins;
  readonly texts: readonly string[];
  readonly givenToMacros: Segment[];
  private readonly droppedNames: readonly string[];
  private readonly marks: Uint8Array;

  /** It keeps no token: it may wait long for its tree, and every collection would copy them. */
  constructor({ tokens, dropped }: Rewritten) {
    const names = dropped.filter((token) => isIdentifier(token.text));
    this.origins = originsOf(tokens, names);
    this.texts = tokens.map((token) => token.text);
    this.droppedNames = names.map((token) => token.text);
    this.givenToMacros = names.flatMap(({ text, isGivenToMacro }, index) => (isGivenToMacro ? [{ name: text, at: tokens.length + index }] : []));
    this.marks = new Uint8Array(tokens.length);
    for (let index = 0; index < tokens.length; index++) if (tokens[index]!.spelling) this.marks[index] = RESPELLED;
  }

  text(index: number): string {
    return index >= 0 && index < this.texts.length ? this.texts[index]! : "";
  }

  /** The node's identifier, which the IR now accounts for. */
  name({ start }: Node): string {
    this.marks[start]! |= READ;
    return this.texts[start] ?? "";
  }

  /** What was made of this node may be wrong. */
  suspect(node: Node): void {
    for (let index = node.start; index <= node.end; index++) this.marks[index]! |= SUSPECT;
  }

  hasWord(word: string, from: number, to: number): boolean {
    for (let index = from; index < to; index++) if (this.texts[index] === word) return true;
    return false;
  }

  /** The last token between the parenthesis at `open` and the one that closes it. */
  lastInside(open: number): string {
    let index = open;
    for (let depth = 0; index < this.texts.length - 1; index++) {
      const text = this.texts[index];
      if (text === "(") depth++;
      else if (text === ")" && --depth === 0) break;
    }
    return this.text(index - 1);
  }

  unread(): Segment[] {
    const { texts, marks } = this;
    const unread: Segment[] = [];
    for (let at = 0; at < texts.length; at++) {
      if (marks[at] !== READ && marks[at]! < RESPELLED && isIdentifier(texts[at]!)) unread.push({ name: texts[at]!, at });
    }
    return unread.concat(this.droppedNames.map((name, index) => ({ name, at: texts.length + index })));
  }
}
