// The only module that touches tree-sitter. A tree is copied out as numbers, which can cross threads, and freed at once.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
// eslint-disable-next-line @typescript-eslint/no-require-imports -- its ES module needs import.meta, which a CommonJS bundle lacks
import TreeSitter = require("web-tree-sitter");
import { wordSet } from "../../model/collections";
import { Cursor, type CursorFunctions } from "./cursor";
import { ERROR_TYPE, type FlatTree, FlatTreeWriter } from "./flat-tree";

const LISTS = wordSet("translation_unit field_declaration_list compound_statement declaration_list case_statement");
const LEAVES = wordSet(`identifier type_identifier field_identifier namespace_identifier primitive_type number_literal string_literal
  char_literal this true false null type_qualifier storage_class_specifier access_specifier virtual_specifier auto`);
const [UNNAMED, LEAF, BRANCH, LIST] = [0, 1, 2, 3];
const SPACE = 32;
/** No token runs into one of these, and the parser takes time over each space. */
const IS_TIGHT = Uint8Array.from({ length: 128 }, (_, code) => Number("()[]{},;".includes(String.fromCharCode(code))));
/** Error recovery can take quadratic time. The parser reports about once in a hundred operations. */
const MOST_REPORTS_PER_TOKEN = 2;

export async function loadGrammar(): Promise<Grammar> {
  // Emscripten makes its module out of the options that it is given.
  const module = { locateFile: (): string => assetPath("web-tree-sitter", "web-tree-sitter.wasm") };
  await TreeSitter.Parser.init(module);
  const language = await TreeSitter.Language.load(readFileSync(assetPath("tree-sitter-cpp", "tree-sitter-cpp.wasm")));
  return new Grammar(language, module as typeof module & CursorFunctions);
}

/** Beside the bundle, or in its package when run from source. */
function assetPath(packageName: string, file: string): string {
  const bundled = join(__dirname, file);
  return existsSync(bundled) ? bundled : require.resolve(`${packageName}/${file}`);
}

/** A node that the walk is inside. */
interface Open {
  type: number;
  field: number;
  start: number;
  end: number;
  children: number;
  isDamaged: boolean;
  isList: boolean;
}

export class Grammar {
  /** By their numbers in a flat tree. */
  readonly types: readonly string[];
  readonly fields: readonly (string | undefined)[];
  private readonly parser = new TreeSitter.Parser();
  private readonly sorts: Uint8Array;
  private readonly writer = new FlatTreeWriter();

  constructor(language: TreeSitter.Language, private readonly module: CursorFunctions) {
    this.parser.setLanguage(language);
    this.types = Array.from({ length: language.nodeTypeCount }, (_, id) => language.types[id] ?? "");
    this.sorts = Uint8Array.from(this.types, (name, id) => (!language.nodeTypeIsNamed(id) ? UNNAMED : LEAVES.has(name) ? LEAF : LISTS.has(name) ? LIST : BRANCH));
    this.fields = language.fields.map((field) => field ?? undefined);
  }

  /** `shape` has a space after each token. `undefined` if the parser gave up. */
  parse(shape: string): FlatTree | undefined {
    const { text, tokenAt } = tightened(shape);
    let reportsLeft = 1000 + (tokenAt[text.length]! + 1) * MOST_REPORTS_PER_TOKEN;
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
  private copy(cursor: Cursor, tokenAt: Int32Array, hasError: boolean): FlatTree {
    const { writer, sorts } = this;
    let parent: Open = { type: 0, field: 0, start: 0, end: 0, children: 0, isDamaged: false, isList: true };
    const parents = [parent];
    let errors = 0;
    writer.clear();
    for (;;) {
      const id = cursor.nodeTypeId;
      const isError = id >= sorts.length;
      const sort = isError ? LEAF : sorts[id];
      const isFaulty = hasError && (isError || cursor.nodeIsMissing);
      if (sort !== UNNAMED && (isError || !isFaulty)) {
        const start = tokenAt[cursor.startIndex]!;
        const end = parent.isList ? tokenAt[Math.max(0, cursor.endIndex - 1)]! : start;
        const field = cursor.currentFieldId;
        parent.children++;
        if (sort !== LEAF && cursor.gotoFirstChild()) {
          parents.push((parent = { type: id, field, start, end, children: 0, isDamaged: false, isList: sort === LIST }));
          continue;
        }
        writer.add(isError ? ERROR_TYPE : id, field, start, end, 0, isError);
      }
      if (isFaulty) {
        errors += isError ? 1 + tokenAt[cursor.endIndex]! - tokenAt[cursor.startIndex]! : 1;
        for (let depth = parents.length - 1; !parents[depth]!.isList; depth--) parents[depth]!.isDamaged = true;
      }
      while (!cursor.gotoNextSibling()) {
        if (!cursor.gotoParent()) return writer.finish(errors);
        writer.add(parent.type, parent.field, parent.start, parent.end, parent.children, parent.isDamaged);
        parents.pop();
        parent = parents[parents.length - 1]!;
      }
    }
  }
}

/** The shape without the spaces that it can spare, and the index of the token at each offset. */
function tightened(shape: string): { text: string; tokenAt: Int32Array } {
  const codes = new Uint16Array(shape.length);
  const tokenAt = new Int32Array(shape.length + 1);
  let length = 0;
  let token = 0;
  for (let index = 0; index < shape.length; index++) {
    const code = shape.charCodeAt(index);
    if (code !== SPACE || !(index === shape.length - 1 || IS_TIGHT[shape.charCodeAt(index - 1)] === 1 || IS_TIGHT[shape.charCodeAt(index + 1)] === 1)) {
      codes[length] = code;
      tokenAt[length++] = token;
    }
    if (code === SPACE) token++;
  }
  tokenAt[length] = token - 1;
  return { text: Buffer.from(codes.buffer, 0, length * 2).toString("utf16le"), tokenAt };
}
