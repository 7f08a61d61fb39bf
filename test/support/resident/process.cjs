/**
 * Runs a built bundle again and again in one process, since starting Node and compiling the bundle cost more
 * than most tests do. Each run gets fresh modules, and its own folder, environment, arguments and streams.
 */
const fs = require("node:fs");
const { createRequire } = require("node:module");
const { dirname, join } = require("node:path");
const { compileFunction } = require("node:vm");

const PARAMETERS = ["exports", "require", "module", "__filename", "__dirname"];
const compiled = new Map();
const streamFolder = process.argv[2];

function load(file, modules) {
  if (modules.has(file)) return modules.get(file).exports;
  if (!compiled.has(file)) {
    compiled.set(file, compileFunction(fs.readFileSync(file, "utf8"), PARAMETERS, { filename: file }));
  }
  const module = { exports: {} };
  modules.set(file, module);
  const usual = createRequire(file);
  const require = (name) => (name.startsWith(".") ? load(usual.resolve(name), modules) : usual(name));
  compiled.get(file)(module.exports, require, module, file, dirname(file));
  return module.exports;
}

/** The system gives a file the lowest free descriptor, which is the one just closed. */
function redirect(descriptor, file) {
  fs.closeSync(descriptor);
  fs.openSync(file, descriptor === 0 ? "r" : "w");
}

process.on("message", ({ bundle, args, cwd, env, input }) => {
  const streams = [0, 1, 2].map((descriptor) => join(streamFolder, String(descriptor)));
  fs.writeFileSync(streams[0], Buffer.from(input ?? ""));
  for (const [descriptor, file] of streams.entries()) redirect(descriptor, file);
  for (const name of Object.keys(process.env)) delete process.env[name];
  for (const [name, value] of Object.entries(env)) if (value !== undefined) process.env[name] = value;
  process.chdir(cwd);
  process.argv = [process.execPath, bundle, ...args];
  process.exitCode = undefined;

  // The run is over when a process of its own would have ended.
  process.channel.unref();
  process.once("beforeExit", () => {
    process.channel.ref();
    const [stdout, stderr] = streams.slice(1).map((file) => fs.readFileSync(file, "utf8"));
    process.send({ status: process.exitCode ?? 0, stdout, stderr });
  });
  load(bundle, new Map());
});
