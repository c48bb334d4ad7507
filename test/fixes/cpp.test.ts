import assert from "node:assert/strict";
import { withFiles } from "./workbench";

const RUN = "#pragma once\ntemplate <class T> void run(T& job) { job.step(); }\n";
const MAIN = '#include "job.h"\n#include "run.h"\nint main() { Job job; run(job); }\n';
const TASK = "#pragma once\ntemplate <class D> struct Task {\n  void go() { static_cast<D*>(this)->before(); }\n  void before() {}\n};\n";
const job = (body) => `#pragma once\nclass Job {\n public:\n${body}};\n`;
const withJob = (text, test, others = {}) => withFiles({ "run.h": RUN, "job.h": text, "main.cpp": MAIN, ...others }, test);
const withImport = (body, test, head = "struct Import : Task<Import>", use = "Import") =>
  withFiles({ "task.h": TASK, "main.cpp": `#include "task.h"\n${head} {\n${body}};\nint main() { ${use}().go(); }\n` }, test);

describe("fixes in C++", () => {
  describe("add @callbackFor", () => {
    for (const [name, before, after] of [
      ["as a new comment", "  void step() {}\n", "  /// @callbackFor run\n  void step() {}\n"],
      ["into line comments", "  //! Steps.\n  void step() {}\n", "  //! Steps.\n  //! @callbackFor run\n  void step() {}\n"],
      ["into a block comment", "  /*! Steps.\n      Slowly.\n  */\n  void step() {}\n", "  /*! Steps.\n      Slowly.\n      @callbackFor run\n  */\n  void step() {}\n"],
      ["above a template head", "  template <class U = int>\n  void step() {}\n", "  /// @callbackFor run\n  template <class U = int>\n  void step() {}\n"],
      ["after an access label", "  public: void step() {}\n", "  public: /** @callbackFor run */ void step() {}\n"],
    ]) {
      it(name, withJob(job(before), async (files) => {
        await files.fix("Job::step", /^Add @callbackFor run$/);
        assert.equal(files.read("job.h"), job(after));
      }));
    }
  });

  it("tags an enumerator inside its enum, and pins it", withJob(job("  enum { isFast = 1 };\n"), async (files) => {
    await files.fix("Job::isFast", /^Pin .*17/);
    assert.match(files.read("job.h"), /enum \{ \/\*\* @callbackFor run \*\/ isFast = 1 \};\n\n {2}static_assert/);
  }, { "run.h": "template <class T> int run(T&) { return T::isFast; }\n" }));

  for (const standard of [17, 20]) {
    describe(`pin, in C++${standard}`, () => {
      const pins = (member, file, text) => async (files) => {
        await files.fix(member, new RegExp(`^Pin .*C\\+\\+${standard}`), { standard });
        if (file === "job.h") files.replace("main.cpp", "run(job);", "(void)job;");
        assert.ok(files.breaksWithout(file, text, standard), files.read(file));
      };
      const before = "void before() {}";

      it("a plain member", withJob(job("  void step() {}\n"), pins("Job::step", "job.h", "void step() {}")));
      it("a CRTP hook that has a default", withImport(`  ${before}\n`, pins("Import::before", "main.cpp", before)));
      it("a hook of a class template", withImport(`  ${before}\n`, pins("Import::before", "main.cpp", before), "template <class U> struct Import : Task<Import<U>>", "Import<int>"));
      it("one of several overloads", withJob(job("  void step(int times = 1) const { (void)times; }\n  void step(char, char) {}\n"), pins("Job::step", "job.h", "void step(int times = 1) const { (void)times; }")));
      it("an alias of a reference", withJob(job("  using Key = long&;\n"), pins("Job::Key", "job.h", "using Key = long&;"), { "run.h": "template <class T> void run(T&) { long n = 0; typename T::Key key = n; ++key; }\n" }));
      it("a member alias", withJob(job("  using Key = long;\n"), pins("Job::Key", "job.h", "using Key = long;"), { "run.h": "template <class T> typename T::Key run(T&) { return {}; }\n" }));
    });
  }

  for (const [where, body] of Object.entries({
    "only some builds have the member": "#ifndef LEAN\n  void step() {}\n#endif\n",
    "a template overloads it": "  void step() {}\n  template <class U> void step(U) {}\n",
  })) {
    it(`offers no pin where ${where}`, withJob(job(body), async (files) => assert.ok(!(await files.offers("Job::step", /^Pin/)))));
  }

  it("generates a contract test, and pins a class of a source file where it stands", withFiles({
    "task.h": TASK,
    "import.h": '#pragma once\n#include "task.h"\nnamespace app {\nstruct Import : Task<Import> {\n  void before() {}\n};\n}\n',
    "main.cpp": '#include "import.h"\nstruct Local : Task<Local> {\n  void before() {}\n};\nint main() { app::Import().go(); Local().go(); }\n',
  }, async (files) => {
    await files.addContractTest("Task", true);
    assert.match(files.read("task_contract.cpp"), /#include "import.h"\n\nnamespace app \{ static_assert/);
    assert.deepEqual(await files.findings(), []);
    assert.ok(files.breaksWithout("import.h", "void before() {}") && files.breaksWithout("main.cpp", "void before() {}"));
  }));

  it("renames an orphan and its definition", withFiles({
    "task.h": TASK,
    "main.cpp": '#include "task.h"\nstruct Import : Task<Import> {\n  void befor();\n};\nvoid Import::befor() {}\nint main() { Import().go(); }\n',
  }, async (files) => {
    await files.fix("Import::befor", /^Rename befor to before$/);
    assert.deepEqual(await files.findings(), ["fragile-callback Import::before"]);
  }));

  it("removes a stale tag", withJob(job("  /// Steps.\n  /// @callbackFor gone\n  /// @callbackFor run\n  void step() {}\n"), async (files) => {
    await files.fix("Job::step", /^Remove the stale/);
    assert.equal(files.read("job.h"), job("  /// Steps.\n  /// @callbackFor run\n  void step() {}\n"));
  }));

  it("deletes an orphan and its definition", withJob(job("  void step();\n  // Done.\n  void onDone();\n"), async (files) => {
    await files.fix("Job::onDone", /^Delete/);
    assert.deepEqual([files.read("job.h"), files.read("job.cpp")], [job("  void step();\n"), '#include "job.h"\n\nvoid Job::step() {}\n']);
  }, { "job.cpp": '#include "job.h"\n\n// Ends it.\nvoid Job::onDone() {\n  if (sizeof("}") > 0) {}\n}\n\nvoid Job::step() {}\n' }));

  it("adds a public stub that fits the call", withJob("#pragma once\nclass Job {\n    int id = 0;\n};\n", async (files) => {
    assert.notEqual(files.compilerErrors(), "");
    await files.fix("Job::step", /^Add step to Job$/, { leaves: ["hidden-callback"] });
    assert.match(files.read("job.h"), / {4}int id = 0;\n\npublic:\n {4}.*step\(.+\n\};/);
  }, { "run.h": 'template <class T> void run(T& job) { if (job.step(1, "a")) return; }\n' }));

  it("suppresses a finding", withJob(job("  void step() {}\n"), (files) => files.fix("Job::step", /^Suppress/)));
});
