import * as ng from "@angular/compiler";
import { expressionOf } from "./angular-expression";
import { exportedAs, handlesOfElement } from "./angular-handles";
import { type Block, declareUntyped, type Expression, newBlock, type Site, type Template, UNTYPED_VALUE } from "./template";

const OPTIONS: ng.ParseTemplateOptions = { preserveWhitespaces: true, preserveLineEndings: true, leadingTriviaChars: [] };
/** Inputs that only test, count or show their value, and call nothing on it. */
const LOOKS_ONLY = /^(ngIf|ngForOf|ngSwitch|ngSwitchCase|hidden|disabled|(class|style|attr)\..*)$/;

type Tag = ng.TmplAstElement | ng.TmplAstTemplate;

export function parseTemplate(text: string): Template {
  let parsed = ng.parseTemplate(text, "", OPTIONS);
  // Before Angular 17, `@` and `}` were plain text.
  if (parsed.errors && !/@(if|for|switch|defer|let)\b/.test(text)) parsed = ng.parseTemplate(text, "", { ...OPTIONS, enableBlockSyntax: false, enableLetSyntax: false });
  const root = newBlock();
  const template = withFault(root, parsed.errors ?? []);
  // The tree of a faulty template has holes.
  if (!template.fault) addAll(root, parsed.nodes);
  return template;
}

/** One entry of a directive's `host`, such as `"(click)": "open()"`. */
export function parseHostBinding(label: string, text: string): Template {
  const place = new ng.ParseLocation(new ng.ParseSourceFile(text, ""), 0, 0, 0);
  const parser = new ng.Parser(new ng.Lexer());
  const parsed = parser[label.startsWith("(") ? "parseAction" : "parseBinding"](text, new ng.ParseSourceSpan(place, place), 0);
  const root = declareUntyped(newBlock(), ["$event"]);
  root.sites.push(siteOf(label, parsed));
  return withFault(root, parsed.errors);
}

function withFault(root: Block, errors: readonly ng.ParseError[]): Template {
  const error = errors.find(({ level }) => level === ng.ParseErrorLevel.ERROR);
  return error ? { root, fault: { message: error.msg.replace(/^Parser Error: |( at column \d+| in \[|\. It may happen)[^]*/g, ""), start: error.span.start.offset } } : { root };
}

function siteOf(label: string, node: ng.AST, wrap = (expression: Expression): Expression => expression): Site {
  return { label, start: node.sourceSpan.start, expression: wrap(expressionOf(node, label)) };
}

const itemOf = (of: Expression): Expression => ({ kind: "item", of });

function addAll(block: Block, nodes: readonly ng.TmplAstNode[]): void {
  for (const node of nodes) add(block, node);
}

function add(block: Block, node: ng.TmplAstNode): void {
  if (node instanceof ng.TmplAstBoundText) block.sites.push(siteOf("{{ }}", node.value));
  else if (node instanceof ng.TmplAstElement) addElement(block, node);
  else if (node instanceof ng.TmplAstTemplate) addTemplate(block, node);
  else if (node instanceof ng.TmplAstLetDeclaration) block.locals.set(node.name, siteOf("@let", node.value));
  else if (node instanceof ng.TmplAstIcu) addAll(block, [...Object.values(node.vars), ...Object.values(node.placeholders)]);
  else if (node instanceof ng.TmplAstIfBlock) for (const branch of node.branches) addBranch(block, branch);
  else if (node instanceof ng.TmplAstForLoopBlock) addLoop(block, node);
  else if (node instanceof ng.TmplAstSwitchBlock) addSwitch(block, node);
  else if (node instanceof ng.TmplAstDeferredBlock) addDeferred(block, node);
  else if (node instanceof ng.TmplAstContent) addAll(block, node.children);
}

function addElement(block: Block, element: ng.TmplAstElement): void {
  addAttributes(block, element, element.name);
  addAll(block, element.children);
}

function addAttributes(block: Block, { attributes, inputs, outputs, references }: Tag, tag: string): void {
  for (const input of inputs) addInput(block, input);
  const handlers = outputs.filter(({ type }) => type !== ng.ParsedEventType.TwoWay).map(({ keySpan, handler }) => siteOf(`(${keySpan.toString()})`, handler));
  if (handlers.length > 0) declareUntyped(newBlock(block), ["$event"]).sites.push(...handlers);
  for (const { name, value, keySpan } of references) {
    const handles = value ? [exportedAs(value)] : handlesOfElement(tag, [...attributes, ...inputs, ...outputs].map((attribute) => attribute.name));
    block.locals.set(name, { label: `#${name}`, start: keySpan.start.offset, expression: { kind: "element", handles } });
  }
}

function addInput(block: Block, { name, type, keySpan, value }: ng.TmplAstBoundAttribute, label?: string): void {
  const isProperty = type === ng.BindingType.Property || type === ng.BindingType.TwoWay;
  const key = isProperty ? name : keySpan.toString();
  const handed = (expression: Expression): Expression => (LOOKS_ONLY.test(key) ? expression : { kind: "opaque", parts: [expression] });
  block.sites.push(siteOf(label ?? (type === ng.BindingType.TwoWay ? `[(${key})]` : `[${key}]`), value, handed));
}

/** `<ng-template>`, or an element under a `*directive`, whose own attributes come again on its child. */
function addTemplate(block: Block, template: ng.TmplAstTemplate): void {
  const [directive] = template.templateAttrs;
  const structural = template.templateAttrs.filter((attribute) => attribute instanceof ng.TmplAstBoundAttribute);
  const inputs = directive ? structural : template.inputs;
  if (directive) for (const input of structural) addInput(block, input, `*${directive.name}`);
  else addAttributes(block, template, "ng-template");

  const inner = newBlock(block);
  const isBuiltIn = inputs.some(({ name }) => name === "ngIf" || name === "ngForOf");
  for (const { name, value, keySpan, valueSpan } of template.variables) {
    const isImplicit = !value || value === "$implicit";
    const input = inputs.find((candidate) => (candidate.name === "ngIf" || candidate.name === "ngForOf") && (isImplicit || value === candidate.name));
    const label = input?.name === "ngIf" ? "*ngIf" : "*ngFor";
    const site = input && siteOf(directive ? label : `[${input.name}]`, input.value, input.name === "ngForOf" && isImplicit ? itemOf : undefined);
    const start = (valueSpan ?? keySpan).start.offset;
    // A variable reads the context that some directive makes.
    const expression: Expression = isBuiltIn ? UNTYPED_VALUE : { kind: "member", of: UNTYPED_VALUE, name: value || "$implicit", start };
    inner.locals.set(name, site ? { ...site, isReadOutside: true } : { label: `let-${name}`, start, expression });
  }
  addAll(inner, template.children);
}

function addBranch(block: Block, { expression, expressionAlias, children }: ng.TmplAstIfBlockBranch): void {
  const inner = newBlock(block);
  if (expression && expressionAlias) inner.locals.set(expressionAlias.name, { ...siteOf("@if", expression), isReadOutside: true });
  else if (expression) block.sites.push(siteOf("@if", expression));
  addAll(inner, children);
}

function addLoop(block: Block, loop: ng.TmplAstForLoopBlock): void {
  const inner = declareUntyped(newBlock(block), loop.contextVariables.map(({ name }) => name));
  inner.locals.set(loop.item.name, { ...siteOf("@for", loop.expression, itemOf), isReadOutside: true });
  inner.sites.push(siteOf("@for", loop.trackBy));
  addAll(inner, loop.children);
  addAll(newBlock(block), loop.empty?.children ?? []);
}

function addSwitch(block: Block, { expression, groups }: ng.TmplAstSwitchBlock): void {
  block.sites.push(siteOf("@switch", expression));
  for (const { cases, children } of groups) {
    for (const { expression: value } of cases) if (value) block.sites.push(siteOf("@case", value));
    addAll(newBlock(block), children);
  }
}

function addDeferred(block: Block, deferred: ng.TmplAstDeferredBlock): void {
  for (const { when } of [deferred.triggers, deferred.prefetchTriggers, deferred.hydrateTriggers]) if (when) block.sites.push(siteOf("@defer", when.value));
  for (const part of [deferred, deferred.placeholder, deferred.loading, deferred.error]) addAll(newBlock(block), part?.children ?? []);
}
