import { expect, it } from "vitest";
import { MANUAL, OPEN, setUp } from "../support/action.js";
import { codeSection, lineNumber, page } from "../support/pages.js";

const HEADER = "include/demo.h";
const SOURCE = page({ body: codeSection("SYNOPSIS", "int demo_open(char *path);") });
const FILES = { ...MANUAL, [OPEN]: SOURCE, [HEADER]: "int demo_open(char *path);\n" };

it("a pull request that changes only a header is told which page it makes wrong", async () => {
  const { github, onPull } = await setUp(FILES);
  const result = await onPull(github.openPull({ [HEADER]: "\nint demo_open(const char *path);\n" }));

  expect(result).toMatchObject({ status: 0, outputs: { "warning-count": "1" } });
  expect(github.comments).toHaveLength(1);
  expect(github.comments[0].body).toContain(`${OPEN}:${lineNumber(SOURCE, "int demo_open")}`);
  expect(github.comments[0].body).toContain(`${HEADER}:2`);
});

it("a header change that leaves the pages right gets no comment", async () => {
  const { github, onPull } = await setUp(FILES);
  const result = await onPull(github.openPull({ [HEADER]: `int demo_new(void);\n${FILES[HEADER]}` }));
  expect(result).toMatchObject({ status: 0, writes: [] });
});
