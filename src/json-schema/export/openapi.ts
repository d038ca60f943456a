// OpenAPI 3.0 has a dialect of its own, near to draft 4. What it can't say at all was refused or left out before.

import { MAX_DEPTH } from "../../values/depth.js";
import { compact } from "../../values/entries.js";
import { isEqual } from "../../values/equal.js";
import { choicesOf, type JsonSchema, not, nothing, type Properties, typesOf } from "./json-schema.js";

const asObject = (schema: unknown): unknown => (schema === true ? {} : schema === false ? nothing() : schema);

/** One type, with `nullable` for null. A list becomes a choice. */
function typeRule(types: string[]): JsonSchema {
  const [first, ...others] = types.filter((type) => type !== "null");
  const isNullable = types.includes("null");
  // `nullable` counts only beside a type, so null alone has to borrow one.
  if (first === undefined) return { type: "string", nullable: true, enum: [null] };
  if (others.length === 0) return compact({ type: first, nullable: isNullable || undefined });
  return { anyOf: [{ type: isNullable ? [first, "null"] : first }, ...others.map((type) => ({ type }))] };
}

/** The tighter of two bounds, with a flag if it is the exclusive one. */
function boundRule(schema: JsonSchema, key: string, flag: string, sign: 1 | -1): JsonSchema {
  const [inclusive, exclusive] = [schema[key], schema[flag]] as (number | undefined)[];
  const isExclusive = exclusive !== undefined && (inclusive === undefined || sign * exclusive >= sign * inclusive);
  return isExclusive ? { [key]: exclusive, [flag]: true } : { [flag]: undefined };
}

/** The rules that stand for `type`, `if` and `contains`. */
function respelledRules(schema: JsonSchema): JsonSchema[] {
  const { if: condition, then = {}, else: otherwise = {}, contains } = schema as Record<string, JsonSchema | undefined>;
  const rules = schema.type ? [typeRule(typesOf(schema))] : [];
  if (condition) rules.push({ anyOf: [{ allOf: [condition, then] }, { allOf: [not(condition), otherwise] }] });
  if (contains) rules.push({ not: { type: "array", items: not(contains) } });
  return rules;
}

/** A schema's own keywords in OpenAPI 3.0. Those inside it are left for later. */
export function inOpenApi(schema: JsonSchema): JsonSchema {
  const {
    type,
    const: constant,
    if: condition,
    then,
    else: otherwise,
    contains,
    examples,
    contentEncoding,
    ...rest
  } = schema;
  const choices = choicesOf(schema);
  const properties = rest.properties && Object.entries(rest.properties as Properties);
  const result: JsonSchema = compact({
    ...rest,
    enum: choices,
    ...boundRule(schema, "minimum", "exclusiveMinimum", 1),
    ...boundRule(schema, "maximum", "exclusiveMaximum", -1),
    format: rest.format ?? (contentEncoding && "byte"),
    properties: Array.isArray(properties)
      ? Object.fromEntries(properties.map(([name, one]) => [name, asObject(one)]))
      : undefined,
    items: asObject(rest.items),
    example: (examples as unknown[] | undefined)?.[0],
  });
  const rules = respelledRules(schema);
  if ("const" in schema && rest.enum) rules.push({ enum: rest.enum });
  for (const rule of rules) {
    if (Object.keys(rule).every((key) => !(key in result) || isEqual(result[key], rule[key], MAX_DEPTH)))
      Object.assign(result, rule);
    else result.allOf = [...((result.allOf ?? []) as JsonSchema[]), rule];
  }
  if (result.type === "array") result.items ??= {};
  return result;
}
