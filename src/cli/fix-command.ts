import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { tagEdits } from "../fixes/add-tag";
import type { Edit } from "../fixes/fix";
import { SourceTexts } from "../fixes/text/source-text";
import { isProblem, Problem } from "../model/problem";
import { applySplices } from "../model/splice";
import { count } from "../report/wording";
import { toAbsolute } from "../workspace/paths";
import { rewriteFile } from "../workspace/rewrite-file";
import type { Invocation } from "./arguments";
import { tell, writeResult } from "./output";
import { runScan } from "./run-scan";

/** Tags every hidden and fragile callback. A file that cannot be written costs that file only, and gives exit code 2. */
export async function fixCommand(invocation: Invocation): Promise<number> {
  const { report, workspace } = await runScan(invocation, { useBaseline: false });
  const texts = new SourceTexts(workspace);
  const byFile = new Map<string, Edit[]>();
  for (const edit of tagEdits(report.findings, texts)) byFile.set(edit.file, [...(byFile.get(edit.file) ?? []), edit]);

  const done = { tags: 0, files: 0 };
  for (const [file, edits] of byFile) {
    const before = texts.source(file).text;
    const after = applySplices(before, edits);
    if (invocation.dryRun) writeResult(createTwoFilesPatch(`a/${file}`, `b/${file}`, before, after, undefined, undefined, { context: 3, headerOptions: FILE_HEADERS_ONLY }), undefined);
    else if (!write(toAbsolute(workspace.root, file), before, after)) continue;
    done.tags += edits.length;
    done.files++;
  }

  const added = `${invocation.dryRun ? "Would add" : "Added"} ${count(done.tags, "@callbackFor tag")} in ${count(done.files, "file")}.`;
  tell(byFile.size === 0 ? "No callback needs a tag." : added);
  if (report.skipped.length > 0) tell(`${count(report.skipped.length, "file")} could not be read whole; \`callback-lens scan\` says why.`);
  return done.files < byFile.size ? 2 : 0;
}

function write(path: string, before: string, after: string): boolean {
  try {
    rewriteFile(path, (text) => {
      if (text !== before) throw new Problem(`${path} changed during the scan, and is left as it is.`);
      return after;
    });
    return true;
  } catch (error) {
    if (!isProblem(error)) throw error;
    tell(`callback-lens: ${error.message}`);
    return false;
  }
}
