import type { Config } from "../../config/config.js";
import type { Reference } from "../../document/references.js";
import { isExternal } from "../../rules/references/mentions.js";

/** The address that the `external-links` setting gives another project's page. */
export function externalHref(reference: Reference, { externalLinks = {} }: Config): string | undefined {
  const [, address] =
    Object.entries(externalLinks).find(([pattern]) => isExternal(reference, { externalPages: [pattern] })) ??
    [];
  // The detour through bytes mends half a surrogate pair, which cannot be encoded.
  return address?.replace(/\{(name|section)\}/g, (_, part: keyof Reference) =>
    encodeURIComponent(Buffer.from(reference[part]).toString()),
  );
}
