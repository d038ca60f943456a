import { expect, test } from "vitest";
import { flattenIssues, isValid, prepare, validateTable } from "../../src/index.js";

const between = (type, operator) => ["table", { a: type, b: type }, { compare: [["a", operator, "b"]] }];

test.each([
  ["==", "invalid_literal", [2]],
  ["!=", "forbidden", [1, 3]],
  ["<", "too_big", [1]],
  ["<=", "too_big", [1, 2]],
  [">", "too_small", [3]],
  [">=", "too_small", [2, 3]],
])("%s orders as bounds do, and reports %s at its first field", (operator, code, passing) => {
  const zone = (n) => `2025-01-01T0${n + 3}:00:00+03:00`;
  for (const [type, make, two] of [
    ["number", Number, 2],
    [{ _type: ["bigint", "number"] }, BigInt, 2],
    ["string", String, "2"],
    ["datetime", zone, "2025-01-01T02:00:00Z"],
    ["Date", (n) => new Date(n), new Date(2)],
  ]) {
    for (const n of [1, 2, 3]) {
      const [data, schema] = [{ a: make(n), b: two }, between(type, operator)];
      expect(isValid(data, schema)).toBe(passing.includes(n));
      expect(validateTable(data, schema).issues ?? []).toMatchObject(
        passing.includes(n) ? [] : [{ code, path: ["a"] }],
      );
    }
  }
});

test("a rule runs when both fields are present and valid, whatever the others do", () => {
  const fields = {
    name: "string",
    from: ["integer?", { coerce: true, min: 0, nullable: true }],
    to: ["integer", { coerce: true }],
  };
  const schema = ["array", ["table", fields, { compare: [["to", ">=", "from", "ends before {{expected}}"]] }]];
  const rows = [
    { name: 1, from: "10", to: "9" },
    { name: "", from: -1, to: -2 },
    { name: "", to: 1 },
    { name: "", from: null, to: -1 },
    { name: "", from: 2, to: 1 },
  ];
  expect(flattenIssues(validateTable(rows, schema).issues)).toEqual({
    "0.name": ["expected string, got number"],
    "0.to": ["ends before from"],
    "1.from": ["expected at least 0, got -1"],
    "4.to": ["ends before from"],
  });
});

test("equality is deep, fields may come from parts, and no value is shown", () => {
  expect(isValid({ a: [1], b: [1] }, between("array", "=="))).toBe(true);
  const schema = { _defs: { x: { a: "string" } }, _ref: "x", _mixins: [{ b: "string" }], _compare: [["a", "==", "b"]] };
  const { issues } = validateTable({ a: "hunter2", b: "hunter3" }, schema);
  expect(issues).toMatchObject([{ path: ["a"] }]);
  expect(JSON.stringify(issues)).not.toContain("hunter");
});

test.each([
  [[["a", "<", "bee"]], '"bee", which is no field here; did you mean "be"?'],
  [[["a", "=", "be"]], "expected one of == != < <= > >="],
  [["a", "<", "be"], "in a list of such rules"],
])("%j is a SchemaError", (compare, text) => {
  expect(() => prepare(["table", { a: "number", be: "number" }, { compare }])).toThrow(text);
});

test("a rule under a condition names its owner's fields", () => {
  const fields = { strict: "boolean", a: "integer", b: "integer" };
  const schema = { _fields: fields, _if: { strict: "true" }, _then: { _type: "table", _compare: [["a", ">", "b"]] } };
  expect([true, false].map((strict) => isValid({ strict, a: 1, b: 2 }, schema))).toEqual([false, true]);
});

test("a rule's own message wins over the table's", () => {
  const compare = [
    ["a", "==", "b", "must match"],
    ["b", "<", "a"],
  ];
  const { issues } = validateTable({ a: 1, b: 2 }, [
    "table",
    { a: "number", b: "number" },
    { compare, message: "bad" },
  ]);
  expect(flattenIssues(issues)).toEqual({ a: ["must match"], b: ["bad"] });
});
