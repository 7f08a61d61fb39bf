import type { Finding } from "../rules/rule.js";
import type { Budget } from "./budget.js";
import { type Alike, adviceOnce, itemsOf, ownNameOf, tallyCauses } from "./causes.js";
import { count, countOf, worstFirst } from "./count.js";
import { type LineAddress, link } from "./links.js";
import { code, details, message } from "./markdown.js";

const MAX_OPEN_ITEMS = 10;
/** More places than this are run together on a line. */
const MAX_LISTED_PLACES = 5;
/** An item is left out whole when it does not fit, so it must stay small. Links are given up before places are. */
const MAX_PLACES_LENGTH = 4000;
const ICONS = { error: "❌", warning: "⚠️", notice: "ℹ️" };

/** A report's first line. It is never green if something was left unchecked. */
export function verdict(text: string, findings: readonly Finding[], isComplete = true): string {
  const isWarned = countOf(findings, "warning") > 0 || !isComplete;
  return `### ${countOf(findings, "error") ? ICONS.error : isWarned ? ICONS.warning : "✅"} ${text}`;
}

function placesOf(item: Alike, addressOf: LineAddress): string[] {
  const places = item.map((finding) => {
    const { file, line } = finding;
    const name = ownNameOf(finding, item);
    return link(code(`${file}:${line}`), addressOf(file, line)) + (name && ` (${code(name)})`);
  });
  return [...new Set(places)];
}

function manyPlaces(item: Alike, addressOf: LineAddress, maxLength: number): string {
  const linked = placesOf(item, addressOf);
  const places = linked.join(", ").length <= maxLength ? linked : placesOf(item, () => undefined);
  let left = maxLength;
  const shown = places.filter((place) => {
    left -= place.length + 2;
    return left >= 0;
  });
  const others = places.length - shown.length;
  return `${count(places.length, "place")}: ${shown.join(", ")}${others > 0 ? ` and ${others} more` : ""}`;
}

/** Errors come first, and so are the last to be left out. Notices are folded. */
export function findingParts(findings: readonly Finding[], budget: Budget, addressOf: LineAddress): string[] {
  const shortened = adviceOnce();
  const listItem = (item: Alike): string => {
    const [{ severity, rule, message: text }] = item;
    const words = `${message(shortened(text))} <sub>${rule}</sub>`;
    const places =
      item.length > MAX_LISTED_PLACES
        ? [manyPlaces(item, addressOf, Math.max(MAX_PLACES_LENGTH, budget.room / 10))]
        : placesOf(item, addressOf);
    if (item.length <= MAX_LISTED_PLACES && places.length === 1)
      return `- ${ICONS[severity]} ${places[0]} ${words}`;
    return [`- ${ICONS[severity]} ${words}`, ...places].join("\n  - ");
  };
  const list = (items: readonly Alike[]): string =>
    budget.take("finding", items, listItem, (item) => item.length).join("\n");
  const items = itemsOf(worstFirst(findings));
  const open = items.filter(([{ severity }]) => severity !== "notice").slice(0, MAX_OPEN_ITEMS);
  const folded = items.slice(open.length);
  const [openList, foldedList] = [list(open), list(folded)];
  const title = `${open.length > 0 ? "More: " : ""}${tallyCauses(folded.flat())}`;
  return [openList, foldedList && details(title, foldedList)];
}
