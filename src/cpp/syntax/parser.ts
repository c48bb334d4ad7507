import { interned, isNumber, isQuoted, isWord } from "../preprocess/lexer";
import { type FlatTree, type Tree, unflatten, type Vocabulary } from "./flat-tree";
import { type Grammar, loadGrammar } from "./grammar";
import type { ParseThread } from "./parse-thread";
import { ParseQueue } from "./parse-queue";
import { KEYWORDS, type Spelled } from "./tokens";

let loading: Promise<Grammar> | undefined;

/** With a thread, what is asked for ahead of time is parsed there. */
export async function loadParser(thread?: ParseThread): Promise<CppParser> {
  return new CppParser(await (loading ??= loadGrammar()), thread);
}

/** Tokens to trees. A tree is `undefined` if the parser gave up. */
export class CppParser {
  private readonly vocabulary: Vocabulary;
  private readonly queue: ParseQueue | undefined;

  constructor(private readonly grammar: Grammar, thread: ParseThread | undefined) {
    this.vocabulary = { types: grammar.types.map(interned), fields: grammar.fields.map((field) => field && interned(field)) };
    this.queue = thread && new ParseQueue(thread, grammar);
  }

  /** How many tokens it pays to ask for before the first answer is taken. */
  get lookahead(): number {
    return this.queue?.lookahead ?? 0;
  }

  parse(tokens: readonly Spelled[]): Tree | undefined {
    return this.treeOf(this.grammar.parse(shapeOf(tokens)));
  }

  parseLater(tokens: readonly Spelled[]): () => Tree | undefined {
    const shape = shapeOf(tokens);
    const take = this.queue?.add(shape);
    return () => this.treeOf(take ? take() : this.grammar.parse(shape));
  }

  private treeOf(flat: FlatTree | undefined): Tree | undefined {
    return flat && unflatten(flat, this.vocabulary);
  }
}

/** The shortest text that parses alike: names and literals are read from the tokens, not from the tree. */
function shapeOf(tokens: readonly Spelled[]): string {
  return `${tokens.map((token) => token.spelling ?? spellingOf(token.text)).join(" ")} `;
}

function spellingOf(text: string): string {
  if (isWord(text)) return KEYWORDS.has(text) ? text : "x";
  if (isQuoted(text)) return text.endsWith('"') ? '""' : "'c'";
  if (isNumber(text)) return "0";
  // Pasting can join anything.
  return text.length > 3 ? text.replaceAll(" ", "") : text;
}
