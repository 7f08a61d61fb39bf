import type { Config } from "../../config/config.js";
import { renderText } from "../../render/text.js";
import { readerView } from "../reader-view.js";
import type { Format } from "./format.js";

export function textFormat(config: Config): Format {
  return {
    suffix: ".txt",
    render: (page, date) => renderText(readerView(page, config), { date }),
    // Plain text has no room for a banner, but its top and bottom lines are telling enough.
    isGenerated(content) {
      const name = /^.+?\(\w+\)/.exec(content)?.[0];
      const lastLine = content.slice(content.lastIndexOf("\n", content.length - 2));
      return name !== undefined && lastLine.endsWith(` ${name}\n`) && /\d{4}-\d\d-\d\d/.test(lastLine);
    },
    withoutDate: (content) => content.replace(/\d{4}-\d\d-\d\d(?=[^\n]*\n$)/, ""),
  };
}
