// Classes that a framework makes the instances of. They are handed to libraries all the time, in modules, routes and
// tests, so it is the place of each mention, and not the hand-over, that says whether unseen code may call them.
import { entryOf } from "../../frameworks/framework";
import { type Part, partsBy } from "../../frameworks/roles";
import { ts } from "../compiler";
import type { Scope } from "../extract/scope";
import { alternativesOf, dottedName, outermost, textOfName } from "../syntax/nodes";
import { classSymbolOf } from "./ancestry";
import { decorationsOf, importOf } from "./imports";
import { linkNamed } from "./links";
import { optionOf } from "./literals";
import { frameworksIn } from "./presence";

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

function linkTaken(scope: Scope, taker: string, instance: () => ts.Type, place: ts.Node): void {
  for (const { name, takers } of frameworksIn(scope)) {
    for (const hook of entryOf(takers, taker) ?? []) linkNamed(scope, instance(), hook, { for: name, at: scope.at(place) });
  }
}

function partsOfClass(checker: ts.TypeChecker, node: ts.ClassDeclaration): Part[] {
  return decorationsOf(checker, node).flatMap((decoration) => partsBy("decorators", decoration));
}

/** The option, token or function that a value is given to. */
function takerOf(scope: Scope, value: ts.Node): { name: string; isOption: boolean } | undefined {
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
  return callee === "forwardRef" || callee === "then" ? takerOf(scope, parent) : { name: callee, isOption: false };
}

function nameOf(scope: Scope, value: ts.Expression): string {
  return importOf(scope.checker, value)?.name ?? (ts.isPropertyAccessExpression(value) ? value.name.text : dottedName(value)) ?? "a provider";
}
