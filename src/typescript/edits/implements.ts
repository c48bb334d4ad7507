import { ts } from "../compiler";
import { insertion, type Splice } from "../../model/splice";
import { capturedParameters, declaresAll, type Shape, typeArguments } from "./contract-shape";
import { descendants, hasModifier, memberAt, nodeAt, parse, type Source } from "./syntax";

export interface ImplementsRequest {
  user: Source;
  memberAt: number;
  library: Source;
  /** Where the contract declares the hook. */
  hookAt: number;
  mayEditLibrary: boolean;
  /** For an interface that is extracted from an inline bound. */
  newName: string;
  /** How the user's file would import the library's, if it may do so by path. */
  specifier: string | undefined;
  /** The files that bind the class. They may show how to import the contract from a package. */
  binders: Source[];
}

export interface ImplementsPlan {
  name: string;
  isExtracted: boolean;
  inUser: Splice[];
  inLibrary: Splice[];
}

interface Contract {
  name: string;
  parameters: readonly ts.TypeParameterDeclaration[];
  isExtracted: boolean;
  /** What makes it importable. */
  splices: Splice[];
}

/** Nothing where the syntax alone cannot show that the result compiles. */
export function planImplements(request: ImplementsRequest): ImplementsPlan | undefined {
  const user = memberAt(request.user, request.memberAt)?.parent;
  const shape = ts.findAncestor(nodeAt(parse(request.library), request.hookAt), (node) => ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node));
  if (!user || !ts.isClassLike(user) || !shape || !declaresAll(user, shape)) return undefined;

  const needsImport = request.user.file !== request.library.file && ts.isExternalModule(parse(request.library));
  const contract = namedContract(shape, needsImport) ?? extractedContract(shape, request, needsImport);
  const args = contract && typeArguments(user, shape, contract.parameters);
  if (!contract || !args || (contract.splices.length > 0 && !request.mayEditLibrary)) return undefined;
  const imports = needsImport ? importOf(contract.name, request) : [];
  if (!imports) return undefined;

  const type = args.length > 0 ? `${contract.name}<${args.join(", ")}>` : contract.name;
  const clause = user.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ImplementsKeyword);
  const brace = user.getChildren().find(({ kind }) => kind === ts.SyntaxKind.OpenBraceToken)!;
  const heritage = clause ? insertion(clause.end, `, ${type}`) : insertion(brace.pos, ` implements ${type}`);
  return { name: contract.name, isExtracted: contract.isExtracted, inUser: [...imports, heritage], inLibrary: contract.splices };
}

function namedContract(shape: Shape, needsImport: boolean): Contract | undefined {
  const declaration = ts.isInterfaceDeclaration(shape) ? shape : shape.parent;
  if (!ts.isInterfaceDeclaration(declaration) && !ts.isTypeAliasDeclaration(declaration)) return undefined;
  if (!ts.isSourceFile(declaration.parent) || hasModifier(declaration, ts.SyntaxKind.DefaultKeyword)) return undefined;
  const name = declaration.name.text;
  const isExported = hasModifier(declaration, ts.SyntaxKind.ExportKeyword) ||
    descendants(declaration.parent, ts.isExportSpecifier).some((specifier) => specifier.name.text === name);
  const splices = needsImport && !isExported ? [insertion(declaration.getStart(), "export ")] : [];
  return { name, parameters: declaration.typeParameters ?? [], isExtracted: false, splices };
}

/** The bound moves above the statement that has it, comments and layout included. */
function extractedContract(shape: Shape, { library, user, newName }: ImplementsRequest, isExported: boolean): Contract | undefined {
  if (!ts.isTypeLiteralNode(shape) || ts.findAncestor(shape, (node) => ts.isBlock(node) || ts.isModuleBlock(node))) return undefined;
  const parameters = capturedParameters(shape);
  const statement = ts.findAncestor(shape, (node) => ts.isSourceFile(node.parent))!;
  const needsItsScope = descendants(shape, ts.isTypeQueryNode).length > 0 || parameters.some(({ constraint }) => constraint && constraint !== shape);
  if (needsItsScope) return undefined;

  const taken = new Set([library, user].flatMap((source) => descendants(parse(source), ts.isIdentifier).map(({ text }) => text)));
  let name = newName;
  for (let attempt = 2; taken.has(name); attempt++) name = `${newName}${attempt}`;
  const type = parameters.length > 0 ? `${name}<${parameters.map((parameter) => parameter.name.text).join(", ")}>` : name;
  const margin = /^[ \t]*/.exec(library.text.slice(library.text.lastIndexOf("\n", shape.getStart()) + 1))![0];
  const body = shape.getText().replaceAll(`\n${margin}`, "\n");
  const keyword = isExported || hasModifier(statement, ts.SyntaxKind.ExportKeyword) ? "export interface" : "interface";
  const splices = [insertion(statement.getStart(undefined, true), `${keyword} ${type} ${body}\n\n`), { start: shape.getStart(), end: shape.end, text: type }];
  return { name, parameters, isExtracted: true, splices };
}

/** Nothing if the name is taken, or if we cannot tell where to import it from. */
function importOf(name: string, { user, specifier, binders }: ImplementsRequest): Splice[] | undefined {
  const tree = parse(user);
  if (importerOf(name, tree)) return [];
  if (descendants(tree, ts.isIdentifier).some(({ text }) => text === name)) return undefined;
  const from = specifier ?? binders.map((binder) => importerOf(name, parse(binder))).find((path) => path && !path.startsWith("."));
  if (from === undefined) return undefined;

  const imports = tree.statements.filter(ts.isImportDeclaration);
  const same = imports.find(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text === from)?.importClause;
  const last = same?.namedBindings && ts.isNamedImports(same.namedBindings) ? same.namedBindings.elements.at(-1) : undefined;
  if (same && last) return [insertion(last.end, same.phaseModifier === ts.SyntaxKind.TypeKeyword ? `, ${name}` : `, type ${name}`)];

  const model = imports.at(-1);
  const quote = model?.moduleSpecifier.getText()[0] ?? '"';
  const line = `import type { ${name} } from ${quote}${from}${quote}${model && !model.getText().endsWith(";") ? "" : ";"}`;
  if (model) return [insertion(tree.getLineEndOfPosition(model.end), `\n${line}`)];
  return [insertion(startOfCode(tree), `${line}\n\n`)];
}

function importerOf(name: string, tree: ts.SourceFile): string | undefined {
  const found = descendants(tree, ts.isImportSpecifier).find((specifier) => specifier.name.text === name && !specifier.propertyName);
  return (found?.parent.parent.parent.moduleSpecifier as ts.StringLiteral | undefined)?.text;
}

/** After a licence header or a "use client", and before the comments that belong to the first statement. */
function startOfCode(tree: ts.SourceFile): number {
  const first = tree.statements.find((statement) => !ts.isExpressionStatement(statement) || !ts.isStringLiteral(statement.expression))!;
  let start = first.getStart();
  for (const { pos, end } of (ts.getLeadingCommentRanges(tree.text, first.pos) ?? []).reverse()) {
    if (/\n\s*\n/.test(tree.text.slice(end, start)) || /^\/\/\/|@ts-(no)?check/.test(tree.text.slice(pos, end))) break;
    start = pos;
  }
  return start;
}
