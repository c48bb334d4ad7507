// Classes that a framework makes the instances of. They are handed to libraries all the time, in modules, routes and
// tests, so it is the place of each mention, and not the hand-over, that says whether unseen code may call them.
import { entryOf } from "../../frameworks/framework";
import { type Part, partsBy } from "../../frameworks/roles";
import { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { alternativesOf, dottedName, outermost, textOfName, visitAll } from "../syntax/nodes";
import { classSymbolOf } from "./ancestry";
import { decorationsOf, importOf } from "./imports";
import { linkNamed } from "./links";
import { optionOf } from "./literals";
import { frameworksIn } from "./presence";

interface Taker {
  name: string;
  isOption: boolean;
}

/** The type of such a class itself, and not of its instances. */
export function isInjectedClass(checker: ts.TypeChecker, type: ts.Type): boolean {
  const declaration = type.symbol?.valueDeclaration;
  return declaration !== undefined && ts.isClassDeclaration(declaration) && partsOfClass(checker, declaration).length > 0 && checker.getTypeOfSymbol(type.symbol) === type;
}

export function readClassMention(scope: Scope, name: ts.Identifier): void {
  if (!scope.hasTakers || name.text[0] === name.text[0]?.toLowerCase()) return;
  const mention = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const taker = takerOf(scope, mention);
  if (!taker) return;
  const node = ts.isShorthandPropertyAssignment(name.parent) ? scope.types.of(name).symbol?.valueDeclaration : scope.ids.declarationOf(name);
  if (!node || !ts.isClassDeclaration(node) || scope.ids.originOf(node) !== "own") return;
  const symbol = classSymbolOf(scope, node);
  if (symbol) linkTaken(scope, taker.name, () => scope.checker.getDeclaredTypeOfSymbol(symbol), name);
  const parts = partsOfClass(scope.checker, node);
  const isShown = !taker.isOption && parts.some(({ role }) => role.isView);
  if (parts.length === 0 || isShown || entryOf(parts[0]!.framework.takers, taker.name)) return;
  scope.doubt("owner", scope.ids.of(node), `its class is given to ${taker.name}, and we do not know what that calls`, name);
}

/** `useGlobalPipes(new Trim())` and `addController(this)`. */
export function readInstanceMention(scope: Scope, value: ts.NewExpression | ts.ThisExpression): void {
  const taker = scope.hasTakers ? takerOf(scope, value) : undefined;
  if (taker && !taker.isOption) linkTaken(scope, taker.name, () => scope.checker.getApparentType(scope.types.of(value)), value);
}

/** `{ provide: NG_VALIDATORS, useExisting: type }` in a helper may stand for any class. */
export function readProvider(scope: Scope, literal: ts.ObjectLiteralExpression): void {
  const token = scope.hasTakers ? optionOf(literal, "provide") : undefined;
  const given = token && (optionOf(literal, "useClass") ?? optionOf(literal, "useExisting"));
  if (!given) return;
  const provided = nameOf(scope, token);
  let isNamed = false;
  visitAll(given, (node) => {
    const declaration = ts.isIdentifier(node) ? scope.types.of(node).symbol?.valueDeclaration : undefined;
    isNamed ||= declaration !== undefined && ts.isClassDeclaration(declaration) && declaration.name?.text === node.getText();
  });
  for (const hook of isNamed ? [] : frameworksIn(scope).flatMap(({ takers }) => entryOf(takers, provided) ?? [])) {
    scope.doubt("name", hook, `some class is provided as ${provided}, and we cannot tell which`, given);
  }
}

function linkTaken(scope: Scope, taker: string, instance: () => ts.Type, place: ts.Node): void {
  for (const { name, takers } of frameworksIn(scope)) {
    for (const hook of entryOf(takers, taker) ?? []) linkNamed(scope, instance(), hook, { for: name, at: scope.at(place) });
  }
}

function partsOfClass(checker: ts.TypeChecker, node: ts.ClassDeclaration): Part[] {
  return decorationsOf(checker, node).flatMap((decoration) => partsBy("decorators", decoration));
}

/** The option, token or function that a value is given to. */
function takerOf(scope: Scope, value: ts.Node): Taker | undefined {
  const outer = outermost(value);
  const { parent } = outer;
  const isPassedOn = ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent) || (ts.isArrowFunction(parent) && parent.body === outer) ||
    alternativesOf(parent)?.includes(outer as ts.Expression);
  if (isPassedOn) return takerOf(scope, parent);
  if (ts.isShorthandPropertyAssignment(parent) || (ts.isPropertyAssignment(parent) && parent.initializer === outer)) {
    const key = textOfName(parent.name) ?? "an option";
    const token = /^use(Class|Existing)$/.test(key) ? optionOf(parent.parent, "provide") : undefined;
    const group = ts.isPropertyAssignment(parent.parent.parent) ? textOfName(parent.parent.parent.name) : undefined;
    // The keys under a route's `resolve` are the application's own.
    return { name: token ? nameOf(scope, token) : group === "resolve" ? group : key, isOption: true };
  }
  if (!(ts.isCallExpression(parent) || ts.isNewExpression(parent)) || parent.expression === outer) return undefined;
  const callee = nameOf(scope, parent.expression);
  if (callee === "forwardRef" || callee === "then") return takerOf(scope, parent);
  // `useLogger(app.get(Logger))` gives the instance on, whether or not the compiler has a type for it.
  return (callee === "get" ? takerOfInstance(scope, parent) : undefined) ?? { name: callee, isOption: false };
}

function takerOfInstance(scope: Scope, instance: ts.Expression): Taker | undefined {
  const { parent } = outermost(instance);
  const isUntyped = ts.isVariableDeclaration(parent) && scope.types.isUntyped(scope.types.of(parent));
  return isUntyped ? { name: "an untyped variable", isOption: true } : takerOf(scope, instance);
}

function nameOf(scope: Scope, value: ts.Expression): string {
  return importOf(scope.checker, value)?.name ?? (ts.isPropertyAccessExpression(value) ? value.name.text : dottedName(value)) ?? "a provider";
}
