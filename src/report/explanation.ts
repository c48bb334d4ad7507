import type { Registration } from "../model/facts";
import type { Location } from "../model/location";
import type { Verdict } from "../model/results";
import type { Status } from "../model/words";
import { printable, type Terminal } from "./terminal";
import { count, DELETION_EFFECTS, KIND_PHRASES } from "./wording";

const MOST_PLACES = 10;
const STATUS_PHRASES: Record<Status, string> = {
  direct: "is called directly",
  callback: "is a callback",
  orphaned: "is orphaned: it was meant as a callback, and nothing calls it",
  unused: "is unused: nothing calls it",
  unknown: "is unknown: its callers are out of sight",
};

/** The answer of `why`: who registers and calls a member, and what deleting it does. */
export function explain(verdict: Verdict, terminal: Terminal): string {
  const { member, status, doubt, evidence, usedAt, registrations } = verdict;
  const { colors } = terminal;
  const places = (label: string, locations: readonly Location[]): string[] => [
    ...locations.slice(0, MOST_PLACES).flatMap((at) => [`  ${label} ${terminal.place(at)}`, ...terminal.frame(at, colors.cyan).slice(0, 1)]),
    ...(locations.length > MOST_PLACES ? [`  and at ${count(locations.length - MOST_PLACES, "more place")}`] : []),
  ];
  const reason = (text: string, at: Location | undefined): string => `  - ${printable(text)}${at ? ` (${terminal.place(at)})` : ""}`;
  const registered = ({ confidence, kind, contract, boundAt, calledAt, for: library }: Registration): string[] => [
    `${confidence === "certain" ? "Registered" : "Possibly registered"} as callback for ${colors.bold(printable(library))}, which calls it ${KIND_PHRASES[kind]}`,
    ...(contract?.doc ? [`  ${printable(`${contract.name}: ${contract.doc.replace(/\s+/g, " ")}`)}`] : []),
    ...places("bound at", boundAt),
    ...places("called at", calledAt),
  ];
  const isDead = status === "orphaned" || status === "unused";
  const blocks = [
    [
      `${colors.bold(printable(member.qualifiedName))} (${terminal.place(member.location)}) ${STATUS_PHRASES[status]}.`,
      ...(doubt ? [reason(doubt.reason, doubt.at)] : []),
      ...evidence.map(({ text, at }) => reason(text, at)),
    ],
    ...registrations.map(registered),
    usedAt.length > 0 ? ["Used through its own type", ...places("at", usedAt)] : [],
    [
      ...(verdict.onlyFromTests ? ["It is reached only from tests."] : []),
      isDead && verdict.deletion === "silent" ? "Deleting it keeps the build whole." : DELETION_EFFECTS[verdict.deletion],
    ],
  ];
  return `${blocks.filter((lines) => lines.length > 0).map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
