// Sentences that the editor, the report and the command line share.
import type { Registration } from "../model/facts";
import type { Report, Verdict } from "../model/results";
import { withoutTypeArguments } from "../model/tags";
import type { Deletion, Kind } from "../model/words";

const MAX_NAMES = 3;
const MAX_NAME_LENGTH = 48;

export const DELETION_EFFECTS: Record<Deletion, string> = {
  "breaks-build": "Deleting it breaks the build.",
  silent: "Deleting it would go unnoticed by the compiler.",
  unknown: "What deleting it would do is not known.",
};

/** Each completes "It is called …". */
export const KIND_PHRASES: Record<Kind, string> = {
  generic: "through a type parameter",
  structural: "through an interface that its class does not name",
  override: "through a base class or interface",
  reference: "through a reference to it",
  name: "by its name",
  template: "from a template",
  framework: "by the framework",
  protocol: "by the language or its standard library",
};

/** `12,345`. `toLocaleString` takes a fiftieth of a second to start. */
export const grouped = (amount: number): string => String(amount).replace(/\B(?=(\d{3})+$)/g, ",");

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(amount)} ${amount === 1 ? noun : plural}`;
}

/** `A`, `A and B`, `A, B and C`, `A, B and 4 more`. */
export function listNames(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const shown = distinct.length > MAX_NAMES ? [...distinct.slice(0, MAX_NAMES - 1), `${distinct.length - MAX_NAMES + 1} more`] : distinct;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

/** The library in a registration's `for`: `Library` for `Library<User>`. */
export function libraryOf(registeredFor: string): string {
  return (/^[\p{L}_$][^<]*<[^]*>/u.test(registeredFor) && withoutTypeArguments(registeredFor).trim()) || registeredFor;
}

/** Certain registrations come first, since only the first few are named. */
export function lensTitle(registrations: readonly Registration[]): string {
  const certain = registrations.filter(({ confidence }) => confidence === "certain");
  const names = [...certain, ...registrations].map((registration) => shorten(registration.for));
  return `${certain.length === 0 ? "possibly " : ""}registered as callback for ${listNames(names)}`;
}

export function callSiteTitle(targets: readonly Verdict[]): string {
  return `calls back ${listNames(targets.map(({ member }) => shorten(member.qualifiedName)))}`;
}

/** What a scan left out or could not make sense of, a line each. */
export function noticeLines({ skipped, notices }: Report, label: (file: string) => string = (file) => file): string[] {
  return [
    ...skipped.map(({ file, reason }) => `Skipped ${label(file)}: ${reason}`),
    ...notices.map(({ file, line, message }) => (file ? `${label(file)}${line ? `:${line}` : ""}: ${message}` : message)),
  ];
}

function shorten(name: string): string {
  const line = name.replace(/\s+/g, " ");
  if (line.length <= MAX_NAME_LENGTH) return line;
  const library = libraryOf(line);
  return library === line ? line : `${library}<…>`;
}
