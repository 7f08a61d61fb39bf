import { renderExact } from "../../cd2nroff/exact.js";
import type { Config } from "../../config/config.js";
import { bannerSource } from "../../render/banner.js";
import { renderRoff } from "../../render/roff.js";
import { isExact } from "../reader-view.js";
import type { Format } from "./format.js";

export function roffFormat(config: Config): Format {
  return {
    suffix: "",
    render: (page, date) => (isExact(page, config) ? renderExact : renderRoff)(page, date),
    isGenerated: (content) => bannerSource(content) !== undefined,
    withoutDate: (content) => content.replace(/^(\.TH .*?)"\d{4}-\d\d-\d\d"/m, "$1"),
  };
}
