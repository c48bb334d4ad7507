/** Something that an answer can rest on. Its fields are the `Dependencies`' own. */
export class Input {
  /** Negative until it has a link. */
  place = -1;
  lastAsInput = -1;
  lastAsReader = -1;
}

const [INPUT, READER, EARLIER_OF_INPUT, EARLIER_OF_READER, NUMBERS_PER_LINK] = [0, 1, 2, 3, 4];

/** Who has read what. The links run to millions, so they are chains in one array of numbers, which no collection has to copy. */
export class Dependencies<Reader extends Input> {
  private nodes: Input[] = [];
  private links = new Int32Array(1024 * NUMBERS_PER_LINK);
  private length = 0;

  /** A link may be there twice: a set would cost far more. */
  add(reader: Reader, input: Input): void {
    if (input.lastAsInput >= 0 && this.links[input.lastAsInput + READER] === reader.place) return;
    if (input.place < 0) input.place = this.nodes.push(input) - 1;
    if (reader.place < 0) reader.place = this.nodes.push(reader) - 1;
    if (this.length === this.links.length) this.grow();
    const { links, length: at } = this;
    links[at + INPUT] = input.place;
    links[at + READER] = reader.place;
    links[at + EARLIER_OF_INPUT] = input.lastAsInput;
    links[at + EARLIER_OF_READER] = reader.lastAsReader;
    input.lastAsInput = reader.lastAsReader = at;
    this.length += NUMBERS_PER_LINK;
  }

  /** Gives the input's readers, and forgets them. */
  takeReaders(input: Input): Reader[] {
    const readers = this.chain(input.lastAsInput, READER, EARLIER_OF_INPUT) as Reader[];
    input.lastAsInput = -1;
    return readers;
  }

  inputsOf(reader: Input): Input[] {
    return this.chain(reader.lastAsReader, INPUT, EARLIER_OF_READER);
  }

  /** Forgets what every other reader has read. */
  keepOnly(isKept: (reader: Reader) => boolean): void {
    const { nodes, links, length } = this;
    for (const node of nodes) node.place = node.lastAsInput = node.lastAsReader = -1;
    this.nodes = [];
    this.length = 0;
    for (let at = 0; at < length; at += NUMBERS_PER_LINK) {
      const reader = nodes[links[at + READER]!] as Reader;
      if (isKept(reader)) this.add(reader, nodes[links[at + INPUT]!]!);
    }
  }

  private chain(last: number, end: number, earlier: number): Input[] {
    const found: Input[] = [];
    for (let at = last; at >= 0; at = this.links[at + earlier]!) found.push(this.nodes[this.links[at + end]!]!);
    return found;
  }

  private grow(): void {
    const earlier = this.links;
    (this.links = new Int32Array(earlier.length * 2)).set(earlier);
  }
}

export const hasReaders = (input: Input): boolean => input.lastAsInput >= 0;
