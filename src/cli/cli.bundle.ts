#!/usr/bin/env node
import { parseArgs } from "node:util";
import { Analysis } from "../analysis/analysis";
import { toJson } from "../report/json";

async function main(): Promise<void> {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { format: { type: "string" }, since: { type: "string" }, "no-cache": { type: "boolean" } },
  });
  const analysis = Analysis.open(positionals[1] ?? ".", { since: values.since, cache: !values["no-cache"] });
  await analysis.refresh();
  process.stdout.write(`${JSON.stringify(toJson(analysis.report()))}\n`);
  analysis.dispose();
}

void main();
