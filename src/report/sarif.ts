import { pathToFileURL } from "node:url";
import type { Location } from "../model/location";
import { VERSION } from "../model/product";
import type { Finding, Results } from "../model/results";
import { DEFAULT_SEVERITIES, type RuleName, type Severity } from "../model/words";
import { RULE_NAMES, rulePage, RULES } from "../rules/catalog";
import { digestOf } from "../workspace/digest";

const LEVELS: Record<Severity | "off", string> = { error: "error", warning: "warning", info: "note", off: "note" };
const ROOT = "SRCROOT";

/** SARIF 2.1.0. `root` is the scanned folder. */
export function toSarif(report: Results, root: string): object {
  const seen = new Map<string, number>();
  // It names no line, so that a code host keeps an alert through edits around it.
  const fingerprintOf = ({ rule, location, member }: Finding): string => {
    const identity = JSON.stringify([rule, location.file, member]);
    seen.set(identity, (seen.get(identity) ?? 0) + 1);
    return `${digestOf(identity)}:${seen.get(identity)}`;
  };
  const notifications = [
    ...report.skipped.map(({ file, reason }) => ({ level: "warning", message: messageOf(`Skipped ${file}: ${reason}`), locations: [locationOf({ file })] })),
    ...report.notices.map(({ file, line, message }) => ({ level: "note", message: messageOf(message), locations: file ? [locationOf({ file, line })] : [] })),
  ];
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{
      tool: { driver: { name: "Callback Lens", semanticVersion: VERSION, rules: RULE_NAMES.map(ruleOf) } },
      originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(`${root}/`).href } },
      columnKind: "utf16CodeUnits",
      invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
      results: report.findings.map((finding) => ({
        ruleId: finding.rule,
        ruleIndex: RULE_NAMES.indexOf(finding.rule),
        level: LEVELS[finding.severity],
        message: messageOf(finding.message),
        locations: [{ ...locationOf(finding.location), logicalLocations: [{ fullyQualifiedName: finding.member, kind: "member" }] }],
        relatedLocations: finding.related.map((place, index) => ({ id: index + 1, ...locationOf(place), message: messageOf(place.message) })),
        partialFingerprints: { "callbackLens/v1": fingerprintOf(finding) },
      })),
    }],
  };
}

function ruleOf(rule: RuleName): object {
  const { summary, help } = RULES[rule];
  const text = `${help} The package's ${rulePage(rule)} has examples.`;
  return {
    id: rule,
    name: rule.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} ${help}` },
    help: { text, markdown: text },
    defaultConfiguration: { enabled: DEFAULT_SEVERITIES[rule] !== "off", level: LEVELS[DEFAULT_SEVERITIES[rule]] },
  };
}

function locationOf({ file, line, column, length }: Partial<Location> & { file: string }): object {
  const region = line && { startLine: line, startColumn: column, endColumn: column && length ? column + length : undefined };
  return { physicalLocation: { artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT }, region } };
}

/** In a SARIF message, braces hold placeholders and `[text](target)` is a link. */
function messageOf(text: string): { text: string } {
  const literal = text.replace(/[{}]/g, "$&$&");
  return { text: literal.includes("](") ? literal.replace(/[\\[\]]/g, "\\$&") : literal };
}
