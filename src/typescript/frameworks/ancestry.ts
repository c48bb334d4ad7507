// What a class extends and implements, as far up as the workspace goes.
import type { Imported } from "../../frameworks/framework";
import { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { displayName } from "../syntax/members";
import { dottedName, uncast } from "../syntax/nodes";
import { importedBy, importOf } from "./imports";

export interface Ancestry {
  bases: Imported[];
  interfaces: Imported[];
  lineage: string[];
  /** It extends a parameter, so whoever applies it decides what it becomes. */
  isMixin: boolean;
}

export function ancestryOf(scope: Scope, node: ts.ClassLikeDeclaration): Ancestry {
  const { checker, ids } = scope;
  const ancestry: Ancestry = { bases: [], interfaces: [], lineage: [], isMixin: false };
  const classes = new Set([node]);
  const seen = new Set<ts.Node>();
  const follow = (written: ts.Expression, found: Imported[]): void => {
    const expression = uncast(written);
    if (seen.has(expression)) return;
    seen.add(expression);
    // `Mixin(Base)` extends what it is given.
    if (ts.isCallExpression(expression)) return [expression.expression, ...expression.arguments].forEach((part) => follow(part, found));
    const imported = importOf(checker, expression);
    if (imported) found.push(imported);
    const alias = checker.getSymbolAtLocation(expression)?.declarations?.[0];
    const name = dottedName(expression);
    ancestry.lineage.push(...[name, name?.split(".").at(-1), alias && importedBy(alias)?.name].filter((known) => known !== undefined));
    const declaration = imported?.module ? undefined : ids.declarationOf(expression);
    if (!declaration) return;
    if (ts.isClassLike(declaration)) classes.add(declaration);
    else if (ts.isParameter(declaration)) ancestry.isMixin = true;
    else if (ts.isVariableDeclaration(declaration) && declaration.initializer && !declaration.type) {
      const value = uncast(declaration.initializer);
      if (ts.isClassExpression(value)) classes.add(value);
      else follow(value, found);
    }
  };
  for (const current of classes) {
    ancestry.lineage.push(displayName(current) ?? "");
    for (const { token, types } of current.heritageClauses ?? []) {
      for (const { expression } of types) follow(expression, token === ts.SyntaxKind.ExtendsKeyword ? ancestry.bases : ancestry.interfaces);
    }
  }
  return ancestry;
}

export function classSymbolOf({ checker, types }: Scope, node: ts.ClassLikeDeclaration): ts.Symbol | undefined {
  if (node.name && !ts.isClassExpression(node)) return checker.getSymbolAtLocation(node.name);
  // A mixin's type is that of its class together with its base's.
  const type = types.of(node);
  return (type.isIntersection() ? type.types[0]! : type).symbol;
}

/** Every member that its instances have is in sight. */
export function isKnownWhole(checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean {
  if (type.isIntersection()) return type.types.every((part) => isKnownWhole(checker, part, depth));
  const declared = type.symbol && checker.getDeclaredTypeOfSymbol(type.symbol);
  if (!declared?.isClassOrInterface() || type.getStringIndexType() || depth > 20) return false;
  const clauses = (type.symbol.declarations ?? []).flatMap((node) => (ts.isClassLike(node) || ts.isInterfaceDeclaration(node) ? (node.heritageClauses ?? []) : []));
  const written = clauses.flatMap(({ token, types }) => (token === ts.SyntaxKind.ExtendsKeyword ? [...types] : []));
  const bases = checker.getBaseTypes(declared);
  return bases.length >= written.length && bases.every((base) => isKnownWhole(checker, base, depth + 1));
}
