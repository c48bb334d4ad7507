// A module whose path is computed, or matched by a pattern, comes without a type. Plug-ins and commands are loaded so.
import { posix } from "node:path";
import { folderOf } from "../../workspace/paths";
import { ts } from "../compiler";
import { uncast } from "../syntax/nodes";
import type { Scope } from "./scope";

export function readLoader(scope: Scope, call: ts.CallExpression): void {
  const [first] = call.arguments;
  const kind = first && loaderKindOf(uncast(call.expression));
  if (!kind || (kind === "module" && ts.isStringLiteralLike(uncast(first)))) return;
  const { file } = scope.places;
  for (const path of ts.isArrayLiteralExpression(first) ? first.elements : [first]) {
    const start = kind === "folder" ? `${startOf(path)}/` : startOf(path).replace(/[*{[(].*/s, "");
    if (/^[\w@!]/.test(start) && !start.startsWith("@/")) continue;
    const folder = start.startsWith(".") ? folderOf(posix.join(folderOf(file), start)).replace(/^\.\/$/, "") : "";
    // Where the path tells little, the module is taken to be one that nothing else uses.
    const unless = file.startsWith(folder) ? "constructed" : undefined;
    scope.facts.doubts.push({ about: "folder", subject: folder, reason: "its file may be loaded by a computed path", at: scope.at(path), unless });
  }
}

function loaderKindOf(callee: ts.Expression): "module" | "pattern" | "folder" | undefined {
  if (callee.kind === ts.SyntaxKind.ImportKeyword || isRequire(callee)) return "module";
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const { text } = callee.name;
  if (text === "context") return isRequire(uncast(callee.expression)) ? "folder" : undefined;
  return text.startsWith("glob") && ts.isMetaProperty(uncast(callee.expression)) ? "pattern" : undefined;
}

const isRequire = (node: ts.Expression): boolean => ts.isIdentifier(node) && node.text === "require";

/** As much of the start of a string as is written out. */
function startOf(written: ts.Expression): string {
  let path = uncast(written);
  while (ts.isBinaryExpression(path) && path.operatorToken.kind === ts.SyntaxKind.PlusToken) path = uncast(path.left);
  return ts.isStringLiteralLike(path) ? path.text : ts.isTemplateExpression(path) ? path.head.text : "";
}
