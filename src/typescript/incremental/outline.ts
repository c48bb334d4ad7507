// A file as a list of top-level statements, with what each shows to the others. It needs syntax alone.
import { ts } from "../compiler";
import { templateUrlsOf } from "../frameworks/markup-files";
import { hashOf } from "../syntax/hash";
import { memberNameOf } from "../syntax/members";
import { hasModifier, isAssignment, isJavaScript, returnedBy, rootOf, textOfName, visitAll, visitCompounds } from "../syntax/nodes";

/** Among a statement's names: it may change the meaning of any code. */
export const EVERYTHING = "*";
/** Among a statement's names: it may change anything that its module exports. */
export const EXPORTS = "*exports";

export interface Part {
  /** Of its whole text, comments included. */
  hash: string;
  /** Of its text without the bodies that no other code's types depend on. */
  shape: string;
  declares: string[];
  isExported: boolean;
}

export interface Outline {
  parts: Part[];
  memberNames: string[];
  specifiers: string[];
  /** The markup files that its components name. */
  templates: string[];
  isGlobal: boolean;
  /** How many functions and signatures have several type parameters. */
  combinators: number;
}

/** The names that a statement uses: `name.` before a dot, `.name` after one, and `name` alone; `=name` too if that is its whole value. */
export interface Mentions {
  anywhere: Set<string>;
  inShape: Set<string>;
  /** The modules that it names. */
  specifiers: string[];
}

/** A statement whose text is among the `earlier` parts keeps its part, and what was worked out from that. */
export function outlineOf(source: ts.SourceFile, file: string, earlier: readonly Part[] = []): Outline {
  const memberNames = new Set<string>();
  const specifiers = new Set<string>();
  const templates: string[] = [];
  let combinators = 0;
  visitCompounds(source, (node) => {
    if (ts.isFunctionLike(node) && (node.typeParameters?.length ?? 0) > 1) combinators++;
    if (ts.isClassLike(node)) templates.push(...templateUrlsOf(node, file).map((url) => url.file));
    const name = memberNameOf(node);
    if (name !== undefined) memberNames.add(name);
    const specifier = specifierOf(node);
    if (specifier !== undefined) specifiers.add(specifier);
  });
  if (isJavaScript(source)) for (const specifier of documentedImports(source.text)) specifiers.add(specifier);
  const isGlobal = !ts.isExternalModule(source) && !(isJavaScript(source) && /\brequire\(|\bexports\b/.test(source.text));
  const kept = new Map(earlier.map((part) => [part.hash, part]));
  const parts = source.statements.map((statement) => {
    const hash = hashOf(source.text.slice(statement.pos, statement.end));
    return kept.get(hash) ?? partOf(statement, source, hash);
  });
  return { parts, memberNames: [...memberNames], specifiers: [...specifiers], templates, isGlobal, combinators };
}

export function mentionsOf(statement: ts.Statement, source: ts.SourceFile): Mentions {
  const mentions: Mentions = { anywhere: new Set(), inShape: new Set(), specifiers: [] };
  const hidden = hiddenParts(statement);
  const dotted = new Map<ts.Node, "before" | "after">();
  const add = (token: string, at: number): void => {
    mentions.anywhere.add(token);
    if (!hidden.some(({ pos, end }) => pos <= at && at < end)) mentions.inShape.add(token);
  };
  const labels = new Set<ts.Node | undefined>();
  visitAll(statement, (node) => {
    if (!ts.isShorthandPropertyAssignment(node) && !ts.isExportSpecifier(node)) labels.add((node as ts.NamedDeclaration).name);
    if (ts.isPropertyAccessExpression(node)) dotted.set(node.expression, "before").set(node.name, "after");
    else if (ts.isQualifiedName(node)) dotted.set(node.left, "before").set(node.right, "after");
    else if (ts.isMemberName(node) || ts.isStringLiteralLike(node)) {
      const side = dotted.get(node);
      add(side === "before" ? `${node.text}.` : side === "after" ? `.${node.text}` : node.text, node.pos);
      if (!side && ts.isIdentifier(node) && !labels.has(node)) add(`=${node.text}`, node.pos);
    }
    const specifier = specifierOf(node);
    if (specifier !== undefined) mentions.specifiers.push(specifier);
  });
  if (isJavaScript(source)) {
    // JavaScript's types are in its comments.
    const text = source.text.slice(statement.pos, statement.end);
    for (const word of text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu) ?? []) for (const token of [word, `=${word}`]) add(token, statement.pos);
    mentions.specifiers.push(...documentedImports(text));
  }
  return mentions;
}

function partOf(statement: ts.Statement, source: ts.SourceFile, hash: string): Part {
  const { text } = source;
  const isExported = hasModifier(statement, ts.SyntaxKind.ExportKeyword) || ts.isExportDeclaration(statement) || ts.isExportAssignment(statement) ||
    ts.isExpressionStatement(statement) || source.isDeclarationFile;
  if (isJavaScript(source)) {
    const declaresTypes = /@(typedef|callback|import)\b/.test(text.slice(statement.pos, statement.end));
    return { hash, shape: hash, declares: declaresTypes ? [EVERYTHING] : namesDeclaredBy(statement, text), isExported };
  }
  let from = statement.getStart(source);
  const pieces: string[] = [];
  for (const { pos, end } of hiddenParts(statement)) {
    pieces.push(text.slice(from, pos));
    from = end;
  }
  return { hash, shape: hashOf([...pieces, text.slice(from, statement.end)].join("{}")), declares: namesDeclaredBy(statement, text), isExported };
}

/** The bodies and values whose type is written, or plain without reading them. In order. */
function hiddenParts(node: ts.Node): ts.Node[] {
  if (isJavaScript(node)) return [];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(hiddenParts);
  if (ts.isModuleDeclaration(node)) return node.body && ts.isModuleBlock(node.body) ? node.body.statements.flatMap(hiddenParts) : [];
  if (ts.isClassDeclaration(node)) {
    // A field with neither type nor value takes its type from the constructor.
    const infers = node.members.some((member) => ts.isPropertyDeclaration(member) && !member.type && !member.initializer);
    return node.members.filter((member) => !infers || !ts.isConstructorDeclaration(member)).flatMap(hiddenParts);
  }
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) {
    const isWritten = node.type && !ts.isUnionTypeNode(node.type) && ts.isIdentifier(node.name) && (ts.isVariableDeclaration(node) || memberNameOf(node) === undefined);
    return !node.initializer ? [] : isWritten ? [node.initializer] : hiddenParts(node.initializer);
  }
  const isFunction = ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
  const fn = node as ts.FunctionLikeDeclaration;
  return isFunction && (fn.type || (!fn.asteriskToken && returnedBy(fn).length === 0)) ? [fn.body!] : [];
}

function namesDeclaredBy(statement: ts.Statement, text: string): string[] {
  if (ts.isModuleDeclaration(statement) && (ts.isStringLiteral(statement.name) || statement.flags & ts.NodeFlags.GlobalAugmentation)) return [EVERYTHING];
  if (ts.isExportAssignment(statement)) return [statement.isExportEquals ? EXPORTS : "default"];
  if (ts.isExportDeclaration(statement) && !statement.exportClause) return [EXPORTS];
  if (ts.isExpressionStatement(statement) && isAssignment(statement.expression)) {
    // `Type.prototype.name = …` and `fn.name = …` add to what their root is.
    const root = textOfName(rootOf(statement.expression.left));
    return root === "module" || root === "exports" ? [EXPORTS] : root === undefined ? [] : [root];
  }
  // JavaScript can assign its exports from inside any statement.
  if (isJavaScript(statement) && !("name" in statement) && !ts.isVariableStatement(statement) && /\bexports\b/.test(text.slice(statement.pos, statement.end))) return [EXPORTS];
  if (ts.isExpressionStatement(statement)) return [];
  const names = hasModifier(statement, ts.SyntaxKind.DefaultKeyword) ? ["default"] : [];
  const collect = (node: ts.Node): void => {
    const name = (node as ts.NamedDeclaration).name;
    if (name && !ts.isObjectBindingPattern(name) && !ts.isArrayBindingPattern(name)) names.push(textOfName(name) ?? "");
    if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) name.elements.forEach(collect);
    else if (!name || ts.isImportClause(node)) ts.forEachChild(node, (child) => void (ts.isExpression(child) || collect(child)));
  };
  collect(statement);
  return names;
}

function specifierOf(node: ts.Node): string | undefined {
  let literal: ts.Node | undefined;
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) literal = node.moduleSpecifier;
  else if (ts.isExternalModuleReference(node)) literal = node.expression;
  else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) literal = node.argument.literal;
  else if (ts.isCallExpression(node) && (node.expression.kind === ts.SyntaxKind.ImportKeyword || textOfName(node.expression) === "require")) literal = node.arguments[0];
  return literal && ts.isStringLiteralLike(literal) ? literal.text : undefined;
}

function documentedImports(text: string): string[] {
  return Array.from(text.matchAll(/(?:\{[^{}\n]*import\(|@import\b[^@"']*from\s*)["']([^"'\n]+)["']/g), (match) => match[1]!);
}
