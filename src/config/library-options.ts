import * as v from "valibot";
import { configSchema } from "./schema.js";

/** Holds a library caller's options, which are settings in camel case, to the configuration's schema. */
export function checkOptions(options: object): void {
  const kebabCase = (key: string): string => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  for (const [key, value] of Object.entries(options)) {
    const [issue] = v.safeParse(configSchema, { [kebabCase(key)]: value }).issues ?? [];
    if (!issue) continue;
    const path = [key, ...(issue.path?.slice(1).map((item) => item.key) ?? [])].join(".");
    throw new TypeError(
      `The option ${path} ${issue.type === "strict_object" ? "is not known; see docs/library.md" : issue.message}.`,
    );
  }
}
