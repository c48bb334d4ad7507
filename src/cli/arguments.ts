import { parseArgs } from "node:util";
import { Problem } from "../model/problem";
import type { Severity } from "../model/words";
import { suggestion } from "../workspace/config-file";

const OPTIONS = {
  format: { type: "string" },
  output: { type: "string" },
  "fail-on": { type: "string" },
  since: { type: "string" },
  baseline: { type: "string" },
  "write-baseline": { type: "string" },
  project: { type: "string", multiple: true },
  "no-cache": { type: "boolean" },
  "dry-run": { type: "boolean" },
  stdio: { type: "boolean" },
  // Language clients add it by themselves, and the server's library reads it.
  clientProcessId: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

type OptionName = keyof typeof OPTIONS;
export type Format = "text" | "json" | "sarif" | "html";

const SCANNING: OptionName[] = ["format", "output", "since", "baseline", "write-baseline", "project", "no-cache"];
const COMMANDS = {
  scan: { options: SCANNING, operands: 1 },
  check: { options: [...SCANNING, "fail-on"], operands: 1 },
  why: { options: ["format", "output", "since", "project", "no-cache"], operands: 2 },
  fix: { options: ["dry-run", "project", "no-cache"], operands: 1 },
  lsp: { options: ["stdio", "clientProcessId"], operands: 0 },
} satisfies Record<string, { options: OptionName[]; operands: number }>;

export interface Invocation {
  command: keyof typeof COMMANDS;
  folder: string;
  /** What `why` asks about. */
  member: string;
  format: Format;
  failOn: Severity;
  output?: string;
  since?: string;
  baseline?: string;
  writeBaseline?: string;
  projects: string[];
  cache: boolean;
  dryRun: boolean;
  beforeAnalysis?: () => Promise<void>;
}

/** A wrong call is a `Problem`. */
export function parseInvocation(args: string[]): Invocation | "help" | "version" {
  const given = readOptions(args);
  const [word, ...operands] = given.positionals;
  if (given.has("help") || word === "help") return "help";
  if (given.has("version")) return "version";
  if (word === undefined) throw new Problem("Name a command: scan, check, why, fix or lsp. --help says more.");
  if (!Object.hasOwn(COMMANDS, word)) {
    throw new Problem(`"${word}" is not a command.${suggestion(word, Object.keys(COMMANDS)) || ` To scan a folder, run: callback-lens scan ${word}`}`);
  }
  const command = word as Invocation["command"];
  const allowed: readonly OptionName[] = COMMANDS[command].options;
  const stray = [...given.values.keys()].find((name) => !allowed.includes(name));
  if (stray) throw new Problem(`${command} does not take --${stray}.`);
  const surplus = operands[COMMANDS[command].operands];
  if (surplus !== undefined) throw new Problem(`"${surplus}" is one argument too many for ${command}.`);
  const member = command === "why" ? operands.shift() : "";
  if (command === "why" && !member) throw new Problem("why needs a member, as in: callback-lens why User.func");

  const last = (name: OptionName): string | undefined => given.values.get(name)?.at(-1);
  return {
    command,
    folder: operands[0] ?? ".",
    member: member ?? "",
    format: oneOf<Format>("format", last("format"), command === "why" ? ["text", "json"] : ["text", "json", "sarif", "html"]),
    failOn: oneOf<Severity>("fail-on", last("fail-on"), ["warning", "error", "info"]),
    output: last("output"),
    since: last("since"),
    baseline: last("baseline"),
    writeBaseline: last("write-baseline"),
    projects: given.values.get("project") ?? [],
    cache: !given.has("no-cache"),
    dryRun: given.has("dry-run"),
  };
}

function readOptions(args: string[]): { positionals: string[]; values: Map<OptionName, string[]>; has(name: OptionName): boolean } {
  const { positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const values = new Map<OptionName, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(OPTIONS, token.name)) {
      throw new Problem(`${token.rawName} is not an option.${suggestion(token.rawName, Object.keys(OPTIONS).map((name) => `--${name}`))}`);
    }
    const name = token.name as OptionName;
    const takesValue = OPTIONS[name].type === "string";
    if (takesValue && (!token.value || (!token.inlineValue && token.value.startsWith("-")))) throw new Problem(`${token.rawName} needs a value.`);
    if (!takesValue && token.value !== undefined) throw new Problem(`${token.rawName} takes no value.`);
    values.set(name, [...(values.get(name) ?? []), token.value ?? ""]);
  }
  return { positionals, values, has: (name) => values.has(name) };
}

/** The first choice is the default. */
function oneOf<T extends string>(option: OptionName, value: string | undefined, choices: readonly T[]): T {
  const choice = value === undefined ? choices[0] : choices.find((candidate) => candidate === value);
  if (!choice) throw new Problem(`--${option} must be ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}, not "${value}".`);
  return choice;
}
