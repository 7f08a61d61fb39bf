import { rememberLast } from "../../base/last-result-cache.js";
import { addTo } from "../../base/multimap.js";
import type { Page } from "../../document/page.js";
import type { Declaration } from "../../facts/c/types.js";
import { mayDescribeC } from "../../facts/facts.js";
import type { Headers, InFile } from "../../facts/headers.js";
import { isHeaderFile } from "../../facts/include-graph.js";
import type { PageIndex } from "../machinery/page-index.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";

/** "Nearly all" is this share of the functions, and at least this many. */
const MIN_SHARE = 0.85;
const MIN_DOCUMENTED = 5;
const MAX_NAMED = 10;

/** In the order of their paths. */
export const pagesIn = rememberLast((index: PageIndex): Page[] => {
  const pages = new Set([...index.names()].flatMap((name) => index.pagesNamed(name)));
  return [...pages].filter(mayDescribeC).sort((first, second) => (first.path < second.path ? -1 : 1));
});

/** Whether the name follows a type, as in a prototype, on a page that is not named after it. Nothing is parsed. */
function namesShownIn(pages: readonly Page[], wanted: ReadonlySet<string>): Set<string> {
  const shown = new Set<string>();
  for (const { source } of pages) {
    const text = source.text.includes("\\") ? source.text.replace(/\\f[BIRP]|\\(?=_)/g, "") : source.text;
    for (const { 1: name = "", index } of text.matchAll(/\b([A-Za-z]\w*)[*`" ]{0,4}\((?!\d\w*\)|\))/g)) {
      if (!wanted.has(name)) continue;
      const before =
        text
          .slice(Math.max(0, index - 60), index)
          .split("\n")
          .at(-1) ?? "";
      if (/^(?:\S|$)/.test(before) && !/[=(]|\breturn\b/.test(before)) shown.add(name);
      else if (/^\s*\w[\w ]*[ *]+$/.test(before) && !/\b(?:return|else)\b/.test(before)) shown.add(name);
    }
  }
  return shown;
}

type PublicFunction = InFile<Declaration>;

function isPublic(forms: readonly PublicFunction[], headers: Headers): boolean {
  return forms.every(({ name, file, at, end }) => {
    const text = file.text.slice(
      Math.max(file.text.lastIndexOf(";", at), file.text.lastIndexOf("}", at), at - 200) + 1,
      end,
    );
    return (
      !/^_|_$|__|_(?:private|internal)(?:_|$)/.test(name) &&
      !/\bstatic\b|deprecated|INLINE/i.test(text) &&
      isHeaderFile(file) &&
      file.isPublic &&
      headers
    );
  });
}

/** A project's public functions, and those of them that have no page. */
export class Documentation {
  readonly lacking: PublicFunction[];
  private readonly byHeader = new Map<string, string[]>();
  private readonly lackingNames: ReadonlySet<string>;

  constructor(headers: Headers, index: PageIndex) {
    const functions = [...headers.declarations.keys()].flatMap((name) => {
      const forms = headers.declarationsOf(name, "function");
      return forms[0] && isPublic(forms, headers) ? forms[0] : [];
    });
    for (const { file, name } of functions) {
      addTo(this.byHeader, file.path, name);
      addTo(this.byHeader, "", name);
    }
    const unnamed = functions.filter(({ name }) => index.pagesNamed(name).length === 0);
    const shown =
      unnamed.length > 0 ? namesShownIn(pagesIn(index), new Set(unnamed.map(({ name }) => name))) : undefined;
    this.lacking = unnamed.filter(({ name }) => !shown?.has(name));
    this.lackingNames = new Set(this.lacking.map(({ name }) => name));
  }

  lacks(name: string): boolean {
    return this.lackingNames.has(name);
  }

  /** Whether nearly all functions have a page, in the whole project or in one header. One library of several may. */
  isExpectedIn(headerPath: string): boolean {
    return ["", headerPath].some((key) => {
      const names = this.byHeader.get(key) ?? [];
      const documented = names.filter((name) => !this.lacks(name)).length;
      return documented >= Math.max(MIN_DOCUMENTED, MIN_SHARE * names.length);
    });
  }
}

export const undocumentedFunction: Rule = {
  name: "undocumented-function",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason: "Where nearly every function has a page, readers take one without for private, or never find it.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const headers = neighbours?.facts.headers;
    // One line for the project, and none for whoever checks a single page of it.
    if (!headers || page.path !== pagesIn(neighbours.index)[0]?.path) return;
    const documentation = new Documentation(headers, neighbours.index);
    const expected = new Set(
      [...new Set(documentation.lacking.map(({ file }) => file.path))].filter((path) =>
        documentation.isExpectedIn(path),
      ),
    );
    const lacking = documentation.lacking.filter(({ file }) => expected.has(file.path));
    const [first] = lacking;
    if (!first) return;
    const named = lacking
      .slice(0, MAX_NAMED)
      .map(
        (one, index) => `${quote(one.name)}${one.file === lacking[index - 1]?.file ? "" : ` (${cite(one)})`}`,
      );
    const others = lacking.length - named.length;
    yield {
      line: 1,
      subject: "functions without a page",
      message: `${lacking.length === 1 ? "One public function has" : `${lacking.length} public functions have`} no page, though nearly all the others do: ${named.join(", ")}${others > 0 ? ` and ${others} more` : ""}.`,
      related: related(first),
    };
  },
};
