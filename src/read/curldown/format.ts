import type { Dialect } from "../../document/dialect.js";
import { MAX_PAGE_BYTES } from "../../document/fault.js";
import type { Page } from "../../document/page.js";
import { isMarkdown } from "../../snapshot/paths.js";
import { optionManualFormat } from "../options/format.js";
import type { Finder, Search, SourceDocument, SourceFormat, UnreadFile } from "../source-format.js";
import { detectPage } from "./detect.js";
import { scriptFinder, unreadReason } from "./project-script.js";
import { readPage } from "./read-page.js";

function documentOf(page: Page): SourceDocument {
  const { script } = page.header;
  return { page, files: [page], isBuilt: true, ...(script && { signature: () => JSON.stringify(script) }) };
}

/** The scripts that lack a list which their pages need, and which the settings do not give. */
function unreadScripts(documents: readonly SourceDocument[], dialect: Dialect): UnreadFile[] {
  const reasons = new Map<string, string>();
  for (const { page } of documents) {
    const { script } = page.header;
    if (!script) continue;
    if (page.meta.protocols.length > 0 && !dialect.protocols && !script.protocols) {
      reasons.set(script.path, unreadReason(script, "knownprotos"));
    } else if (page.meta.backends.length > 0 && !dialect.tlsBackends && !script.tlsBackends) {
      reasons.set(script.path, reasons.get(script.path) ?? unreadReason(script, "knowntls"));
    }
  }
  return [...reasons].map(([path, reason]) => ({ path, reason }));
}

function finderFor({ snapshot, config, knownPages, findWith }: Search): Finder {
  const read = new Map<string, SourceDocument | undefined>();
  const scriptFor = scriptFinder(snapshot);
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
      const page = (knownPages.has(path) ? readPage : detectPage)(path, bytes, config, scriptFor(path));
      read.set(path, page && documentOf(page));
    }
    const documents = paths.flatMap((path) => read.get(path) ?? []);
    return { documents, unread: unreadScripts(documents, config) };
  };
}

export const curldownFormat: SourceFormat = { mayHold: isMarkdown, finderFor };
