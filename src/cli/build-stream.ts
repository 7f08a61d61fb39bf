import { MAX_PAGE_BYTES } from "../document/fault.js";
import type { FormatName } from "../generate/formats/format.js";
import { loadFormat } from "../generate/formats/load-format.js";
import { Project } from "../project/project.js";
import { Trees } from "../project/trees.js";
import { readPage } from "../read/curldown/read-page.js";
import { memorySnapshot } from "../snapshot/memory-snapshot.js";
import { buildDate } from "../system/date.js";
import { withFile } from "../system/errors.js";
import { readUpTo } from "../system/files.js";
import { printOut } from "./console.js";
import { printFindings } from "./findings.js";
import { type Flags, openWorkspace } from "./workspace.js";

/** The name that cd2nroff gives its standard input, in the banner and in messages. */
const NAME = "STDIN";

/** `curldown build -`: one page from standard input, with the settings of the current folder's project. */
export async function buildStream(formatName: FormatName, flags: Flags): Promise<number> {
  const { config } = (await openWorkspace([], flags)).project;
  const bytes = withFile("read", "standard input", () => readUpTo(0, MAX_PAGE_BYTES));
  const page = readPage(NAME, bytes, config);
  const project = new Project(memorySnapshot(new Map()), config);
  const trees = new Trees(project);
  printFindings(2, trees.buildFindingsOf(page), { project, display: () => NAME }, [page]);
  const document = trees.documentOf(page);
  if (!document) return 1;
  // As one of no pages, it links to no index and to no neighbour.
  const format = await loadFormat(formatName, trees, []);
  printOut(format.render(document, buildDate()).replace(/\n$/, ""));
  return 0;
}
