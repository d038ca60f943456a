// The English messages. They see the same facts as a user's translation, so they can't show what is hidden.

import { display, listChoices } from "./display.js";
import type { MessageFacts, Rule } from "./facts.js";
import type { IssueCode } from "./issue.js";

type Say = (facts: MessageFacts) => string;

/** How one way of failing becomes an issue. */
interface Wording {
  code: IssueCode;
  /** What the issue's `got` holds: the value, its kind, or a count that the rule made. */
  got?: "value" | "kind" | "count" | undefined;
  /** What would pass, as it follows "expected". */
  wants?: Say | undefined;
  /** The whole message. Default: what the rule wants, and what it got. */
  text?: Say | undefined;
}

/** What each format looks like, where its name doesn't say. */
export const forms: ReadonlyMap<unknown, string> = /* @__PURE__ */ new Map([
  ["email", "name@example.com"],
  ["url", "https://example.com/path"],
  ["uri", "scheme:path"],
  ["uri-reference", "scheme:path, ../path"],
  ["uri-template", "/users/{id}"],
  ["iri", "scheme:path"],
  ["iri-reference", "scheme:path, ../path"],
  ["idn-email", "name@example.com"],
  ["idn-hostname", "example.com"],
  ["hostname", "example.com"],
  ["uuid", "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx"],
  ["ipv4", "192.0.2.1"],
  ["ipv6", "2001:db8::1"],
  ["date", "YYYY-MM-DD"],
  ["time", "hh:mm:ss"],
  ["time-offset", "hh:mm:ssZ, hh:mm:ss+hh:mm"],
  ["datetime", "YYYY-MM-DDThh:mm:ssZ"],
  ["datetime-local", "YYYY-MM-DDThh:mm:ss"],
  ["duration", "P1DT2H30M"],
  ["base64", "A-Z a-z 0-9 + / ="],
  ["hex", "0-9 a-f"],
  ["json-pointer", "/key/0"],
  ["relative-json-pointer", "1/key"],
  ["regex", "^[a-z]+$"],
]);

const butGot = (got: unknown): string => (got === undefined ? "" : `, got ${got}`);
const hint = ({ suggestion }: MessageFacts): string => (suggestion ? `; did you mean ${suggestion}?` : "");
const literal = (expected: unknown): string => (expected === undefined ? "another value" : display(expected));
const checkName: Say = ({ expected }) => (expected ? `the check ${display(expected)}` : "a check");

function comparison(code: IssueCode, phrase: string): Wording {
  return { code, got: "value", wants: ({ expected }) => phrase + literal(expected) };
}

function size(code: "too_small" | "too_big", unit: string): Wording {
  const limit = code === "too_small" ? "least" : "most";
  return { code, got: "count", wants: ({ expected }) => `at ${limit} ${expected} ${unit}${expected === 1 ? "" : "s"}` };
}

/** A rule of `_compare`. It names the other field and shows neither value, as they are often passwords. */
function betweenFields(code: IssueCode, phrase: string): Wording {
  return { code, text: ({ expected }) => `must ${phrase} the field ${display(expected)}` };
}

const byFunction: Wording = {
  code: "custom",
  wants: (facts) => `a value that passes ${checkName(facts)}`,
  text: (facts) => `${facts.value ?? "the value"} fails ${checkName(facts)}`,
};

function wrongType({ expected, got, value, isUnreadable }: MessageFacts): string {
  if (expected === "never") return "no value is allowed here";
  if (isUnreadable) {
    const form = /Date/.test(expected as string) ? ` (${forms.get("datetime")})` : "";
    return `expected ${expected}${form}, got ${value ? `${value}, which` : "text that"} can't be read as one`;
  }
  // "expected integer, got number" would leave the reader guessing.
  const isNear = got === "number" ? /integer|truthy|falsy/ : got === "Date" ? /Date/ : /true|false|truthy|falsy/;
  return `expected ${expected}, got ${(isNear.test(expected as string) && value) || got}`;
}

/** The default wording of each rule. */
export const wordings: Record<Rule, Wording> = {
  required: {
    code: "required",
    wants: ({ key }) => `the key ${key}`,
    text({ expected, suggestion }) {
      const type = expected === "any" ? "" : ` (expected ${expected})`;
      return `required, but missing${type}${suggestion ? `; is ${suggestion} a misspelling?` : ""}`;
    },
  },
  type: { code: "invalid_type", got: "kind", wants: ({ expected }) => expected as string, text: wrongType },
  predicate: byFunction,
  const: comparison("invalid_literal", ""),
  enum: {
    code: "invalid_enum",
    got: "value",
    wants: ({ expected }) =>
      Array.isArray(expected) ? listChoices(expected.slice(0, 10).map(display), expected.length) : literal(expected),
  },
  ne: {
    code: "forbidden",
    text: ({ expected }) => `must not be ${expected === undefined ? "this value" : display(expected)}`,
  },
  ge: comparison("too_small", "at least "),
  gt: comparison("too_small", "more than "),
  le: comparison("too_big", "at most "),
  lt: comparison("too_big", "less than "),
  multipleOf: comparison("not_multiple_of", "a multiple of "),
  minLength: size("too_small", "character"),
  maxLength: size("too_big", "character"),
  pattern: { code: "invalid_string", got: "value", wants: ({ expected }) => `a match for ${expected}` },
  format: {
    code: "invalid_string",
    got: "value",
    wants: ({ expected, form }) => `a valid ${expected}${form ? ` (${form})` : ""}`,
  },
  startsWith: comparison("invalid_string", "text that starts with "),
  endsWith: comparison("invalid_string", "text that ends with "),
  includes: comparison("invalid_string", "text that includes "),
  minItems: size("too_small", "item"),
  maxItems: size("too_big", "item"),
  minKeys: size("too_small", "key"),
  maxKeys: size("too_big", "key"),
  check: byFunction,
  keys: { code: "invalid_key", text: ({ key, reason }) => `invalid key ${key}: ${reason}` },
  unknown: {
    code: "unrecognized_keys",
    wants: ({ key }) => `no key ${key}`,
    text: (facts) => `unknown key ${facts.key}${hint(facts)}`,
  },
  tuple: size("too_big", "item"),
  unique: { code: "not_unique", text: ({ value, index }) => `${value ?? "this"} repeats the item at index ${index}` },
  minContains: size("too_small", "matching item"),
  maxContains: size("too_big", "matching item"),
  anyOf: { code: "invalid_union", got: "kind", text: ({ expected, value }) => `expected ${expected}${butGot(value)}` },
  oneOf: {
    code: "invalid_union",
    text: ({ names }) => `must match exactly one variant, but matches ${names?.join(" and ")}`,
  },
  not: {
    code: "forbidden",
    wants: ({ expected }) => `no match for ${expected ?? "what is ruled out"}`,
    text: ({ expected, value }) => `must not match ${expected ?? "what is ruled out"}${butGot(value)}`,
  },
  eqField: betweenFields("invalid_literal", "equal"),
  neField: betweenFields("forbidden", "differ from"),
  geField: betweenFields("too_small", "be at least"),
  gtField: betweenFields("too_small", "be more than"),
  leField: betweenFields("too_big", "be at most"),
  ltField: betweenFields("too_big", "be less than"),
  refine: byFunction,
  depth: {
    code: "too_deep",
    text: ({ expected }) =>
      expected ? `nested more than ${expected} levels deep, or cyclic` : "nested too deep for the call stack",
  },
};

/** Together, patterns longer than this are no help to a reader. */
const MAX_PATTERNS_LENGTH = 60;

/** The ways to put a value right, in one line. */
function sayChoices({ value }: MessageFacts, choices: MessageFacts[]): string {
  const areAll = (rule: Rule): boolean => choices.every(({ keyword, path }) => keyword === rule && !path);
  const keys = (): string[] => [...new Set(choices.map(({ key }) => key as string))];
  if (areAll("required")) return `expected the key ${listChoices(keys())}`;
  if (areAll("unknown")) return `the keys ${keys().slice(0, 10).join(" and ")} don't go together`;
  const patterns = [...new Set(choices.filter(({ keyword }) => keyword === "pattern").map(({ expected }) => expected))];
  const isWall = patterns.join("").length > MAX_PATTERNS_LENGTH;
  // Lists are joined, so that no word or place comes twice.
  const byPlace = new Map<string, Set<string>>();
  for (const choice of choices) {
    const { keyword, expected, path, names } = choice;
    const phrase =
      keyword === "pattern" && isWall
        ? `a match for the schema's pattern${patterns.length > 1 ? "s" : ""}`
        : (wordings[keyword].wants as Say)(choice);
    const listed = keyword === "enum" ? (expected as unknown[] | undefined)?.map(display) : undefined;
    const words = keyword === "type" ? names : listed;
    const known = byPlace.get(path) ?? new Set();
    for (const word of words ?? [phrase]) known.add(word);
    byPlace.set(path, known);
  }
  const phrases = [...byPlace].flatMap(([path, [...words]]) => (path ? `${listChoices(words)} at ${path}` : words));
  const got = choices.some(({ key, path }) => key || path) ? "" : butGot(value);
  return `expected ${listChoices(phrases)}${got}${choices.map(hint).find(Boolean) ?? ""}`;
}

/** The English message. */
export function usualMessage(facts: MessageFacts): string {
  if (facts.choices) return sayChoices(facts, facts.choices);
  const { text, wants } = wordings[facts.keyword];
  return text ? text(facts) : `expected ${(wants as Say)(facts)}${butGot(facts.got)}${hint(facts)}`;
}
