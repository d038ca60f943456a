import { describe, expect, test } from "vitest";
import { formatIssues, validateAsync, validateTable } from "../../src/index.js";

const WORD = "hunter2";
const secret = ["string", { secret: true }];
const allOf = ({ issues }) => JSON.stringify(issues) + formatIssues(issues, { variants: true });

/** Each has the word where `_secret` covers it, and fails in a way that would show it. */
const cases = [
  ["a rule of its own", ["string", { secret: true, pattern: "^a" }], WORD],
  ["a suggestion", { _enum: ["hunter22"], _secret: true }, WORD],
  ["a refused constant", { _ne: WORD, _secret: true }, WORD],
  ["a template", { _pattern: "^a", _secret: true, _message: "{{value}} {{got}}" }, WORD],
  ["a function's words", { _check: (text) => `${text} is weak`, _secret: true }, WORD],
  ["text that can't be read", ["integer", { coerce: true, secret: true }], WORD],
  ["beside a reference", { _defs: { p: { _pattern: "^a" } }, _ref: "p", _secret: true }, WORD],
  ["behind a reference", { _defs: { secret }, _ref: "secret", _pattern: "^a" }, WORD],
  ["another member of a union", { _anyOf: [{ p: secret, n: "null" }, { _values: "email" }] }, { p: WORD }],
  ["a choice", { _anyOf: [{ p: "email" }, { p: ["url", { secret: true }] }] }, { p: WORD }],
  ["another part", { _allOf: [{ p: secret }, { p: "email" }] }, { p: WORD }],
  ["a mixin", { _mixins: [{ p: ["email", { secret: true }] }] }, { p: WORD }],
  ["a secret mixin", { _mixins: [{ _fields: { p: "email" }, _secret: true }] }, { p: WORD }],
  ["a condition", { _if: { p: secret }, _then: { p: "email" } }, { p: WORD }],
  ["after a transform", { _secret: true, _transform: "trim", _pipe: "email" }, WORD],
  ["an item", { _items: "email", _secret: true }, [WORD]],
  ["_unique around it", ["array", { p: secret }, { unique: true }], [{ p: WORD }, { p: WORD }]],
  ["_const around it", { _fields: { p: secret }, _const: { p: "" } }, { p: WORD }],
  ["a template around it", { _fields: { p: secret }, _maxKeys: 0, _message: "{{value}}" }, { p: WORD }],
  ["an unknown key", { _fields: {}, _secret: true }, { [WORD]: 1 }],
  ["a key of a map", { _values: "string", _secret: true }, { [WORD]: 1 }],
  ["a secret key", { _keys: ["email", { secret: true }] }, { [WORD]: 1 }],
  ["a key that is near another", { _anyOf: [{ hunter: "any" }, { b: "any" }], _secret: true }, { [WORD]: 1 }],
];

describe("_secret", () => {
  test.each(cases)("hides a value from %s", async (_, schema, data) => {
    expect(allOf(validateTable({ a: data }, { a: schema }))).not.toContain(WORD);
    expect(allOf(await validateAsync(data, schema))).not.toContain(WORD);
    const messages = new Proxy({}, { get: () => (facts) => JSON.stringify(facts) });
    expect(allOf(validateTable(data, schema, { messages }))).not.toContain(WORD);
  });

  test("hides a length, and keeps declared keys and the neighbours", () => {
    const schema = { db: { _fields: { pin: ["string", { min: 9 }] }, _secret: true }, mail: "email" };
    expect(validateTable({ db: { pin: WORD, x: 1 }, mail: "me" }, schema).issues).toEqual([
      { code: "too_small", path: ["db", "pin"], message: "expected at least 9 characters", expected: 9 },
      { code: "unrecognized_keys", path: ["db", "***"], message: 'unknown key "***"' },
      expect.objectContaining({ path: ["mail"], got: '"me"' }),
    ]);
  });
});

test("values: false hides every value, and keeps the keys", () => {
  const schema = { a: { _enum: ["abc"] }, b: ["number", { max: 1 }], c: "integer", d: { _anyOf: ["null", "array"] } };
  const { issues } = validateTable({ a: "abd", b: 77, c: 1.5, d: WORD, ee: 1 }, schema, { values: false });
  expect(formatIssues(issues).split("\n")).toEqual([
    'a: expected "abc"',
    "b: expected at most 1",
    "c: expected integer, got number",
    "d: expected null or array",
    'ee: unknown key "ee"',
  ]);
  expect(JSON.stringify(issues)).not.toMatch(/abd|77|1\.5|hunter/);
  expect(() => validateTable(1, "any", { values: "no" })).toThrow('values must be true or false; got "no"');
});

test.each([
  { _anyOf: ["string", "number"] },
  { _not: "table" },
  { _const: 1 },
  { _enum: [1, 2] },
  { _check: () => false },
  { _refine: (_) => false },
  () => false,
])("a table's contents stay out of the message of %j", (schema) => {
  expect(allOf(validateTable({ p: WORD }, schema))).not.toContain(WORD);
  const messages = new Proxy({}, { get: () => "{{value}}" });
  expect(allOf(validateTable({ p: WORD }, schema, { messages }))).not.toContain(WORD);
});

test("contents that were compared are shown", () => {
  expect(formatIssues(validateTable({ p: 2 }, { _const: { p: 1 } }).issues)).toBe("expected {p: 1}, got {p: 2}");
  expect(formatIssues(validateTable([[1], [1]], { _unique: true }).issues)).toBe(
    "[1]: [1] repeats the item at index 0",
  );
});

test.each([
  [{ _secret: true, _anyOf: [{ _const: "hunter2" }, "number"] }, true],
  [{ _secret: true, _oneOf: [{ _const: "hunter2" }, "string"] }, "hunter2"],
  [{ _secret: true, _fields: { word: { _const: "hunter2" } } }, {}],
])("the name of a type doesn't quote what a secret is compared with: %j", (schema, data) => {
  const { ok, issues } = validateTable(data, schema);
  expect(ok).toBe(false);
  expect(JSON.stringify(issues)).not.toContain("hunter2");
});
