import { closest, distance } from "fastest-levenshtein";
import type { JSONPath } from "jsonc-parser";
import { type Config, type CustomFramework, DEFAULT_CONFIG, type Depth, DEPTHS } from "../model/config";
import type { Notice } from "../model/facts";
import { messageOf, Problem } from "../model/problem";
import { globMatcher } from "./globs";
import { isRecord, type JsonFile, parseJsonFile } from "./json-file";

export const CONFIG_FILE = "callback-lens.json";

const KEYS = [...Object.keys(DEFAULT_CONFIG), "baseline", "$schema"];
const LEVELS = ["error", "warning", "info", "off"];

export interface LoadedConfig {
  config: Config;
  notices: Notice[];
}

/** A value of the wrong kind is a `Problem`. An unknown key may be meant for a later version, so it only gets a notice. */
export function parseConfig(text: string): LoadedConfig {
  const reader = new ConfigReader(parseJsonFile(CONFIG_FILE, text));
  return { config: reader.config(), notices: reader.notices };
}

/** `Did you mean …?`, where one of the words is close. */
export function suggestion(word: string, words: readonly string[]): string {
  if (words.length === 0) return "";
  const nearest = closest(word, words);
  return distance(word.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, nearest.length / 2) ? ` Did you mean "${nearest}"?` : "";
}

class ConfigReader {
  readonly notices: Notice[] = [];

  constructor(private readonly json: JsonFile) {}

  config(): Config {
    const given = this.record(this.json.value, [], KEYS);
    return {
      ignore: this.list(given.ignore, ["ignore"], this.glob),
      publicApi: this.list(given.publicApi, ["publicApi"], this.glob),
      rules: this.rules(given.rules),
      handlerPattern: this.pattern(given.handlerPattern),
      defines: this.list(given.defines, ["defines"], this.define),
      includePaths: this.list(given.includePaths, ["includePaths"], this.path),
      frameworks: this.list(given.frameworks, ["frameworks"], this.framework),
      depth: this.depth(given.depth),
      ...(given.baseline !== undefined && { baseline: this.path(given.baseline, ["baseline"]) }),
    };
  }

  private rules(value: unknown): Config["rules"] {
    const given = this.record(value, ["rules"], Object.keys(DEFAULT_CONFIG.rules));
    return Object.fromEntries(Object.entries(DEFAULT_CONFIG.rules).map(([rule, fallback]) => {
      const level = rule in given ? given[rule] : fallback;
      if (typeof level !== "string" || !LEVELS.includes(level)) this.refuse(["rules", rule], 'must be "error", "warning", "info" or "off"');
      return [rule, level];
    })) as Config["rules"];
  }

  private depth(value: unknown): Depth {
    if (value === undefined) return DEFAULT_CONFIG.depth;
    return DEPTHS.find((depth) => depth === value) ?? this.refuse(["depth"], 'must be "auto", "full" or "shallow"');
  }

  private pattern(value: unknown): string {
    if (value === undefined) return DEFAULT_CONFIG.handlerPattern;
    const source = this.text(value, ["handlerPattern"]);
    try {
      new RegExp(source).test("");
    } catch (error) {
      this.refuse(["handlerPattern"], `must be a regular expression (${messageOf(error)})`);
    }
    return source;
  }

  private readonly framework = (value: unknown, path: JSONPath): CustomFramework => {
    const given = this.record(value, path, ["name", "extends", "members"]);
    const lacking = ["name", "extends", "members"].find((key) => given[key] === undefined);
    if (lacking) this.refuse(path, `needs "${lacking}"`);
    return {
      name: this.text(given.name, [...path, "name"]),
      extends: this.text(given.extends, [...path, "extends"]),
      members: this.list(given.members, [...path, "members"], this.glob),
    };
  };

  private readonly define = (value: unknown, path: JSONPath): string => {
    const text = this.text(value, path);
    return /^[A-Za-z_]\w*(\(.*?\))?(=|$)/.test(text) ? text : this.refuse(path, "must be NAME or NAME=VALUE");
  };

  private readonly path = (value: unknown, path: JSONPath): string => this.text(value, path).replaceAll("\\", "/");

  private readonly glob = (value: unknown, path: JSONPath): string => {
    const glob = this.path(value, path);
    try {
      globMatcher([glob]);
    } catch (error) {
      this.refuse(path, `must be a glob (${messageOf(error)})`);
    }
    return glob;
  };

  private text(value: unknown, path: JSONPath): string {
    return typeof value === "string" && value !== "" ? value : this.refuse(path, "must be a string that is not empty");
  }

  private list<T>(value: unknown, path: JSONPath, item: (value: unknown, path: JSONPath) => T): T[] {
    if (value === undefined) return [];
    if (!Array.isArray(value)) this.refuse(path, "must be a list in square brackets");
    return value.map((entry, index) => item(entry, [...path, index]));
  }

  private record(value: unknown, path: JSONPath, keys: readonly string[]): Record<string, unknown> {
    if (value === undefined) return {};
    if (!isRecord(value)) this.refuse(path, "must be an object in braces");
    for (const key of Object.keys(value).filter((name) => !keys.includes(name))) {
      const message = `The key "${nameOf([...path, key])}" is unknown, and has no effect.${suggestion(key, keys)}`;
      this.notices.push({ message, file: CONFIG_FILE, line: this.json.lineOf([...path, key]) });
    }
    return value;
  }

  private refuse(path: JSONPath, need: string): never {
    throw new Problem(`${CONFIG_FILE}:${this.json.lineOf(path)}: ${path.length > 0 ? `"${nameOf(path)}"` : "the file"} ${need}.`);
  }
}

function nameOf(path: JSONPath): string {
  return path.map((step, index) => (typeof step === "number" ? `[${step}]` : index === 0 ? step : `.${step}`)).join("");
}
