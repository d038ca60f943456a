/** Keys and indexes, from the root to a value. */
export type Path = (string | number)[];

export type IssueCode =
  | "required"
  | "invalid_type"
  | "too_small"
  | "too_big"
  | "invalid_string"
  | "invalid_literal"
  | "invalid_enum"
  | "not_multiple_of"
  | "not_unique"
  | "unrecognized_keys"
  | "invalid_key"
  | "forbidden"
  | "invalid_union"
  | "custom"
  | "too_deep";

/** One thing wrong with the data: plain JSON that holds no reference into it. */
export interface Issue {
  code: IssueCode;
  path: Path;
  message: string;
  /** What the rule asked for: a type's name, a bound, a list of choices. */
  expected?: unknown;
  /** What it found: a kind's name, a size, a number, or a value as display text. */
  got?: unknown;
  /** The mixin that declared the field. */
  origin?: string;
  /** On `invalid_union`: the issues of the member that was most likely meant, if one stands out. */
  closest?: Issue[];
  /** On `invalid_union`: why each member failed. */
  variants?: { name: string; issues: Issue[] }[];
  /** On `invalid_union`: the fields that every member requires, with their types. */
  common?: Record<string, string>;
}
