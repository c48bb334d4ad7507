// Vue's options API: the hooks and watchers in a component's options, and what `this` reaches there.
import { vueParser } from "../../frameworks/markup/parsers";
import { vue, VUE_DEFINERS, VUE_GLOBALS, VUE_HOOKS, VUE_LIFECYCLE, VUE_NESTED_HOOKS, VUE_PLUGINS } from "../../frameworks/vue";
import { LOST, UNTYPED } from "../../model/facts";
import { isVue } from "../../model/file-kinds";
import { nearestHook } from "../../workspace/near-miss";
import { ts } from "../compiler";
import { handOut, handOver } from "../extract/handover";
import { readMemberValue } from "../extract/references";
import type { Scope } from "../extract/scope";
import { memberNameOf } from "../syntax/members";
import { dottedName, isCallee, outermost, textOfName, uncast, visitAll } from "../syntax/nodes";
import { importOf } from "./imports";
import { link, linkNamed } from "./links";
import { asObject, itemsOf, optionOf, propertyOf, valueOf } from "./literals";
import { markupOfLiteral } from "./markup";
import { frameworksIn } from "./presence";
import { componentName } from "./vue-files";
import { readVueTemplate, reportMissingHandler } from "./vue-views";

type Literal = ts.ObjectLiteralExpression;

const MEMBER_GROUPS = ["methods", "computed"];

export function readVueLiteral(scope: Scope, literal: Literal): void {
  if (!isVue(scope.places.file) && !frameworksIn(scope).includes(vue)) return;
  if (isOptions(scope, literal)) readOptions(scope, literal);
  if (!isManagedLiteral(scope, literal)) return;
  const { facts, ids, places } = scope;
  const id = ids.of(literal);
  for (const owner of facts.owners) if (owner.id === id) owner.isManaged = true;
  for (const member of facts.members) if (member.owner === id) member.qualifiedName = `${componentName(places.file)}.${member.name}`;
  // Parents, children and mixins reach the instance without a type.
  facts.bindings.push({ from: id, to: UNTYPED, how: "converted", at: scope.at(literal), slots: [LOST], isUnchecked: true });
}

/** A single-file component's options, methods or computed values, when all that may call them is in sight. */
export function isManagedLiteral(scope: Scope, literal: Literal): boolean {
  const { file } = scope.places;
  if (!isVue(file)) return false;
  const { parent } = outermost(literal);
  const options = ts.isPropertyAssignment(parent) && MEMBER_GROUPS.includes(textOfName(parent.name) ?? "") ? parent.parent : literal;
  const taker = outermost(options).parent;
  const isExported = ts.isExportAssignment(ts.isCallExpression(taker) ? outermost(taker).parent : taker);
  return isExported && !isInLibrary(scope) && isOptions(scope, options) && !inherits(options) && !losesThis(options);
}

/** The users of a component library call methods through refs. */
function isInLibrary({ semantics: { layout }, places }: Scope): boolean {
  const around = layout.packages.around(places.file);
  if (!around || /"private"\s*:\s*true/.test(layout.files.sources.read(around.manifest) ?? "")) return false;
  // `npm init` writes that entry point whether or not there is one.
  return [...around.entries.values()].flat().some((entry) => entry !== "index.js" || layout.files.listed.has(around.folder + entry));
}

export function inherits(options: Literal): boolean {
  return options.properties.some((property) => ts.isSpreadAssignment(property) || /^(mixins|extends)$/.test(textOfName(property.name) ?? ""));
}

/** The method or computed value of a name. */
export function optionMember(scope: Scope, options: Literal, name: string): ts.Symbol | undefined {
  return MEMBER_GROUPS.map((group) => memberOfGroup(scope, optionOf(options, group), name)).find(Boolean);
}

/** Beside an untyped spread such as `...mapActions(…)`, the group's type knows none of its members. */
export function memberOfGroup(scope: Scope, group: ts.Expression | undefined, name: string): ts.Symbol | undefined {
  const written = propertyOf(asObject(group), name)?.name;
  return written ? scope.checker.getSymbolAtLocation(written) : group && scope.types.of(group).getProperty(name);
}

/** `app.mixin(…)`, `globalProperties.name` and `Vue.prototype.name`. A name with a `$` is never called missing anyway. */
export function readVueGlobal(scope: Scope, access: ts.PropertyAccessExpression): void {
  const { name, parent } = access;
  const isHolder = name.text === "globalProperties" || (name.text === "prototype" && /vue/i.test(dottedName(access.expression) ?? ""));
  const adds = isHolder ? !(ts.isPropertyAccessExpression(parent) && parent.name.text.startsWith("$")) : name.text === "mixin" && isCallee(access);
  if (adds) scope.doubt("name", VUE_GLOBALS, "every component is given further names", name);
  const installs = name.text === "use" && isCallee(access) && /\b(createApp|createSSRApp|Vue|vue)\b/.test(scope.source.text);
  if (adds || installs) scope.doubt("name", VUE_PLUGINS, "a plugin may give every component further names", name);
}

function isOptions(scope: Scope, literal: Literal): boolean {
  const { parent } = outermost(literal);
  if (ts.isExportAssignment(parent)) return isVue(scope.places.file);
  if (ts.isVariableDeclaration(parent) && isVue(scope.places.file)) {
    return scope.source.statements.some((statement) => ts.isExportAssignment(statement) && textOfName(uncast(statement.expression)) === parent.name.getText());
  }
  if (!ts.isCallExpression(parent) && !ts.isNewExpression(parent)) return false;
  const { expression } = parent;
  const isDefiner = ts.isNewExpression(parent) || /(^|\.)(define\w+|create\w*App|extend|component|mixin)$/.test(dottedName(expression) ?? "") || isVue(scope.places.file) || propertyOf(literal, "methods");
  const callee = isDefiner ? importOf(scope.checker, expression) : undefined;
  if (callee?.module === "") return isVue(scope.places.file) && callee.name === "defineComponent";
  return callee !== undefined && vue.modules.test(callee.module) && (ts.isNewExpression(parent) ? callee.name === "default" : VUE_DEFINERS.includes(callee.name));
}

function losesThis(options: Literal): boolean {
  let isLost = false;
  visitAll(options, (node) => {
    if (node.kind !== ts.SyntaxKind.ThisKeyword) return;
    const { parent } = outermost(node);
    const isBound = ts.isCallExpression(parent) && ts.isPropertyAccessExpression(parent.expression) && parent.expression.name.text === "bind";
    const isRead = ts.isPropertyAccessExpression(parent) ? parent.name.text !== "$options" : ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name);
    isLost ||= !isRead && !isBound;
  });
  return isLost;
}

function readOptions(scope: Scope, options: Literal): void {
  const caller = { for: vue.name, at: scope.at(options) };
  const linkHooks = (literal: Literal | undefined, hooks: readonly string[]): void => {
    for (const property of literal?.properties ?? []) if (hooks.includes(memberNameOf(property) ?? "")) link(scope, scope.ids.of(property), caller);
  };
  linkHooks(options, VUE_HOOKS);
  scope.facts.offers.push({ owner: scope.ids.of(options), for: vue.name, hooks: VUE_HOOKS, at: caller.at });
  for (const [group, hooks] of Object.entries(VUE_NESTED_HOOKS)) {
    for (const entry of asObject(optionOf(options, group))?.properties ?? []) linkHooks(asObject(valueOf(entry)), hooks);
  }
  for (const property of options.properties) {
    const name = memberNameOf(property);
    const isPluginOption = name !== undefined && !VUE_HOOKS.includes(name) && !nearestHook(name, VUE_HOOKS);
    if (isPluginOption) scope.doubt("member", scope.ids.of(property), "a plugin of Vue's may call an option of this name", property.name!);
  }
  for (const method of asObject(optionOf(options, "methods"))?.properties ?? []) {
    const isHook = VUE_LIFECYCLE.includes(memberNameOf(method) ?? "");
    if (isHook) scope.facts.evidence.push({ member: scope.ids.of(method), text: "it is a hook of Vue, which runs only as an option, and not among the methods" });
  }
  for (const watcher of asObject(optionOf(options, "watch"))?.properties ?? []) readWatcher(scope, options, watcher);
  readOwnAccesses(scope, options);
  handOverOptions(scope, options);
  const template = optionOf(options, "template");
  if (template && ts.isStringLiteralLike(template)) readStringTemplate(scope, options, template);
}

/** What the instance holds is reached through `this` without a type. Mixins, directives and the rest go to Vue or a plugin. */
function handOverOptions(scope: Scope, options: Literal): void {
  handOver(scope, options, { type: () => scope.checker.getAnyType(), slots: [LOST] });
  for (const property of options.properties) {
    const name = textOfName(property.name) ?? "";
    const value = ts.isSpreadAssignment(property) ? property.expression : valueOf(property);
    const isOwn = MEMBER_GROUPS.includes(name) || name === "components" || VUE_HOOKS.includes(name);
    const borrowed = isOwn && asObject(value) ? asObject(value)!.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression) : [];
    const isElsewhere = value && MEMBER_GROUPS.includes(name) && !asObject(value);
    const plain = name === "components" ? plainComponentsIn(scope, asObject(value)) : [];
    for (const part of value && (!isOwn || isElsewhere) ? [value] : [...borrowed, ...plain]) handOut(scope, part, "it is among a Vue component's options");
  }
}

/** Those that are options in a variable, which nothing else marks as a component. */
function plainComponentsIn(scope: Scope, components: Literal | undefined): ts.Expression[] {
  return (components?.properties ?? []).flatMap((property) => valueOf(property) ?? []).filter((value) => {
    const literal = scope.types.of(value).symbol?.valueDeclaration;
    return literal !== undefined && ts.isObjectLiteralExpression(literal) && ts.isVariableDeclaration(outermost(literal).parent);
  });
}

function readWatcher(scope: Scope, options: Literal, watcher: ts.ObjectLiteralElementLike): void {
  if (!watcher.name) return;
  const watched = textOfName(watcher.name) ?? "";
  const caller = { for: `Vue's watcher of ${watched}`, at: scope.at(watcher.name) };
  const reach = (name: string, place: ts.Node): void => {
    const property = optionMember(scope, options, name);
    for (const { id } of scope.membersOf(property)) link(scope, id, { ...caller, at: scope.at(place), isCall: true });
    if (!property) scope.doubt("name", name, `a watcher names ${name}, which its own component does not declare`, place);
  };
  reach(watched.split(".")[0]!, watcher.name);
  if (memberNameOf(watcher) !== undefined) link(scope, scope.ids.of(watcher), caller);
  for (const item of itemsOf(valueOf(watcher))) {
    if (asObject(item)) linkNamed(scope, scope.types.of(item), "handler", caller);
    const handler = optionOf(asObject(item), "handler") ?? item;
    if (!ts.isStringLiteralLike(handler)) continue;
    reach(handler.text, handler);
    if (!optionMember(scope, options, handler.text)) reportMissingHandler(scope, options, handler, caller.for);
  }
}

/** The compiler follows `this` only with Vue's types, and only under `defineComponent`. */
function readOwnAccesses(scope: Scope, options: Literal): void {
  visitAll(options, (node) => {
    // `this.$watch("total", …)` and the like.
    if (ts.isStringLiteralLike(node) && ts.isCallExpression(node.parent) && /\$watch$/.test(dottedName(node.parent.expression) ?? "")) {
      for (const { id } of scope.membersOf(optionMember(scope, options, node.text.split(".")[0]!))) scope.use(id, node, true);
    }
    if (!ts.isPropertyAccessExpression(node) || node.expression.kind !== ts.SyntaxKind.ThisKeyword) return;
    const isComputed = propertyOf(asObject(optionOf(options, "computed")), node.name.text) !== undefined;
    for (const { id, node: declaration } of scope.membersOf(optionMember(scope, options, node.name.text))) {
      if (id === scope.memberAround(node)) continue;
      readMemberValue(scope, id, declaration, { place: node.name, expression: isComputed ? undefined : node, receiver: scope.checker.getAnyType(), slots: () => [] });
    }
  });
}

function readStringTemplate(scope: Scope, options: Literal, literal: ts.StringLiteralLike): void {
  const opening = "<template>";
  const markup = markupOfLiteral(scope, literal);
  const parsed = vueParser().parseSingleFile(`${opening}${literal.text}</template>`);
  readVueTemplate(scope, { ...markup, locate: (start, length) => markup.locate(Math.max(0, start - opening.length), length) }, parsed, options);
}
