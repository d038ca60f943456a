import type { IssueCode } from "./issue.js";

/** Each way of failing, under the name that `_message` and the `messages` option know it by. */
export type Rule =
  | "required"
  | "type"
  | "predicate"
  | "const"
  | "enum"
  | "ne"
  | "ge"
  | "gt"
  | "le"
  | "lt"
  | "multipleOf"
  | "minLength"
  | "maxLength"
  | "pattern"
  | "format"
  | "startsWith"
  | "endsWith"
  | "includes"
  | "minItems"
  | "maxItems"
  | "minKeys"
  | "maxKeys"
  | "check"
  | "keys"
  | "unknown"
  | "tuple"
  | "unique"
  | "minContains"
  | "maxContains"
  | "anyOf"
  | "oneOf"
  | "not"
  | `${"eq" | "ne" | "ge" | "gt" | "le" | "lt"}Field`
  | "refine"
  | "depth";

/** All that a message may say about one issue. Whatever is to stay hidden is absent. */
export interface MessageFacts {
  code: IssueCode;
  keyword: Rule;
  /** The place as text, such as `servers[0].port`. In a choice, it is relative to the issue's own place. */
  path: string;
  /** As on the issue. */
  expected: unknown;
  got: unknown;
  /** The value as display text. A table or an array is only named, unless its contents were compared. */
  value: string | undefined;
  /** `required`, `unknown`, `keys`: the key as display text. */
  key?: string | undefined;
  /** `enum`, `unknown`: what was probably meant. `required`: the key that seems to misspell it. As display text. */
  suggestion?: string | undefined;
  /** `type`, `format`: the types that would do. `oneOf`: the members that match. */
  names?: string[] | undefined;
  /** `type`: whether the value is text that could not be converted. */
  isUnreadable?: boolean | undefined;
  /** `format`: a pattern or a sample, such as `YYYY-MM-DD`. */
  form?: string | undefined;
  /** `unique`: the index of the earlier item. */
  index?: number | undefined;
  /** `keys`: the message that says why. */
  reason?: string | undefined;
  /** Under a union: the rules of which any one would do. */
  choices?: MessageFacts[] | undefined;
}

/** Wording by keyword or by issue code. A function that returns nothing leaves the message to the next in line. */
export type Messages = {
  [Key in IssueCode | Rule | "compare" | "contains" | "min" | "max"]?:
    | string
    | ((facts: MessageFacts) => string | undefined);
};
