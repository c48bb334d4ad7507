// A package's class may call more than it declares, as a game engine calls a scene's `create`.
import { ts } from "../compiler";
import { ancestryOf } from "../frameworks/ancestry";
import { isPrivate, memberNameOf } from "../syntax/members";
import { visitAll } from "../syntax/nodes";
import type { Scope } from "./scope";

/** Node's declarations are complete, and their comments hold every common word. */
const NODE_TYPES = /\/@types\/node\//;

const wordsBySource = new WeakMap<ts.SourceFile, ReadonlySet<string>>();

/** Doubts the members that the base's declaration file speaks of, those named like its internals, and those that the class names in a string. */
export function doubtUndeclaredHooks(scope: Scope, node: ts.ClassLikeDeclaration, own: ts.InterfaceType, clause: ts.Node): void {
  const base = packageBaseOf(scope, own);
  // What a framework of the catalog calls is known.
  if (!base || ancestryOf(scope, node).bases.some(({ module }) => module !== "")) return;
  const words = wordsOf(base.symbol.valueDeclaration!.getSourceFile());
  const strings = new Set<string>();
  visitAll(node, (part) => ts.isStringLiteralLike(part) && strings.add(part.text));
  for (const member of node.members) {
    const name = memberNameOf(member);
    if (name === undefined || !(strings.has(name) || ((words.has(name) || name.startsWith("_")) && !isPrivate(member)))) continue;
    scope.doubt("member", scope.ids.of(member), `it extends ${scope.types.nameOf(base)}, whose package may call ${name} without declaring it`, clause);
  }
}

function packageBaseOf({ checker, ids }: Scope, own: ts.Type): ts.Type | undefined {
  const seen = new Set([own]);
  for (const type of seen) {
    const declaration = type.symbol?.valueDeclaration;
    if (declaration && ids.originOf(declaration) === "package") return NODE_TYPES.test(declaration.getSourceFile().fileName) ? undefined : type;
    const declared = type.symbol && checker.getDeclaredTypeOfSymbol(type.symbol);
    for (const base of type.isIntersection() ? type.types : declared?.isClass() ? checker.getBaseTypes(declared) : []) seen.add(base);
  }
  return undefined;
}

function wordsOf(source: ts.SourceFile): ReadonlySet<string> {
  let words = wordsBySource.get(source);
  if (!words) wordsBySource.set(source, (words = new Set(source.text.match(/[A-Za-z_$][\w$]*/g))));
  return words;
}
