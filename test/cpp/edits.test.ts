import assert from "node:assert/strict";
import fc from "fast-check";
import { Analysis } from "../../src/analysis/analysis";
import type { Report } from "../../src/model/results";
import { writeFiles } from "../support/case-format.mjs";
import { statusOf } from "../support/programs";
import { inFolder, scan } from "../support/scan";
import { CASES, claimOf, type Files, memberAt, without } from "./case-files";

const plain = (report: Report): unknown => JSON.parse(JSON.stringify(report));

async function typed(analysis: Analysis, files: Files): Promise<Report> {
  for (const [file, text] of Object.entries(files)) analysis.update(file, text);
  await analysis.refresh();
  return analysis.report();
}

describe("deleting each marked member in unsaved text gives what a cold scan gives, and so does undoing it", () => {
  for (const { name, files, members, findings } of CASES.filter((found) => found.members.length > 0)) {
    it(name, () => inFolder(files, async (root: string) => {
      const analysis = Analysis.open(root);
      const whole = await typed(analysis, files);
      for (const mark of members) {
        const edited = without(files, memberAt(whole, mark));
        const report = await typed(analysis, edited);
        assert.deepEqual(plain(report), plain(await scan(edited)));
        // What still compiles lacks nothing, but for the CRTP slip.
        const missing = report.findings.filter(({ rule, message }) => rule === "missing-callback" && !message.includes("forever"));
        if (claimOf(mark) === "silent" && findings.every(({ rule }) => rule !== "missing-callback")) assert.deepEqual(missing, []);
      }
      assert.deepEqual(plain(await typed(analysis, files)), plain(whole));
      analysis.dispose();
    }));
  }
});

const LIBRARY = `struct A { void run() {} void idle() {} };
struct B { void run() {} };
struct C : B { void idle() {} };
template <class T> void call(T& t) { t.run(); }
template <class T> struct Box { T item; void go() { call(item); } void rest() { item.idle(); } };
template <class T> using Wrapped = Box<T>;
template <class T> using BoxOfA = Box<A>;
template <class T> void relay(T& t) { call(t); }
template <class T> void outer(T& t) { relay(t); }
template <class T> void drive(T& box) { box.go(); }
template <int N> struct Pick { using type = A; };
template <> struct Pick<1> { using type = B; };
template <int N> void fetch() { typename Pick<N>::type picked; picked.run(); }
template <int N> void fetchAgain() { fetch<N>(); }
struct Hub { template <class T> void post(T& t) { outer(t); } };
`;

/** Each gives an instantiation that others share one more way back to the user's code. */
const USES = [
  "call(a);", "call(b);", "relay(a);", "relay(c);", "outer(a);", "outer(b);", "Hub().post(a);", "unknown.post(a);", "unknown.post(b);",
  "Box<A>().go();", "Box<A> box;", "Box<C>().rest();", "Wrapped<A>().go();", "BoxOfA<int>().rest();", "BoxOfA<char> box;", "Wrapped<B> box; drive(box);",
  "struct Heir : Box<A> {}; Heir().go();", "fetch<1>();", "fetchAgain<1>();", "fetchAgain<2>();",
];

describe("the ways back from an instantiation, which are kept across edits", () => {
  it("are those of a cold scan after uses come and go", async () => {
    const filesOf = (chosen: Set<number>): Files => ({
      "library.h": LIBRARY,
      "main.cpp": `#include "library.h"\n${USES.map((use, index) => (chosen.has(index) ? `void use${index}(A a, B b, C c) { ${use} }` : "")).join("\n")}`,
    });
    const toggles = fc.array(fc.nat(USES.length - 1), { minLength: 40, maxLength: 40 });
    await fc.assert(fc.asyncProperty(toggles, (indexes) => inFolder(filesOf(new Set()), async (root: string) => {
      const analysis = Analysis.open(root);
      const chosen = new Set<number>();
      for (const index of indexes) {
        if (!chosen.delete(index)) chosen.add(index);
        assert.deepEqual(plain(await typed(analysis, filesOf(chosen))), plain(await scan(filesOf(chosen))));
      }
      analysis.dispose();
    })), { seed: 6, numRuns: 8, endOnFailure: true });
  });
});

describe("an instantiation that is kept while its template's own code is read again", () => {
  it("still settles the names that it uses", () => {
    const filesOf = (helper: string): Files => ({
      "main.cpp": `${helper}
template <class T> struct Box { T item; void go() { item.run(); } void other() { helper(1); } };
template <class T> struct Holder { T item; };
struct Called { void run() {} };
struct Held { void run() {} };
void use() { Box<Called>().go(); Holder<Held> holder; }`,
    });
    return inFolder(filesOf("void helper(int) {}"), async (root: string) => {
      const analysis = Analysis.open(root);
      await analysis.refresh();
      const edited = filesOf("void helper(long) {}");
      const report = await typed(analysis, edited);
      assert.deepEqual(plain(report), plain(await scan(edited)));
      assert.equal(report.members.find(({ member }) => member.qualifiedName === "Held::run")?.status, "unused");
      analysis.dispose();
    });
  });
});

describe("an included file whose name is not that of a header", () => {
  it("is read once it is there", () => inFolder({ "main.cpp": 'struct Job { void step() {} void stop() {} };\nvoid run(Job job) {\n#include "steps.def"\n}\n' }, async (root: string) => {
    const analysis = Analysis.open(root);
    await analysis.refresh();
    assert.equal(statusOf(analysis.report(), "Job::stop"), "unknown");
    writeFiles(root, { "steps.def": "job.step();\n" });
    analysis.changedOnDisk(["steps.def"]);
    await analysis.refresh();
    assert.equal(statusOf(analysis.report(), "Job::stop"), "unused");
    analysis.dispose();
  }));
});
