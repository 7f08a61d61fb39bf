import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { parseConfig } from "../../src/config/parse-config.js";
import { curldown } from "../support/cli.js";
import { ACTION } from "../support/github/runner.js";
import { ROOT, readFiles, runSync } from "../support/process.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const DOCS = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const SCHEMA = JSON.parse(read("curldown.schema.json"));

describe("the docs", () => {
  it("have the inputs and outputs of action.yml", () => {
    const table = (heading) =>
      read("docs/action.md")
        .split(`## ${heading}\n`)[1]
        .split("\n## ")[0]
        .match(/^\| `.*/gm);
    const row = (name, ...cells) => `| \`${name}\` | ${cells.join(" | ")} |`.replace("|  |", "| |");
    expect(table("Inputs")).toEqual(
      Object.entries(ACTION.inputs).map(([name, input]) =>
        row(name, input.default ? `\`${input.default}\`` : "", input.description),
      ),
    );
    expect(table("Outputs")).toEqual(
      Object.entries(ACTION.outputs).map(([name, output]) => row(name, output.description)),
    );
  });

  it("have every setting, in an example that the tool and the JSON Schema both accept", () => {
    const example = /```yaml\n(.*?)```/s.exec(read("docs/configuration.md"))[1];
    expect(Object.keys(parse(example))).toEqual(Object.keys(SCHEMA.properties));
    expect(parseConfig("example", Buffer.from(example))).toHaveProperty("outputDir");
    const isValid = new Ajv().compile(SCHEMA);
    expect(
      [parse(example), { paths: "docs" }, { exat: true }, { rules: { "double-space": "loud" } }].map((data) =>
        isValid(data),
      ),
    ).toEqual([true, true, false, false]);
  });

  it("have every command and flag of --help in curldown(1)", () => {
    const words = curldown(ROOT, ["--help"]).stdout.match(/--[a-z-]+|(?<=^ {2})[a-z]+(?= [A-Z[])/gm);
    expect(words.filter((word) => !read("docs/curldown.md").includes(word))).toEqual([]);
  });

  it.each(["README.md", ...DOCS])("have no dead link in %s", (path) => {
    const targets = [
      ...read(path)
        .replace(/```.*?```|`[^`]*`/gs, "")
        .matchAll(/\]\((?!http|#)([^)#]+)/g),
    ].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(path), target)))).toEqual([]);
  });

  it("are all in the README's table", () =>
    expect(DOCS.filter((path) => !read("README.md").includes(`(${path})`))).toEqual([]));

  it("include our own man pages, sound and fresh", () => {
    expect(curldown(ROOT, ["check"])).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "2 pages: no problems.\n",
    });
    expect(curldown(ROOT, ["build", "--check"]).status).toBe(0);
  });
});

describe("the architecture", () => {
  it("has each folder import only from those that docs/architecture.md lists above it", () => {
    const order = read("docs/architecture.md").match(/(?<=^\| `)\w+(?=\/` \|)/gm);
    const faults = Object.entries(readFiles(join(ROOT, "src"))).flatMap(([path, text]) => {
      const own = path.split("/")[0];
      return [...text.matchAll(/(?:from |import\()"([^"]+)"/g)].flatMap(([, target]) => {
        const rank = order.includes(own) ? order.indexOf(own) : order.length;
        const isToolkit = /^(?:@actions|octokit)/.test(target) && own !== "action" && own !== "github";
        const isImpure = /^node:(?!crypto|module|util)/.test(target) && rank < order.indexOf("system");
        const isAgainstFlow =
          target.startsWith(".") && order.indexOf(join(dirname(path), target).split(/[/\\]/)[0]) > rank;
        return isToolkit || isImpure || isAgainstFlow ? `${path} imports ${target}` : [];
      });
    });
    expect(readdirSync(join(ROOT, "src")).filter((name) => !order.includes(name))).toEqual(["library.ts"]);
    expect(faults).toEqual([]);
  });
});

describe("the demo", () => {
  it("shows the comment, the review and the commit", () => {
    const { status, stdout } = runSync(process.execPath, ["--import", "tsx", "scripts/demo.ts"], {
      cwd: ROOT,
    });
    expect(status).toBe(0);
    expect(stdout).toMatch(/man pages changed.*```suggestion.*Regenerate man pages.*\+Added in/s);
  });
});
