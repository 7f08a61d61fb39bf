import { MAX_PAGE_BYTES } from "../../document/fault.js";
import { isMarkdown } from "../../snapshot/paths.js";
import { optionManualFormat } from "../options/format.js";
import type { Finder, Search, SourceDocument, SourceFormat } from "../source-format.js";
import { detectPage } from "./detect.js";
import { readPage } from "./read-page.js";

function finderFor({ snapshot, config, knownPages, findWith }: Search): Finder {
  const read = new Map<string, SourceDocument | undefined>();
  return (paths) => {
    snapshot.preload?.(paths.filter((path) => !read.has(path)));
    // An option's file is no page, and its header would need the slow YAML reader to tell so.
    for (const { files } of findWith(optionManualFormat, paths).documents) {
      for (const { path, source } of files) {
        if (!/^[ \t"']*title/im.test(source.text) && !knownPages.has(path)) read.set(path, undefined);
      }
    }
    for (const path of paths.filter((other) => !read.has(other))) {
      const bytes = snapshot.read(path, MAX_PAGE_BYTES);
      const page = (knownPages.has(path) ? readPage : detectPage)(path, bytes, config);
      read.set(path, page && { page, files: [page], isBuilt: true });
    }
    return { documents: paths.flatMap((path) => read.get(path) ?? []), unread: [] };
  };
}

export const curldownFormat: SourceFormat = { mayHold: isMarkdown, finderFor };
