import { splitReference } from "../../document/references.js";
import { plainText, toRuns } from "../../document/runs.js";
import type { Block, Definitions, Document, Inline, List } from "../../document/tree.js";
import { type Anchor, anchorsOf, type PageAnchors } from "./anchors.js";
import { codeHtml } from "./code.js";
import { escapeHtml } from "./escape.js";
import type { Targets } from "./inline.js";
import { type HrefOf, link, runsHtml } from "./inline.js";
import { findByFileName, type HrefOfSource, pageLinkFollower } from "./page-links.js";
import { SEARCH_BOX_SCRIPT, searchBox } from "./search-box.js";
import { htmlFile } from "./shell.js";
import { tableHtml } from "./table.js";

export interface HtmlOptions {
  date: string;
  hrefOf?: HrefOf | undefined;
  /** For a link to a neighbouring file. By default it asks `hrefOf` for a page of that file's name. */
  hrefOfSource?: HrefOfSource;
  indexHref?: string | undefined;
}

class BodyWriter {
  readonly parts: string[] = [];
  readonly contents: string[] = [];
  private inSection = false;
  private inItem = false;

  constructor(
    private readonly targets: Targets,
    private readonly anchors: PageAnchors,
  ) {}

  write(blocks: readonly Block[]): void {
    for (const block of blocks) {
      if (block.kind === "section") this.openSection(plainText(block.content), this.anchors.anchorOf(block));
      else if (block.kind === "outdent") this.closeItem();
      else if (block.kind === "item") {
        this.closeItem();
        const label = block.styled ? this.text(block.content) : undefined;
        this.heading("h3", plainText(block.content), this.anchors.anchorOf(block), label);
        this.parts.push('<div class="item">');
        this.inItem = true;
      } else if (block.kind === "subheading") {
        this.heading(this.inItem ? "h4" : "h3", plainText(block.content), this.anchors.anchorOf(block));
      } else if (block.kind === "paragraph") {
        this.parts.push(`<p>${this.text(block.content)}</p>`);
      } else if (block.kind === "verbatim") this.parts.push(codeHtml(block, (content) => this.text(content)));
      else if (block.kind === "list") this.list(block);
      else if (block.kind === "definitions") this.definitions(block);
      else if (block.kind === "table") this.parts.push(tableHtml(block, (content) => this.text(content)));
      else if (block.kind === "rule") this.parts.push("<hr>");
      else if (block.kind === "quote") this.wrapped("blockquote", block.blocks);
    }
  }

  openSection(title: string, anchor: Anchor): void {
    this.closeSection();
    this.parts.push("<section>");
    this.contents.push(`<li>${link(`#${this.heading("h2", title, anchor)}`, escapeHtml(title))}</li>`);
    this.inSection = true;
  }

  closeSection(): void {
    this.closeItem();
    if (this.inSection) this.parts.push("</section>");
  }

  private closeItem(): void {
    if (this.inItem) this.parts.push("</div>");
    this.inItem = false;
  }

  /** Returns the heading's anchor. */
  private heading(tag: string, text: string, { id, aliases }: Anchor, html = escapeHtml(text)): string {
    const others = aliases.map((alias) => `<span id="${alias}"></span>`).join("");
    // A label that leads to another page cannot lead to itself too.
    const label = html.includes("<a ") ? html : link(`#${id}`, html);
    this.parts.push(`<${tag} id="${id}">${others}${label}</${tag}>`);
    return id;
  }

  private text(content: readonly Inline[]): string {
    return runsHtml(toRuns(content), this.targets);
  }

  private wrapped(tag: string, blocks: readonly Block[]): void {
    this.parts.push(`<${tag}>`);
    this.write(blocks);
    this.parts.push(`</${tag}>`);
  }

  private definitions({ items }: Definitions): void {
    this.parts.push("<dl>");
    for (const { term, blocks } of items) {
      this.parts.push(`<div id="${this.anchors.termIds.get(term)}">`, `<dt>${this.text(term.content)}</dt>`);
      this.wrapped("dd", blocks);
      this.parts.push("</div>");
    }
    this.parts.push("</dl>");
  }

  private list({ items }: List): void {
    const tag = items[0]?.number ? "ol" : "ul";
    this.parts.push(`<${tag}>`);
    for (const { number, blocks } of items) {
      this.parts.push(number ? `<li value="${Number.parseInt(number, 10)}">` : "<li>");
      this.write(blocks);
      this.parts.push("</li>");
    }
    this.parts.push(`</${tag}>`);
  }
}

function seeAlsoHtml(entry: string, hrefOf: HrefOf): string {
  const reference = splitReference(entry);
  return reference
    ? link(hrefOf(reference), escapeHtml(`${reference.name}(${reference.section})`))
    : escapeHtml(entry);
}

export function renderHtml(
  document: Document,
  { date, hrefOf = () => undefined, hrefOfSource, indexHref }: HtmlOptions,
): string {
  const { meta, blocks } = document;
  const anchors = anchorsOf(blocks);
  const hrefOfPageLink = pageLinkFollower(
    document,
    hrefOfSource ?? ((file) => findByFileName(file, meta.section, hrefOf)),
  );
  const body = new BodyWriter({ hrefOf, hrefOfPageLink }, anchors);
  body.write(blocks);
  if (meta.seeAlso.length > 0) {
    body.openSection("SEE ALSO", anchors.seeAlso);
    body.parts.push(
      `<p>${meta.seeAlso
        .toSorted()
        .map((entry) => seeAlsoHtml(entry, hrefOf))
        .join(", ")}</p>`,
    );
  }
  body.closeSection();
  const facts = [
    escapeHtml(meta.source),
    `Section ${escapeHtml(meta.section)}`,
    // Only the build's date is a `<time>`, which is passed over when two builds are compared.
    meta.date === undefined ? `<time>${escapeHtml(date)}</time>` : escapeHtml(meta.date),
  ];
  return htmlFile(
    `${meta.title}(${meta.section})`,
    `<a class="skip" href="#content">Skip to the page</a>
<header>
${indexHref ? `<div class="top">${link(indexHref, "All pages")}${searchBox(indexHref)}</div>` : ""}
<h1>${escapeHtml(meta.title)}<span>(${escapeHtml(meta.section)})</span></h1>
<p>${facts.filter(Boolean).join(" · ")}</p>
</header>
<div class="page">
<nav aria-label="Sections"><ul>${body.contents.join("")}</ul></nav>
<main id="content">
${body.parts.join("\n")}
</main>
</div>`,
    indexHref && SEARCH_BOX_SCRIPT,
    meta.language,
  );
}
