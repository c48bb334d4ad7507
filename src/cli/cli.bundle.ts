#!/usr/bin/env node
import { keepCodeNow } from "../workspace/code-cache";

// Taking a large heap apart in good order would cost a tenth of a second.
process.once("beforeExit", () => process.exit());
// Only a launcher: what it imports this way starts from V8's compile cache.
void import("./main.bundle").then(({ main }) => main(process.argv.slice(2), keepCodeNow));
