import assert from "node:assert/strict";
import { Analysis } from "../../src/analysis/analysis";
import { LinedText } from "../../src/model/lined-text";
import { writeFiles } from "../support/case-format.mjs";
import { commit } from "../support/cli";
import { JOBS } from "../support/programs";
import { inFolder } from "../support/scan";

const DETECTING = {
  "host.h": "template <class T> void start(T& job) { if constexpr (requires { job.warmUp(); }) job.warmUp(); }\n",
  "main.cpp": '#include "host.h"\n#include "job.h"\nint main() { Job job; start(job); }\n',
};
const OPTIONAL = { "host.ts": "export function start<T extends { name: string; warmUp?(): void }>(job: T) { job.warmUp?.(); }\n" };
const mapTexts = (files, change) => Object.fromEntries(Object.entries(files).map(([file, text]) => [file, change(text)]));
const whole = (text) => text.replace(/[«»]/g, "");
const cut = (text) => text.replace(/«[^»]*»/g, "");

/** Commits `before`, writes `after`, and applies what the one finding carries. */
const restored = (before, after) => inFolder(before, async (root) => {
  commit(root);
  writeFiles(root, after);
  const removed = (await Analysis.scan(root, { since: "HEAD" })).report.findings.filter((finding) => finding.removed);
  assert.equal(removed.length, 1);
  const texts = { ...after };
  for (const { file, at, text } of removed[0].removed.inserts.toSorted((a, b) => b.at.line - a.at.line)) {
    const offset = new LinedText(after[file]).offsetOf(at);
    texts[file] = texts[file].slice(0, offset) + text + texts[file].slice(offset);
  }
  return texts;
});

describe("restoring a removed callback", () => {
  const job = (text) => ({ ...JOBS, "job.ts": text });
  const literal = (text) => ({ "library.ts": JOBS["library.ts"], "main.ts": `import { run } from "./library";\nconst job = ${text};\nrun(job);\n` });

  // What stands between « and » is deleted.
  for (const [name, files] of Object.entries({
    "whole lines": job("export class Job {\n  step() {}\n«  warmUp() {}\n»  other() {}\n}\n"),
    "the first member": job("export class Job {\n«  warmUp() {\n    return;\n  }\n\n»  step() {\n    return;\n  }\n}\n"),
    "the last member": job("export class Job {\n\tstep() {\n\t}\n«\n\twarmUp() {\n\t}\n»}\n"),
    "its comments": job("export class Job {\n  step() {} // one\n\n«  // Why.\n  /**\n   * Doc.\n   */\n  warmUp() {} // two\n\n»  /** Other. */\n  other() {}\n}\n"),
    "without the comment that was left": job("export class Job {\n  step() {}\n  /** Doc. */\n«  warmUp() {}\n»}\n"),
    "only its characters": job("export class Job {\n  step() {}\n  «warmUp() {}»\n}\n"),
    "within a line": job("export class Job { step() {} «warmUp() {} »}\n"),
    "an arrow function": job("export class Job {\n  step() {}\n«  warmUp = (): void => {};\n»}\n"),
    overloads: job("export class Job {\n  step() {}\n«  warmUp(): void;\n  warmUp(n?: number) {}\n»}\n"),
    CRLF: job("export class Job {\r\n  step() {}\r\n\r\n«  warmUp() {}\r\n\r\n»  other() {}\r\n}\r\n"),
    "a literal's method": literal("{\n«  warmUp() {},\n»  step() {},\n}"),
    "a literal's last method, with its comma": literal("{ step() {}«, warmUp() {}» }"),
    "a literal's only method": { ...OPTIONAL, "main.ts": 'import { start } from "./host";\nstart({\n  name: "{",\n«  warmUp() {},\n»});\n' },
    "the only static method": { ...OPTIONAL, "main.ts": 'import { start } from "./host";\nclass Job {\n  id = 1;\n«  static warmUp() {}\n»}\nstart(Job);\n' },
    "one of two C++ overloads, with its definition": {
      "main.cpp": '#include "sum.h"\ntemplate <class H> void parse(H& h) { h.value(1); h.value(1.5); }\nint main() { Sum sum; parse(sum); }\n',
      "sum.h": "struct Sum {\n  void value(int);\n«  void value(double);\n»};\n",
      "sum.cpp": '#include "sum.h"\n\nvoid Sum::value(int) {}\n«\nvoid Sum::value(double) {}\n»',
    },
    "a C++ member in its section": { ...DETECTING, "job.h": "class Job {\n public:\n«  void warmUp() {}\n»\n private:\n  int size;\n};\n" },
    "a C++ definition in another file": {
      ...DETECTING,
      "job.h": "struct Job {\n  void step();\n«  void warmUp();\n»};\n",
      "job.cpp": '#include "job.h"\n\n«// Why.\nvoid\nJob::warmUp() {\n  if (this) { (void)"}"; }\n}\n\n»void Job::step() {}\n',
    },
    "a C++ declaration whose definition stayed": { ...DETECTING, "job.h": "struct Job {\n«  void warmUp();\n»};\n", "job.cpp": '#include "job.h"\nvoid Job::warmUp() {}\n' },
  })) {
    it(`gives back the original: ${name}`, async () => assert.deepEqual(await restored(mapTexts(files, whole), mapTexts(files, cut)), mapTexts(files, whole)));
  }

  it("keeps the edits made around it", async () => {
    const edited = (text) => `// A new heading.\n${text.replace("step() {}", "step() { return; }")}`;
    const text = "export class Job {\n  step() {}\n«  warmUp() {}\n»  other() {}\n}\n";
    assert.equal((await restored(job(whole(text)), job(edited(cut(text)))))["job.ts"], edited(whole(text)));
  });

  it("goes to the end of a class that was rewritten", async () => {
    const after = await restored(job("export class Job {\n  a = 1;\n  warmUp() {}\n  step() {}\n}\n"), job("export class Job {\n  step = () => {}; // new\n}\n"));
    assert.equal(after["job.ts"], "export class Job {\n  step = () => {}; // new\n  warmUp() {}\n}\n");
  });

  it("uses CRLF where git stores LF", async () => {
    const text = "export class Job {\n  step() {}\n«  warmUp() {\n  }\n»}\n";
    assert.equal((await restored(job(whole(text)), job(cut(text).replaceAll("\n", "\r\n"))))["job.ts"], whole(text).replaceAll("\n", "\r\n"));
  });
});
