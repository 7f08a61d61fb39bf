/** Holds the action's requests and the local GitHub's replies to GitHub's own description of its API. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv } from "ajv";

const description = JSON.parse(
  readFileSync(
    createRequire(import.meta.url).resolve("@octokit/openapi/generated/api.github.com.json"),
    "utf8",
  ),
);
const resolve = (node) =>
  node.$ref
    ? node.$ref
        .split("/")
        .slice(1)
        .reduce((parent, key) => parent[key], description)
    : node;

/** OpenAPI 3.0 to JSON Schema. `isClosed` also forbids fields that the description does not name. */
function toJsonSchema(node, isClosed) {
  const { nullable, example, examples, format, discriminator, ...schema } = resolve(node);
  const convert = (child) => toJsonSchema(child, isClosed);
  if (schema.items) schema.items = convert(schema.items);
  if (typeof schema.additionalProperties === "object") {
    schema.additionalProperties = convert(schema.additionalProperties);
  }
  for (const key of ["oneOf", "anyOf", "allOf"]) if (schema[key]) schema[key] = schema[key].map(convert);
  if (schema.properties) {
    schema.properties = Object.fromEntries(
      Object.entries(schema.properties).map(([key, child]) => [key, convert(child)]),
    );
    if (isClosed) schema.additionalProperties = false;
  }
  return nullable ? { anyOf: [{ type: "null" }, schema] } : schema;
}

const ajv = new Ajv({ strict: false, code: { optimize: false } });
const validators = new Map();

function faultsOf(value, schema, isClosed) {
  if (!validators.has(schema)) validators.set(schema, ajv.compile(toJsonSchema(schema, isClosed)));
  const validate = validators.get(schema);
  return validate(value) ? [] : [JSON.stringify(validate.errors)];
}

/** Adds the required fields that the local GitHub has no opinion on. Throws on a field that GitHub does not have. */
function complete(value, node) {
  const schema = resolve(node);
  if (value === null || (value === undefined && schema.nullable)) return null;
  const [variant] = schema.oneOf ?? schema.anyOf ?? schema.allOf ?? [];
  if (variant) return complete(value, variant);
  if (schema.type === "array") return (value ?? []).map((item) => complete(item, schema.items));
  if (schema.type !== "object") {
    return value ?? schema.enum?.[0] ?? { string: "", boolean: false }[schema.type] ?? 0;
  }
  const given = Object.keys(value ?? {}).filter((key) => value[key] !== undefined);
  return Object.fromEntries(
    [...new Set([...given, ...(schema.required ?? [])])].map((key) => {
      if (!schema.properties[key]) throw new Error(`GitHub's reply has no field "${key}"`);
      return [key, complete(value?.[key], schema.properties[key])];
    }),
  );
}

const operations = Object.entries(description.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ method: method.toUpperCase(), path, operation })),
);

/** The operation that a request is for, among those with these ids. */
export function findOperation(ids, method, pathname) {
  for (const candidate of operations) {
    if (candidate.method !== method || !ids.includes(candidate.operation.operationId)) continue;
    const pattern = candidate.path.replace(
      /\{(\w+)\}/g,
      (_, name) => `(?<${name}>${name === "ref" ? ".+" : "[^/]+"})`,
    );
    const match = new RegExp(`^${pattern}$`).exec(pathname);
    if (!match) continue;
    const parameters = Object.entries(match.groups ?? {}).map(([name, value]) => [
      name,
      decodeURIComponent(value),
    ]);
    return { operation: candidate.operation, parameters: Object.fromEntries(parameters) };
  }
  return undefined;
}

export function requestFaults(operation, parameters, body) {
  const described = (operation.parameters ?? []).map(resolve);
  const faults = Object.entries(parameters).flatMap(([name, value]) => {
    const schema = described.find((parameter) => parameter.name === name)?.schema;
    if (!schema) return `unknown parameter ${name}`;
    return faultsOf(schema.type === "integer" ? Number(value) : value, schema, true);
  });
  const schema = operation.requestBody?.content["application/json"].schema;
  return [...faults, ...(schema ? faultsOf(body, schema, true) : [])];
}

/** A whole reply, with the status that the description gives for success. */
export function replyFor(operation, value) {
  const [status, response] = Object.entries(operation.responses).find(([code]) => code.startsWith("2"));
  const schema = resolve(response).content?.["application/json"].schema;
  const body = schema && complete(value, schema);
  const [fault] = schema ? faultsOf(body, schema, false) : [];
  if (fault) throw new Error(`The reply breaks GitHub's description: ${fault}`);
  return { status: Number(status), body };
}
