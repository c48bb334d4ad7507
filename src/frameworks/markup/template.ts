// A template, whichever framework's, cut down to what decides the members that it reaches.

/** `start` is the offset of the name in the template's text. */
export interface Named {
  name: string;
  start: number;
}

export type Expression =
  /** A local, or something of the component's. An implied one, such as a tag's, need not exist. */
  | ({ kind: "name"; isImplied?: boolean } & Named)
  | { kind: "this" }
  | ({ kind: "member"; of: Expression } & Named)
  | { kind: "index"; of: Expression; key: Expression; start: number }
  | { kind: "call"; callee: Expression; values: Expression[] }
  | { kind: "text"; text: string; start: number }
  /** Its value is that of one of the options. */
  | { kind: "either"; tests: Expression[]; options: Expression[] }
  /** An item of a list, what a promise or an observable gives, or a value with its type checks switched off. */
  | { kind: "item" | "awaited" | "unchecked"; of: Expression }
  /** The component or directive that has one of these handles. */
  | { kind: "element"; handles: string[] }
  | { kind: "function"; body: Block }
  /** A primitive value, which is made from the parts. */
  | { kind: "primitive"; parts: Expression[] }
  /** A value of no known type. The parts go to code that we cannot see. */
  | { kind: "opaque"; parts: Expression[] };

/** An expression where it stands. */
export interface Site {
  /** The attribute or construct, as the lens names it: `(click)`. */
  label: string;
  start: number;
  expression: Expression;
  isHandler?: boolean;
}

export interface Local extends Site {
  /** Its value is read in the block around its own: `user as user` does not name itself. */
  isReadOutside?: boolean;
}

/** A part of a template with names of its own. */
export interface Block {
  locals: Map<string, Local>;
  sites: Site[];
  children: Block[];
}

export interface Fault {
  message: string;
  start: number;
}

export interface Template {
  root: Block;
  fault?: Fault;
}

export const UNTYPED_VALUE: Expression = { kind: "opaque", parts: [] };

export function newBlock(parent?: Block): Block {
  const block: Block = { locals: new Map(), sites: [], children: [] };
  parent?.children.push(block);
  return block;
}

export function declareUntyped(block: Block, names: Iterable<string>): Block {
  for (const name of names) block.locals.set(name, { label: name, start: 0, expression: UNTYPED_VALUE });
  return block;
}
