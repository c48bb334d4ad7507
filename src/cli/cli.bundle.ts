#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";

// A scan is over before most of the optimising compiler's work pays, which takes a core of its own: have it do less, and later.
setFlagsFromString("--no-turbo-inlining");
setFlagsFromString("--interrupt-budget=200000");
// Taking a large heap apart in good order would cost a tenth of a second.
process.once("beforeExit", () => process.exit());
// Only a launcher: what it imports this way starts from V8's compile cache.
void import("./main.bundle").then(({ main }) => main(process.argv.slice(2)));
