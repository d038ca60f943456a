import { expect, test } from "vitest";
import { isValid, nullable, optional, parse, pick, SchemaError, validateTable } from "../../src/index.js";
import { shapes } from "../support/arbitraries.js";
import { forSeeds } from "../support/random.js";

test("each adds one keyword to the value schema", () => {
  expect(optional("email")).toEqual({ _type: "email", _optional: true });
  expect(nullable(["string?", { min: 1 }])).toEqual({
    _type: "string",
    _minLength: 1,
    _optional: true,
    _nullable: true,
  });
  expect(optional(["array", "null", { required: true }])).toEqual({ _type: "array", _items: "null", _optional: true });
  expect(nullable({ _secret: "string" })).toEqual({ _type: "table", _fields: { _secret: "string" }, _nullable: true });
  expect(optional({ _ref: "NotYetDefined" })).toEqual({ _ref: "NotYetDefined", _optional: true });
  expect(() => optional(5)).toThrow(SchemaError);
});

test("a predicate is not asked about what they let pass", () => {
  const short = (text) => text.length < 2;
  const schema = nullable(optional(short));
  expect([undefined, null, "a", "ab"].map((value) => isValid(value, schema))).toEqual([true, true, true, false]);
  expect(validateTable("ab", schema)).toEqual(validateTable("ab", short));
});

test("a default stays", () => {
  const port = ["integer", { default: 80 }];
  expect(parse({ b: null }, { a: optional(port), b: nullable(port), c: nullable(port) })).toEqual({
    a: 80,
    b: null,
    c: 80,
  });
});

test("a recursive descriptor changes at the top alone, and can still be derived from", () => {
  const list = nullable({ _defs: { list: { id: "integer", rest: ["array", { _ref: "list" }] } }, _ref: "list" });
  expect([null, { id: 1, rest: [] }, { id: 1, rest: [null] }].map((one) => isValid(one, list))).toEqual([
    true,
    true,
    false,
  ]);
  expect([null, { id: 1 }].map((one) => isValid(one, pick(list, ["id"])))).toEqual([true, true]);
});

test("on random descriptors they survive JSON, and change nothing for other values", () => {
  forSeeds(60, (random) => {
    const { schema, sample } = shapes(random).container(2);
    const stored = JSON.parse(JSON.stringify(nullable(optional(schema))));
    expect([isValid(undefined, stored), parse(null, stored)]).toEqual([true, null]);
    const value = sample() ?? 0;
    const outcome = (one) => validateTable(value, one).value;
    expect(outcome(stored)).toEqual(outcome(schema));
  });
});
