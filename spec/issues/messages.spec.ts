import { describe, expect, test } from "vitest";
import { german } from "../../examples/translation/german.js";
import { formats } from "../../src/descriptor/formats.js";
import { checkValue, formatIssues, validateTable } from "../../src/index.js";
import { forms, wordings } from "../../src/issues/wording.js";

const messageOf = (data, schema, options?) => validateTable(data, schema, options).issues[0].message;
const compare = (operator, a) => [
  { _fields: { x: "any", y: "any" }, _compare: [["x", operator, "y"]] },
  { x: a, y: 1 },
];

/** A schema and data that break each rule. */
const breaking = {
  required: [{ x: "string" }, {}],
  type: [{ _type: ["string", "array"], _nullable: true }, 1],
  predicate: [() => false, 1],
  const: [{ _const: 1 }, {}],
  enum: [{ _enum: ["rot", "blau"] }, "blu"],
  ne: [{ _ne: 1 }, 1],
  ge: [{ _ge: 2 }, 1],
  gt: [{ _gt: 1 }, 1],
  le: [{ _le: 0 }, 1],
  lt: [{ _lt: 1 }, 1],
  multipleOf: [{ _multipleOf: 2 }, 1],
  minLength: [{ _minLength: 1 }, ""],
  maxLength: [{ _maxLength: 0 }, "x"],
  pattern: [{ _pattern: "x" }, ""],
  format: [{ _type: ["date", "time"] }, ""],
  startsWith: [{ _startsWith: "x" }, ""],
  endsWith: [{ _endsWith: "x" }, ""],
  includes: [{ _includes: "x" }, ""],
  minItems: [{ _minItems: 1 }, []],
  maxItems: [{ _maxItems: 0 }, [1]],
  minKeys: [{ _minKeys: 1 }, {}],
  maxKeys: [{ _maxKeys: 0 }, { x: 1 }],
  check: [{ _check: () => false }, 1],
  keys: [{ _keys: { _minLength: 2 } }, { x: 1 }],
  unknown: [{ farbe: "string?" }, { fabre: 1 }],
  tuple: [{ _tuple: ["any"] }, [1, 2]],
  unique: [{ _unique: true }, [1, 1]],
  minContains: [{ _contains: "string" }, []],
  maxContains: [{ _contains: "any", _maxContains: 1 }, [1, 2]],
  anyOf: [{ _anyOf: [["array", "string"], { x: "any" }, { _enum: [1, 2] }] }, "x"],
  oneOf: [{ _oneOf: ["any", "number"] }, 1],
  not: [{ _not: "number" }, 1],
  eqField: compare("==", 2),
  neField: compare("!=", 1),
  geField: compare(">=", 0),
  gtField: compare(">", 1),
  leField: compare("<=", 2),
  ltField: compare("<", 1),
  refine: [{ _refine: (_) => false }, 1],
  depth: [{ _items: { _items: { _items: "any" } } }, [[[1]]]],
};

describe("the German example", () => {
  const options = { maxDepth: 2 };
  const wordsOf = (text) => text.toLowerCase().match(/\p{L}{2,}/gu) ?? [];
  // As it is, and as one of a union's choices.
  const all = Object.values(breaking).flatMap(([schema, data]) => [
    [schema, data],
    [{ _anyOf: [schema, { _const: data, _not: "any" }, "function"] }, data],
  ]);
  const textsIn = (more) =>
    all.map(([schema, data]) => formatIssues(validateTable(data, schema, { ...options, ...more }).issues));

  test("is tried on every rule", () => {
    expect(Object.keys(breaking).sort()).toEqual(Object.keys(wordings).sort());
    for (const [keyword, [schema, data]] of Object.entries(breaking)) {
      expect(messageOf(data, schema, { ...options, messages: { [keyword]: "mine" } }), keyword).toBe("mine");
    }
  });

  test.each([true, false])("shares no word with the English but the data's, with values: %s", (values) => {
    const english = new Set(textsIn({}).flatMap(wordsOf));
    const shared = textsIn({ messages: german, values })
      .flatMap(wordsOf)
      .filter((word) => english.has(word));
    // "Text" is German too.
    expect([...new Set(shared)].sort()).toEqual(["blau", "fabre", "farbe", "hh", "mm", "null", "rot", "ss", "text"]);
  });
});

describe("messages", () => {
  test("a keyword wins over its code", () => {
    const messages = { too_small: "small", gt: "above {{expected}}", minLength: "{{expected}} letters" };
    const said = [breaking.gt, breaking.ge, breaking.minLength].map(([s, data]) => messageOf(data, s, { messages }));
    expect(said).toEqual(["above 1", "small", "1 letters"]);
  });

  test("a function gets the facts, its text is no template, and returning nothing passes", () => {
    const seen = [];
    const messages = { enum: (facts) => void seen.push(facts), invalid_enum: () => "{{path}}" };
    expect(messageOf({ a: ["blu"] }, { a: ["array", breaking.enum[0]] }, { messages })).toBe("{{path}}");
    expect(seen).toMatchObject([
      {
        code: "invalid_enum",
        keyword: "enum",
        path: "a[0]",
        expected: ["rot", "blau"],
        value: '"blu"',
        suggestion: '"blau"',
      },
    ]);
  });

  test("_message wins over the option", () => {
    expect(messageOf(1, { _gt: 1, _message: "own" }, { messages: { gt: "option" } })).toBe("own");
  });
});

test("every format shows its form", () => {
  for (const name of Object.keys(formats)) expect(messageOf("%( \0", name)).toContain(`${name} (${forms.get(name)})`);
});

test.each([
  [new Date(NaN), "Date", "expected Date, got an invalid Date"],
  ["5.3.", ["Date", { coerce: true }], `expected Date (YYYY-MM-DDThh:mm:ssZ), got "5.3.", which can't be read as one`],
  ["1x", ["integer", { coerce: true }], `expected integer, got "1x", which can't be read as one`],
  ["1x", "integer", "expected integer, got string"],
])("%s as %j says what was wrong", (data, schema, message) => {
  expect(messageOf(data, schema)).toBe(message);
});

test("min and max in messages stand for the bounds that they do in a descriptor", () => {
  const messages = { min: "ab {{expected}}", max: "bis {{expected}}", maxItems: "zu lang" };
  const schema = { a: ["number", { min: 1 }], b: ["string", { max: 1 }], c: ["array", "any", { max: 0 }] };
  const { issues } = validateTable({ a: 0, b: "ab", c: [1] }, schema, { messages });
  expect(issues.map(({ message }) => message)).toEqual(["ab 1", "bis 1", "zu lang"]);
});

test("under messages, no English stands beside a mixin's name", () => {
  const schema = { _defs: { Basis: { id: "integer" } }, _mixins: [{ _ref: "Basis" }] };
  expect(checkValue({}, schema, { messages: { required: "fehlt" } })).toBe("id: fehlt (Basis)");
});
