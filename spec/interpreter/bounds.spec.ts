import { Temporal } from "temporal-polyfill";
import { expect, test } from "vitest";
import { checkValue, createRegistry, isValid, parse, prepare } from "../../src/index.js";

const passing = (schema, values, options?) => values.filter((value) => isValid(value, schema, options));

test.each([
  [["bigint", { max: "9007199254740993" }], [9007199254740993n], [9007199254740994n]],
  [["number", { ge: "9007199254740992.5" }], [9007199254740994], [9007199254740992]],
  [["number", { lt: "-9007199254740992.5" }], [-9007199254740994], [-9007199254740992]],
  [
    ["number", { min: "0.1", max: "1e3" }],
    [0.1, 1000],
    [0.09, 1001],
  ],
  [["number", { ge: "0.30000000000000001" }], [0.30000000000000004], [0.3]],
  [["number", { gt: "0.99999999999999999999" }], [1], [0.9999999999999999]],
  [["number", { ge: "1e-999", le: "1e999" }], [5e-324, 1e308], [0]],
  [{ _type: ["integer", "null"], _le: "10" }, [null, 10], [11]],
  [{ _type: ["integer", "string"], _le: "10" }, [11, "1"], ["9"]],
  [["time-offset", { le: "12:00:00Z" }], ["13:00:00+02:00"], ["11:00:00-02:00"]],
  [["datetime", { gt: "2025-03-01T00:00:00Z" }], ["2025-03-01t00:00:00.0000001z"], ["2025-03-01T00:00:00.000Z"]],
  [["datetime", { lt: "2017-01-01" }], ["2016-12-31T23:59:60.5Z"], ["2016-12-31T23:00:00-01:00"]],
  [["string", { format: "datetime", ge: "2025" }], ["2024-12-31T23:00:00-01:00"], ["2025-01-01T00:00:00+01:00"]],
  [["datetime", { ge: "1969-12-31T23:59:59.5Z" }], ["1969-12-31T23:59:59.75Z"], ["1969-12-31T23:59:59.25Z"]],
  [["time", { le: "17:00" }], ["17:00:00.0"], ["17:00:01"]],
  [["datetime", { ge: "2" }], ["2025-01-01T00:00:00Z"], ["1999-01-01T00:00:00Z"]],
  [
    ["Date", { min: "1969-12-31T23:59:59.998Z", max: new Date(5) }],
    [new Date(-2), new Date(5)],
    [new Date(-3), new Date(6)],
  ],
  ["Date", [new Date(0)], [new Date(NaN), "2025-01-01", 0, { [Symbol.toStringTag]: "Date" }, new Map()]],
])("%o", (schema, valid, invalid) => {
  expect(passing(schema, [...valid, ...invalid])).toEqual(valid);
});

test("the type may come from a definition", () => {
  const registry = createRegistry();
  registry.define("port", ["integer", { coerce: true }]);
  registry.define("stamp", "datetime");
  registry.define("list", "array");
  expect(passing(["port", { le: "10" }], [9, "9", 99, "99"], { registry })).toEqual([9, "9"]);
  expect(isValid("2025-03-01T02:00:00+09:00", ["stamp", { ge: "2025-03-01T00:00:00Z" }], { registry })).toBe(false);
  expect(passing(["list", { values: "number" }], [[1], ["a"]], { registry })).toEqual([[1]]);
});

test("a bound in a part orders as the whole does", () => {
  const bound = { _ge: "2025-01-01T00:00:00Z" };
  for (const schema of [{ _allOf: ["datetime", bound] }, { _type: "datetime", _allOf: [bound] }]) {
    expect(passing(schema, ["2025-01-01T01:00:00+05:00", "2024-12-31T23:00:00-05:00"])).toEqual([
      "2024-12-31T23:00:00-05:00",
    ]);
  }
});

test("a bound on a Date must be a time", () => {
  expect(() => prepare(["Date", { min: "2025-02-30" }])).toThrow("a bound on a Date is ISO text");
});

test("coerce reads a Date from ISO text of a day that exists", () => {
  const schema = ["Date", { coerce: true }];
  expect(parse("2024-02-29", schema)).toEqual(new Date(Date.UTC(2024, 1, 29)));
  expect(parse("2024-02-29T10:00+01:00", schema)).toEqual(new Date(Date.UTC(2024, 1, 29, 9)));
  expect(parse("2024-02-29T10:30", schema)).toEqual(new Date(2024, 1, 29, 10, 30));
  expect(parse(new Date(8e15).toJSON(), schema)).toEqual(new Date(8e15));
  expect(passing(schema, ["2023-02-29", "1", "March 5", "2024", "", 0, "2024-01-01T25:00"])).toEqual([]);
});

test("instances are told apart by the state that they show", () => {
  class Money {
    #cents;
    constructor(cents) {
      this.#cents = cents;
    }
    valueOf() {
      return this.#cents;
    }
  }
  class Id {
    #id;
    constructor(id) {
      this.#id = id;
    }
    toString() {
      return this.#id;
    }
  }
  const day = (number) => new Temporal.PlainDate(2025, 1, number);
  for (const make of [(n) => new Money(n), (n) => new Id(String(n)), day]) {
    expect(isValid([make(1), make(2)], { _unique: true })).toBe(true);
    expect(isValid([make(1), make(1)], { _unique: true })).toBe(false);
    expect([1, 2].map((n) => isValid({ a: make(n) }, { _const: { a: make(1) } }))).toEqual([true, false]);
  }
  expect(+parse(undefined, { _default: new Money(5) })).toBe(5);
  expect(checkValue([new Error("a"), new Error("a")], { _unique: true })).toBe(undefined);
});
