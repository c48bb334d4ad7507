// A .vue file joins the program as its scripts, with spaces for the rest, so that every position is the true one.
import { posix } from "node:path";
import { vueParser } from "../../frameworks/markup/parsers";
import { blank } from "../../frameworks/markup/unparsed";
import { ts } from "../compiler";
import type { CompilerFiles } from "../project/files";

export function parseVueScripts(path: string, text: string, options: ts.CreateSourceFileOptions): ts.SourceFile {
  const scripts = vueParser().scriptsOf(text);
  let code = "";
  for (const { start, end } of scripts) code += blank(text.slice(code.length, start)) + text.slice(start, end) + (text[end] === "<" ? ";" : "");
  const has = (language: string): boolean => scripts.some((script) => script.language === language);
  const source = ts.createSourceFile(path, code, options, false, has("tsx") ? ts.ScriptKind.TSX : has("ts") ? ts.ScriptKind.TS : ts.ScriptKind.JS);
  return ts.isExternalModule(source) ? source : Object.assign(source, { externalModuleIndicator: true });
}

export function componentName(file: string): string {
  const { name, dir } = posix.parse(file);
  return (name === "index" && posix.basename(dir)) || name;
}

/** The compiler looks for `List.vue.ts`, by the project's `paths` too, and is told that it is there. */
export function resolveVueFile(specifier: string, importer: string, options: ts.CompilerOptions, files: CompilerFiles): ts.ResolvedModuleFull | undefined {
  if (!specifier.endsWith(".vue")) return undefined;
  const fileExists = (path: string): boolean => path.endsWith(".vue.ts") && files.listed.has(files.relative(path.slice(0, -3)));
  const found = ts.resolveModuleName(specifier, importer, options, { fileExists, readFile: files.readFile }).resolvedModule;
  return found && { resolvedFileName: found.resolvedFileName.slice(0, -3), extension: ts.Extension.Ts, isExternalLibraryImport: false };
}
