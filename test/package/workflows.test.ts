import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { NoOperationTraceWriter, parseWorkflow } from "@actions/workflow-parser";
import { parseAction } from "@actions/workflow-parser/actions/action-parser";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { ACTION } from "../support/github/runner.js";
import { ROOT } from "../support/process.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const faultsIn = (parser, content) =>
  parser({ name: "file.yml", content }, new NoOperationTraceWriter())
    .context.errors.getErrors()
    .map(({ message }) => message);
const WORKFLOWS = ["examples", ".github/workflows"].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(".yml"))
    .map((name) => `${folder}/${name}`),
);

describe("GitHub's own parser", () => {
  it("accepts action.yml and the README's workflow", () => {
    expect(faultsIn(parseAction, read("action.yml"))).toEqual([]);
    expect(faultsIn(parseWorkflow, /```yaml\n(.*?)```/s.exec(read("README.md"))[1])).toEqual([]);
  });

  it("would object to a mistake", () => {
    expect(faultsIn(parseAction, read("action.yml").replace("runs:", "run:"))).not.toEqual([]);
    expect(
      faultsIn(parseWorkflow, read("examples/review.yml").replace("pull-requests:", "pull-request:")),
    ).not.toEqual([]);
  });
});

describe("the workflows in the manual", () => {
  const texts = ["README.md", "docs/checking.md"]
    .flatMap((path) => [...read(path).matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text))
    .filter((text) => parse(text).jobs);
  const containing = (words) => parse(texts.find((text) => text.includes(words)));

  it("are valid, and have a time limit", () => {
    expect(texts.flatMap((text) => faultsIn(parseWorkflow, text))).toEqual([]);
    const jobs = texts.flatMap((text) => Object.values(parse(text).jobs));
    expect(jobs.map((job) => job["timeout-minutes"])).toEqual([10, 10, 10]);
  });

  it("let the SARIF upload work in a private repository", () =>
    expect(containing("upload-sarif").permissions.actions).toBe("read"));

  it("leave the compiler no token to read", () => {
    const { permissions, jobs } = containing("--compile");
    expect(permissions).toEqual({ contents: "read" });
    const checkouts = jobs.examples.steps.filter(({ uses }) => uses);
    expect(checkouts.map((step) => step.with["persist-credentials"])).toEqual([false, false]);
  });
});

describe("the examples", () => {
  const examples = WORKFLOWS.filter((path) => path.startsWith("examples/")).map((path) => parse(read(path)));
  const stepsOf = ({ jobs }) => Object.values(jobs).flatMap((job) => job.steps);
  const eventsOf = ({ on }) => (typeof on === "string" ? [on] : Object.keys(on));

  it("that comment do so only when it is noteworthy", () => {
    const settings = examples
      .filter((example) =>
        eventsOf(example).some((event) => ["pull_request", "workflow_run"].includes(event)),
      )
      .flatMap(stepsOf)
      .filter((step) => step.with?.mode !== "check")
      .map((step) => step.with?.comment);
    expect(new Set(settings)).toEqual(new Set(["noteworthy"]));
  });

  it("comment on a fork only after a check that ran, and so was approved", () => {
    const condition = parse(read("examples/review-forks.yml")).jobs.comment.if;
    const conclusions = condition.split(" || ").map((test) => /\.conclusion == '(\w+)'$/.exec(test)[1]);
    expect(conclusions).toEqual(["success", "failure"]);
  });

  it("include a merge queue", () => expect(examples.flatMap(eventsOf)).toContain("merge_group"));

  it("name no version of GitHub's actions that runs on Node 20", () =>
    expect(WORKFLOWS.flatMap((path) => read(path).match(/actions\/[\w-]+@v[1-4]\b/g) ?? [])).toEqual([]));
});

describe.each(WORKFLOWS)("%s", (path) => {
  it("is valid, states its permissions, concurrency and time limit, and uses only our inputs and outputs", () => {
    expect(faultsIn(parseWorkflow, read(path))).toEqual([]);
    const { permissions, concurrency, jobs } = parse(read(path));
    expect([typeof permissions, typeof concurrency.group]).toEqual(["object", "string"]);
    for (const job of Object.values(jobs)) expect(job["timeout-minutes"]).toBeLessThanOrEqual(30);
    const steps = Object.values(jobs)
      .flatMap((job) => job.steps)
      .filter(({ uses }) => /curldown-action|^\.\/$/.test(uses));
    for (const name of steps.flatMap((step) => Object.keys(step.with ?? {}))) {
      expect(ACTION.inputs).toHaveProperty([name]);
    }
    for (const [, name] of read(path).matchAll(/steps\.curldown\.outputs\.([\w-]+)/g)) {
      expect(ACTION.outputs).toHaveProperty([name]);
    }
  });
});
