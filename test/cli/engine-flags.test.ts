import assert from "node:assert/strict";
import { engineFlags } from "../../src/cli/engine-flags";
import { cli, ROOT } from "../support/cli";

describe("the engine's flags", () => {
  const hasBudget = (version) => engineFlags(version).some((flag) => flag.startsWith("--interrupt-budget"));

  it("leave out the one that Node 22 and 24 would complain of", () => {
    assert.deepEqual(["11.3.244.8-node.38", "12.4.254.21-node.56", "13.6.233.17-node.49"].map(hasBudget), [true, false, false]);
  });

  it("are none for a version that they were not tried with", () => assert.deepEqual(engineFlags("14.1.0"), []));

  it("draw no complaint from this Node", () => assert.equal(cli(ROOT, ["--version"]).stderr, ""));
});
