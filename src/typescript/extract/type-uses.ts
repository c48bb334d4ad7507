// What types say of members: `T["Row"]`, `Pick<User, "name">`, `typeof user.greet`, `Library<User>`.
import { ts } from "../compiler";
import { textOfName } from "../syntax/nodes";
import { readAccess } from "./accesses";
import { bind } from "./handover";
import { withArguments } from "./libraries";
import type { Scope } from "./scope";
import { namesClass } from "./shallow";
import { alternatives } from "./type-kinds";

export function readIndexedAccessType(scope: Scope, node: ts.IndexedAccessTypeNode): void {
  for (const key of stringsIn(node.indexType)) {
    if (scope.isShallow) {
      if (scope.names.has(key.text)) scope.doubt("name", key.text, "the workspace is read shallowly, and a type reads a member of its name", key);
      continue;
    }
    readAccess(scope, key.text, { place: key, receiver: scope.types.of(node.objectType), slots: () => [], isType: true });
  }
}

export function readTypeQuery(scope: Scope, node: ts.TypeQueryNode): void {
  for (let name = node.exprName; ts.isQualifiedName(name); name = name.left) {
    if (scope.names.has(name.right.text)) for (const { id } of scope.membersOf(scope.checker.getSymbolAtLocation(name.right))) scope.use(id, name.right);
  }
}

export function readTypeArguments(scope: Scope, node: ts.TypeReferenceNode | ts.ExpressionWithTypeArguments): void {
  const { checker, types, ids } = scope;
  const written = node.typeArguments;
  if (!written) return;
  const name = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
  useNamedMembers(scope, written, textOfName(name) === "Omit");
  if (scope.isShallow && !written.some((argument) => namesClass(scope, argument))) return;
  const symbol = checker.getSymbolAtLocation(name);
  const generic = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const declaration = generic?.declarations?.find((candidate) => ts.isClassLike(candidate) || ts.isInterfaceDeclaration(candidate) || ts.isTypeAliasDeclaration(candidate));
  if (!declaration || ids.originOf(declaration) === "lib") return;
  ts.getEffectiveTypeParameterDeclarations(declaration).forEach((parameter, index) => {
    const argument = written[index];
    if (!argument || !ts.getEffectiveConstraintOfTypeParameter(parameter) || isPlain(argument)) return;
    const relation = scope.semantics.relations.between(types.of(argument), types.of(parameter), { isOutside: ids.originOf(declaration) === "package" });
    bind(scope, relation, argument, { slots: [], library: () => (ts.isTypeAliasDeclaration(declaration) ? declaration.name.text : withArguments(scope, types.of(node), undefined)) });
  });
}

/** `<T extends Hooks = Defaults>` binds the default. */
export function readTypeParameter(scope: Scope, node: ts.TypeParameterDeclaration): void {
  if (!node.default || !node.constraint || isPlain(node.default)) return;
  const relation = scope.semantics.relations.between(scope.types.of(node.default), scope.types.of(node));
  bind(scope, relation, node.default, { slots: [], library: () => textOfName((node.parent as ts.NamedDeclaration).name) });
}

/** `value is Closable` narrows like a cast. */
export function readTypePredicate(scope: Scope, node: ts.TypePredicateNode): void {
  const { types } = scope;
  const subject = !scope.isShallow && ts.isIdentifier(node.parameterName) ? scope.ids.declarationOf(node.parameterName) : undefined;
  if (node.type && subject) bind(scope, scope.semantics.relations.between(types.of(subject), types.of(node.type), { isCast: true }), node, { slots: [] }, true);
}

/** A string whose place has the type `keyof Class` needs the member to build. */
export function readKeyString(scope: Scope, node: ts.StringLiteralLike): void {
  if (!scope.names.has(node.text) || !ts.isExpression(node.parent) && !ts.isVariableDeclaration(node.parent) && !ts.isPropertyAssignment(node.parent) &&
    !ts.isPropertyDeclaration(node.parent) && !ts.isReturnStatement(node.parent)) return;
  if (ts.isElementAccessExpression(node.parent) || (ts.isBinaryExpression(node.parent) && node.parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken)) return;
  if (scope.isShallow) return scope.doubt("name", node.text, "the workspace is read shallowly, and a string holds its name", node);
  const wanted = scope.checker.getContextualType(node)?.getNonNullableType();
  const origin = wanted && "origin" in wanted ? (wanted.origin as ts.Type | undefined) : undefined;
  if (!origin?.isIndexType()) return;
  for (const { id } of scope.membersOf(origin.type.getProperty(node.text))) {
    scope.doubt("member", id, "a key of its class names it", node);
    scope.facts.evidence.push({ member: id, text: "a key of its class names it", at: scope.at(node), breaksBuild: true });
  }
}

/** `Pick<User, "greet">` needs `greet` to build. */
function useNamedMembers(scope: Scope, written: readonly ts.TypeNode[], isOmitted: boolean): void {
  const keys = isOmitted ? [] : written.flatMap(stringsIn).filter((key) => scope.names.has(key.text));
  if (keys.length === 0) return;
  const objects = written.filter((node) => !isPlain(node)).flatMap((node) => alternatives(scope.types.of(node)));
  for (const key of keys) {
    for (const { id } of objects.flatMap((type) => scope.membersOf(type.getProperty(key.text)))) {
      scope.facts.evidence.push({ member: id, text: "only a type names it", at: scope.at(key), breaksBuild: true });
    }
  }
}

function stringsIn(node: ts.TypeNode): ts.StringLiteral[] {
  if (ts.isUnionTypeNode(node)) return node.types.flatMap(stringsIn);
  return ts.isLiteralTypeNode(node) && ts.isStringLiteral(node.literal) ? [node.literal] : [];
}

function isPlain(node: ts.TypeNode): boolean {
  return node.kind <= ts.SyntaxKind.LastToken || ts.isLiteralTypeNode(node);
}
