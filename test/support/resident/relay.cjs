/** A thread that waits for a run, so that the test's own thread can simply block. */
const { workerData } = require("node:worker_threads");
const { runResident } = require("./pool.cjs");

const { port, done } = workerData;
port.on("message", async (job) => {
  port.postMessage(await runResident({ ...job, input: job.input && Buffer.from(job.input) }));
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
});
