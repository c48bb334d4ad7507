// A tool's config file. Its settings are put together from parts, by spreads, lists and helpers, and the tool gets them all.
import { isScript } from "../../model/file-kinds";
import { nameOf } from "../../workspace/paths";
import { ts } from "../compiler";
import { hasMembers } from "../syntax/members";
import { textOfName, visitAll } from "../syntax/nodes";
import { handOut } from "./handover";
import type { Scope } from "./scope";

/** `rollup.config.js`, `karma.conf.js`, `.eslintrc.cjs`, `webpack.prod.js`, `Gruntfile.js`. Those under `src` are the program's own. */
const CONFIG_FILE = /^(?!(.*\/)?src\/)(.*\/)?([^/]+\.conf(ig)?(\.[\w-]+)?|\.\w+rc|(webpack|rollup)\.[\w.-]+|(grunt|gulp)file)\.[cm]?[jt]s$/i;
/** The settings that put a file in the place of a module. */
const SUBSTITUTING = /^(moduleNameMapper|alias|fallback)$/;
const REASON = "it is among a tool's settings";

export function readToolSettings(scope: Scope, statement: ts.Statement): void {
  if (!CONFIG_FILE.test(scope.places.file)) return;
  visitAll(statement, (node) => {
    if (ts.isObjectLiteralExpression(node) && hasMembers(node)) scope.doubt("owner", scope.ids.of(node), REASON, node);
    else if (ts.isNewExpression(node) && !ts.isPropertyAccessExpression(node.parent)) handOut(scope, node, REASON);
    else if (ts.isPropertyAssignment(node) && SUBSTITUTING.test(textOfName(node.name) ?? "")) readSubstitutes(scope, node.initializer);
  });
}

/** A path is often joined from pieces, so only its last step is taken. */
function readSubstitutes(scope: Scope, table: ts.Expression): void {
  visitAll(table, (node) => {
    const isKey = ts.isPropertyAssignment(node.parent) && node.parent.name === node;
    const name = ts.isStringLiteralLike(node) && !isKey ? nameOf(node.text) : "";
    if (isScript(name) && !name.startsWith("index.")) scope.doubt("substitute", name, "a tool puts its file in the place of a module, whose users may be anywhere", node);
  });
}
