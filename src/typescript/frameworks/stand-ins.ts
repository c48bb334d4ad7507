// Without its package, `inject(Session)` or `ref(todos)` would lose its type. A few declarations stand in for it.
import { FRAMEWORKS } from "../../frameworks/catalog";
import { LIB_FOLDER, ts } from "../compiler";

const pathOf = (module: string): string => `${LIB_FOLDER}/stand-ins/${module}.d.ts`;

export const STAND_INS: ReadonlyMap<string, string> =
  new Map(FRAMEWORKS.flatMap(({ standIns = {} }) => Object.entries(standIns).map(([module, text]) => [pathOf(module), text])));

export function standInFor(module: string): ts.ResolvedModuleFull | undefined {
  return STAND_INS.has(pathOf(module)) ? { resolvedFileName: pathOf(module), extension: ts.Extension.Dts } : undefined;
}
