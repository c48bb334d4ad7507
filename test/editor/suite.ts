// Runs inside the extension host. It tells scripts/editor/test.mjs of each result, a line of JSON each.
import { once } from "node:events";
import { connect } from "node:net";

export async function run() {
  const socket = connect(Number(process.env.EDITOR_TEST_RESULTS_PORT), "127.0.0.1");
  const tell = (result) => socket.write(`${JSON.stringify(result)}\n`);
  try {
    const { default: Mocha } = await import("mocha");
    const mocha = new Mocha({ timeout: 240_000, grep: process.env.EDITOR_TEST_GREP, reporter: class {} });
    mocha.suite.emit("pre-require", globalThis, "suite", mocha);
    await import("./activation.editor");
    await import("./typescript.editor");
    await import("./report.editor");
    await import("./fixes.editor");
    await import("./cpp.editor");
    await import("./angular.editor");
    await import("./server.editor");
    afterEach((await import("./editor")).revertAll);
    const runner = mocha.run()
      .on("pass", (test) => tell({ outcome: "passed", title: test.fullTitle() }))
      .on("fail", (test, error) => tell({ outcome: "failed", title: test.fullTitle(), error: error.stack }));
    await once(runner, "end");
  } catch (error) {
    tell({ outcome: "failed", title: "loading the suite", error: error.stack });
  }
  tell({ outcome: "ended" });
  await new Promise((flushed) => socket.end(flushed));
}
