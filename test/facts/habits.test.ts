import { describe, expect, it } from "vitest";
import { coverageOf } from "../../src/project/coverage.js";
import { filesToCheck } from "../../src/project/project.js";
import { analysisOf } from "./support.js";

const OPEN = "int demo_open(const char *path, int mode);";
/** In a header, `§` marks where a test adds a parameter. */
const LIST = "§const char *path, int mode";

const INCLUDE = ".B #include <demo.h>\n";
const shown = (code) => `${INCLUDE}.nf\n${code}\n.fi`;

function outcome(synopsis, files) {
  const page = `.TH demo 3\n.SH NAME\ndemo \\- a demo\n.SH SYNOPSIS\n${synopsis}\n`;
  const analysis = analysisOf({ "man/demo.3": page, ...files }, { roffPages: true });
  return {
    rules: filesToCheck(analysis.project).flatMap((one) => analysis.findingsOf(one).map(({ rule }) => rule)),
    headers: coverageOf(analysis).prototypes.map(({ header }) => header),
  };
}

/** The page agrees with the header, until that gets another parameter. */
function expectCompared(synopsis, header) {
  const [right, wrong] = ["", "double added, "].map((added) =>
    outcome(synopsis, { "demo.h": `${header.replaceAll("§", added)}\n` }),
  );
  expect([right, wrong.rules]).toEqual([{ rules: [], headers: ["demo.h"] }, ["synopsis-mismatch"]]);
}

describe("a declaration is read", () => {
  it.each([
    `#ifdef STDC\n#define OF(a) a\n#else\n#define OF(a) ()\n#endif\nint EXPORT demo_open OF((${LIST}));`,
    `int demo_open __P((${LIST}));`,
    `#ifdef __STDC__\nint demo_open(${LIST});\n#else\nint demo_open();\n#endif`,
    `int demo_open(\n#if PROTOTYPES\n${LIST}\n#endif\n);`,
    `__BEGIN_DECLS\nint demo_open(${LIST}) __THROW __nonnull((1));\n__END_DECLS`,
    `API_AVAILABLE(macos(10.4), ios(2.0))\nint demo_open(${LIST}) API_UNAVAILABLE(tvos);`,
    `demo_api int demo_open(${LIST}) demo_nothrow;`,
    `DEMO_API(int) demo_open(${LIST});`,
    `DEMO_EXTERN int DEMO_API(demo_open) (${LIST});`,
    `DECLARE_LIST_OF(row)\nint (demo_open)(${LIST});`,
    `#cmakedefine DEMO_X @X@\n@DEMO_EXPORT@ int demo_open(§@DEMO_CONST@ char *path, int mode);`,
    `#define JOIN(a, b) a##b\n#define NOW(name) JOIN(name, _3)\n#define demo_open NOW(demo_open)\nint demo_open(${LIST});`,
    `int demo_open_v2(${LIST});\n#define demo_open demo_open_v2`,
    `#define ALL(X) X(int, open, (${LIST}))\n#define DECLARE(type, name, list) type demo_##name list;\nALL(DECLARE)`,
    `#define DECLARE(type, name, ...) type name(__VA_ARGS__);\nDECLARE(int, demo_open, ${LIST})`,
    `#ifdef __cplusplus\nclass Demo { int demo_open(); };\nextern "C"\n#endif\nint demo_open(${LIST});`,
    `#if 0\nit's old {\n#endif\nint demo_open(${LIST}) __asm__("demo_open64");`,
    `#ifdef A\nint demo_open(${LIST}) {\n#else\nint demo_open(§int path) {\n#endif\nreturn 0; }`,
    `extern int (*demo_open)(${LIST});`,
  ])("from %j", (header) => expectCompared(shown(OPEN), header));
});

describe("C has two spellings", () => {
  it.each([
    ["typedef void (*handler)(int);\nhandler demo_on(int signal);", "void (*demo_on(§int signal))(int);"],
    ["int demo_each(demo_fn visit);", "typedef int demo_fn(int);\nint demo_each(§demo_fn *visit);"],
    ["int demo_find(const char *id);", "typedef char demo_id[16];\nint demo_find(§const demo_id id);"],
    ["int demo_run(const char *path, ..., NULL);", "int demo_run(§const char *path, ...);"],
    ["double complex demo_erf(double complex z);", "double _Complex demo_erf(§_Complex double z);"],
    ["int demo_set(int complex);", "int demo_set(§int);"],
  ])("in %j and %j", (code, header) => expectCompared(shown(code), header));
});

it.each(["typedef struct { /* opaque */ } demo_row;", "typedef struct demo_row demo_row;"])(
  "a page may keep a struct's members to itself with %j",
  (code) =>
    expect(outcome(shown(code), { "demo.h": "typedef struct { int id; } demo_row;" }).rules).toEqual([]),
);

describe("a prototype is found", () => {
  it.each([
    `${INCLUDE}.sp\nint demo_open(const char \\(**path, int mode);`,
    `.B #include\n.I <demo.h>\n.sp\n${OPEN}`,
    `${INCLUDE}.SS "${OPEN}"`,
    `${INCLUDE}.SH DESCRIPTION\n.SS "${OPEN.slice(0, -1)}"\nIt opens.\n.SS "Using demo_open(path)"\nCall it.`,
    `${INCLUDE}.SH DESCRIPTION\n.TP\n.BI "int demo_open(const char *" path ", int " mode );\nIt opens.`,
  ])("in %j", (synopsis) => expectCompared(synopsis, `int demo_open(${LIST});`));
});

describe("the header is found", () => {
  const OTHER = "int demo_open(void);\n";

  it.each([
    ["src/demo.h.in", {}],
    ["src/demo-h.in", {}],
    ["src/demo.h", { "cpp/demo.h": OTHER, "tests/demo.h": OTHER }],
    ["libdemo/demo.h", { "app/demo.h": OTHER, "third-party/demo/include/demo.h": OTHER }],
    ["src/demo/open.h", { "src/demo.h": '#include "demo/open.h"\n' }],
    ["src/demo/open.h", { "src/demo.h": "#define DEMO_OPEN_H <demo/open.h>\n#include DEMO_OPEN_H\n" }],
  ])("at %s beside %j", (path, others) =>
    expect(outcome(shown(OPEN), { ...others, [path]: OPEN })).toEqual({ rules: [], headers: [path] }),
  );
});
