// `extends` and `implements`: the bindings that a declaration states itself.
import { type Binding, FOREIGN, type TypeId, UNSEEN } from "../../model/facts";
import { ts } from "../compiler";
import { classSymbolOf } from "../frameworks/ancestry";
import { isKnownHeritage } from "../frameworks/classes";
import { isPrivate } from "../syntax/members";
import { isJavaScript, returnedBy, uncast } from "../syntax/nodes";
import { doubtErrorGetters } from "./conventions";
import { untypedParametersOf } from "./foreign";
import { bind, handOut, writeHooks } from "./handover";
import { staticSide } from "./ids";
import { doubtUndeclaredHooks } from "./package-bases";
import { madeAs } from "./products";
import type { Scope } from "./scope";
import { isTypeParameter } from "./type-kinds";
import { isOwner } from "./types";

export interface Bases {
  instance: TypeId[];
  static: TypeId[];
}

export function readHeritage(scope: Scope, node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration): Bases {
  const { checker, types } = scope;
  const bases: Bases = { instance: [], static: [] };
  const clauses = (node.heritageClauses ?? []).flatMap(({ token, types: named }) => named.map((type) => ({ type, token })));
  const documented = isJavaScript(node) ? ts.getJSDocImplementsTags(node).map((tag) => ({ type: tag.class, token: ts.SyntaxKind.ImplementsKeyword })) : [];
  if (clauses.length + documented.length === 0) return bases;

  const id = scope.ids.of(node);
  const symbol = ts.isClassLike(node) ? classSymbolOf(scope, node) : checker.getSymbolAtLocation(node.name);
  const own = symbol && checker.getDeclaredTypeOfSymbol(symbol);
  if (!own?.isClassOrInterface()) return bases;
  for (const { type: clause, token } of [...clauses, ...documented]) {
    const isBaseClass = token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(node);
    const isKnown = isKnownHeritage(scope, clause, isBaseClass);
    if (isKnown && !isBaseClass) continue;
    const named = isBaseClass ? checker.getBaseTypes(own)[0] : types.of(clause);
    if (!named || (named.flags & ts.TypeFlags.Any) !== 0) {
      const link = `${token === ts.SyntaxKind.ExtendsKeyword ? "extends" : "implements"} ${clause.expression.getText().slice(0, 60)}, which we cannot read`;
      for (const from of isKnown ? [] : isBaseClass ? [id, staticSide(id)] : [id]) scope.facts.bindings.push({ from, to: UNSEEN, how: "declared", at: scope.at(clause), reason: `it ${link}` });
      if (isBaseClass) bases.instance.push(UNSEEN);
      if (isBaseClass) doubtBase(scope, clause.expression);
      if (ts.isClassLike(node) && !isKnown) handOutOffered(scope, node, `its holder ${link}`);
      continue;
    }
    const instance = declare(scope, id, own, named, clause, isBaseClass);
    if (!isBaseClass) continue;
    bases.instance.push(...instance);
    doubtUndeclaredHooks(scope, node, own, clause);
    doubtErrorGetters(scope, node, own);
    const constructor = types.of(clause.expression);
    if (!isTypeParameter(constructor)) bases.static.push(...declare(scope, staticSide(id), checker.getTypeOfSymbol(symbol!), constructor, clause, true));
  }
  return bases;
}

/** Binds a type to one that it names, and gives the ids of the latter. */
function declare(scope: Scope, from: TypeId, own: ts.Type, named: ts.Type, clause: ts.Node, isBaseClass: boolean): TypeId[] {
  const { types, semantics: { relations } } = scope;
  const isStaticSide = from.endsWith("/static");
  return (named.isIntersection() ? named.types : [named]).flatMap((part) => {
    const heads = types.headsOf(part).filter((head) => head.kind !== "parameter" && head.id !== from);
    const contract = isBaseClass ? types.contractOfBase(part) : types.contractOf(part);
    const { meetings, flows } = relations.between(own, part, { isHeritage: true, isExcused: scope.isUnchecked && !scope.isShallow, isOutside: heads.some((head) => head.origin === "package") });
    const isRestated = ({ isTop, to }: { isTop: boolean; to: TypeId }): boolean => isTop && to !== UNSEEN;
    bind(scope, { meetings: meetings.filter((meeting) => !isRestated(meeting)), flows }, clause, { slots: [], library: () => contract.name, isContainer: true });
    for (const head of heads) {
      if (isStaticSide && head.origin === "lib") continue;
      const isExternal = head.origin !== "own";
      const binding: Binding = { from, to: head.id, how: "declared", at: scope.at(clause), isUnchecked: scope.isUnchecked };
      const isClass = ts.isClassLike(ts.findAncestor(clause, (above) => ts.isClassLike(above) || ts.isInterfaceDeclaration(above)) ?? clause) || isJavaScript(clause);
      if (isClass || isExternal) binding.contract = isExternal ? { ...contract, isExternal } : contract;
      // `this` in a base class is the subclass's instance too.
      if (isBaseClass) binding.slots = [head.id];
      scope.facts.bindings.push(binding);
    }
    for (const meeting of meetings) if (meeting.isTop && meeting.hooks) writeHooks(scope, meeting);
    return heads.filter((head) => head.kind === "class" || head.origin !== "own" || !isBaseClass).map((head) => head.id);
  });
}

/** Whoever calls its members unseen gives them foreign objects, and may use what they make, in a field or a result. */
function handOutOffered(scope: Scope, node: ts.ClassLikeDeclaration, reason: string): void {
  for (const member of node.members.filter((candidate) => !isPrivate(candidate) && !ts.isConstructorDeclaration(candidate))) {
    scope.flow([FOREIGN], untypedParametersOf(scope, member));
    const values = ts.isPropertyDeclaration(member) ? [member.initializer ?? []].flat() : returnedBy(member);
    for (const value of values) if (isFresh(scope, uncast(value))) handOut(scope, value, reason);
  }
}

function isFresh(scope: Scope, value: ts.Expression): boolean {
  const made = madeAs(scope, value);
  return ts.isNewExpression(made) || ts.isObjectLiteralExpression(made) || ts.isArrayLiteralExpression(made);
}

/** A base that is an untyped value may be any class that was handed in as one. */
function doubtBase(scope: Scope, base: ts.Expression): void {
  for (const head of scope.types.headsOf(scope.types.of(uncast(base)))) {
    if (isOwner(head)) scope.doubt("owner", head.id.replace(/\/static$/, ""), "a class extends it without its type", base);
  }
}
