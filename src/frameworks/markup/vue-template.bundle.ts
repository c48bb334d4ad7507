import {
  type CompilerError, type DirectiveNode, type ElementNode, ErrorCodes, type ExpressionNode, NodeTypes, parse, type SimpleExpressionNode, type TemplateChildNode,
} from "@vue/compiler-dom";
import { type Block, declareUntyped, type Expression, newBlock, type Site, type Template } from "./template";
import { declarePattern, expressionOf } from "./vue-expression";

export interface Script {
  start: number;
  end: number;
  language: string;
}

export interface SingleFile extends Template {
  /** The parts that may name members, and that we do not parse: Pug, `v-bind()` in styles. */
  foreign: { text: string; line: number }[];
  /** Its template is in another language or another file. */
  isTemplateHidden: boolean;
  hasScriptElsewhere: boolean;
}

/** Directives and attributes that only test or show their value, and call nothing on it. */
const LOOKS_ONLY = /^(v-(if|else-if|show|text|html|memo)|:(key|disabled))$/;
const BUILT_IN_DIRECTIVES = /^(if|else|else-if|for|show|text|html|memo|model|bind|on|slot|once|pre|cloak)$/;

export function scriptsOf(text: string): Script[] {
  return blocksOf(text, false).blocks.filter(({ tag }) => tag === "script").flatMap((block) =>
    block.innerLoc ? [{ start: block.innerLoc.start.offset, end: block.innerLoc.end.offset, language: attributeOf(block, "lang") ?? "js" }] : []);
}

export function parseSingleFile(text: string): SingleFile {
  const { blocks, errors } = blocksOf(text, true);
  const file: SingleFile = { root: newBlock(), foreign: [], isTemplateHidden: false, hasScriptElsewhere: false };
  for (const block of blocks) {
    const { source, start } = block.innerLoc ?? block.loc;
    const isElsewhere = attributeOf(block, "src") !== undefined;
    if (block.tag === "script") file.hasScriptElsewhere ||= isElsewhere;
    else if (block.tag === "style") file.foreign.push({ text: source.match(/v-bind\s*\([^;\n]*/g)?.join(" ") ?? "", line: start.line });
    else if (block.tag !== "template") continue;
    else if (!isElsewhere && (attributeOf(block, "lang") ?? "html") === "html") addAll(file.root, block.children);
    else {
      file.isTemplateHidden = true;
      file.foreign.push({ text: source, line: start.line });
    }
  }
  // Vue 2 allows an attribute twice, and either way both are read.
  const error = errors.find(({ code }) => code !== ErrorCodes.DUPLICATE_ATTRIBUTE);
  return error ? { ...file, fault: { message: error.message, start: error.loc?.start.offset ?? 0 } } : file;
}

function blocksOf(text: string, parsesExpressions: boolean): { blocks: ElementNode[]; errors: CompilerError[] } {
  const errors: CompilerError[] = [];
  const { children } = parse(text, {
    parseMode: "sfc",
    prefixIdentifiers: parsesExpressions,
    expressionPlugins: ["typescript"],
    onError: (error) => errors.push(error),
    onWarn: () => {},
  });
  return { blocks: children.filter((node) => node.type === NodeTypes.ELEMENT), errors };
}

function attributeOf({ props }: ElementNode, name: string): string | undefined {
  return props.flatMap((prop) => (prop.type === NodeTypes.ATTRIBUTE && prop.name === name ? [prop.value?.content ?? ""] : []))[0];
}

const simple = (node: ExpressionNode | undefined): SimpleExpressionNode | undefined => (node?.type === NodeTypes.SIMPLE_EXPRESSION ? node : undefined);
const camelCase = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
const handedOn = (part: Expression): Expression => ({ kind: "opaque", parts: [part] });

function siteOf(label: string, node: SimpleExpressionNode, wrap = (expression: Expression): Expression => expression): Site {
  return { label, start: node.loc.start.offset, expression: wrap(expressionOf(node, label)) };
}

/** A tag or a directive may stand for a variable of the script. */
function addImplied(block: Block, label: string, name: string, start: number): void {
  block.sites.push({ label, start, expression: handedOn({ kind: "name", name: camelCase(name), start, isImplied: true }) });
}

function addAll(block: Block, nodes: readonly TemplateChildNode[]): void {
  for (const node of nodes) {
    const shown = node.type === NodeTypes.INTERPOLATION ? simple(node.content) : undefined;
    if (shown) block.sites.push(siteOf("{{ }}", shown));
    else if (node.type === NodeTypes.ELEMENT) addElement(block, node);
  }
}

function addElement(outer: Block, element: ElementNode): void {
  const directives = element.props.filter((prop) => prop.type === NodeTypes.DIRECTIVE);
  const loop = directives.find(({ name }) => name === "for");
  // Vue 2's slot patterns are plain attributes, and hold on their own element too.
  const slotNames = (attributeOf(element, "slot-scope") ?? attributeOf(element, "scope"))?.match(/[\w$]+/g);
  const slotted = slotNames ? declareUntyped(newBlock(outer), slotNames) : outer;
  const block = loop ? loopBlock(slotted, loop) : slotted;
  const { tag, loc } = element;
  if (/[A-Z.-]/.test(tag)) addImplied(block, `<${tag}>`, tag[0]!.toUpperCase() + tag.slice(1).replace(/\..*/, ""), loc.start.offset + 1);

  let inner = block;
  for (const directive of directives) {
    const [argument, value] = [simple(directive.arg), simple(directive.exp)];
    const label = labelOf(directive);
    if (argument && !argument.isStatic) block.sites.push(siteOf(label, argument));
    if (directive.name === "slot" && value) declarePattern((inner = newBlock(block)), value, label);
    // Vue 3 reads a test before the loop on the same element, and Vue 2 inside it. The loop's names only hide the others.
    else if (directive.name !== "for") addDirective(block, directive, label);
  }
  addAll(inner, element.children);
}

function addDirective(block: Block, { name, arg, exp, loc }: DirectiveNode, label: string): void {
  const [argument, value] = [simple(arg), simple(exp)];
  if (!BUILT_IN_DIRECTIVES.test(name)) addImplied(block, label, `v-${name}`, loc.start.offset);
  if (name === "on" && argument && value) declareUntyped(newBlock(block), ["$event", "arguments"]).sites.push({ ...siteOf(label, value), isHandler: true });
  else if (value) block.sites.push(siteOf(label, value, LOOKS_ONLY.test(label) ? undefined : handedOn));
  else if (name === "bind" && argument?.isStatic) {
    const start = argument.loc.start.offset;
    block.sites.push({ label, start, expression: handedOn({ kind: "name", name: camelCase(argument.content), start }) });
  }
}

function loopBlock(outer: Block, { forParseResult }: DirectiveNode): Block {
  const block = newBlock(outer);
  const [source, item, ...counters] = (["source", "value", "key", "index"] as const).map((part) => simple(forParseResult?.[part]));
  for (const pattern of [item, ...counters]) if (pattern) declarePattern(block, pattern, "v-for");
  if (source && item && !item.ast) block.locals.set(item.content.trim(), { ...siteOf("v-for", source, (of) => ({ kind: "item", of })), isReadOutside: true });
  else if (source) outer.sites.push(siteOf("v-for", source));
  return block;
}

function labelOf({ name, arg }: DirectiveNode): string {
  const argument = arg?.loc.source;
  return argument && name === "on" ? `@${argument}` : argument && name === "bind" ? `:${argument}` : `v-${name}`;
}
