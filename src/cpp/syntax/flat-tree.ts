// A syntax tree as numbers: the count of its errors, and then its named nodes, each after its children.
export type FlatTree = Int32Array;

/** A named node. Keywords and punctuation are read from the tokens. */
export interface Node {
  type: string;
  field: string | undefined;
  /** Token indexes. `end` is inclusive, and known only for the children of a list of declarations or statements. */
  start: number;
  end: number;
  children: Node[];
  /** It holds an error, other than in a list of its own. */
  isDamaged: boolean;
}

export interface Tree {
  root: Node;
  errors: number;
}

export interface Vocabulary {
  readonly types: readonly string[];
  readonly fields: readonly (string | undefined)[];
}

export const ERROR_TYPE = 0xffff;
const NUMBERS_PER_NODE = 4;
const NO_CHILDREN: Node[] = [];

export class FlatTreeWriter {
  private numbers = new Int32Array(4096);
  private length = 1;

  clear(): void {
    this.length = 1;
  }

  add(type: number, field: number, start: number, end: number, children: number, isDamaged: boolean): void {
    const at = this.length;
    if ((this.length += NUMBERS_PER_NODE) > this.numbers.length) {
      const earlier = this.numbers;
      (this.numbers = new Int32Array(earlier.length * 2)).set(earlier);
    }
    const { numbers } = this;
    numbers[at] = type | (field << 17) | (isDamaged ? 1 << 16 : 0);
    numbers[at + 1] = start;
    numbers[at + 2] = end;
    numbers[at + 3] = children;
  }

  finish(errors: number): FlatTree {
    this.numbers[0] = errors;
    return this.numbers.slice(0, this.length);
  }
}

export function unflatten(numbers: FlatTree, { types, fields }: Vocabulary): Tree {
  const done: Node[] = [];
  let depth = 0;
  for (let at = 1; at < numbers.length; at += NUMBERS_PER_NODE) {
    const head = numbers[at]!;
    const type = head & 0xffff;
    const count = numbers[at + 3]!;
    const children = count === 0 ? NO_CHILDREN : done.slice(depth - count, depth);
    depth -= count;
    done[depth++] = {
      type: type === ERROR_TYPE ? "ERROR" : types[type]!, field: fields[head >> 17], start: numbers[at + 1]!, end: numbers[at + 2]!, children,
      isDamaged: (head & (1 << 16)) !== 0,
    };
  }
  return { root: done[0]!, errors: numbers[0]! };
}
