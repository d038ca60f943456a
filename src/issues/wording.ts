import { kindName } from "../values/kinds.js";
import { display, listChoices } from "./display.js";
import type { IssueCode } from "./issue.js";
import { didYouMean } from "./suggest.js";

/** How one way of failing becomes an issue. */
export interface Wording {
  code: IssueCode;
  /** The issue's `got`, from the value that failed and what the rule measured in it. */
  got(value: unknown, detail: unknown): unknown;
  text(expected: unknown, got: unknown, value: unknown, detail: unknown): string;
}

const nothing = (): undefined => undefined;
const shown = (value: unknown): unknown => (Number.isFinite(value) ? (value as number) + 0 : display(value));

function comparison(code: IssueCode, phrase: string): Wording {
  return { code, got: shown, text: (expected, got) => `expected ${phrase}${display(expected)}, got ${got}` };
}

function size(code: "too_small" | "too_big", unit: string): Wording {
  const limit = code === "too_small" ? "least" : "most";
  return {
    code,
    got: (_, count) => count,
    text: (expected, got) => `expected at ${limit} ${expected} ${unit}${expected === 1 ? "" : "s"}, got ${got}`,
  };
}

function expectation(code: IssueCode, phrase: string): Wording {
  return { code, got: shown, text: (expected, got) => `expected ${phrase}${expected}, got ${got}` };
}

function failure(code: IssueCode, text: Wording["text"]): Wording {
  return { code, got: nothing, text };
}

/** A rule of `_compare`. It names the other field and shows neither value, as they are often passwords. */
function betweenFields(code: IssueCode, phrase: string): Wording {
  return failure(code, (other) => `must ${phrase} ${display(other)}`);
}

const byFunction = (): Wording =>
  failure("custom", (name, _, value) => `${display(value)} fails ${name ? `the check ${display(name)}` : "a check"}`);

/** The default wording of each rule, under the name that `_message` knows it by. */
export const wordings = {
  required: failure("required", (expected) => `required, but missing (expected ${expected})`),
  type: {
    code: "invalid_type",
    got: kindName,
    text(expected, got, value) {
      if (expected === "never") return "no value is allowed here";
      // "expected integer, got number" would leave the reader guessing.
      const isNear = got === "number" ? /integer|truthy|falsy/ : /true|false|truthy|falsy/;
      return `expected ${expected}, got ${isNear.test(expected as string) ? display(value) : got}`;
    },
  },
  predicate: byFunction(),
  const: comparison("invalid_literal", ""),
  enum: {
    code: "invalid_enum",
    got: shown,
    text(expected, got, value) {
      const choices = expected as unknown[];
      const list = listChoices(choices.slice(0, 10).map(display), choices.length);
      return `expected ${list}, got ${got}${didYouMean(value, choices)}`;
    },
  },
  ne: failure("forbidden", (expected) => `must not be ${display(expected)}`),
  ge: comparison("too_small", "at least "),
  gt: comparison("too_small", "more than "),
  le: comparison("too_big", "at most "),
  lt: comparison("too_big", "less than "),
  multipleOf: comparison("not_multiple_of", "a multiple of "),
  minLength: size("too_small", "character"),
  maxLength: size("too_big", "character"),
  pattern: expectation("invalid_string", "a match for "),
  format: expectation("invalid_string", "a valid "),
  startsWith: comparison("invalid_string", "text that starts with "),
  endsWith: comparison("invalid_string", "text that ends with "),
  includes: comparison("invalid_string", "text that includes "),
  minItems: size("too_small", "item"),
  maxItems: size("too_big", "item"),
  minKeys: size("too_small", "key"),
  maxKeys: size("too_big", "key"),
  check: byFunction(),
  keys: failure("invalid_key", (_, __, key, reason) => `invalid key ${display(key)}: ${reason}`),
  unknown: failure(
    "unrecognized_keys",
    (_, __, key, known) => `unknown key ${display(key)}${didYouMean(key, known as Iterable<string>)}`,
  ),
  tuple: size("too_big", "item"),
  unique: failure("not_unique", (_, __, value, index) => `${display(value)} repeats the item at index ${index}`),
  minContains: size("too_small", "matching item"),
  maxContains: size("too_big", "matching item"),
  anyOf: {
    code: "invalid_union",
    got: kindName,
    text: (expected, _, value) => `expected ${expected}, got ${display(value)}`,
  },
  oneOf: failure("invalid_union", (_, __, ___, names) => `must match exactly one variant, but matches ${names}`),
  not: failure("forbidden", (expected, _, value) => `must not match ${expected}, got ${display(value)}`),
  eqField: betweenFields("invalid_literal", "equal the field"),
  neField: betweenFields("forbidden", "differ from the field"),
  geField: betweenFields("too_small", "be at least the field"),
  gtField: betweenFields("too_small", "be more than the field"),
  leField: betweenFields("too_big", "be at most the field"),
  ltField: betweenFields("too_big", "be less than the field"),
  refine: byFunction(),
  depth: failure("too_deep", (limit) =>
    limit ? `nested more than ${limit} levels deep, or cyclic` : "nested too deep for the call stack",
  ),
} satisfies Record<string, Wording>;

export type Rule = keyof typeof wordings;
