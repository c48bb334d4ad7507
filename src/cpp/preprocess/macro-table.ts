import { addTo, wordSet } from "../../model/collections";
import { LimitError } from "../limits";
import { holds } from "./condition";
import { type IncludeGraph, isHeader } from "./include-graph";
import { tokenize } from "./lexer";
import { type Directive, type Macro, macroOf, type Outline } from "./outline";

const PREDEFINED = wordSet(`
  __cplusplus=201703L __GNUC__=12 __GNUC_MINOR__=2 __linux__ __unix__ __x86_64__ __CHAR_BIT__=8 __EXCEPTIONS __GXX_RTTI __GXX_EXPERIMENTAL_CXX0X__
  __cpp_exceptions=199711L __cpp_rtti=199711L __cpp_constexpr=201603L __cpp_decltype=200707L __cpp_variadic_templates=200704L
  __cpp_rvalue_references=200610L __cpp_alias_templates=200704L __cpp_lambdas=200907L __cpp_generic_lambdas=201304L
  __cpp_variable_templates=201304L __cpp_return_type_deduction=201304L __cpp_if_constexpr=201606L __cpp_fold_expressions=201603L
  __cpp_deduction_guides=201703L __cpp_inline_variables=201606L`);

export const opensGroup = ({ name }: Directive): boolean => name === "if" || name === "ifdef" || name === "ifndef";
export const continuesGroup = ({ name }: Directive): boolean => name === "else" || name.startsWith("elif");
export const looksLikeMacro = (name: string): boolean => /^_*[A-Z](?:[A-Z\d_]{2,}$|[A-Z\d]{2,}_[A-Z]{2,}_)/.test(name);

/**
 * The macros that each file offers to those that include it. A header is read once, on its own, and not once for
 * each translation unit: that keeps the cost linear and each file's result independent of its users.
 */
export class MacroTable {
  private readonly given = new Map<string, Macro>();
  private readonly offered = new Map<string, { file: string; macro: Macro }[]>();
  private readonly taken = new Map<string, Set<number>>();

  constructor(private readonly graph: IncludeGraph, defines: readonly string[], outlineOf: (file: string) => Outline) {
    for (const define of [...PREDEFINED, ...defines]) {
      const macro = macroOf(tokenize(define.includes("=") ? define.replace("=", " ") : `${define} 1`));
      if (macro) this.given.set(macro.name, macro);
    }
    for (const file of includedFirst(graph)) this.read(file, outlineOf(file).directives);
  }

  /** The indexes of the directives whose branches a compiler would take, if it got to their groups. */
  branchesTaken(file: string): ReadonlySet<number> {
    return this.taken.get(file) ?? new Set();
  }

  /** A header may count on its includer for a macro, so any header's will do for a name that looks like one. */
  find(file: string, name: string): Macro | undefined {
    const offers = this.offered.get(name);
    if (!offers) return this.given.get(name);
    const visible = this.visible(file, name);
    if (visible || !isHeader(file) || !looksLikeMacro(name)) return visible;
    return offers.find((offer) => offer.file !== file && isHeader(offer.file))?.macro;
  }

  private visible(file: string, name: string): Macro | undefined {
    const offer = this.offered.get(name)?.findLast((other) => other.file !== file && this.graph.sees(file, other.file));
    return offer?.macro ?? this.given.get(name);
  }

  private read(file: string, directives: readonly Directive[]): void {
    const own = new Map<string, Macro | undefined>();
    const find = (name: string): Macro | undefined => (own.has(name) ? own.get(name) : this.visible(file, name));
    const taken = new Set<number>();
    // What the branches that are not taken define counts inside such branches only.
    const elsewhere = new Map<string, Macro | undefined>();
    const findElsewhere = (name: string): Macro | undefined => find(name) ?? elsewhere.get(name);
    const groups: { isReached: boolean; isTaken: boolean; isSettled: boolean }[] = [];
    try {
      directives.forEach((directive, index) => {
        const outer = groups.at(-1);
        const isActive = !outer || (outer.isReached && outer.isTaken);
        if (opensGroup(directive)) groups.push({ isReached: isActive, isTaken: false, isSettled: false });
        const group = groups.at(-1);
        if (group && (opensGroup(directive) || continuesGroup(directive))) {
          group.isTaken = !group.isSettled && (isGuard(directives, index) || holds(directive, group.isReached ? find : findElsewhere));
          group.isSettled ||= group.isTaken;
          if (group.isTaken) taken.add(index);
        } else if (directive.name === "endif") groups.pop();
        else if (isActive) define(own, directive);
        else if (group?.isReached || group?.isTaken) define(elsewhere, directive);
      });
    } catch (error) {
      // With a runaway macro in a condition no later branch counts as taken. Their code is still read.
      if (!(error instanceof LimitError)) throw error;
    }
    this.taken.set(file, taken);
    for (const [name, macro] of own) if (macro) addTo(this.offered, name, { file, macro });
  }
}

export function define(macros: Map<string, Macro | undefined>, { name, macro, operands }: Directive): void {
  if (macro) macros.set(macro.name, macro);
  else if (name === "undef" && operands[0]) macros.set(operands[0].text, undefined);
}

export function isGuard(directives: readonly Directive[], index: number): boolean {
  const { name, operands } = directives[index]!;
  const macro = directives[index + 1]?.macro;
  const isNegated = name === "ifndef" || (name === "if" && operands[0]?.text === "!" && operands.length <= 5);
  if (!isNegated || !macro || macro.body.length > 1 || !operands.some((token) => token.text === macro.name)) return false;
  const givesDefault = macro.body.length > 0 && directives[index + 2]?.name === "endif";
  return !givesDefault && directives.findIndex(opensGroup) === index;
}

/** Each file after those that it includes. It keeps its own stack, since chains of includes can be long. */
function includedFirst(graph: IncludeGraph): string[] {
  const order: string[] = [];
  const entered = new Set<string>();
  const stack = graph.files.map((file) => ({ file, isDone: false })).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    if (top.isDone) order.push(top.file);
    else if (!entered.has(top.file)) {
      entered.add(top.file);
      stack.push({ file: top.file, isDone: true });
      for (const file of graph.includesOf(top.file).toReversed()) stack.push({ file, isDone: false });
    }
  }
  return order;
}
