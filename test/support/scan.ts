import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Analysis } from "../../src/analysis/analysis";
import { summarize } from "../../src/analysis/scan";
import { writeFiles } from "./case-format.mjs";

/** Writes the files to a temporary folder for the length of the job. */
export async function inFolder(files, job) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "callback-lens-")));
  try {
    writeFiles(root, files);
    return await job(root);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

export async function scanFolder(root) {
  const analysis = Analysis.open(root);
  try {
    await analysis.refresh();
    return analysis.report();
  } finally {
    analysis.dispose();
  }
}

export const scan = (files) => inFolder(files, scanFolder);

/** The whole report as plain data, by way of the cache: it stands in for the summary, so that all of it can be compared. */
export async function scanCached(root, options = {}) {
  const { report } = await summarize(root, { ...options, cache: true }, (whole) => ({ ...whole, membersJson: new Uint8Array() }));
  return JSON.parse(JSON.stringify({ ...report, membersJson: undefined }));
}
