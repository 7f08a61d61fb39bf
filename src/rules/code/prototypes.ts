import type { ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import type { Position } from "../../document/tree.js";
import type { Facts } from "../../facts/facts.js";
import { allStoppedBy, type Obstacle, type Outcome, outcomesIn } from "../../facts/prototypes.js";
import type { RuleOptions } from "../rule.js";
import { describesCode, elsewhereFor, synopsisCodeOf, writtenSynopsisOf } from "./code-blocks.js";
import type { Excerpt } from "./excerpt.js";
import { shownCodeOf } from "./shown-code.js";
import { synopsisMismatch } from "./synopsis-mismatch.js";

/** A prototype in a page, with the path of the header that it was compared with, or why it was not. */
export interface Prototype extends Position {
  file: string;
  name: string;
  header?: string;
  obstacle?: Obstacle;
}

function isTurnedOff({ silences }: ParsedPage, { headers, rules, askedRules }: RuleOptions): boolean {
  const { name } = synopsisMismatch;
  if (silences.some(({ scope, rules: silenced }) => scope === "page" && silenced.includes(name))) return true;
  return headers === false || (rules?.[name] === "off" && !askedRules?.includes(name));
}

function placed(file: Excerpt, outcomes: readonly Outcome[]): Prototype[] {
  return outcomes.map(({ at, ...outcome }) => ({ file: file.path, ...file.locate(at), ...outcome }));
}

/** What `synopsis-mismatch` made of each prototype in a page. */
export function prototypesIn(page: ParsedPage, options: RuleOptions, facts: Facts): Prototype[] {
  if (!offers(page, "whole-page") || !describesCode(page)) return [];
  const isOff = isTurnedOff(page, options);
  const synopsis = isOff ? undefined : synopsisCodeOf(page, { facts });
  if (synopsis) {
    const shown = shownCodeOf(page, synopsis.headers);
    return [synopsis, shown].flatMap((code) => (code ? placed(code.file, outcomesIn(code)) : []));
  }
  const written = writtenSynopsisOf(page, undefined);
  const obstacle = isOff
    ? "turned-off"
    : elsewhereFor(page, facts) === "system"
      ? "system-function"
      : "no-header";
  return placed(written.file, allStoppedBy(obstacle, written));
}
