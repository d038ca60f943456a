import { expect, test } from "vitest";
import { createRegistry, isValid, lintSchema, SchemaError } from "../../src/index.js";
import { forSeeds } from "../support/random.js";

class Point {}

test.each([
  [{ n: ["integer", { pattern: "^1" }] }, "ignored_rule", ["n", 1, "pattern"], "does nothing on integer"],
  [{ _type: "string", _ge: 3 }, "ignored_rule", ["_ge"], 'did you mean "_minLength"?'],
  [["string", { contains: "string" }], "ignored_rule", [1, "contains"], 'did you mean "includes"?'],
  [["array", "string", { minLength: 1 }], "ignored_rule", [2, "minLength"], 'did you mean "minItems"?'],
  [["array", "string", { pattern: "a" }], "ignored_rule", [2, "pattern"], "the items' descriptor"],
  [{ _type: "table", _items: "string" }, "ignored_rule", ["_items"], 'did you mean "_values"?'],
  [{ _type: "array", _items: "any", _values: "string" }, "ignored_rule", ["_values"], "applies to tables"],
  [{ _defs: { l: "array" }, _ref: "l", _values: "string" }, "ignored_rule", ["_values"], '"_items"'],
  [{ _type: "integer", _allOf: [{ _maxLength: 2 }] }, "ignored_rule", ["_allOf", 0, "_maxLength"], '"_le"'],
  [["integer", { max: "ten" }], "ignored_rule", [1, "max"], "write it as a number"],
  [["Date", { min: 0 }], "ignored_rule", [1, "min"], "ISO text"],
  [["datetime", { ge: "yesterday" }], "ignored_rule", [1, "ge"], "is no time"],
  [["array", "integer", { coerce: true }], "ignored_rule", [2, "coerce"], "each field or item"],
  [["array", "string", { prepare: "trim" }], "ignored_rule", [2, "prepare"], "each field or item"],
  [["integer", { ne: "0" }], "ignored_rule", [1, "ne"], 'forbids "0"'],
  [{ _allOf: ["integer", { _pattern: "^a" }] }, "ignored_rule", ["_allOf", 1, "_pattern"], "does nothing on integer"],
  [{ _allOf: ["array", { _values: "string" }] }, "ignored_rule", ["_allOf", 1, "_values"], '"_items"'],
  [
    { _defs: { n: ["integer", { coerce: true }] }, _ref: "n", _multipleOf: 5 },
    "ignored_rule",
    ["_multipleOf"],
    "runs before",
  ],
  [["date", { ge: "01/02/2025" }], "ignored_rule", [1, "ge"], "YYYY-MM-DD"],
  [["datetime", { ge: "09:00" }], "ignored_rule", [1, "ge"], "has no day"],
  [["Date", { min: "2025-03-01T10:00" }], "ignored_rule", [1, "min"], "add Z"],
  [["string", { pattern: "^[:alpha:]+$" }], "doubtful_pattern", [1, "pattern"], "[[:alpha:]]"],
  [["string", { pattern: "^a{,3}$" }], "doubtful_pattern", [1, "pattern"], "{0,n}"],
  [{ _if: "string" }, "ignored_rule", ["_if"], 'without "_then"'],
  [["string?", { required: true }], "ignored_rule", [1, "required"], "overruled"],
  [{ _mixins: [["table", { a: "any" }, { minKeys: 1 }]] }, "ignored_rule", ["_mixins", 0], '"_allOf"'],
  [
    ["table", { a: "string", b: "number" }, { compare: [["a", "<", "b"]] }],
    "ignored_rule",
    [2, "compare", 0],
    "no type",
  ],
  [["string", { min: 1, message: { maxLength: "x" } }], "ignored_rule", [1, "message", "maxLength"], "no rule"],
  [["number", { min: 5, max: 1 }], "impossible_rule", [1, "min"], "swap them"],
  [["integer", { gt: 1, lt: 2 }], "impossible_rule", [1, "gt"], "nothing lies between"],
  [
    ["datetime", { ge: "2025-01-01T00:00:00Z", le: "2025-01-01T01:00:00+02:00" }],
    "impossible_rule",
    [1, "ge"],
    "between",
  ],
  [["string", { min: 5, max: 1 }], "impossible_rule", [1, "min"], '"max" allows 1'],
  [{ _type: "integer", _enum: [1, "2"] }, "impossible_rule", ["_enum", 1], "expected integer"],
  [{ _type: "string", _const: 1 }, "impossible_rule", ["_const"], "expected string"],
  [{ _type: "string", _anyOf: ["email", "number"] }, "impossible_rule", ["_anyOf", 1], "around it"],
  [{ _defs: { p: "integer" }, _ref: "p", _le: "10" }, "impossible_rule", [], "write it as a number"],
  [{ _type: "table", _keys: "boolean" }, "impossible_rule", ["_keys"], "a key is text"],
  [["integer", { min: 1, default: 0 }], "invalid_default", [1, "default"], "expected at least 1"],
  [["string", { default: null }], "invalid_default", [1, "default"], 'add "nullable"'],
  [["string", { default: 1, check: () => true }], "invalid_default", [1, "default"], "expected string"],
  [{ name: String }, "constructor_as_type", ["name"], 'write "string"'],
  [{ at: Date }, "constructor_as_type", ["at"], 'write "Date"'],
  [["array", Point], "constructor_as_type", [1], "instanceof Point"],
  [["string", { pattern: "^%d+$" }], "doubtful_pattern", [1, "pattern"], "write \\d"],
  [["string", { pattern: "/^a+$/i" }], "doubtful_pattern", [1, "pattern"], "slashes"],
  [["string", { pattern: "^\\h+$" }], "doubtful_pattern", [1, "pattern"], "the letter h"],
  [["string", { pattern: "\\p{Nonsense}" }], "doubtful_pattern", [1, "pattern"], "Unicode mode"],
  [{ a: { _tpye: "string" } }, "misspelt_keyword", ["a", "_tpye"], 'did you mean "_type"?'],
])("%j is %s", (schema, code, path, text) => {
  expect(lintSchema(schema)).toEqual([{ code, path, message: expect.stringContaining(text) }]);
});

test.each([
  [{ _id: "string", _rev: "string", _source: "table" }],
  [{ _type: "array", _values: "string" }],
  [["string", { pattern: "^[A-Za-z0-9_%.-]+[[:alpha:]]$" }]],
  [["integer", { max: "10", coerce: true, prepare: "trim", default: "5" }]],
  [{ _type: ["string", "array"], _minLength: 1, _minItems: 1 }],
  [{ _enum: [10, "all"], _coerce: true }],
  [["string", { pattern: "^(%[0-9A-F]{2}|%d0|.*%.*)$" }]],
  [["array", "integer", { prepare: "split" }]],
  [["string", { nullable: true, default: null }]],
  [{ gone: "never", _extra: ["number", { min: 1, max: 1 }] }],
  [["table", { from: "Date", to: "datetime" }, { compare: [["to", ">", "from"]] }]],
  [{ _type: "string", _prepare: "lower", _enum: ["a"], _default: "A" }],
  [{ _type: "string", _transform: Number, _pipe: ["number", { min: 1 }] }],
])("%j is sound", (schema) => {
  expect(lintSchema(schema)).toEqual([]);
});

test("json: true names what JSON would lose", () => {
  const schema = {
    a: ["string", { pattern: /a/, check: () => true, doc: undefined }],
    b: ["number", { infinite: true, default: Infinity }],
    c: ["Date", { min: new Date(0) }],
    d: ["bigint", { max: 5n }],
  };
  expect(lintSchema(schema)).toEqual([]);
  const places = lintSchema(schema, { json: true }).map(({ code, path }) => `${code} ${path.join(".")}`);
  expect(places).toEqual(["a.1.pattern", "a.1.check", "b.1.default", "d.1.max"].map((path) => `not_json ${path}`));
});

test("it calls no function, shows no secret, sees through the registry, and throws on what doesn't load", () => {
  const never = () => expect.unreachable();
  expect(
    lintSchema({ a: ["string", { default: "x", prepare: never }], b: { _default: never, _check: never } }),
  ).toEqual([]);
  expect(lintSchema(["string", { secret: true, min: 9, default: "hunter2" }])[0].message).not.toContain("hunter2");
  const registry = createRegistry();
  registry.define("port", ["integer", { pattern: "a", coerce: true }]);
  expect(lintSchema({ a: { _type: ["port", "null"] }, b: ["port", { minLength: 1 }] }, { registry })).toMatchObject([
    { path: ["b", 1, "minLength"] },
  ]);
  expect(() => lintSchema(["string", { contains: "@" }])).toThrow('write "includes"');
  expect(() => lintSchema("strng")).toThrow(SchemaError);
});

// Each argument is chosen so that it is redundant on no type that it applies to.
const TYPES = "string number integer boolean bigint null table array any email datetime Date function userdata".split(
  " ",
);
const RULES = {
  ...Object.fromEntries(["_ge", "_gt", "_le", "_lt"].map((bound) => [bound, [5, "5", "m", "2020-06-01T00:00:00Z"]])),
  _multipleOf: [2],
  _ne: [2, "a@b.cc", true, null, []],
  _const: [2, "zz", true],
  _enum: [[2, 8], ["zz"]],
  _minLength: [22],
  _maxLength: [2],
  _pattern: ["^z"],
  _format: ["uuid"],
  _startsWith: ["z"],
  _endsWith: ["z"],
  _includes: ["z"],
  _minItems: [1],
  _maxItems: [1],
  _minKeys: [1],
  _maxKeys: [0],
  _fields: [{ a: "string" }],
  _keys: [{ _const: "b" }],
  _byKey: [[["string", "string"]]],
  _values: ["string"],
  _unknown: ["reject"],
  _mixins: [[{ a: "string" }]],
  _tuple: [["string"]],
  _items: ["string"],
  _unique: [true],
  _contains: ["string"],
  _not: ["string", "integer", "array"],
  _coerce: [true],
  _infinite: [true],
  _refine: [(value) => value === 1],
};
const VALUES = [
  ...["", "zz", "5", "true", "a@b.cc", "zzz@b.cc", "1@b.cc", "2019-01-01T00:00:00Z", "2021-01-01T00:00:00Z"],
  ...[1, 2, 8, 0.5, 1n, 2n, 8n, Infinity, true, false, null, {}, { a: 1 }, [], [1, 1], () => {}],
  ...[new Date(0), new Date(2e12), new Map()],
];

test("some verdict depends on a rule that is put on a type at random, or else the lint names it", () => {
  let named = 0;
  forSeeds(1500, (random) => {
    const types = [...new Set([random.pick(TYPES), ...random.some(1, () => random.pick(TYPES))])];
    const keyword = random.pick(Object.keys(RULES));
    const rule = { [keyword]: random.pick(RULES[keyword]) };
    const isPart = random.chance(0.2) && !/^_(?:coerce|infinite|[gl][et])$/.test(keyword);
    const [bare, ruled] = [{ _type: types }, { _type: types, ...(isPart ? { _allOf: [rule] } : rule) }];
    let findings = [];
    try {
      findings = lintSchema(ruled);
    } catch (error) {
      return expect(error.message).toContain("a bound on a Date is ISO text");
    }
    const matters = VALUES.some((value) => isValid(value, bare) !== isValid(value, ruled));
    const isRedundant =
      (keyword === "_infinite" && types.includes("any")) ||
      (keyword === "_ne" && typeof rule._ne === "string" && types.includes("datetime")) ||
      (keyword === "_coerce" && types.some((type) => /^(?:email|datetime)$/.test(type)));
    if (!matters && !isRedundant) expect(findings, JSON.stringify(ruled)).not.toEqual([]);
    const isCalledIdle = findings.some(
      ({ code, message }) => code === "ignored_rule" && message.includes("does nothing"),
    );
    if (matters) expect(isCalledIdle, JSON.stringify(ruled)).toBe(false);
    named += findings.length;
  });
  expect(named).toBeGreaterThan(500);
});
