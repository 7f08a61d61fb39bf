import { renderExact } from "../../cd2nroff/exact.js";
import type { Config } from "../../config/config.js";
import { isPart } from "../../read/options/manual.js";
import { bannerSource } from "../../render/banner.js";
import { renderRoff } from "../../render/roff.js";
import type { Format } from "./format.js";

export function roffFormat(config: Config): Format {
  return {
    suffix: "",
    // Nobody needs managen's bytes, so an option manual has no exact style.
    render: (page, date) => (config.exact && !isPart(page) ? renderExact : renderRoff)(page, date),
    isGenerated: (content) => bannerSource(content) !== undefined,
    withoutDate: (content) => content.replace(/^(\.TH .*?)"\d{4}-\d\d-\d\d"/m, "$1"),
  };
}
