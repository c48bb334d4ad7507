// The parser cannot tell a template from a value, so it gets lost in deeply nested arguments, and one error may cost
// a whole class. Here bodies and argument lists are cut out, parsed item by item, and grafted back.
import { append, wordSet } from "../../model/collections";
import { isWord } from "../preprocess/lexer";
import { type Angles, isOpener, startsArguments } from "./angles";
import { childOf, fieldOf } from "./lowering";
import type { Node, Tree } from "./flat-tree";
import type { CppParser } from "./parser";
import { closerOf, type Spelled } from "./tokens";

/** The code to put around an item so that it parses alone, and where the item then stands in the tree. */
interface Context {
  before: string[];
  after: string[];
  listIn(top: Node | undefined): Node | undefined;
}

interface Part {
  nodes: Node[];
  errors: number;
}

/** The brackets stay, and what is between them is cut out. By the index of the opening one, that of the closing one. */
type Holes = Map<number, number>;
type Span = [from: number, to: number];

const MEMBER: Context = { before: ["struct", "x", "{"], after: ["}", ";"], listIn: (top) => fieldOf(top, "body") };
const STATEMENT: Context = { before: ["void", "x", "(", ")", "{"], after: ["}"], listIn: (top) => fieldOf(top, "body") };
const ARGUMENT: Context = { before: ["using", "x", "=", "x", "<"], after: [">", ";"], listIn: (top) => childOf(fieldOf(fieldOf(top, "type"), "type"), "template_argument_list") };
const VALUE: Context = { before: ["int", "x", "=", "{"], after: ["}", ";"], listIn: (top) => fieldOf(fieldOf(top, "declarator"), "value") };
const CONTEXTS = new Map([["field_declaration_list", MEMBER], ["compound_statement", STATEMENT], ["template_argument_list", ARGUMENT], ["initializer_list", VALUE]]);

const CONTINUES = wordSet("else catch while");
/** How often each token may be parsed, on average. */
const MOST_PASSES = 16;

export function parseInParts(tokens: readonly Spelled[], angles: ReadonlyMap<number, Angles>, parser: CppParser): Tree {
  const { nodes, errors } = new PartsParser(tokens, angles, parser).read([0, tokens.length], undefined);
  return { root: { type: "translation_unit", field: undefined, start: 0, end: 0, children: nodes, isDamaged: false }, errors };
}

class PartsParser {
  private budget: number;

  constructor(private readonly tokens: readonly Spelled[], private readonly angles: ReadonlyMap<number, Angles>, private readonly parser: CppParser) {
    this.budget = 2000 + tokens.length * MOST_PASSES;
  }

  /** Without a context it is the whole piece, which is known not to parse. */
  read(span: Span, context: Context | undefined): Part {
    let best = { ...(context ? this.parse(span, context, new Map()) : failure(span)), holes: new Map() as Holes };
    let tried = "";
    for (const cuts of ["bodies", "lists", "doubtful lists"] as const) {
      if (best.errors === 0) break;
      const holes = this.holesIn(span, cuts);
      const key = [...holes.keys()].join();
      const part = key === tried ? best : this.parse(span, context, holes);
      tried = key;
      if (part !== best && part.errors <= best.errors) best = { ...part, holes };
    }
    for (const node of best.holes.size > 0 ? best.nodes : []) this.fill(node, best.holes, best);
    for (const [open, close] of best.holes) best.errors += close - open;
    const asValue = best.errors > 0 && context === ARGUMENT ? this.read(span, VALUE) : best;
    return asValue.errors < best.errors ? asValue : best;
  }

  private parse([from, to]: Span, context: Context | undefined, holes: Holes): Part {
    const indexes = context?.before.map(() => from) ?? [];
    const shown: Spelled[] = context?.before.map((text) => ({ text, at: 0 })) ?? [];
    for (let index = from; index < to; index = holes.get(index) ?? index + 1) {
      indexes.push(index);
      shown.push(this.tokens[index]!);
    }
    append(shown, context?.after.map((text) => ({ text, at: 0 })) ?? []);
    const tree = (this.budget -= shown.length) > 0 ? this.parser.parse(shown) : undefined;
    const list = context ? (tree?.root.children.length === 1 ? context.listIn(tree.root.children[0]) : undefined) : tree?.root;
    if (!tree || !list || list.type === "ERROR") return failure([from, to]);
    const part: Part = { nodes: list.children, errors: tree.errors };
    const texts = shown.map(({ text }) => text);
    for (const stack = [...part.nodes]; stack.length > 0; ) {
      const node = stack.pop()!;
      const right = node.type === "binary_expression" ? fieldOf(node, "right") : undefined;
      if (right && texts[right.start - 1] === "<" && startsArguments(texts, right.start - 1)) part.errors++;
      node.start = indexes[node.start] ?? to - 1;
      node.end = indexes[node.end] ?? to - 1;
      append(stack, node.children);
    }
    return context && tree.errors > 0 && part.nodes.length === 0 ? failure([from, to]) : part;
  }

  /** Takes the holes that it fills off the list. True if the damage inside is the parent's too. */
  private fill(node: Node, holes: Holes, whole: Part): boolean {
    const context = CONTEXTS.get(node.type);
    const close = context && holes.get(node.start);
    const holdsStatements = context === MEMBER || context === STATEMENT;
    let isDamaged = false;
    if (close === undefined) for (const child of node.children) isDamaged = this.fill(child, holes, whole) || isDamaged;
    else {
      holes.delete(node.start);
      const spans = holdsStatements ? this.statementsIn([node.start + 1, close]) : this.itemsIn([node.start + 1, close]);
      const parts = spans.map((span) => this.read(span, context));
      node.children = parts.flatMap((part) => part.nodes);
      for (const { errors } of parts) whole.errors += errors;
      isDamaged = parts.some(({ errors }) => errors > 0);
    }
    if (holdsStatements || !isDamaged) return false;
    return (node.isDamaged = true);
  }

  private holesIn([from, to]: Span, cuts: "bodies" | "lists" | "doubtful lists"): Holes {
    const holes: Holes = new Map();
    for (let index = from; index < to; index++) {
      const list = cuts === "bodies" ? undefined : this.angles.get(index);
      const close = this.tokens[index]!.text === "{" ? this.bodyEnd(index) : list && (!list.isDoubtful || cuts === "doubtful lists") ? list.close : undefined;
      if (close !== undefined && close < to && close > index + 1) holes.set(index, (index = close));
    }
    return holes;
  }

  private bodyEnd(open: number): number | undefined {
    const close = closerOf(this.tokens, open);
    for (let index = open; index < close; index++) if (this.tokens[index]!.text === ";") return this.tokens[close]!.text === "}" ? close : undefined;
    return undefined;
  }

  /** Members too. Ending too late is harmless. */
  private statementsIn([from, to]: Span): Span[] {
    const spans: Span[] = [];
    let hasParentheses = false;
    for (let index = from; index < to; index++) {
      const { text } = this.tokens[index]!;
      hasParentheses ||= text === "(";
      if (isOpener(text)) index = Math.min(to - 1, closerOf(this.tokens, index));
      const next = this.tokens[index + 1]?.text ?? "";
      const mayEnd = text === ";" || (text === "{" && hasParentheses && (isWord(next) || next === "~"));
      if (index < to - 1 && (!mayEnd || CONTINUES.has(next))) continue;
      spans.push([spans.at(-1)?.[1] ?? from, index + 1]);
      hasParentheses = false;
    }
    return spans;
  }

  private itemsIn([from, to]: Span): Span[] {
    const spans: Span[] = [];
    let start = from;
    for (let index = from; index < to; index++) {
      const { text } = this.tokens[index]!;
      if (text === ",") spans.push([start, (start = index + 1) - 1]);
      else index = isOpener(text) ? closerOf(this.tokens, index) : (this.angles.get(index)?.close ?? index);
    }
    return start < to ? [...spans, [start, to]] : spans;
  }
}

function failure([start, to]: Span): Part {
  return { nodes: [{ type: "ERROR", field: undefined, start, end: to - 1, children: [], isDamaged: true }], errors: 1 + to - start };
}
