#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";

// A scan is over before inlining repays the optimising compiler's work, which takes a core of its own.
setFlagsFromString("--no-turbo-inlining");
// Only a launcher: what it imports this way starts from V8's compile cache.
void import("./main.bundle").then(({ main }) => main(process.argv.slice(2)));
