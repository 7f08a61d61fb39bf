import { type JsonSchema, toJsonSchema } from "@valibot/to-json-schema";
import { configSchema } from "../../src/config/schema.js";

/** As in the file itself, a list of one may be written as a plain value. */
function orSingleItem({ jsonSchema }: { jsonSchema: JsonSchema }): JsonSchema | undefined {
  if (jsonSchema.type !== "array") return undefined;
  const { description, ...list } = jsonSchema;
  return { description, anyOf: [list, list.items as JsonSchema] };
}

export function configJsonSchema(): JsonSchema {
  return {
    title: ".curldown.yml",
    ...toJsonSchema(configSchema, { ignoreActions: ["check"], overrideSchema: orSingleItem }),
  };
}
