import type { Config } from "../../config/config.js";
import { renderText } from "../../render/text.js";
import { readerView } from "../reader-view.js";
import type { Format } from "./format.js";

const BUILD_DATE = /\d{4}-\d\d-\d\d(?=[^\n]*\n$)/;

function lastLineOf(text: string): string {
  return text.slice(text.lastIndexOf("\n", text.length - 2));
}

/**
 * Plain text has no room for a banner, but its top and bottom lines are telling enough, with a date as we write it.
 * A page that gives its own date in another form ends in an empty line, which `man` never prints.
 */
export function textFormat(config: Config): Format {
  return {
    suffix: ".txt",
    render(page, date) {
      const text = renderText(readerView(page, config), { date });
      return BUILD_DATE.test(lastLineOf(text)) ? text : `${text}\n`;
    },
    isGenerated(content) {
      const name = /^.+?\([\w@]+\)/.exec(content)?.[0];
      if (name === undefined) return false;
      if (content.endsWith(` ${name}\n\n`)) return true;
      return content.endsWith(` ${name}\n`) && BUILD_DATE.test(lastLineOf(content));
    },
    withoutDate: (content) => content.replace(BUILD_DATE, ""),
  };
}
