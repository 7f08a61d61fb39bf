import type { Page } from "../../document/page.js";

/** A name under which a page cannot be installed. */
export interface RefusedAlias {
  name: string;
  /** Whether it is refused only because another page has it. */
  isTaken?: boolean;
  /** Ends a sentence, and may add another. */
  reason: string;
}

/** What would stop `build`, as the rules may know it. */
export interface OutputPlan {
  /** Says what stands where the page's man page should go. */
  obstacleTo(page: Page): string | undefined;
  refusedAliasesOf(page: Page): readonly RefusedAlias[];
}
