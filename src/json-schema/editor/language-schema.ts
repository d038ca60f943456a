// The descriptor language as a JSON Schema, in draft 7 because editors know that one best. It branches with `if`
// rather than `anyOf`, so that a mistake is reported where it is and not as a mismatch with every form.

import { formats } from "../../descriptor/formats.js";
import { type Argument, type Keyword, keywords, unknownPolicies } from "../../descriptor/keywords.js";
import { operators } from "../../descriptor/node.js";
import { Names } from "../../descriptor/registry.js";
import { pathTypes, typeKinds } from "../../descriptor/type-names.js";
import { Kind } from "../../values/kinds.js";
import type { JsonSchema } from "../export/json-schema.js";
import { keywordHints, optionHints } from "./hints.js";

const ref = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

const listOf = (items: JsonSchema): JsonSchema => ({ type: "array", items });

/** Refuses nothing. Editors take a value's completions from `anyOf`, and not from the branches of an `if`. */
const offering = (choices: JsonSchema): JsonSchema => ({ anyOf: [choices, {}] });

function oneOrList(item: JsonSchema, list: JsonSchema = listOf(item)): JsonSchema {
  return { ...offering(item), if: { type: "array" }, then: list, else: item };
}

const byName = <T>(names: string[], make: (name: string) => T): Record<string, T> =>
  Object.fromEntries(names.map((name) => [name, make(name)]));

const withOptional = (names: string[]): string[] => [...names, ...names.map((name) => `${name}?`)];

const anyName: JsonSchema = { type: "string", minLength: 1 };

/** Any name, as a registry may hold it, with the built-in ones offered for completion. */
const suggesting = (names: string[]): JsonSchema => ({ ...anyName, ...offering({ enum: names }) });

const closed = (properties: JsonSchema): JsonSchema => ({ type: "object", properties, additionalProperties: false });

const textOr = (object: JsonSchema): JsonSchema => ({ if: { type: "object" }, then: object, else: { type: "string" } });

function argumentSchemas(): Record<Argument, JsonSchema> {
  const text = { type: "string" };
  const descriptor = ref("descriptor");
  const map = { type: "object", additionalProperties: descriptor };
  return {
    flag: { type: "boolean" },
    count: { type: "integer", minimum: 0 },
    text,
    bound: { anyOf: [{ type: "number" }, text] },
    step: { type: "number", exclusiveMinimum: 0 },
    value: {},
    values: { type: "array" },
    fallback: {},
    factory: anyName,
    types: oneOrList(ref("typeName"), { ...listOf(ref("typeName")), minItems: 1 }),
    pattern: text,
    format: suggesting(Object.keys(formats)),
    policy: { enum: [...unknownPolicies] },
    transforms: oneOrList(suggesting([...new Names().transforms.keys()])),
    checks: oneOrList(anyName),
    refinements: oneOrList(anyName),
    reference: text,
    descriptor: { allOf: [descriptor] },
    descriptors: listOf(descriptor),
    members: { ...listOf(descriptor), minItems: 1 },
    fields: map,
    pairs: listOf({ ...listOf(descriptor), minItems: 2, maxItems: 2 }),
    comparisons: listOf({
      type: "array",
      items: [text, { enum: [...operators] }, text, text],
      minItems: 3,
      maxItems: 4,
    }),
    definitions: map,
    doc: textOr(closed({ summary: text, description: text, examples: { type: "array" } })),
    message: textOr(closed(byName([...Object.keys(keywords), ...Object.keys(optionHints)], () => text))),
  };
}

/** The keywords and what they need of each other, spelled with a prefix: `_` in a value schema, none in options. */
function keywordRules(prefix: string): { properties: JsonSchema; dependencies: JsonSchema } {
  const needs = { then: "if", else: "if", minContains: "contains", maxContains: "contains" };
  return {
    properties: Object.fromEntries(Object.keys(keywords).map((keyword) => [prefix + keyword, ref(`_${keyword}`)])),
    dependencies: {
      ...Object.fromEntries(Object.entries(needs).map(([keyword, other]) => [prefix + keyword, [prefix + other]])),
      [`${prefix}defaultFrom`]: { properties: { [`${prefix}default`]: false } },
    },
  };
}

function optionsSchema(): JsonSchema {
  const { properties, dependencies } = keywordRules("");
  const { type: _, ...others } = properties;
  const own = {
    required: { description: optionHints.required, type: "boolean" },
    min: { description: optionHints.min, type: "number" },
    max: { description: optionHints.max, type: "number" },
  };
  return { ...closed({ ...own, ...others }), dependencies };
}

function tupleSchema(): JsonSchema {
  const headed = (kind: Kind): JsonSchema => {
    const names = [...typeKinds.keys()].filter((name) => typeKinds.get(name) === kind);
    return { items: [{ enum: withOptional(names) }] };
  };
  const holding = (...content: JsonSchema[]): JsonSchema => ({
    items: [ref("typeName"), ...content, ref("options")],
    additionalItems: false,
  });
  return {
    type: "array",
    minItems: 1,
    if: headed(Kind.Array),
    then: holding(ref("descriptor")),
    else: { if: headed(Kind.Table), then: holding(ref("_fields")), else: holding() },
  };
}

/** `extra` names the keys that may stand beside keywords. */
function descriptorSchema(extra: Record<string, JsonSchema>): JsonSchema {
  const keys = Object.keys(keywordRules("_").properties);
  const object = {
    type: "object",
    allOf: [ref("keywords")],
    if: { propertyNames: { not: { enum: keys } } },
    then: { additionalProperties: ref("descriptor") },
    else: closed({ ...extra, ...byName(keys, () => true) }),
  };
  return {
    ...offering(ref("typeName")),
    if: { type: "object" },
    then: object,
    else: { if: { type: "array" }, then: ref("tuple"), else: ref("typeName") },
  };
}

/** The JSON Schema of a descriptor file, for editors. */
export function languageSchema(): JsonSchema {
  const schemas = argumentSchemas();
  const definitions = (Object.keys(keywords) as Keyword[]).map((keyword) => [
    `_${keyword}`,
    { description: keywordHints[keyword], ...schemas[keywords[keyword]] },
  ]);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "plainshape descriptor",
    ...descriptorSchema({
      $schema: { description: "Where editors find this schema. Loading drops it.", type: "string" },
    }),
    definitions: {
      descriptor: descriptorSchema({}),
      typeName: suggesting(withOptional([...typeKinds.keys(), ...Object.keys(formats), ...pathTypes])),
      tuple: tupleSchema(),
      options: optionsSchema(),
      keywords: { type: "object", ...keywordRules("_") },
      ...Object.fromEntries(definitions),
    },
  };
}
