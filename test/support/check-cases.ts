import assert from "node:assert/strict";
import { join } from "node:path";
import { readCases } from "./case-format.mjs";
import { scan } from "./scan";

export const casesIn = (name) => readCases(join(__dirname, "../cases", name));

/** One test for each case of a file under test/cases. */
export function describeCases(name, scanCase = (found) => scan(found.files)) {
  describe(name, () => {
    for (const found of casesIn(name)) it(found.name, async () => assert.deepEqual(faultsOf(found, await scanCase(found)), []));
  });
}

export function faultsOf(found, report) {
  const faults = found.members.flatMap((want) => {
    const verdict = report.members.find(({ member }) => isAt(member.location, want));
    return (verdict ? memberFaults(want, verdict, found.labels) : ["no member is reported here"]).map((fault) => `${want.file}:${want.line} ${fault}`);
  });
  const surplus = [...report.findings];
  for (const want of found.findings) {
    const index = surplus.findIndex((f) => f.rule === want.rule && isAt(f.location, want) && f.message.includes(want.says ?? ""));
    if (index >= 0) surplus.splice(index, 1);
    else faults.push(`${want.file}:${want.line} lacks ${want.rule} ${want.says ?? ""}`);
  }
  return [...faults, ...surplus.map((f) => `${f.location.file}:${f.location.line} unexpected ${f.rule}: ${f.message}`)];
}

function memberFaults(want, { status, deletion, registrations }, labels) {
  const list = (key) => want[key]?.split(",") ?? [];
  const isFor = (name) => registrations.some((r) => new RegExp(`(?<!\\w)${name}(?!\\w)`).test(r.for));
  const isCalledAt = (label) => registrations.some((r) => r.calledAt.some((site) => isAt(site, labels[label])));
  return [
    status !== want.status && `status is ${status}, not ${want.status}`,
    want.deletion && deletion !== want.deletion && `deletion is ${deletion}, not ${want.deletion}`,
    want.kind && !registrations.some((r) => r.kind === want.kind) && `has no registration of kind ${want.kind}`,
    ...list("for").map((name) => !isFor(name) && `is not registered for ${name}`),
    ...list("not").map((name) => isFor(name) && `is wrongly registered for ${name}`),
    ...list("calls").map((label) => !isCalledAt(label) && `lacks the call at ${labels[label].file}:${labels[label].line}`),
  ].filter(Boolean);
}

const isAt = (location, at) => location.file === at.file && location.line === at.line;
