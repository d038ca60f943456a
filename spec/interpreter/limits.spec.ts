import { expect, test } from "vitest";
import { throws } from "../../src/guards/index.js";
import {
  assertValue,
  formatIssues,
  isValid,
  makeTable,
  parse,
  prepare,
  SchemaError,
  validateTable,
} from "../../src/index.js";
import { hostile } from "../support/hostile.js";

function nest(levels, wrap, core) {
  return Array(levels).fill().reduce(wrap, core);
}

const lists = (levels) => nest(levels - 1, (inner) => [inner], []);
const list = { _defs: { list: ["array", { _ref: "list" }] }, _ref: "list" };
const texts = { a: ["array", "string"] };

test.each(hostile)("hostile data: $name", ({ schema, make, size, code }) => {
  const data = make(size);
  const { issues = [] } = validateTable(data, schema);
  expect(issues[0]?.code).toBe(code);
  expect(isValid(data, schema)).toBe(code === undefined);
  expect(formatIssues(issues).length).toBeLessThan(10_000);
});

test("1,000 levels pass and 1,001 don't", () => {
  expect(isValid(lists(1000), list)).toBe(true);
  expect(validateTable(lists(1001), list).issues).toMatchObject([{ code: "too_deep", path: Array(1000).fill(0) }]);
  expect([2, 3].map((levels) => isValid(lists(levels), list, { maxDepth: 2 }))).toEqual([true, false]);
});

const self = { _ref: "node" };
test.each([
  [900, "an untagged union", { _anyOf: [{ a: self, b: "any" }, { a: self }, "null"] }],
  [
    900,
    "a checked field in a refined table",
    { _fields: { a: { ...self, _message: "x", _check() {} } }, _nullable: true, _refine() {} },
  ],
  [999, "a refined member of a union", { _anyOf: ["null", { _fields: { a: self }, _refine() {} }] }],
  [
    800,
    "_oneOf beside _fields, refined",
    { _nullable: true, _fields: {}, _oneOf: [{ a: self }, { b: self }], _refine() {} },
  ],
  [800, "_allOf and _if", { _allOf: [{ _if: "table", _then: { a: self } }, { _ne: 0 }], _nullable: true }],
])("%i levels pass under %s", (levels, _, node) => {
  expect(
    validateTable(
      nest(levels, (a) => ({ a }), null),
      { _defs: { node }, _ref: "node" },
    ).issues,
  ).toBeUndefined();
});

test("a table can hold 500 levels", () => {
  expect(JSON.stringify(makeTable(list, { initial: lists(500) }))).toHaveLength(1000);
});

test.each([
  { _not: list },
  { _if: list, _else: "any" },
  { _anyOf: [list, "any"] },
  { ...list, _catch: 0 },
  { _contains: list, _minContains: 0, _maxContains: 5 },
])("too_deep ends everything, also under %j", (schema) => {
  expect(validateTable(lists(2000), schema).issues).toMatchObject([{ code: "too_deep" }]);
});

test("the end of the stack is too_deep as well", () => {
  expect(validateTable(lists(100_000), list, { maxDepth: Infinity }).issues).toMatchObject([{ code: "too_deep" }]);
});

test("a deep fault in an untagged union is still pointed at", () => {
  const { schema, make } = hostile.find(({ code }) => code === "invalid_union");
  expect(formatIssues(validateTable(make(60), schema).issues)).toContain(
    `${Array(60).fill("next").join(".")}: expected`,
  );
});

test("maxIssues stops the walk, and says so only if there were more", () => {
  const bad = (count, options) => validateTable(Array(count).fill(0), ["array", "string"], options);
  expect([bad(100).truncated, bad(101).truncated, bad(101).issues.length]).toEqual([undefined, true, 100]);
  expect(bad(3, { maxIssues: 2 })).toMatchObject({ issues: [{ path: [0] }, { path: [1] }], truncated: true });
  expect(bad(500, { maxIssues: Infinity }).issues).toHaveLength(500);
});

test.each([
  ["parse", (a) => parse({ a }, texts)],
  ["prepare", (a) => prepare(texts).parse({ a })],
  ["assertValue", (a) => assertValue("data", { a }, texts)],
  ["throws.obj", (a) => throws.obj({ a }, texts)],
  ["a table", (a) => (makeTable(texts).a = a)],
])("the error from %s says when issues were left out", (_, call) => {
  const outcomes = [100, 101].map((count) => {
    try {
      return call(Array(count).fill(0));
    } catch ({ issues, truncated }) {
      return [issues.length, truncated];
    }
  });
  expect(outcomes).toEqual([
    [100, undefined],
    [100, true],
  ]);
});

test("descriptors have a depth limit too", () => {
  const deep = (levels) => nest(levels, (a) => ({ a }), "null");
  expect(
    isValid(
      nest(990, (a) => ({ a }), null),
      deep(990),
    ),
  ).toBe(true);
  expect(() => isValid(0, deep(1100))).toThrow(SchemaError);
  const chain = Object.fromEntries(
    Array.from({ length: 20_000 }, (_, n) => [`d${n}`, { a: { _ref: `d${(n + 1) % 20_000}`, _optional: true } }]),
  );
  expect(isValid({ a: {} }, { _defs: chain, _ref: "d0" })).toBe(true);
});
