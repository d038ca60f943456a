import { describe, expect, test, vi } from "vitest";
import { isValid, parse, validateTable } from "../../src/index.js";

const messages = (data, schema) => validateTable(data, schema).issues?.map(({ message }) => message);

test("a predicate passes on truthy, and is not asked about a missing value", () => {
  expect([1, 0].map((n) => isValid(n, (value) => value))).toEqual([true, false]);
  expect(validateTable({ a: 0 }, { a: (value) => value, b: () => true }).issues.map(({ code }) => code)).toEqual([
    "custom",
    "required",
  ]);
});

test("_check passes on undefined or true, and a string is its message", () => {
  const verdicts = [undefined, true, "{{no}}", false, 1, null];
  expect(verdicts.map((verdict) => messages(1, { _check: () => verdict })?.[0])).toEqual([
    undefined,
    undefined,
    "{{no}}",
    ...Array(3).fill("1 fails a check"),
  ]);
});

test("_check runs after the rules and before the children; _refine after all", () => {
  const [check, refine] = [vi.fn(), vi.fn()];
  const schema = ["array", "string", { min: 1, check, refine }];
  validateTable([], schema);
  expect(check).not.toHaveBeenCalled();
  validateTable([1], schema);
  expect([check.mock.calls.length, refine.mock.calls.length]).toEqual([1, 0]);
});

test("a function written for one type is kept from the others", () => {
  const hasName = (user) => user.name.length > 0;
  expect(messages(null, { _allOf: [{ name: "string" }, hasName] })).toEqual(["expected table, got null"]);
  expect(messages(null, { _defs: { user: { name: "string" } }, _ref: "user", _check: hasName })).toEqual([
    "expected table, got null",
  ]);
});

test("_refine sees the output, and reports relative to it", () => {
  const refine = ({ n }, report) => {
    report({ message: `n is ${n}`, path: ["n", 0] });
    report({ message: "whole" });
  };
  expect(validateTable({ a: {} }, { a: ["table", { n: ["number", { default: 1 }] }, { refine }] }).issues).toEqual([
    { code: "custom", path: ["a", "n", 0], message: "n is 1" },
    { code: "custom", path: ["a"], message: "whole" },
  ]);
  expect(() => validateTable(1, { _refine: (_, report) => report("text") })).toThrow("{message, path?}");
});

test("defaults and catches are fresh each time", () => {
  let next = 0;
  const item = { id: ["number", { default: () => next++ }], tags: ["any", { default: { list: [], at: new Date(0) } }] };
  const [a, b] = parse([{}, {}], ["array", item]);
  expect([a.id, b.id]).toEqual([0, 1]);
  expect(a.tags.list).not.toBe(b.tags.list);
  expect(a.tags.at).not.toBe(b.tags.at);
  expect(parse("x", ["number", { catch: (input) => `was ${input}` }])).toBe("was x");
});

test("_prepare can make a value missing", () => {
  const prepare = (text) => text || undefined;
  expect(parse({ a: "" }, { a: ["string?", { prepare }] })).toEqual({});
  expect(parse("", ["string", { nullable: true, prepare: (text) => text || null }])).toBeNull();
  expect(validateTable("", ["string", { prepare }]).issues[0].code).toBe("required");
});

test("a pipe for a transform's output is skipped with the transform", () => {
  const schema = { _type: "string", _transform: Number, _pipe: "integer" };
  expect([parse("1", schema), parse("1", schema, { transform: false })]).toEqual([1, "1"]);
});

describe.each(["_check", "_prepare", "_refine", "_transform", "_default", "_catch"])("%s", (keyword) => {
  const run = (fn) => {
    const schema = { _anyOf: [{ _type: keyword === "_catch" ? "string" : "number", [keyword]: fn }, "any"] };
    return () => validateTable(keyword === "_default" ? undefined : 1, schema);
  };

  test("may not return a promise", () => {
    expect(run(() => Promise.reject(new Error("late")))).toThrow(TypeError);
  });

  test("passes its exceptions on, even a stack overflow of its own", () => {
    const endless = () => 1 + endless();
    expect(run(endless)).toThrow(RangeError);
    expect(isValid(1, "number")).toBe(true);
  });
});

test("no function runs twice for one place", () => {
  const check = vi.fn();
  const a = () => ["number", { check }];
  const schemas = [
    {
      _anyOf: [
        { a: a(), b: "string" },
        { a: a(), b: "number" },
      ],
    },
    { _if: { a: a() }, _then: { a: a(), b: "any" } },
    { _allOf: [{ a: a() }, { a: a(), b: "any" }] },
  ];
  for (const schema of schemas) {
    check.mockClear();
    expect(
      isValid(
        [
          { a: 1, b: 1 },
          { a: 1, b: 1 },
        ],
        ["array", schema],
      ),
    ).toBe(true);
    expect(check).toHaveBeenCalledTimes(2);
  }
});

test("a function may validate too", () => {
  const inner = (value) => validateTable(value, "string").ok;
  expect(validateTable({ a: [1], b: 1 }, { a: ["array", inner], b: "string" }).issues.map(({ path }) => path)).toEqual([
    ["a", 0],
    ["b"],
  ]);
});

test("nor on the equal copies that a union's members make", () => {
  const transform = vi.fn(({ d }) => d);
  const p = ["table", { d: ["number", { default: 1 }] }, { transform }];
  expect(
    parse(
      { p: {}, b: 1 },
      {
        _anyOf: [
          { p, b: "string" },
          { p, b: "number" },
        ],
      },
    ),
  ).toEqual({ p: 1, b: 1 });
  expect(transform).toHaveBeenCalledTimes(1);
});

test("a refinement that doesn't take report is read as a check", () => {
  const issuesOf = (refine) => validateTable({ a: 1, b: 2 }, { _refine: refine }).issues;
  expect(issuesOf((value) => value.a === value.b)).toMatchObject([{ code: "custom", path: [] }]);
  expect(issuesOf((value) => value.a > 1 || "too low")).toMatchObject([{ message: "too low" }]);
  expect(issuesOf((value) => value.a < value.b)).toBe(undefined);
  expect(issuesOf((_value) => {})).toBe(undefined);
  expect(issuesOf((value, report) => value.a > 1 && report({ message: "no" }))).toBe(undefined);
});
