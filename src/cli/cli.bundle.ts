#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { engineFlags } from "./engine-flags";
import { lowerHelperThreads } from "./helper-threads";

for (const flag of engineFlags(process.versions.v8)) setFlagsFromString(flag);
lowerHelperThreads();
// Taking a large heap apart in good order would cost a tenth of a second.
process.once("beforeExit", () => process.exit());
// Only a launcher: what it imports this way starts from V8's compile cache.
void import("./main.bundle").then(({ main }) => main(process.argv.slice(2)));
