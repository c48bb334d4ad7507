import { posix } from "node:path";
import { folderOf, isInside } from "../../workspace/paths";
import type { FixContext } from "../fix";

const RELATIVE_IMPORT = /\bfrom\s*["'](\.\.?\/[^"']*)["']/;
const EXTENSION = /(?:\.d)?\.([cm]?)tsx?$/;

export function isTypeScript(file: string): boolean {
  return EXTENSION.test(file);
}

/**
 * How `from` imports `to`, with an extension if its neighbours' imports have one. Nothing across packages, where a
 * relative path would reach past the other package's entry points.
 */
export function specifierFor(from: string, to: string, context: FixContext, neighbours: readonly string[]): string | undefined {
  if (!isInside(to) || to.includes("node_modules/") || packageOf(from, context) !== packageOf(to, context)) return undefined;
  const path = posix.relative(`/${folderOf(from)}`, `/${to}`).replace(/^(?!\.\.\/)/, "./");
  const sample = [from, to, ...neighbours].map((file) => RELATIVE_IMPORT.exec(context.source(file).text)?.[1]).find(Boolean) ?? "";
  const flavour = EXTENSION.exec(to)?.[1] ?? "";
  if (EXTENSION.test(sample)) return path;
  return path.replace(EXTENSION, flavour || /\.[cm]?jsx?$/.test(sample) ? `.${flavour}js` : "");
}

function packageOf(file: string, context: FixContext): string {
  const folder = folderOf(file);
  return folder === "" || context.analysis.workspace.exists(`${folder}package.json`) ? folder : packageOf(folder.slice(0, -1), context);
}
