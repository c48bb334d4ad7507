// Preloaded into the server by measure-server.mjs. On a signal it collects garbage and writes down what is in use.
process.on("SIGUSR2", () => {
  const cpu = process.cpuUsage();
  globalThis.gc();
  const figures = { ...process.memoryUsage(), cpuBefore: cpu.user + cpu.system, cpuAfter: process.cpuUsage().user + process.cpuUsage().system };
  process.getBuiltinModule("node:fs").writeFileSync(process.env.PROBE_FILE, JSON.stringify(figures));
});
