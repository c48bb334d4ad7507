import { posix } from "node:path";
import { parse } from "jsonc-parser";
import type { Sources } from "../../model/frontend";

export interface BuildFlags {
  /** Relative to the root. */
  includePaths: string[];
  /** `NAME` or `NAME=VALUE`; a later one wins. */
  defines: string[];
}

interface Command {
  directory?: unknown;
  command?: unknown;
  arguments?: unknown;
}

/** Build folders are ignored by git, so the listing lacks the usual places. */
const USUAL_PLACES = ["compile_commands.json", "build/compile_commands.json", "compile_flags.txt"];
const FLAG = /^(-I|-isystem|-iquote|\/I|-D|\/D)(.*)$/s;

export const isBuildFile = (file: string): boolean => /(^|\/)compile_(commands\.json|flags\.txt)$/i.test(file);

/** The flags of every translation unit together, and then the configuration's. */
export function buildFlagsOf(sources: Sources): BuildFlags {
  const includePaths = new Set<string>();
  const defines = new Set<string>();
  const resolve = (folder: string, path: string): string => {
    const slashed = path.replaceAll("\\", "/");
    return /^([a-z]:)?\//i.test(slashed) ? posix.relative(`/${sources.root}`, `/${slashed}`) || "." : posix.join(folder, slashed);
  };
  const take = (folder: string, words: readonly string[]): void => {
    words.forEach((word, index) => {
      const [, flag, attached] = FLAG.exec(word) ?? [];
      const value = attached || words[index + 1];
      if (!flag || !value) return;
      if (flag.endsWith("D")) defines.add(value);
      else includePaths.add(resolve(folder, value));
    });
  };

  for (const file of new Set([...USUAL_PLACES, ...sources.files().filter(isBuildFile)])) {
    const text = sources.exists(file) ? sources.read(file) : undefined;
    const folder = posix.dirname(file);
    if (text === undefined) continue;
    if (file.endsWith(".txt")) take(folder, text.split(/[\r\n]+/).map((line) => line.trim()));
    else for (const entry of commandsIn(text)) take(resolve(folder, String(entry.directory ?? ".")), wordsOf(entry));
  }
  return {
    includePaths: [...sources.config.includePaths.map((path) => resolve(".", path)), ...includePaths],
    defines: [...defines, ...sources.config.defines],
  };
}

function commandsIn(text: string): Command[] {
  const entries: unknown = parse(text);
  return Array.isArray(entries) ? entries.filter((entry: unknown): entry is Command => typeof entry === "object" && entry !== null) : [];
}

function wordsOf(entry: Command): string[] {
  if (Array.isArray(entry.arguments)) return entry.arguments.map(String);
  const words = String(entry.command ?? "").match(/(?:\\"|"[^"]*"|\S)+/g) ?? [];
  return words.map((word) => word.replace(/\\?"/g, (quote) => (quote.length > 1 ? '"' : "")));
}
