// The hooks that frameworks call on a class.
import { FRAMEWORKS } from "../../frameworks/catalog";
import { ELEMENT_TYPES, LISTENER_METHOD } from "../../frameworks/custom-elements";
import { hookBehind, isAmong, isPattern, type Part, partOfInterface, partsBy, partsOf } from "../../frameworks/roles";
import type { CustomFramework } from "../../model/config";
import type { Location } from "../../model/location";
import { ts } from "../compiler";
import { staticSide } from "../extract/ids";
import type { Scope } from "../extract/scope";
import { isPrivate, memberNameOf } from "../syntax/members";
import { isStatic } from "../syntax/nodes";
import { ancestryOf, classSymbolOf } from "./ancestry";
import { readAngularView } from "./angular-views";
import { decorationsOf, importOf } from "./imports";
import { link, linkNamed } from "./links";
import { asObject } from "./literals";
import { frameworksIn } from "./presence";

const ALL_HOOKS = new Set(FRAMEWORKS.flatMap(({ roles }) => roles.flatMap(({ hooks, staticHooks = [] }) => [...hooks, ...staticHooks])));
const LIFECYCLE_HOOKS = new Set(FRAMEWORKS.flatMap(({ lifecycle }) => lifecycle?.hooks ?? []));

const teamFrameworks = (scope: Scope): readonly CustomFramework[] => scope.semantics.layout.files.sources.config.frameworks;
const hasRoles = (scope: Scope): boolean => frameworksIn(scope).some(({ roles }) => roles.length > 0);

function mayHaveHooks(scope: Scope, node: ts.ClassLikeDeclaration): boolean {
  const names = node.members.map((member) => memberNameOf(member) ?? "");
  return teamFrameworks(scope).length > 0 || ts.getDecorators(node) !== undefined || names.some((name) => LIFECYCLE_HOOKS.has(name)) ||
    (node.heritageClauses !== undefined && hasRoles(scope));
}

export function readFrameworkClass(scope: Scope, node: ts.ClassLikeDeclaration): void {
  const { checker } = scope;
  // The DOM's own name for a listener object's method tells a reader as much as a tag would.
  for (const member of node.members.some((candidate) => memberNameOf(candidate) === LISTENER_METHOD) ? scope.facts.members : []) {
    if (member.name === LISTENER_METHOD) member.saysWhy = true;
  }
  const symbol = mayHaveHooks(scope, node) ? classSymbolOf(scope, node) : undefined;
  if (!symbol) return;
  const instance = checker.getDeclaredTypeOfSymbol(symbol);
  const ancestry = ancestryOf(scope, node);
  const described = { ...ancestry, decorators: decorationsOf(checker, node), has: (name: string) => instance.getProperty(name) !== undefined };
  const parts = partsOf(described, teamFrameworks(scope));
  const required = parts.flatMap((part) => part.required ?? []);
  const at = scope.at(node.name ?? node);
  for (const part of parts) {
    const { hooks, staticHooks = [] } = part.role;
    offer(scope, part, { type: instance, id: scope.ids.of(node), hooks, required, at });
    offer(scope, part, { type: checker.getTypeOfSymbol(symbol), id: staticSide(scope.ids.of(node)), hooks: staticHooks, required: [], at });
    readOtherMembers(scope, node, part);
  }
  readInstances(scope, node, parts);
  readStrayHooks(scope, node, ancestry.isMixin, required);
  readAngularView(scope, node, instance);
}

/** We know all that this base or interface calls, so it raises no doubt, though its package be missing. */
export function isKnownHeritage(scope: Scope, clause: ts.ExpressionWithTypeArguments, isBaseClass: boolean): boolean {
  const imported = ts.isClassLike(clause.parent.parent) && hasRoles(scope) ? importOf(scope.checker, clause.expression) : undefined;
  if (!imported) return false;
  return isBaseClass ? partsBy("bases", imported).some(({ role }) => role.inherited) : partOfInterface(imported).length > 0;
}

/** `new Readable({ read() {} })`, and the same through `super`. */
export function readConstructorOptions(scope: Scope, call: ts.NewExpression | ts.CallExpression): void {
  const options = frameworksIn(scope).some(({ roles }) => roles.some((role) => role.options)) ? asObject(call.arguments?.[0]) : undefined;
  const heir = options && call.expression.kind === ts.SyntaxKind.SuperKeyword ? ts.findAncestor(call, ts.isClassLike) : undefined;
  const base = ts.isNewExpression(call) ? call.expression : heir?.heritageClauses?.[0]?.types[0]?.expression;
  const imported = options && base && importOf(scope.checker, base);
  for (const { framework, role } of imported ? partsBy("bases", imported) : []) {
    for (const hook of role.options ?? []) linkNamed(scope, scope.types.of(options!), hook, { for: role.label ?? framework.name, at: scope.at(call) });
  }
}

interface Side {
  type: ts.Type;
  id: string;
  hooks: readonly string[];
  required: readonly string[];
  at: Location;
}

/** An inherited hook runs too, even if the framework knows nothing of the class that declares it. */
function offer(scope: Scope, { framework, role }: Part, { type, id, hooks, required, at }: Side): void {
  const caller = role.label ?? framework.name;
  const named = hooks.filter((hook) => !isPattern(hook));
  const present = named.length === hooks.length ? named : type.getProperties().map(({ name }) => name).filter((name) => isAmong(name, hooks));
  for (const name of present) linkNamed(scope, type, name, { for: caller, at, deletion: required.includes(name) ? "breaks-build" : "silent" });
  if (named.length > 0) scope.facts.offers.push({ owner: id, for: caller, hooks: named, at });
}

/** A view's instances come out of its framework with another type, or none. */
function readInstances(scope: Scope, node: ts.ClassLikeDeclaration, parts: readonly Part[]): void {
  const { checker, facts } = scope;
  const id = scope.ids.of(node);
  if (!parts.some(({ role }) => role.isView || role.isElement)) return;
  for (const owner of facts.owners) if (owner.id === id) owner.isMadeOutside = true;
  // Whatever tool loads it by its path, it is the framework that calls its instances.
  (facts.constructs ??= []).push(id);
  for (const name of parts.some(({ role }) => role.isElement) ? ELEMENT_TYPES : []) {
    const declaration = checker.resolveName(name, undefined, ts.SymbolFlags.Type, false)?.declarations?.[0];
    if (declaration) facts.bindings.push({ from: id, to: scope.ids.of(declaration), how: "declared", at: scope.at(node.name ?? node), isUnchecked: true });
  }
}

function readOtherMembers(scope: Scope, node: ts.ClassLikeDeclaration, { framework, role }: Part): void {
  const { checker } = scope;
  const dom = role.isElement && role.inherited ? checker.resolveName("HTMLElement", undefined, ts.SymbolFlags.Type, false) : undefined;
  for (const member of node.members) {
    const name = memberNameOf(member);
    if (name === undefined || isStatic(member) || role.hooks.includes(name)) continue;
    const meant = hookBehind(name, framework);
    if (meant && role.hooks.includes(meant) && !node.members.some((other) => memberNameOf(other) === meant)) {
      scope.facts.evidence.push({ member: scope.ids.of(member), text: `its name nearly matches ${meant}, a hook of ${framework.name}`, rename: meant });
    }
    if (role.options && framework.roles.some((other) => other.hooks.includes(name))) {
      scope.facts.evidence.push({ member: scope.ids.of(member), text: `it is a hook of ${framework.name}, but not of ${role.label}` });
    }
    if (role.inherited?.includes(name) || (dom && checker.getDeclaredTypeOfSymbol(dom).getProperty(name))) {
      link(scope, scope.ids.of(member), { for: framework.name, kind: "override", at: scope.at(node.name ?? node) });
    } else if (role.isElement && ts.isAccessor(member) && !isPrivate(member)) {
      scope.doubt("member", scope.ids.of(member), "it is a property of an element, which any markup can bind", member.name);
    }
  }
}

/** Evidence counts only if nothing reaches the member, so a hook that runs for a subclass is not harmed by it. */
function readStrayHooks(scope: Scope, node: ts.ClassLikeDeclaration, isMixin: boolean, required: readonly string[]): void {
  for (const member of node.members) {
    const name = memberNameOf(member);
    if (name === undefined || !ALL_HOOKS.has(name)) continue;
    const id = scope.ids.of(member);
    const framework = FRAMEWORKS.find(({ lifecycle }) => lifecycle?.hooks.includes(name));
    if (isMixin) scope.doubt("member", id, "it is named like a framework's hook, and its class is a mixin", member.name!);
    else if (framework?.lifecycle) {
      const text = `it is a hook of ${framework.name}, which runs only on the instances of ${framework.lifecycle.runsOn}`;
      scope.facts.evidence.push({ member: id, text, ...(required.includes(name) && { breaksBuild: true }) });
    }
  }
}
