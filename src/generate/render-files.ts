import { outputPath } from "../config/output-paths.js";
import type { Page } from "../document/page.js";
import type { Trees } from "../project/trees.js";
import { dated } from "../read/options/parse-part.js";
import type { Format } from "./formats/format.js";
import { isRoff, pagesFor } from "./outputs.js";
import { stubFiles } from "./stubs.js";

export interface GeneratedFile {
  path: string;
  content: string;
  /** The page it was made from; none for an index. */
  source?: Page;
  /** It only leads to `source`, from another of its names. */
  isStub?: boolean;
}

/** One file for each page that can be rendered, with its stubs, then the index. `after` is called once a page is dealt with. */
export function* renderFiles(
  trees: Trees,
  pages: readonly Page[],
  { format, date, after }: { format: Format; date: string; after?: (page: Page) => void },
): Iterable<GeneratedFile> {
  const { project } = trees;
  for (const page of pagesFor(format, pages, project)) {
    const document = trees.documentOf(page);
    const path = outputPath(page, project.config, format.suffix);
    if (document) {
      const content = format.render(dated(document, date), date);
      yield { path, content, source: page };
      for (const stub of isRoff(format) ? stubFiles(page, project, content) : [])
        yield { ...stub, source: page, isStub: true };
    }
    after?.(page);
  }
  if (format.index && pages.length > 0) yield { path: format.index.path, content: format.index.render() };
}
