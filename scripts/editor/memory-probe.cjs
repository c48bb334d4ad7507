// Preloaded into the server by measure-server.mjs. On a signal it writes down what is in use.
function writeFigures() {
  const { user, system } = process.cpuUsage();
  process.getBuiltinModule("node:fs").writeFileSync(process.env.PROBE_FILE, JSON.stringify({ ...process.memoryUsage(), cpu: user + system }));
}

// A collection goes on sweeping in the background, so the CPU is read with a signal that starts none.
process.on("SIGWINCH", writeFigures);
process.on("SIGUSR2", () => {
  globalThis.gc();
  writeFigures();
});
