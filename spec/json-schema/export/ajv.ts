import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect } from "vitest";
import { isValid } from "../../../src/index.js";

export const targets = ["draft-2020-12", "draft-07"] as const;

// Ajv has no formats of its own. Ours stand in, under JSON Schema's names.
const names = { email: "email", uri: "uri", uuid: "uuid", ipv4: "ipv4", ipv6: "ipv6", hostname: "hostname" };
const formats = Object.fromEntries(
  Object.entries({ ...names, date: "date", time: "time-offset", "date-time": "datetime" }).map(([name, ours]) => [
    name,
    (text) => isValid(text, ours),
  ]),
);

// Strict about the schema, so that an unknown or idle keyword is an error.
const options = {
  strictTypes: false,
  strictTuples: false,
  allowMatchingProperties: true,
  ownProperties: true,
  addUsedSchema: false,
  formats,
  keywords: ["x-origin"],
  code: { optimize: false },
};
const instances = { "draft-2020-12": new Ajv2020(options), "draft-07": new Ajv(options) };
// Its record of evaluated properties can crash beside `patternProperties`, and no export uses `unevaluated*`.
instances["draft-2020-12"].opts.unevaluated = false;

/** Inside a loop, Ajv lets an empty array inherit the last item's verdict on `contains`. This says what it implies. */
function spellOutContains(_, part) {
  const needsItem = part?.contains !== undefined && part.minContains !== 0;
  return needsItem ? { ...part, minItems: Math.max(part.minItems ?? 0, 1) } : part;
}

const OPENAPI_KEYWORDS = new Set(
  `title description default example deprecated readOnly writeOnly $ref type nullable enum format pattern minLength maxLength
  minimum maximum exclusiveMinimum exclusiveMaximum multipleOf items minItems maxItems uniqueItems properties required
  additionalProperties minProperties maxProperties allOf anyOf oneOf not`.split(/\s+/),
);

const mapValues = (map, change) => Object.fromEntries(Object.entries(map).map(([key, one]) => [key, change(one)]));

/** Holds a Schema Object to the rules of OpenAPI 3.0.3, and gives it in the draft 7 that Ajv reads. */
function fromOpenApi(schema) {
  const keys = Object.keys(schema);
  const isSound =
    typeof schema === "object" &&
    !Array.isArray(schema) &&
    keys.every((key) => OPENAPI_KEYWORDS.has(key)) &&
    (!schema.$ref || keys.length === 1) &&
    (!schema.type || /^(string|number|integer|boolean|object|array)$/.test(schema.type)) &&
    (schema.type !== "array" || schema.items) &&
    [schema.exclusiveMinimum, schema.exclusiveMaximum].every((flag) => flag === undefined || flag === true);
  if (!isSound) expect.fail(`not OpenAPI 3.0: ${JSON.stringify(schema)}`);
  const { example, ...copy } = schema;
  if (copy.exclusiveMinimum) copy.exclusiveMinimum = copy.minimum;
  if (copy.exclusiveMaximum) copy.exclusiveMaximum = copy.maximum;
  if (copy.format === "byte") delete copy.format;
  if (copy.$ref) copy.$ref = copy.$ref.replace("components/schemas", "definitions");
  if (copy.properties) copy.properties = mapValues(copy.properties, fromOpenApi);
  if (copy.additionalProperties) copy.additionalProperties = fromOpenApi(copy.additionalProperties);
  for (const key of ["items", "not"]) if (key in copy) copy[key] = fromOpenApi(copy[key]);
  for (const key of ["allOf", "anyOf", "oneOf"]) if (key in copy) copy[key] = copy[key].map(fromOpenApi);
  return copy;
}

/** Ajv's verdict function for a schema in OpenAPI 3.0. */
export function compileOpenApi({ components, ...root }) {
  const definitions = mapValues(components?.schemas ?? {}, fromOpenApi);
  return compile({ $schema: "http://json-schema.org/draft-07/schema#", allOf: [fromOpenApi(root)], definitions });
}

/** Ajv's verdict function for a document, which must pass its meta-schema. */
export function compile(document) {
  const ajv = instances[document.$schema?.includes("draft-07") ? "draft-07" : "draft-2020-12"];
  const copy = JSON.parse(JSON.stringify(document), spellOutContains);
  const validate = ajv.compile(copy);
  ajv.removeSchema(copy);
  return validate;
}
