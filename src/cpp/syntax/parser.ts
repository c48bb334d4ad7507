// The only module that touches tree-sitter. A tree is copied out and freed at once.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
// eslint-disable-next-line @typescript-eslint/no-require-imports -- its ES module needs import.meta, which a CommonJS bundle lacks
import TreeSitter = require("web-tree-sitter");
import { wordSet } from "../collections";
import { isNumber, isQuoted, isWord } from "../preprocess/lexer";
import { Cursor, type CursorFunctions } from "./cursor";
import { KEYWORDS, type Spelled } from "./tokens";

/** A named node. Keywords and punctuation are read from the tokens. */
export interface Node {
  type: string;
  field: string | undefined;
  /** Token indexes. `end` is inclusive, and known only for the children of a `LISTS` node. */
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

const LISTS = wordSet("translation_unit field_declaration_list compound_statement declaration_list case_statement");
const LEAVES = wordSet(`identifier type_identifier field_identifier namespace_identifier primitive_type number_literal string_literal
  char_literal this true false null type_qualifier storage_class_specifier access_specifier virtual_specifier auto`);
const TIGHT = wordSet("( ) [ ] { } , ;");
const NO_CHILDREN: Node[] = [];
/** Error recovery can take quadratic time. The parser reports about once in a hundred operations. */
const MOST_REPORTS_PER_TOKEN = 2;

let loading: Promise<CppParser> | undefined;

export function loadParser(): Promise<CppParser> {
  return (loading ??= (async () => {
    // Emscripten makes its module out of the options that it is given.
    const module = { locateFile: (): string => assetPath("web-tree-sitter", "web-tree-sitter.wasm") };
    await TreeSitter.Parser.init(module);
    const language = await TreeSitter.Language.load(readFileSync(assetPath("tree-sitter-cpp", "tree-sitter-cpp.wasm")));
    return new CppParser(language, module as typeof module & CursorFunctions);
  })());
}

/** Beside the bundle, or in its package when run from source. */
function assetPath(packageName: string, file: string): string {
  const bundled = join(__dirname, file);
  return existsSync(bundled) ? bundled : require.resolve(`${packageName}/${file}`);
}

interface NodeType {
  name: string;
  isLeaf: boolean;
  isList: boolean;
}

export class CppParser {
  private readonly parser = new TreeSitter.Parser();
  private readonly types: (NodeType | undefined)[];
  private readonly fields: (string | undefined)[];

  constructor(language: TreeSitter.Language, private readonly module: CursorFunctions) {
    this.parser.setLanguage(language);
    this.types = Array.from({ length: language.nodeTypeCount }, (_, id) => {
      const name = language.nodeTypeForId(id) ?? "";
      return language.nodeTypeIsNamed(id) ? { name, isLeaf: LEAVES.has(name), isList: LISTS.has(name) } : undefined;
    });
    this.fields = language.fields.map((field) => field ?? undefined);
  }

  /** `undefined` if the parser gave up. */
  parse(tokens: readonly Spelled[]): Tree | undefined {
    const { text, tokenAt } = spellOut(tokens);
    let reportsLeft = 1000 + tokens.length * MOST_REPORTS_PER_TOKEN;
    const tree = this.parser.parse(text, null, { progressCallback: () => --reportsLeft < 0 });
    if (!tree) {
      this.parser.reset();
      return undefined;
    }
    const { hasError } = tree.rootNode;
    const cursor = new Cursor(this.module, (tree as TreeSitter.Tree & { 0: number })[0]);
    try {
      return this.copy(cursor, tokenAt, hasError);
    } finally {
      cursor.delete();
      tree.delete();
    }
  }

  /** Each call into WebAssembly costs, so it asks only for what lowering reads. */
  private copy(cursor: Cursor, tokenAt: Int32Array, hasError: boolean): Tree {
    const top: Node = { type: "translation_unit", field: undefined, start: 0, end: 0, children: [], isDamaged: false };
    const parents = [top];
    const inList = [true];
    let errors = 0;
    for (;;) {
      const id = cursor.nodeTypeId;
      const isError = id >= this.types.length;
      const type = isError ? { name: "ERROR", isLeaf: true, isList: false } : this.types[id];
      const isFaulty = hasError && (isError || cursor.nodeIsMissing);
      if (type) {
        const start = tokenAt[cursor.startIndex]!;
        const end = inList.at(-1) ? tokenAt[Math.max(0, cursor.endIndex - 1)]! : start;
        const node: Node = { type: type.name, field: this.fields[cursor.currentFieldId], start, end, children: NO_CHILDREN, isDamaged: isFaulty };
        if (!isFaulty || isError) parents.at(-1)!.children.push(node);
        if (!type.isLeaf && !isFaulty && cursor.gotoFirstChild()) {
          node.children = [];
          parents.push(node);
          inList.push(type.isList);
          continue;
        }
      }
      if (isFaulty) {
        errors += isError ? 1 + tokenAt[cursor.endIndex]! - tokenAt[cursor.startIndex]! : 1;
        for (let depth = parents.length - 1; !inList[depth]; depth--) parents[depth]!.isDamaged = true;
      }
      while (!cursor.gotoNextSibling()) {
        if (!cursor.gotoParent()) return { root: top.children[0]!, errors };
        parents.pop();
        inList.pop();
      }
    }
  }
}

/** The shortest text of the same shape: names and literals are read from the tokens, not from the tree. */
function spellOut(tokens: readonly Spelled[]): { text: string; tokenAt: Int32Array } {
  const parts: string[] = [];
  let length = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    const spelling = token.spelling ?? spellingOf(token.text);
    const part = TIGHT.has(spelling) || TIGHT.has(tokens[index + 1]?.text ?? ";") ? spelling : `${spelling} `;
    parts.push(part);
    length += part.length;
  }
  const tokenAt = new Int32Array(length + 1);
  let offset = 0;
  parts.forEach((part, index) => {
    for (const end = offset + part.length; offset < end; offset++) tokenAt[offset] = index;
  });
  tokenAt[length] = tokens.length - 1;
  return { text: parts.join(""), tokenAt };
}

function spellingOf(text: string): string {
  if (isWord(text)) return KEYWORDS.has(text) ? text : "x";
  if (isQuoted(text)) return text.endsWith('"') ? '""' : "'c'";
  return isNumber(text) ? "0" : text;
}
