// Where a name comes from, by the imports alone, so that the answer is the same whether or not its package is installed.
import { frameworkOf } from "../../frameworks/catalog";
import type { Imported } from "../../frameworks/framework";
import { ts } from "../compiler";
import { textOfName, uncast } from "../syntax/nodes";

const WHOLE_MODULE = new Set(["*", "default"]);
// Broken code may re-export in a circle.
const MOST_ALIASES = 8;

/** Nothing unless it is a framework's, or a global. */
export function importOf(checker: ts.TypeChecker, written: ts.Expression): Imported | undefined {
  const node = uncast(written);
  if (ts.isPropertyAccessExpression(node)) {
    const holder = importOf(checker, node.expression);
    const isModule = holder && (WHOLE_MODULE.has(holder.name) || (holder.module === "" && /^(window|globalThis)$/.test(holder.name)));
    return isModule ? { module: holder.module, name: node.name.text } : undefined;
  }
  if (!ts.isIdentifier(node)) return undefined;
  let symbol = checker.getSymbolAtLocation(node);
  if (!symbol?.declarations?.some((declaration) => ts.isExternalModule(declaration.getSourceFile()) || !declaration.getSourceFile().isDeclarationFile)) {
    return { module: "", name: node.text };
  }
  for (let step = 0; symbol?.declarations?.[0] && step < MOST_ALIASES; step++) {
    const imported = importedBy(symbol.declarations[0]);
    if (imported?.module && frameworkOf(imported.module)) return imported;
    symbol = symbol.flags & ts.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : undefined;
  }
  return undefined;
}

/** What one declaration imports, from whichever module. */
export function importedBy(declaration: ts.Declaration): Imported | undefined {
  const from = (specifier: ts.Node | undefined, name: string | undefined): Imported | undefined =>
    specifier && name && ts.isStringLiteralLike(specifier) ? { module: specifier.text, name } : undefined;
  const ownName = (): string | undefined => textOfName((declaration as ts.ImportSpecifier).propertyName ?? (declaration as ts.ImportSpecifier).name);
  if (ts.isImportSpecifier(declaration)) return from(declaration.parent.parent.parent.moduleSpecifier, ownName());
  if (ts.isExportSpecifier(declaration)) return from(declaration.parent.parent.moduleSpecifier, ownName());
  if (ts.isNamespaceImport(declaration)) return from(declaration.parent.parent.moduleSpecifier, "*");
  if (ts.isImportClause(declaration)) return from(declaration.parent.moduleSpecifier, "default");
  if (ts.isImportEqualsDeclaration(declaration) && ts.isExternalModuleReference(declaration.moduleReference)) return from(declaration.moduleReference.expression, "*");
  if (ts.isBindingElement(declaration) && ts.isVariableDeclaration(declaration.parent.parent)) return from(required(declaration.parent.parent.initializer), ownName());
  const value = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return value && ts.isPropertyAccessExpression(value) ? from(required(value.expression), value.name.text) : from(required(value), "*");
}

function required(call: ts.Expression | undefined): ts.Node | undefined {
  return call && ts.isCallExpression(call) && textOfName(call.expression) === "require" ? call.arguments[0] : undefined;
}

export interface Decoration extends Imported {
  node: ts.Decorator;
  values: readonly ts.Expression[];
}

export function decorationOf(checker: ts.TypeChecker, node: ts.Decorator): Decoration | undefined {
  const { expression } = node;
  const isCall = ts.isCallExpression(expression);
  const imported = importOf(checker, isCall ? expression.expression : expression);
  return imported && { ...imported, node, values: isCall ? expression.arguments : [] };
}

export function decorationsOf(checker: ts.TypeChecker, node: ts.HasDecorators): Decoration[] {
  return (ts.getDecorators(node) ?? []).flatMap((decorator) => decorationOf(checker, decorator) ?? []);
}
