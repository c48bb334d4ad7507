import { isIdentifier, type Spelled } from "./tokens";
import type { Segment } from "./ir";
import type { Node } from "./parser";

export const fieldOf = (node: Node | undefined, field: string): Node | undefined => node?.children.find((child) => child.field === field);
export const childOf = (node: Node | undefined, type: string): Node | undefined => node?.children.find((child) => child.type === type);

/** The state of turning one tree into IR. It keeps count of the names, so that none is lost in silence. */
export class Lowering {
  readonly localClasses: number[] = [];
  /** Template arguments were parsed as comparisons. */
  isMisread = false;
  private readonly isRead: Uint8Array;
  private readonly isSuspect: Uint8Array;

  constructor(readonly tokens: readonly Spelled[]) {
    this.isRead = new Uint8Array(tokens.length);
    this.isSuspect = new Uint8Array(tokens.length);
  }

  text(index: number): string {
    return this.tokens[index]?.text ?? "";
  }

  /** The node's identifier, which the IR now accounts for. */
  name(node: Node): string {
    this.isRead[node.start] = 1;
    return this.text(node.start);
  }

  /** What was made of this node may be wrong. */
  suspect(node: Node): void {
    this.isSuspect.fill(1, node.start, node.end + 1);
  }

  hasWord(word: string, from: number, to: number): boolean {
    for (let index = from; index < to; index++) if (this.text(index) === word) return true;
    return false;
  }

  unread(): Segment[] {
    const unread: Segment[] = [];
    this.tokens.forEach(({ text, spelling }, at) => {
      if ((this.isSuspect[at] || !this.isRead[at]) && !spelling && isIdentifier(text)) unread.push({ name: text, at });
    });
    return unread;
  }
}
