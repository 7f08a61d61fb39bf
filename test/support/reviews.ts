import { reviewSummary } from "../../src/report/summary.js";
import { reviewChange } from "../../src/review/review.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";

/** Files that are null are left out. */
export function sideOf(files, config = {}) {
  const entries = Object.entries(files).filter(([, content]) => content !== null);
  return { snapshot: memorySnapshot(new Map(entries)), config };
}

/** `changed` holds only the files that differ, with null for a deleted one. */
export function reviewOf(before, changed, config = {}) {
  return reviewChange(sideOf(before, config), sideOf({ ...before, ...changed }, config));
}

export function reportOf(before, changed, config = {}) {
  return reviewSummary(reviewOf(before, changed, config), { maxBytes: 65_000, elsewhere: "elsewhere" });
}

/** A sound page in roff on the function `name`. */
export function roffPage({
  name = "demo_open",
  text = "It opens a thing.",
  parameter = "const char *",
  include = "demo.h",
} = {}) {
  return `.TH ${name} 3 2026-01-02 libdemo
.SH NAME
${name} \\- a demo
.SH SYNOPSIS
.nf
.B #include <${include}>
.PP
.BI "int ${name}(${parameter}" path ");"
.fi
.SH DESCRIPTION
${text}
`;
}

/** Functions named demo_1, demo_2 and so on, each with a page in roff. */
export function roffLibrary(count, header = "include/demo.h") {
  const names = Array.from({ length: count }, (_, index) => `demo_${index + 1}`);
  return {
    [header]: names.map((name) => `int ${name}(const char *path);\n`).join(""),
    ...Object.fromEntries(names.map((name) => [`man/${name}.3`, roffPage({ name })])),
  };
}

export const MDOC_PAGE = ".Dd May 1, 2026\n.Dt REEF 1\n.Os\n.Sh NAME\n.Nm reef\n.Nd a tool\n";
