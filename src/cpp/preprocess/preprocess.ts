import { append } from "../../model/collections";
import { LimitError, LIMITS } from "../limits";
import { Expander } from "./expander";
import { type Token, tokenize } from "./lexer";
import { continuesGroup, define, isGuard, looksLikeMacro, type MacroTable, opensGroup } from "./macro-table";
import { type Directive, type Macro, operandTextOf } from "./outline";

export interface Preprocessed {
  tokens: Token[];
  /** Code that some build may compile, but that has no place in `tokens`. */
  dropped: Token[];
  /** Ranges of offsets under an `#if` other than the include guard, in order. */
  conditional: [from: number, to: number][];
  /** Every name that was looked up in the table, and the signature of what was found. */
  consulted: Map<string, string | undefined>;
  /** The signatures of the macros that were expanded. */
  expanded: Set<string>;
}

interface Branch {
  tokens: Token[];
  isTaken: boolean;
}

/**
 * Expands a file's macros and keeps every branch of an `#if` that holds whole declarations or statements, since
 * a call that only another platform compiles still keeps a member alive.
 */
export function preprocess(file: string, text: string, directives: readonly Directive[], table: MacroTable): Preprocessed {
  return new Preprocessor(file, text, directives, table).run();
}

class Preprocessor {
  private readonly result: Preprocessed = { tokens: [], dropped: [], conditional: [], consulted: new Map(), expanded: new Set() };
  /** The file's own definitions, and the table's answers so far. `null` is "not a macro". */
  private readonly known = new Map<string, Macro | null>();
  private readonly expander = new Expander((name) => this.find(name) ?? (this.untaken > 0 ? this.elsewhere.get(name)?.macro : undefined));
  private readonly taken: ReadonlySet<number>;
  private readonly undo: [string, Macro | undefined][] = [];
  /** Defined in branches that are not taken. Another such branch may count on them; the one under the fewest is the likeliest. */
  private readonly elsewhere = new Map<string, { macro: Macro; untaken: number }>();
  /** How many of the branches around this point are not taken. */
  private untaken = 0;
  private index = 0;

  constructor(
    private readonly file: string,
    private readonly text: string,
    private readonly directives: readonly Directive[],
    private readonly table: MacroTable,
  ) {
    this.taken = table.branchesTaken(file);
  }

  run(): Preprocessed {
    // A stray #else or #endif ends a branch that nothing opened: go on after it.
    for (; this.index <= this.directives.length; this.index++) this.readBranch(this.result.tokens, ";", 0);
    append(this.result.dropped, this.expander.dropped);
    for (const macro of this.expander.expanded) this.result.expanded.add(macro.signature);
    return this.result;
  }

  private find(name: string): Macro | undefined {
    const known = this.known.get(name);
    if (known !== undefined) return known ?? undefined;
    const macro = this.table.find(this.file, name);
    this.known.set(name, macro ?? null);
    this.result.consulted.set(name, macro?.signature);
    return macro;
  }

  /** Reads up to the directive that ends the branch. `before` is the token that precedes `output`. */
  private readBranch(output: Token[], before: string, depth: number): void {
    for (; ; this.index++) {
      const directive = this.directives[this.index];
      const from = this.directives[this.index - 1]?.end ?? 0;
      this.expander.expand(tokenize(this.text, from, directive?.start), output);
      if (!directive || directive.name === "endif" || continuesGroup(directive)) return;
      if (opensGroup(directive)) this.readGroup(output, output.at(-1)?.text ?? before, depth + 1);
      else this.apply(directive);
      if (this.index >= this.directives.length) return;
    }
  }

  private apply(directive: Directive): void {
    const changes = new Map<string, Macro | undefined>();
    define(changes, directive);
    for (const [name, macro] of changes) {
      this.undo.push([name, this.find(name)]);
      this.known.set(name, macro ?? null);
    }
  }

  private readGroup(output: Token[], before: string, depth: number): void {
    if (depth > LIMITS.nesting) throw new LimitError(`its #if groups nest more than ${LIMITS.nesting} deep`);
    const first = this.index;
    const branches: Branch[] = [];
    do {
      const isNever = operandTextOf(this.directives[this.index]!) === "0";
      const branch: Branch = { tokens: [], isTaken: this.taken.has(this.index) };
      const mark = this.undo.length;
      this.index++;
      this.untaken += Number(!branch.isTaken);
      this.readBranch(branch.tokens, before, depth);
      this.untaken -= Number(!branch.isTaken);
      if (!branch.isTaken) this.undoSince(mark, !isNever);
      if (isNever) append(this.result.dropped, branch.tokens);
      else branches.push(branch);
    } while (this.index < this.directives.length && this.directives[this.index]!.name !== "endif");

    const canKeepAll = ";{}:".includes(before) && branches.every(({ tokens, isTaken }) => !isTaken || isWhole(tokens));
    for (const { tokens, isTaken } of branches) append(isTaken || (canKeepAll && isWhole(tokens)) ? output : this.result.dropped, tokens);
    if (!isGuard(this.directives, first)) this.markConditional(this.directives[first]!.start, this.directives[this.index]?.end ?? this.text.length);
  }

  private undoSince(mark: number, mayBeCompiled: boolean): void {
    for (const [name, earlier] of this.undo.splice(mark).reverse()) {
      const macro = this.known.get(name);
      const isLikelier = this.untaken < (this.elsewhere.get(name)?.untaken ?? Infinity);
      // A lower-case name may be a function's in the other builds.
      if (macro && mayBeCompiled && isLikelier && looksLikeMacro(name)) this.elsewhere.set(name, { macro, untaken: this.untaken });
      this.known.set(name, earlier ?? null);
    }
  }

  private markConditional(from: number, to: number): void {
    const { conditional } = this.result;
    while ((conditional.at(-1)?.[0] ?? -1) > from) conditional.pop();
    conditional.push([from, to]);
  }
}

function isWhole(tokens: readonly Token[]): boolean {
  if (tokens.length === 0) return true;
  if (!";}:".includes(tokens.at(-1)!.text) || ["else", "catch", "{", ":", ","].includes(tokens[0]!.text)) return false;
  let depth = 0;
  for (const { text } of tokens) {
    if (text === "{" || text === "(") depth++;
    else if ((text === "}" || text === ")") && --depth < 0) return false;
  }
  return depth === 0;
}
