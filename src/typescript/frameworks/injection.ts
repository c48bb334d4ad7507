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

/** The type of such a class itself, and not of its instances. */
export function isInjectedClass(checker: ts.TypeChecker, type: ts.Type): boolean {
  const declaration = type.symbol?.valueDeclaration;
  return declaration !== undefined && ts.isClassDeclaration(declaration) && partsOfClass(checker, declaration).length > 0 && checker.getTypeOfSymbol(type.symbol) === type;
}

export function readClassMention(scope: Scope, name: ts.Identifier): void {
  const isCapitalised = name.text[0] !== name.text[0]?.toLowerCase();
  const mention = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
  const taker = isCapitalised ? takerOf(scope, mention) : undefined;
  if (!taker) return;
  const node = ts.isShorthandPropertyAssignment(name.parent) ? scope.types.of(name).symbol?.valueDeclaration : scope.ids.declarationOf(name);
  if (!node || !ts.isClassDeclaration(node) || scope.ids.originOf(node) !== "own") return;
  const parts = partsOfClass(scope.checker, node);
  const symbol = parts.length > 0 ? classSymbolOf(scope, node) : undefined;
  if (!symbol) return;
  const { framework } = parts[0]!;
  const hooks = entryOf(framework.takers, taker.name);
  for (const hook of hooks ?? []) linkNamed(scope, scope.checker.getDeclaredTypeOfSymbol(symbol), hook, { for: framework.name, at: scope.at(name) });
  const isShown = !taker.isOption && parts.some(({ role }) => role.isView);
  if (!hooks && !isShown) scope.doubt("owner", scope.ids.of(node), `its class is given to ${taker.name}, and we do not know what that calls`, name);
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
