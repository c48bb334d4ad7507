// Ways in which code that we do not read gets hold of members.
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { type Doubt, FOREIGN } from "../../model/facts";
import { ts } from "../compiler";
import { readKnownDecorator } from "../frameworks/decorators";
import { isManagedLiteral } from "../frameworks/vue-options";
import { displayName, hasMembers, memberNameOf } from "../syntax/members";
import { dottedName, hasModifier, isAssignment, isJavaScript, returnedBy, uncast, valueOfEntry, visitAll } from "../syntax/nodes";
import { isLoadedByTool } from "./conventions";
import { untypedParametersOf } from "./foreign";
import { handOut, loseType } from "./handover";
import { staticSide } from "./ids";
import type { Scope } from "./scope";
import { isUnresolved } from "./type-kinds";
import { isOwner } from "./types";

export function readDecorator(scope: Scope, decorator: ts.Decorator): void {
  if (readKnownDecorator(scope, decorator)) return;
  const { expression, parent } = decorator;
  const name = dottedName(ts.isCallExpression(expression) ? expression.expression : expression) ?? "…";
  const reason = `we do not know what the decorator @${name} does with it`;
  const target = ts.isParameter(parent) ? parent.parent : parent;
  if (ts.isClassLike(target)) for (const id of [scope.ids.of(target), staticSide(scope.ids.of(target))]) scope.doubt("owner", id, reason, decorator);
  else if (memberNameOf(target) !== undefined) scope.doubt("member", scope.ids.of(target), reason, decorator);
  // It may pass a field's value on, as one that provides a context does.
  else if (ts.isPropertyDeclaration(target)) loseType(scope, scope.types.of(target.name), target.name);
}

/** Tools load config files, routes and workers by their path, and take what they export. */
export function readExports(scope: Scope, statement: ts.Statement): void {
  const idle = (id: string, node: ts.Node, unless: Doubt["unless"] = "constructed"): void =>
    void scope.facts.doubts.push({ about: "owner", subject: id, reason: "it is exported, and nothing here uses it, so a tool may load it by its path", at: scope.at(node), unless });
  const value = defaultExport(statement) ?? commonJsExport(statement);
  if (value) {
    const type = scope.types.of(uncast(value));
    const made = type.getConstructSignatures().map((signature) => signature.getReturnType());
    for (const head of [type, ...made].flatMap((part) => scope.types.headsOf(part))) if (isOwner(head) && head.kind === "class" && !head.id.endsWith("/static")) idle(head.id, value, made.length > 0 ? "constructed" : "used");
    const literal = ts.isIdentifier(uncast(value)) ? initializerOf(scope, uncast(value)) : value;
    // A config file's literal is read by its tool, whatever its members do with each other.
    for (const inner of literal ? literalsIn(literal).filter((found) => !isManagedLiteral(scope, found)) : []) scope.doubt("owner", scope.ids.of(inner), "it is what its file exports, and a tool may load that by its path", value);
    const settings = literal && ts.isVariableDeclaration(literal) ? literal.initializer : value;
    if (settings) readExportedValue(scope, uncast(settings));
  }
  if (!hasModifier(statement, ts.SyntaxKind.ExportKeyword)) return;
  const isDefault = hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
  if (ts.isFunctionDeclaration(statement) && isDefault) scope.flow([FOREIGN], untypedParametersOf(scope, statement));
  if (ts.isClassDeclaration(statement) && (isDefault || isLoadedByTool(scope, statement))) idle(scope.ids.of(statement), statement.name ?? statement);
  if (ts.isVariableStatement(statement) || (isDefault && ts.isFunctionDeclaration(statement))) for (const literal of literalsIn(statement)) idle(scope.ids.of(literal), literal);
}

/** What is imported from a module that we cannot find may be a class of this workspace, under a bundler's alias. */
export function readImport(scope: Scope, statement: ts.ImportDeclaration | ts.ExportDeclaration): void {
  const { moduleSpecifier } = statement;
  if (!moduleSpecifier || !ts.isStringLiteral(moduleSpecifier)) return;
  const { layout } = scope.semantics;
  const specifier = moduleSpecifier.text;
  const file = layout.resolveToFile(specifier, scope.places.file);
  const isHome = layout.packages.named(specifier) !== undefined;
  const isFollowed = file !== undefined && (!isHome || layout.files.listed.has(file));
  if (isFollowed || (!isHome && (isBuiltin(specifier) || layout.packages.isDependency(specifier)))) return;
  const importClause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const bindings = ts.isImportDeclaration(statement) ? importClause?.namedBindings : statement.exportClause;
  const names = [
    ...(importClause?.name ? [importClause.name.text, posix.basename(specifier).replace(/\..*/, "")] : []),
    ...(bindings && "elements" in bindings ? bindings.elements.map((element) => (element.propertyName ?? element.name).text) : []),
  ];
  for (const name of names) scope.doubt("owner-name", name, `${name} is imported from ${specifier}, which we cannot follow`, moduleSpecifier);
}

/** A class in the type arguments of a missing package's type comes back out of it untyped. */
export function readUnresolvedGeneric(scope: Scope, node: ts.TypeReferenceNode | ts.ExpressionWithTypeArguments): void {
  const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
  if (!node.typeArguments || scope.ids.declarationOf(name) || !isUnresolved(scope.types.of(node))) return;
  for (const head of node.typeArguments.flatMap((argument) => scope.types.headsOf(scope.types.of(argument)))) {
    if (isOwner(head)) scope.doubt("owner", head.id, `it is a type argument of ${name.getText()}, which we cannot read`, node);
  }
}

/** One untyped spread makes the whole literal `any`, so no type shows where the literals inside it go. */
export function readUntypedSpread(scope: Scope, literal: ts.ObjectLiteralExpression): void {
  const inner = !scope.isShallow && literal.properties.some(ts.isSpreadAssignment) ? literalsIn(literal).filter((found) => !isManagedLiteral(scope, found)) : [];
  if (inner.length === 0 || !(scope.types.of(literal).flags & ts.TypeFlags.Any)) return;
  for (const found of inner) scope.doubt("owner", scope.ids.of(found), "an untyped spread hides the type of the object that it is in", literal);
}

/** Two scripts may declare one global name; the compiler then gives all its uses to the first. */
export function readGlobalTwins(scope: Scope, statement: ts.Statement): void {
  const isClass = ts.isClassDeclaration(statement) || (ts.isFunctionDeclaration(statement) && isJavaScript(statement));
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : isClass ? [statement] : [];
  for (const declaration of declarations) {
    const name = displayName(declaration);
    const global = name && scope.checker.resolveName(name, undefined, ts.SymbolFlags.Value, false);
    if (!global || global.valueDeclaration === declaration) continue;
    const owners = isClass ? [scope.ids.of(declaration), staticSide(scope.ids.of(declaration))] : literalsIn(declaration).map((literal) => scope.ids.of(literal));
    for (const owner of owners) scope.doubt("owner", owner, `another script declares ${name} too`, declaration);
    if (ts.isVariableDeclaration(declaration) && declaration.initializer) handOut(scope, declaration.initializer, `another script declares ${name} too`);
  }
}

function defaultExport(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExportAssignment(statement)) return statement.expression;
  const clause = ts.isExportDeclaration(statement) && !statement.moduleSpecifier ? statement.exportClause : undefined;
  return clause && ts.isNamedExports(clause) ? clause.elements.find(({ name }) => name.text === "default")?.propertyName : undefined;
}

function commonJsExport(statement: ts.Statement): ts.Expression | undefined {
  const assignment = ts.isExpressionStatement(statement) && isAssignment(statement.expression) ? statement.expression : undefined;
  return assignment && /^(module\.exports|exports)(\.|$)/.test(dottedName(assignment.left) ?? "") ? assignment.right : undefined;
}

function initializerOf(scope: Scope, name: ts.Node): ts.Node | undefined {
  const declaration = scope.ids.declarationOf(name);
  return declaration?.getSourceFile() === scope.source && !ts.isClassLike(declaration) ? declaration : undefined;
}

/** The tool also gets the instances among its settings, and what a plugin's functions make for it. */
function readExportedValue(scope: Scope, value: ts.Expression): void {
  const reason = "it is among what its file exports, and a tool may load that by its path";
  const instances = [...instancesIn(value, false), ...returnedBy(value).flatMap((result) => instancesIn(uncast(result), true))];
  for (const instance of instances) handOut(scope, instance, reason);
  const entries = ts.isObjectLiteralExpression(value) && !isManagedLiteral(scope, value) ? value.properties.map((entry) => valueOfEntry(entry) ?? entry) : [value];
  for (const fn of entries.filter(ts.isFunctionLike)) {
    scope.flow([FOREIGN], untypedParametersOf(scope, fn));
    const results = scope.isShallow ? [] : returnedBy(fn).flatMap((result) => scope.types.headsOf(scope.types.of(result)));
    for (const head of results) if (isOwner(head) && head.kind === "literal") scope.doubt("owner", head.id, reason, fn);
  }
}

/** The instances in a literal of settings, such as a bundler's `plugins`. */
function instancesIn(value: ts.Expression, isInside: boolean): ts.Expression[] {
  if (ts.isNewExpression(value)) return isInside ? [value] : [];
  const parts = ts.isObjectLiteralExpression(value) ? value.properties.flatMap((entry) => valueOfEntry(entry) ?? []) : ts.isArrayLiteralExpression(value) ? value.elements : [];
  return parts.flatMap((part) => instancesIn(uncast(part), true));
}

function literalsIn(root: ts.Node): ts.ObjectLiteralExpression[] {
  const found: ts.ObjectLiteralExpression[] = [];
  visitAll(root, (node) => {
    if (ts.isObjectLiteralExpression(node) && hasMembers(node)) found.push(node);
  });
  return found;
}
