// One-off scans. The analysis loads only when there is something to analyse.
import type { Report, Summary } from "../model/results";
import type { Analysis } from "./analysis";
import { type Scan, type ScanOptions, settingOf } from "./setting";

export async function scan(root: string, options: ScanOptions): Promise<Scan<Report>> {
  return (await loadAnalysis(options)).scan(root, options);
}

/** Gives and caches what `summaryOf` keeps of the report. If nothing has changed, it loads no facts. */
export async function summarize(root: string, options: ScanOptions, summaryOf: (report: Report) => Summary): Promise<Scan<Summary>> {
  const setting = settingOf(root, options);
  const earlier = options.since === undefined ? setting.cache?.summary() : undefined;
  const summary = earlier ?? (await (await loadAnalysis(options)).summarize(setting, options, summaryOf));
  return { report: setting.team.applyTo(summary), workspace: setting.workspace };
}

async function loadAnalysis({ beforeAnalysis }: ScanOptions): Promise<typeof Analysis> {
  await beforeAnalysis?.();
  return (await import("./analysis.bundle")).Analysis;
}
