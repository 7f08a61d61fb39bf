import type { ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import type { Position } from "../../document/tree.js";
import type { Facts } from "../../facts/facts.js";
import { readWrittenCode } from "../../facts/page-code.js";
import { positionIn } from "../../facts/place.js";
import { allStoppedBy, type Obstacle, outcomesIn } from "../../facts/prototypes.js";
import type { RuleOptions } from "../rule.js";
import { codeBlocksOf, codeIn, synopsisOf } from "./code-blocks.js";
import { synopsisMismatch } from "./synopsis-mismatch.js";

/** A prototype in a SYNOPSIS, with the path of the header that it was compared with, or why it was not. */
export interface Prototype extends Position {
  file: string;
  name: string;
  header?: string;
  obstacle?: Obstacle;
}

function isTurnedOff({ silences }: ParsedPage, { rules, askedRules }: RuleOptions): boolean {
  const { name } = synopsisMismatch;
  if (silences.some(({ scope, rules: silenced }) => scope === "page" && silenced.includes(name))) return true;
  return rules?.[name] === "off" && !askedRules?.includes(name);
}

/** What `synopsis-mismatch` made of each prototype in a page. */
export function prototypesIn(page: ParsedPage, options: RuleOptions, facts: Facts): Prototype[] {
  const blocks = offers(page, "whole-page") ? codeBlocksOf(page).synopsis : [];
  if (blocks.length === 0) return [];
  const isOff = options.headers === false || isTurnedOff(page, options);
  const code = isOff ? undefined : synopsisOf(page, { facts });
  const file = code?.file ?? codeIn(page, blocks);
  const outcomes = code
    ? outcomesIn(code)
    : allStoppedBy(isOff ? "turned-off" : "no-header", readWrittenCode(file));
  return outcomes.map(({ at, ...outcome }) => ({ file: page.path, ...positionIn(file, at), ...outcome }));
}
