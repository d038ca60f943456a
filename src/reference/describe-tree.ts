/** A keyword's argument: JSON as it is, any other value as text, or a function by its registered name. */
export type DescribedValue = { value: unknown } | { code: string } | { function: string | null };

/** A keyword, without its underscore, whose argument is no descriptor. A list of functions or comparisons gives one rule each. */
export type DescribedRule = { keyword: string } & DescribedValue;

/** What `_name` and `_doc` say. */
export interface Notes {
  name?: string;
  title?: string;
  summary?: string;
  description?: string;
  examples?: DescribedValue[];
  deprecated?: true;
  readOnly?: true;
  writeOnly?: true;
}

/** A descriptor as documentation: plain JSON, with every shorthand spelled out. What doesn't apply is absent. */
export interface Description extends Notes {
  /** The types, formats and registered predicates, of which one must fit. */
  type?: string[];
  /** Whether a missing value is refused. */
  required: boolean;
  nullable?: true;
  /** Its own, or else its reference's. That of a secret is `{code: "(secret)"}`. */
  default?: DescribedValue;
  /** In the order they run. */
  rules?: DescribedRule[];
  /** Its own, then those of its mixins, each of which has the mixin's name as `origin`. */
  fields?: { name: string; origin?: string; value: Description }[];
  mixins?: Notes[];
  /** What becomes of other keys. `reject-alone` rejects them, except where the table is part of a larger one. */
  unknown?: "reject" | "reject-alone" | "keep" | "strip";
  keys?: Description;
  byKey?: { key: Description; value: Description }[];
  values?: Description;
  tuple?: Description[];
  items?: Description;
  contains?: Description;
  /** A key of the root's `definitions`. */
  ref?: string;
  allOf?: Description[];
  anyOf?: Description[];
  oneOf?: Description[];
  /** The field whose value picks the union's member. */
  tag?: string;
  not?: Description;
  if?: Description;
  then?: Description;
  else?: Description;
  pipe?: Description;
  /** On the root alone: the local definitions, and whatever else a `ref` names. */
  definitions?: Record<string, Description>;
}
