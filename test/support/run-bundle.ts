import { createRequire } from "node:module";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { bundle, CLEAN_ENV, run, runSync } from "./process.js";

const require = createRequire(import.meta.url);
const TIME_LIMIT_MS = 120_000;

/**
 * Most runs share a process. One gets its own if it sets anything but a folder, input and environment, or a
 * variable that Node reads as it starts. So does every run under CURLDOWN_OWN_PROCESS=1, and outside the tests.
 */
function canShareProcess({ cwd, input, env = {}, ...others }) {
  const isPlain =
    Object.keys(others).length === 0 && !Object.keys(env).some((name) => name.startsWith("NODE_"));
  return isPlain && process.env.VITEST && !process.env.CURLDOWN_OWN_PROCESS && process.platform !== "win32";
}

const jobFor = (name, args, { cwd = process.cwd(), input, env }) => ({
  bundle: bundle(name),
  args,
  cwd,
  input,
  env: { ...CLEAN_ENV, ...env },
});

/** For a bundle that talks to a server in this process. */
export function runBundle(name, options, node = process.execPath) {
  if (!canShareProcess(options)) return run(node, [bundle(name)], options);
  return require("./resident/pool.cjs").runResident({ node, ...jobFor(name, [], options) });
}

function startRelay() {
  const { port1, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const options = { workerData: { port: port2, done }, transferList: [port2], execArgv: [] };
  new Worker(require.resolve("./resident/relay.cjs"), options).unref();
  return { port: port1, done };
}

let relay = null;

export function runBundleSync(name, args, options) {
  if (!canShareProcess(options)) return runSync(process.execPath, [bundle(name), ...args], options);
  relay ??= startRelay();
  const { port, done } = relay;
  Atomics.store(done, 0, 0);
  port.postMessage(jobFor(name, args, options));
  if (Atomics.wait(done, 0, 0, TIME_LIMIT_MS) !== "timed-out") return receiveMessageOnPort(port).message;
  relay = null;
  throw new Error(`${name} ${args.join(" ")} did not end.`);
}
