// The descriptor language as a JSON Schema, in draft 7 because editors know that one best. It branches with `if`
// rather than `anyOf`, so that a mistake is reported where it is and not as a mismatch with every form.

import { formats } from "../../descriptor/formats.js";
import { type Argument, type Keyword, keywords, laterKeywords, unknownPolicies } from "../../descriptor/keywords.js";
import { type Doc, operators } from "../../descriptor/node.js";
import { Names } from "../../descriptor/registry.js";
import { pathTypes, typeKinds } from "../../descriptor/type-names.js";
import { Kind } from "../../values/kinds.js";
import type { JsonSchema } from "../export/json-schema.js";
import { metaSchemaUris } from "../names.js";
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

const NUMBER_OR_TEXT = [{ type: "number" }, { type: "string" }];

const anyName: JsonSchema = { type: "string", minLength: 1 };

/** Any name, as a registry may hold it, with the built-in ones offered for completion. */
const suggesting = (names: string[]): JsonSchema => ({ ...anyName, ...offering({ enum: names }) });

const closed = (properties: JsonSchema): JsonSchema => ({ type: "object", properties, additionalProperties: false });

const textOr = (object: JsonSchema): JsonSchema => ({ if: { type: "object" }, then: object, else: { type: "string" } });

function argumentSchemas(): Record<Argument, JsonSchema> {
  const text = { type: "string" };
  const descriptor = ref("descriptor");
  const map = { type: "object", additionalProperties: descriptor };
  const flag = { type: "boolean" };
  const docParts: Record<keyof Doc, JsonSchema> = {
    title: text,
    summary: text,
    description: text,
    examples: { type: "array" },
    deprecated: flag,
    readOnly: flag,
    writeOnly: flag,
  };
  return {
    flag,
    count: { type: "integer", minimum: 0 },
    text,
    bound: { anyOf: NUMBER_OR_TEXT },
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
    doc: textOr(closed(docParts)),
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
    min: { description: optionHints.min, anyOf: NUMBER_OR_TEXT },
    max: { description: optionHints.max, anyOf: NUMBER_OR_TEXT },
  };
  return { ...closed({ ...own, ...others }), dependencies };
}

function tupleSchema(): JsonSchema {
  const namesOf = (kind: Kind): string[] => [...typeKinds.keys()].filter((name) => typeKinds.get(name) === kind);
  const headed = (names: string[]): JsonSchema => ({ items: [{ enum: withOptional(names) }] });
  const holding = (...rest: JsonSchema[]): JsonSchema => ({
    items: [ref("typeName"), ...rest],
    additionalItems: false,
  });
  // Where `min` and `max` bound a size, they can't be text.
  const count = { type: "integer", minimum: 0 };
  const sized = { type: "object", allOf: [ref("options")], properties: { min: count, max: count } };
  return {
    type: "array",
    minItems: 1,
    if: headed(namesOf(Kind.Array)),
    then: holding(ref("descriptor"), sized),
    else: {
      if: headed(namesOf(Kind.Table)),
      then: holding(ref("_fields"), sized),
      else: { if: headed(["string", ...Object.keys(formats)]), then: holding(sized), else: holding(ref("options")) },
    },
  };
}

/** Alone, one of these is a field's name. */
const LATER_KEYS = laterKeywords.map((keyword) => `_${keyword}`);

/** Offers every keyword in any object, and checks those that are sure to be one there. */
function keywordsSchema(): JsonSchema {
  const { properties, dependencies } = keywordRules("_");
  const offered = laterKeywords.map((keyword) => [`_${keyword}`, { description: keywordHints[keyword] }]);
  return { type: "object", properties: { ...properties, ...Object.fromEntries(offered) }, dependencies };
}

/** `extra` names the keys that may stand beside keywords. */
function descriptorSchema(extra: Record<string, JsonSchema>): JsonSchema {
  const keys = Object.keys(keywordRules("_").properties).filter((key) => !LATER_KEYS.includes(key));
  const object = {
    type: "object",
    allOf: [ref("keywords")],
    if: { propertyNames: { not: { enum: keys } } },
    then: { additionalProperties: ref("descriptor") },
    else: closed({ ...extra, ...byName(keys, () => true), ...byName(LATER_KEYS, ref) }),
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
    $schema: metaSchemaUris["draft-07"],
    title: "plainshape descriptor",
    ...descriptorSchema({
      $schema: { description: "Where editors find this schema. Loading drops it.", type: "string" },
    }),
    definitions: {
      descriptor: descriptorSchema({}),
      typeName: suggesting(withOptional([...typeKinds.keys(), "Date", ...Object.keys(formats), ...pathTypes])),
      tuple: tupleSchema(),
      options: optionsSchema(),
      keywords: keywordsSchema(),
      ...Object.fromEntries(definitions),
    },
  };
}
