// Small JSON Schemas, and joining them as a person would: flat where that means the same.

import { compact, getEntry } from "../../values/entries.js";
import { Kind, kindOf } from "../../values/kinds.js";

/** A JSON Schema in its object form: `{}` accepts everything, `{not: {}}` nothing. */
export type JsonSchema = Record<string, unknown>;

/** Schemas by the name of a property, or by a pattern for it. */
export type Properties = Record<string, JsonSchema | boolean>;

/** Keywords that say something about a schema, and so must stay with it. */
export const NOTES = ["title", "description", "default", "examples", "deprecated", "readOnly", "writeOnly"];

/** Keywords that are read together, so that two schemas can't each bring some. */
const FAMILIES = [
  ["properties", "patternProperties", "additionalProperties"],
  ["prefixItems", "items", "additionalItems"],
  ["contains", "minContains", "maxContains"],
  ["if", "then", "else"],
];

/** The keywords that may refuse a value whatever its kind, `type` and `enum` aside. */
const UNTYPED = ["const", "$ref", "allOf", "anyOf", "oneOf", "not", "if"];

export const nothing = (): JsonSchema => ({ not: {} });

export const isAnything = (schema: JsonSchema): boolean => Object.keys(schema).length === 0;

const hasOnly = (schema: JsonSchema, key: string): boolean => key in schema && Object.keys(schema).length === 1;

export const isNothing = (schema: JsonSchema): boolean =>
  hasOnly(schema, "not") && isAnything(schema.not as JsonSchema);

export const typesOf = (schema: JsonSchema): string[] => [schema.type as string | string[]].flat();

const oneOrList = (types: string[]): string | string[] => (types.length === 1 ? types[0] : types);

/** `false` for the schema that accepts nothing, which is how people write it for properties and items. */
export const orFalse = (schema: JsonSchema): JsonSchema | false => (isNothing(schema) ? false : schema);

/** Accepts the JSON values of these kinds. Fractions come with the integers. */
export function ofKinds(kinds: Kind): JsonSchema {
  if ((kinds & Kind.Json) === Kind.Json) return {};
  const booleans = kinds & Kind.Boolean;
  const types = [
    kinds & Kind.String && "string",
    kinds & Kind.Number && (kinds & Kind.Fraction ? "number" : "integer"),
    booleans === Kind.Boolean && "boolean",
    kinds & Kind.Table && "object",
    kinds & Kind.Array && "array",
    kinds & Kind.Null && "null",
  ].filter((type) => typeof type === "string");
  const schema = types.length > 0 ? { type: oneOrList(types) } : nothing();
  return booleans && booleans !== Kind.Boolean ? anyOf([schema, { const: booleans === Kind.True }]) : schema;
}

/** The values that `const` or `enum` allow, if a schema has either. */
export const choicesOf = (schema: JsonSchema): unknown[] | undefined =>
  "const" in schema ? [schema.const] : (schema.enum as unknown[] | undefined);

/** The `type` that admits these values. */
export function typeOfValues(values: unknown[]): JsonSchema {
  const kinds = values.reduce((all: Kind, value) => all | kindOf(value), Kind.None);
  return ofKinds(kinds & Kind.Boolean ? kinds | Kind.Boolean : kinds);
}

export function not(schema: JsonSchema): JsonSchema {
  return hasOnly(schema, "not") ? (schema.not as JsonSchema) : { not: schema };
}

/** The types that both lists admit. */
export function commonTypes(a: string[], b: string[]): string[] {
  const within = (type: string, types: string[]): boolean =>
    types.includes(type) || (type === "integer" && types.includes("number"));
  return [...new Set([...a.filter((type) => within(type, b)), ...b.filter((type) => within(type, a))])];
}

/** Whether `part` only describes properties about which `host` has nothing to say. */
function fillsIn(host: JsonSchema, part: JsonSchema): boolean {
  if ("patternProperties" in part || "additionalProperties" in part) return false;
  return Object.keys(part.properties as Properties).every((name) => {
    const declared = getEntry((host.properties ?? {}) as Properties, name);
    return declared === undefined ? !("additionalProperties" in host) : declared === true;
  });
}

function clashes(host: JsonSchema, part: JsonSchema, key: string): boolean {
  if (["type", "required", "allOf", "minItems"].includes(key)) return false;
  if (NOTES.includes(key)) return true;
  const family = FAMILIES.find((keys) => keys.includes(key)) ?? [key];
  return family.some((one) => one in host) && !(key === "properties" && fillsIn(host, part));
}

function join(host: JsonSchema, part: JsonSchema): JsonSchema {
  if (isNothing(host) || isNothing(part)) return nothing();
  const listed = (schema: JsonSchema, key: string): unknown[] => (schema[key] ?? []) as unknown[];
  if (Object.keys(part).some((key) => clashes(host, part, key))) {
    return { ...host, allOf: [...listed(host, "allOf"), part] };
  }
  const joined = { ...host, ...part };
  if (host.type && part.type) {
    const types = commonTypes(typesOf(host), typesOf(part));
    if (types.length === 0) return nothing();
    joined.type = oneOrList(types);
  }
  if ("minItems" in host && "minItems" in part)
    joined.minItems = Math.max(Number(host.minItems), Number(part.minItems));
  if (host.properties && part.properties) joined.properties = { ...host.properties, ...part.properties };
  for (const key of ["required", "allOf"]) {
    if (host[key] && part[key]) joined[key] = [...new Set([...listed(host, key), ...listed(part, key)])];
  }
  return joined;
}

/** Accepts what all of them accept. */
export function allOf(parts: JsonSchema[]): JsonSchema {
  const telling = parts.filter((part) => !isAnything(part));
  return telling.length === 1 ? telling[0] : telling.reduce(join, {});
}

/** Accepts what any of them accepts. */
export function anyOf(members: JsonSchema[]): JsonSchema {
  const flat = members.flatMap((member) => (hasOnly(member, "anyOf") ? (member.anyOf as JsonSchema[]) : [member]));
  const possible = flat.filter((member) => !isNothing(member));
  if (possible.some(isAnything)) return {};
  if (possible.length < 2) return possible[0] ?? nothing();
  if (possible.every((member) => hasOnly(member, "type"))) {
    const types = new Set(possible.flatMap(typesOf));
    if (types.has("number")) types.delete("integer");
    return { type: oneOrList([...types]) };
  }
  const [first, second] = possible;
  const addsNull = possible.length === 2 && hasOnly(second, "type") && second.type === "null";
  return addsNull && !UNTYPED.some((key) => key in first) ? withNull(first) : { anyOf: possible };
}

function withNull(schema: JsonSchema): JsonSchema {
  const type = schema.type && oneOrList([...new Set([...typesOf(schema), "null"])]);
  const choices = schema.enum && [...new Set([...(schema.enum as unknown[]), null])];
  return compact({ ...schema, type, enum: choices });
}
