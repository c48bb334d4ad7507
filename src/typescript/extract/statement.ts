// Sends each node of a top-level statement to the reader for its kind.
import { type FileFacts, LOST } from "../../model/facts";
import { ts } from "../compiler";
import { isMarkup, readMarkupValue } from "../frameworks/attributes";
import { readConstructorOptions, readFrameworkClass } from "../frameworks/classes";
import { readClassMention, readInstanceMention, readProvider } from "../frameworks/injection";
import { readStaticSetting } from "../frameworks/static-settings";
import { readMarkupString } from "../frameworks/strings";
import { readTable, readTableCall } from "../frameworks/tables";
import { readVueGlobal, readVueLiteral } from "../frameworks/vue-options";
import { isMethodAssignment } from "../syntax/members";
import { isAssignment, isJavaScript, visitAll } from "../syntax/nodes";
import { readNamed, readPattern, readPropertyAccess } from "./accesses";
import { readAssignment, readByContext, readInitializer, readLoop, readOverloads, readResults } from "./assignments";
import { readBorrowingField, readBorrowingLiteral } from "./borrowing";
import { readElementAccess } from "./computed-accesses";
import { readClass, readConstructorFunction, readContract, readMethodAssignment, readObjectLiteral } from "./declarations";
import { readEvaluation, readWith } from "./evaluated-code";
import { readAmbient } from "./foreign-types";
import { readGenericTag } from "./generic-calls";
import { handOver, readCast } from "./handover";
import { resultSlot } from "./ids";
import { readInvocation } from "./invocations";
import { readLoader } from "./loaders";
import { readMatcher } from "./matchers";
import { readRefusedElement } from "./unchecked";
import { readJsxChildren, readJsxTag } from "./jsx";
import { readArrayLiteral, readChoice, readComputedEntries, readDefaults, readInferredYield } from "./merges";
import { readDecorator, readExports, readGlobalTwins, readImport, readUnresolvedGeneric, readUntypedSpread } from "./outsiders";
import { readInnerLiteral, readReturnedInstances } from "./products";
import { readProtocolUse } from "./protocols";
import type { Scope } from "./scope";
import { readBindingElement, slotsOf } from "./slots";
import { readToolSettings } from "./tool-settings";
import { readIndexedAccessType, readKeyString, readTypeArguments, readTypeParameter, readTypePredicate, readTypeQuery } from "./type-uses";

import Kind = ts.SyntaxKind;

type Reader<T extends ts.Node> = (scope: Scope, node: T) => void;

const READERS = Array.from({ length: Kind.Count }, (): Reader<never>[] => []);

function on<T extends ts.Node>(kinds: T["kind"][], reader: Reader<T>): void {
  for (const kind of kinds) READERS[kind]!.push(reader);
}

const FUNCTIONS = [Kind.FunctionDeclaration, Kind.FunctionExpression, Kind.ArrowFunction, Kind.MethodDeclaration, Kind.GetAccessor, Kind.Constructor] as const;

on([Kind.ClassDeclaration, Kind.ClassExpression], readClass);
on([Kind.ObjectLiteralExpression], readObjectLiteral);
on([Kind.InterfaceDeclaration, Kind.TypeLiteral], readContract);
on([Kind.FunctionDeclaration, Kind.FunctionExpression], readConstructorFunction);
on([Kind.PropertyAccessExpression], readPropertyAccess);
on([Kind.ElementAccessExpression], readElementAccess);
on([Kind.ObjectBindingPattern], readPattern);
on([Kind.BindingElement], readBindingElement);
on([Kind.BindingElement], readRefusedElement);
on([Kind.CallExpression, Kind.NewExpression], readInvocation);
on([Kind.VariableDeclaration, Kind.Parameter, Kind.PropertyDeclaration, Kind.BindingElement, Kind.PropertyAssignment], readInitializer);
on([...FUNCTIONS], readResults);
on([...FUNCTIONS], readReturnedInstances);
on([Kind.ObjectLiteralExpression], readInnerLiteral);
on([Kind.FunctionDeclaration, Kind.MethodDeclaration, Kind.Constructor], readOverloads);
on([Kind.ArrayLiteralExpression], readArrayLiteral);
on([Kind.ConditionalExpression, Kind.BinaryExpression], readChoice);
on([Kind.ObjectLiteralExpression], readDefaults);
on([Kind.ObjectLiteralExpression], readComputedEntries);
on([Kind.ObjectLiteralExpression], readBorrowingLiteral);
on([Kind.PropertyDeclaration], readBorrowingField);
on([Kind.ForOfStatement], readLoop);
on([Kind.IndexedAccessType], readIndexedAccessType);
on([Kind.TypeQuery], readTypeQuery);
on([Kind.TypeReference, Kind.ExpressionWithTypeArguments], readTypeArguments);
on([Kind.TypeReference, Kind.ExpressionWithTypeArguments], readUnresolvedGeneric);
on([Kind.TypeParameter], readTypeParameter);
on([Kind.TypePredicate], readTypePredicate);
on([Kind.StringLiteral, Kind.NoSubstitutionTemplateLiteral], readKeyString);
on([Kind.VariableDeclaration, Kind.InterfaceDeclaration, Kind.ClassDeclaration], readAmbient);
on([Kind.Decorator], readDecorator);
on([Kind.ImportDeclaration, Kind.ExportDeclaration], readImport);
on([Kind.ClassDeclaration, Kind.ClassExpression], readFrameworkClass);
on([Kind.CallExpression, Kind.NewExpression], readConstructorOptions);
on([Kind.Identifier], readClassMention);
on([Kind.NewExpression, Kind.ThisKeyword], readInstanceMention);
on([Kind.StringLiteral, Kind.NoSubstitutionTemplateLiteral, Kind.TemplateExpression], readMarkupString);
on([Kind.ObjectLiteralExpression], readVueLiteral);
on([Kind.ObjectLiteralExpression], readTable);
on([Kind.ObjectLiteralExpression], readProvider);
on([Kind.ObjectLiteralExpression], readStaticSetting);
on([Kind.CallExpression], readTableCall);
on([Kind.CallExpression], readLoader);
on([Kind.CallExpression], readMatcher);
on([Kind.CallExpression, Kind.NewExpression], readEvaluation);
on([Kind.WithStatement], readWith);
on([Kind.ObjectLiteralExpression], readUntypedSpread);
on([Kind.PropertyAccessExpression], readVueGlobal);
on([Kind.TemplateSpan, Kind.SpreadElement, Kind.AwaitExpression, Kind.ForOfStatement, Kind.VariableDeclaration, Kind.CallExpression], readProtocolUse);

on<ts.BinaryExpression>([Kind.BinaryExpression], (scope, node) => {
  if (isMethodAssignment(node)) readMethodAssignment(scope, node);
  if (isAssignment(node)) return readAssignment(scope, node);
  const { left, right, operatorToken } = node;
  if (operatorToken.kind === Kind.InKeyword && ts.isStringLiteralLike(left) && scope.names.has(left.text)) readNamed(scope, right, left.text, left, undefined, true);
});
on<ts.AsExpression | ts.TypeAssertion | ts.SatisfiesExpression>([Kind.AsExpression, Kind.TypeAssertionExpression, Kind.SatisfiesExpression], (scope, node) => {
  if (!ts.isConstTypeReference(node.type) && scope.follows(node.expression)) readCast(scope, node, scope.types.of(node.type));
});
on<ts.ParenthesizedExpression>([Kind.ParenthesizedExpression], (scope, node) => {
  if (isJavaScript(node) && ts.getJSDocTypeTag(node)) readCast(scope, node, scope.types.of(node));
});
on<ts.ShorthandPropertyAssignment>([Kind.ShorthandPropertyAssignment], (scope, node) => scope.flow(slotsOf(scope, node.name), [scope.ids.of(node)]));
on<ts.SetAccessorDeclaration>([Kind.SetAccessor], (scope, node) => scope.flow([scope.ids.of(node)], node.parameters.map((parameter) => scope.ids.of(parameter))));
on<ts.ExportAssignment>([Kind.ExportAssignment], (scope, node) => handOver(scope, node.expression, { slots: [scope.ids.of(node)] }));
on<ts.ThrowStatement>([Kind.ThrowStatement], (scope, node) => handOver(scope, node.expression, { slots: [LOST], type: () => scope.checker.getUnknownType() }));
on<ts.YieldExpression>([Kind.YieldExpression], (scope, node) => {
  const fn = ts.findAncestor(node, ts.isFunctionLike);
  if (!node.expression || !fn) return;
  const slots = [resultSlot(scope.ids.of(fn))];
  if (!fn.type) {
    readInferredYield(scope, node, fn);
    scope.flow(slotsOf(scope, node.expression), slots);
  } else if (node.asteriskToken) handOver(scope, node.expression, { slots, type: () => scope.types.of(fn.type!) });
  else readByContext(scope, node.expression, slots);
});
on<ts.TaggedTemplateExpression>([Kind.TaggedTemplateExpression], (scope, node) => {
  const { tag, template } = node;
  const isOutside = ts.isTemplateExpression(template) && !isMarkup(scope, node) && scope.types.of(tag).getCallSignatures().every(({ declaration }) => !declaration || scope.ids.originOf(declaration) === "package");
  for (const { expression } of ts.isTemplateExpression(template) ? template.templateSpans : []) {
    readByContext(scope, expression, [LOST], () => tag.getText().slice(0, 40), isOutside);
    readMarkupValue(scope, expression);
  }
});
on([Kind.TaggedTemplateExpression], readGenericTag);
on<ts.JsxOpeningLikeElement>([Kind.JsxOpeningElement, Kind.JsxSelfClosingElement], readJsxTag);
on<ts.JsxElement>([Kind.JsxElement], readJsxChildren);

export function readStatement(scope: Scope, statement: ts.Statement): FileFacts {
  visitAll(statement, (node) => {
    const readers = READERS[node.kind]!;
    for (let index = 0; index < readers.length; index++) readers[index]!(scope, node as never);
  });
  readExports(scope, statement);
  readToolSettings(scope, statement);
  if (!ts.isExternalModule(scope.source) && !("commonJsModuleIndicator" in scope.source && scope.source.commonJsModuleIndicator)) readGlobalTwins(scope, statement);
  scope.typer.forget();
  return scope.facts;
}
