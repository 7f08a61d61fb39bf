const { fork } = require("node:child_process");
const { mkdtempSync, readFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

const idle = new Map();

function start(node) {
  const folder = mkdtempSync(join(tmpdir(), "curldown-streams-"));
  const options = { execPath: node, execArgv: [], env: {}, stdio: ["ignore", "ignore", "ignore", "ipc"] };
  const child = fork(join(__dirname, "process.cjs"), [folder], options);
  return { child, folder };
}

/** Runs a bundle in a process that is kept for the next run. */
exports.runResident = ({ node = process.execPath, ...job }) => {
  if (!idle.has(node)) idle.set(node, []);
  const resident = idle.get(node).pop() ?? start(node);
  const { child, folder } = resident;
  const keepAlive = (method) => [child, child.channel].map((handle) => handle[method]());
  return new Promise((resolve) => {
    const onCrash = (status) => {
      const [stdout, stderr] = ["1", "2"].map((name) => readFileSync(join(folder, name), "utf8"));
      resolve({ status, stdout, stderr });
    };
    keepAlive("ref");
    child.once("exit", onCrash).once("message", (result) => {
      child.off("exit", onCrash);
      keepAlive("unref");
      idle.get(node).push(resident);
      resolve(result);
    });
    child.send(job);
  });
};
