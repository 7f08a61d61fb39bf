import type { Page } from "../../document/page.js";

/** A name under which a page cannot be installed. */
export interface RefusedAlias {
  name: string;
  /** The page that has the name already. Without one, the name is unfit for a file. */
  owner?: string;
}

/** What would stop `build`, as the rules may know it. */
export interface OutputPlan {
  /** Says what stands where the page's man page should go. */
  obstacleTo(page: Page): string | undefined;
  refusedAliasesOf(page: Page): readonly RefusedAlias[];
}
