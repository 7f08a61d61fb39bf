import { expect, onTestFinished } from "vitest";
import { ACTION, branchEvent, pullEvent, runAction } from "./github/runner.js";
import { LocalGitHub, TOKEN } from "./github/server.js";
import { page } from "./pages.js";

export const OPEN = "docs/demo_open.md";
export const CLOSE = "docs/demo_close.md";
export const MANUAL = {
  [OPEN]: page(),
  [CLOSE]: page({ Title: "demo_close", text: "It closes a thing." }),
  "README.md": "# Demo\n",
};

/** A local GitHub with `files` on main. Every run is also held to what must always be true. */
export async function setUp(files = MANUAL, serverOptions = {}) {
  const github = await new LocalGitHub(serverOptions).start();
  onTestFinished(() => github.stop());
  github.repository.commit("main", files);
  const act = async (event, inputs, env) => {
    const result = await runAction(github, event, inputs, env);
    expect(github.violations).toEqual([]);
    expect(Object.keys(result.outputs).sort()).toEqual(Object.keys(ACTION.outputs).sort());
    expect(result.log).not.toMatch(/^\s+at .*:\d+/m);
    expect(result.log + result.summary).not.toContain(TOKEN);
    expect(result.requests.filter(({ body }) => body?.force)).toEqual([]);
    return result;
  };
  return {
    github,
    repository: github.repository,
    act,
    onPull: (pull, inputs = {}, env = {}) => act(pullEvent(github, pull), inputs, env),
    onBranch: (name, inputs = {}, env = {}) => act(branchEvent(github, name), inputs, env),
  };
}

/** The same, with the man pages generated and committed on main. */
export async function setUpGenerated(files = MANUAL) {
  const world = await setUp(files);
  expect((await world.onBranch("push", { mode: "commit" })).status).toBe(0);
  return world;
}

/** What clicking "Commit suggestion" does to a file. */
export function applySuggestion(text, { body, line, start_line = line }) {
  const [, , replacement] = /^(`{3,})suggestion\n([\s\S]*?)\1$/m.exec(body);
  const lines = text.split(/(?<=\n)/);
  lines.splice(start_line - 1, line - start_line + 1, replacement);
  return lines.join("");
}
