#!/usr/bin/env node
// Only a launcher: what it imports this way starts from V8's compile cache.
void import("./main.bundle").then(({ main }) => main(process.argv.slice(2)));
