/** The kinds of argument that keywords take. `arguments.ts` has the reader of each. */
export type Argument =
  | "flag"
  | "count"
  | "text"
  | "bound"
  | "step"
  | "value"
  | "values"
  | "fallback"
  | "factory"
  | "types"
  | "pattern"
  | "format"
  | "policy"
  | "transforms"
  | "checks"
  | "refinements"
  | "reference"
  | "descriptor"
  | "descriptors"
  | "members"
  | "fields"
  | "pairs"
  | "comparisons"
  | "definitions"
  | "doc"
  | "message";

/** Every keyword, without its underscore, in the order they run. A new one also goes in `laterKeywords`. */
export const keywords = {
  default: "fallback",
  defaultFrom: "factory",
  optional: "flag",
  nullable: "flag",
  coerce: "flag",
  prepare: "transforms",
  type: "types",
  const: "value",
  enum: "values",
  ne: "value",
  ge: "bound",
  gt: "bound",
  le: "bound",
  lt: "bound",
  multipleOf: "step",
  infinite: "flag",
  minLength: "count",
  maxLength: "count",
  pattern: "pattern",
  format: "format",
  startsWith: "text",
  endsWith: "text",
  includes: "text",
  minItems: "count",
  maxItems: "count",
  minKeys: "count",
  maxKeys: "count",
  check: "checks",
  fields: "fields",
  keys: "descriptor",
  byKey: "pairs",
  values: "descriptor",
  unknown: "policy",
  mixins: "descriptors",
  tuple: "descriptors",
  items: "descriptor",
  unique: "flag",
  contains: "descriptor",
  minContains: "count",
  maxContains: "count",
  ref: "reference",
  allOf: "descriptors",
  anyOf: "members",
  oneOf: "members",
  not: "descriptor",
  if: "descriptor",
  then: "descriptor",
  else: "descriptor",
  compare: "comparisons",
  refine: "refinements",
  transform: "transforms",
  pipe: "descriptor",
  catch: "fallback",
  defs: "definitions",
  name: "text",
  doc: "doc",
  message: "message",
  secret: "flag",
} as const satisfies Record<string, Argument>;

export type Keyword = keyof typeof keywords;

/**
 * The keywords that came after format version 1. They count only beside an earlier one, since a stored field map may
 * have a field of the same name.
 */
export const laterKeywords = ["compare", "secret"] as const satisfies Keyword[];

/** Each keyword by its spelling in a value schema: `_type` gives `type`. */
export const keywordByKey: ReadonlyMap<string, Keyword> = new Map(
  (Object.keys(keywords) as Keyword[]).map((keyword) => [`_${keyword}`, keyword]),
);

/** The keywords that leave a reference a mere alias of its target. */
export const aliasKeywords: readonly string[] = [
  "ref",
  "optional",
  "nullable",
  "default",
  "defaultFrom",
  "defs",
  "name",
  "doc",
];

export const unknownPolicies = ["reject", "keep", "strip"] as const;

/** What becomes of keys that nothing covers. */
export type UnknownPolicy = (typeof unknownPolicies)[number];
