// npm run bench -- [--runs 3] [NAME...]
// Times the built command line beside its peers, on real code that it gets by package name. NAME is a corpus or
// "scaling"; without one, all run, which takes the better part of an hour. It needs python3, tar and, for C++, g++.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { CORPORA, folderOf } from "./bench/corpora.mjs";
import { medianOf, printTable, timeScan } from "./bench/measure.mjs";
import { peersOf } from "./bench/peers.mjs";
import { checkScaling } from "./bench/scaling.mjs";
import { build, stop } from "./support/project.mjs";

const CHOICES = [...Object.keys(CORPORA), "scaling"];
const { values, positionals } = parseArgs({ allowPositionals: true, options: { runs: { type: "string", default: "3" } } });
const names = positionals.length > 0 ? positionals : CHOICES;
const runs = Number(values.runs);
if (!names.every((name) => CHOICES.includes(name)) || !(runs >= 1)) stop(`usage: npm run bench -- [--runs N] [${CHOICES.join("|")}]...`);

build();
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}; the median of ${runs}.`);
for (const name of names) {
  if (name !== "scaling") await compare(name);
  else if (!checkScaling(runs)) process.exitCode = 1;
}

async function compare(name) {
  const { edited } = CORPORA[name];
  const folder = folderOf(name);
  const peers = peersOf(folder).map(([label, job]) => [label, medianOf(runs, job)]);
  const cold = medianOf(runs, () => timeScan(folder, "--no-cache"));
  timeScan(folder);
  const warm = medianOf(runs, () => timeScan(folder));
  const changed = medianOf(runs, (run) => withAddedClass(join(folder, edited), run, () => timeScan(folder)));
  // Loaded only now, since it needs packages that `build` may have had to install.
  const { timeEdits } = await import("./bench/edits.mjs");
  const ours = [["cold scan", cold], ["warm scan", warm], ["one file changed", changed], ["edit to lens, p95", await timeEdits(folder, edited)]];

  const [, compiler] = peers[0];
  printTable([name, "seconds", `ratio to ${peers[0][0]}`, "peak MB"], [...ours, ...peers].map(([label, { seconds, megabytes, fault }]) =>
    (fault ? [label, fault, "", ""] : [label, seconds.toFixed(2), (seconds / compiler.seconds).toPrecision(2), megabytes?.toFixed(0) ?? ""])));
}

function withAddedClass(path, run, job) {
  const original = readFileSync(path);
  appendFileSync(path, `\n${path.endsWith(".ts") ? "export " : ""}class Added${run} {};\n`);
  try {
    return job();
  } finally {
    writeFileSync(path, original);
  }
}
