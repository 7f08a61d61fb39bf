import { Analysis } from "../../src/project/analysis.js";
import { Project } from "../../src/project/project.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { codeSection, page } from "../support/pages.js";
import { findingsIn, withFix } from "../support/rules.js";

export const HEADER = `#ifndef DEMO_H
#define DEMO_H
#include <stddef.h>
#ifdef _WIN32
#  define DEMO_LINKAGE __declspec(dllimport)
typedef SOCKET demo_socket_t;
#else
#  define DEMO_LINKAGE
typedef int demo_socket_t;
#endif
#define DEMO_OLD(version, text) __attribute__((deprecated(text)))
#ifdef __cplusplus
extern "C" {
#endif
typedef void DEMO;
typedef void DEMO_POOL;
typedef long long demo_off_t;
typedef struct demo_stream DEMO_STREAM;
struct demo_info { const char *name; /* ; } */ unsigned int flags:3; char tag[8]; };
typedef enum { DEMOE_OK, DEMOE_BUSY, DEMOE_OBSOLETE2, DEMOE_GONE, DEMO_LAST } DEMOcode;
typedef enum { DEMOP_OK = -1, DEMOP_FULL } DEMOPcode;
typedef size_t (*demo_write_callback)(char *data, size_t size, void *user);
typedef size_t (*Wdemo_write_callback1)(const void *, size_t, void *);
#define DEMO_FREE_FUNC(name) void (name)(void *pointer)
#define DEMO_FAST (1L << 2)
typedef enum {
  DEMOOPT(DEMOOPT_URL, DEMOOPTTYPE_STRINGPOINT, 1),
  DEMOOPT(DEMOOPT_SIZE, DEMOOPTTYPE_OFF_T, 2),
  DEMOOPTDEPRECATED(DEMOOPT_PUT, DEMOOPTTYPE_LONG, 3, 1.4, "Use DEMOOPT_SIZE"),
  DEMOOPT(DEMOOPT_WRITEFUNCTION, DEMOOPTTYPE_FUNCTIONPOINT, 4),
  DEMOOPT(DEMOOPT_TICKFUNCTION, DEMOOPTTYPE_FUNCTIONPOINT, 5)
} DEMOoption;
typedef enum { DEMOINFO_TIME DEMO_OLD(1.1, "") = DEMOINFO_DOUBLE + 1 } DEMOINFO;
DEMO_LINKAGE DEMO *demo_open(void);
DEMO_LINKAGE DEMO_POOL *demo_pool(void);
DEMO_LINKAGE DEMOPcode DEMO_OLD(1.2, "a; b") demo_add(DEMO_POOL *pool, DEMO *demo);
DEMO_LINKAGE DEMOcode demo_setopt(DEMO *demo, DEMOoption option, ...);
DEMO_LINKAGE DEMOcode demo_getinfo(DEMO *demo, DEMOINFO info, ...);
DEMO_LINKAGE long demo_send_ex(DEMO_STREAM *stream, int id,
                               const char *data, size_t size);
#define demo_send(stream, data) \\
  demo_send_ex((stream), 0, (data), strlen(data))
DEMO_LINKAGE void demo_hook(DEMO_FREE_FUNC((*release)), demo_write_callback write, int list[]);
UNKNOWN_WRAPPER(int) demo_odd(int a);
int demo_broken(int a, + b);
int demo_either(int a
#ifdef WIDE
  , int b
#endif
);
static inline int demo_inline(int a) { if(a) { return 1; } return 0; }
#ifdef __cplusplus
}
#endif
#endif
`;

export const FILES = { "include/demo.h": HEADER };

/** The findings in a page named `title`, and the page with the first one's suggestion taken. */
export function checked(title, body, files = FILES, config = {}) {
  const source = page({ Title: title, body });
  const findings = findingsIn(source, config, `docs/${title}.md`, files);
  return { source, findings, mended: findings[0]?.fix && withFix(source, findings[0]).toString() };
}

/** The same for a page in roff. */
export function checkedRoff(title, body) {
  const source = `.TH ${title} 3\n.SH NAME\n${title} \\- a demo\n${body}\n`;
  const findings = findingsIn(source, { roffPages: true }, `man/${title}.3`, FILES);
  return { source, findings, mended: findings[0]?.fix && withFix(source, findings[0]).toString() };
}

export function analysisOf(files, config = {}) {
  return new Analysis(new Project(memorySnapshot(new Map(Object.entries(files))), config));
}

export const synopsis = (code) => codeSection("SYNOPSIS", code);
export const example = (code) => codeSection("EXAMPLE", code);
