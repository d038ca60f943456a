import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inferSchema, isValid } from "../../src/index.js";
import { describeWithData } from "../support/outside-data.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const record = (values, more = {}) => ({ _type: "table", _values: values, ...more });
/** A name with no digit in it, different for each number. */
const word = (number) => `w${String(number).replace(/\d/g, (digit) => "abcdefghij"[digit])}`;

function expectAccepted(samples) {
  const descriptor = JSON.parse(JSON.stringify(inferSchema(samples)));
  expect(samples.filter((sample) => !isValid(sample, descriptor))).toEqual([]);
  return descriptor;
}

describe("inferSchema", () => {
  test.each([
    ["no samples", [], "any"],
    ["integers", [1, 2], "integer"],
    ["numbers", [1, 2.5], "number"],
    ["a field map", [{ id: 1, tags: ["a"] }], { id: "integer", tags: ["array", "string"] }],
    [
      "optional fields",
      [
        { a: 1, b: { c: true } },
        { a: 2, b: undefined },
      ],
      { a: "integer", b: ["table?", { c: "boolean" }] },
    ],
    ["nullable fields", [{ a: "x" }, { a: null }, {}], { a: ["string?", { nullable: true }] }],
    ["only null", [null], "null"],
    ["empty containers", [{ a: [], b: {} }], { a: "array", b: "table" }],
    ["an empty array beside a full one", [[], [1]], ["array", "integer"]],
    ["a choice of types", ["a", 1, null], { _type: ["string", "integer", "null"] }],
    ["a union", ["a", ["a"], { a: 1 }], { _anyOf: ["string", ["array", "string"], { a: "integer" }] }],
    ["missing items", [[1, undefined]], ["array", "integer?"]],
    ["a missing sample", [undefined, "a"], "string?"],
    ["infinite numbers", [1, Infinity], ["number", { infinite: true }]],
    ["NaN", [1, Number.NaN], "any"],
    ["kinds that JSON lacks", [1n, new Date(0), () => {}], { _type: ["bigint", "function", "userdata"] }],
    ["fields named like keywords", [{ _type: "a", name: "b" }], ["table", { _type: "string", name: "string" }]],
    ["fields named like options", [[{ min: 1, required: true }]], ["array", { min: "integer", required: "boolean" }]],
    [
      "__proto__",
      [JSON.parse('{"__proto__": 1, "toString": 1}'), {}],
      JSON.parse('{"__proto__": "integer?", "toString": "integer?"}'),
    ],
  ])("%s", (_, samples, expected) => {
    expect(JSON.stringify(expectAccepted(samples), null, 1)).toBe(JSON.stringify(expected, null, 1));
  });

  test.each([
    ["email", ["ada@example.com"]],
    ["url", ["https://example.com/a", "http://example.org"]],
    ["uuid", ["123e4567-e89b-12d3-a456-426614174000"]],
    ["date", ["2024-02-29"]],
    ["datetime", ["2024-02-29T10:00:00Z"]],
    ["ipv4", ["192.0.2.1"]],
    ["string", ["2024-02-29", "soon"]],
    ["string", ["2024-02-29", "2024-02-29T10:00:00Z"]],
    ["string", ["face", "beef"]],
    ["string", ["pnpm@9.1.0"]],
  ])("gives %s for %j", (format, samples) => expect(inferSchema(samples)).toBe(format));

  test.each([
    ["numbers", [{ 1: "a", 20: "b" }], record("string", { _keys: "integer" })],
    ["dates", [{ "2024-01-01": 1, "2024-01-02": 2.5 }], record("number", { _keys: "date" })],
    [
      "paths",
      [{ "src/a.ts": { lines: 1 }, "src/b.ts": { lines: 2, skip: true } }],
      record({ lines: "integer", skip: "boolean?" }),
    ],
    ["the names of versions", [{ yaml: "^2.9.1", zod: "4.0.0" }], record("string")],
    [
      "the names of like tables",
      [Object.fromEntries(times(5, (n) => [word(n), { age: n }]))],
      record({ age: "integer" }),
    ],
    ["new in every sample", times(10, (n) => ({ [word(n)]: true })), record("boolean")],
    [
      "too many to list",
      [Object.fromEntries(times(3000, (n) => [word(n), n % 2 ? n : "a"]))],
      record({ _type: ["string", "integer"] }),
    ],
    [
      "scattered over the samples",
      times(600, (n) => ({ [word(n % 200)]: n % 2 ? n : "a" })),
      record({ _type: ["string", "integer"] }),
    ],
  ])("keys that are %s make a record", (_, samples, expected) => expect(expectAccepted(samples)).toEqual(expected));

  test.each([
    ["a row of texts", [Object.fromEntries(times(20, (n) => [`Column ${word(n)}`, "a"]))]],
    ["two addresses", [{ billing: { city: "a" }, shipping: { city: "b" } }]],
    ["sections", [Object.fromEntries(times(6, (n) => [word(n), { [word(n + 10)]: 1 }]))]],
    ["two versions", [{ min: "1.0.0", max: "2.0.0" }]],
    ["hashes by algorithm", [{ sha256: "a", sha512: "b" }]],
    ["flags that recur", times(60, (n) => ({ [word(n % 12)]: true }))],
  ])("%s keep their fields", (_, samples) => {
    expect(Object.keys(expectAccepted(samples))).toEqual([...new Set(samples.flatMap(Object.keys))]);
  });

  test("a tag that explains the fields makes a tagged union", () => {
    const events = times(6, (n) => (n % 2 ? { type: "key", code: "a" } : { type: "click", x: n }));
    expect(expectAccepted(events)).toEqual({
      _anyOf: [
        { type: { _const: "click" }, x: "integer" },
        { type: { _const: "key" }, code: "string" },
      ],
    });
  });

  test("a tag that explains nothing, or has endless values, is a string", () => {
    expect(inferSchema(times(6, (n) => ({ type: n % 2 ? "a" : "b", n })))).toEqual({ type: "string", n: "integer" });
    const many = times(400, (n) => ({ type: word(n % 100), [n % 2 ? "a" : "b"]: 1 }));
    expect(expectAccepted(many)).toEqual({ type: "string", a: "integer?", b: "integer?" });
  });

  test("takes any iterable, and is done with each sample before it asks for the next", () => {
    function* reused() {
      const row = { a: 1 };
      yield row;
      yield Object.assign(row, { a: "x", b: true });
    }
    expect(inferSchema(reused())).toEqual({ a: { _type: ["string", "integer"] }, b: "boolean?" });
  });

  test.each([[{ a: 1 }], ["text"], [null], [undefined]])("refuses %j in place of a list", (samples) => {
    expect(() => inferSchema(samples)).toThrow(/expected a list of samples.*inferSchema\(\[sample\]\)/);
  });

  test("stops at a cycle", () => {
    const node = { id: 1, next: [] };
    node.next.push(node, node);
    expect(expectAccepted([node])).toEqual({ id: "integer", next: ["array", "table"] });
  });

  test("stays small on deep samples and on shared objects", () => {
    const nest = (levels, wrap) => times(levels, () => 0).reduce(wrap, 1);
    expect(JSON.stringify(expectAccepted([nest(100_000, (inner) => [inner])])).length).toBeLessThan(400);
    const shared = nest(100, (inner) => ({ a: inner, b: inner }));
    expect(JSON.stringify(expectAccepted([shared])).length).toBeLessThan(100_000);
  });

  test("accepts every sample", () => {
    const key = fc.constantFrom(
      "a",
      "b",
      "type",
      "kind",
      "_type",
      "_fields",
      "_minLenght",
      "__proto__",
      "min",
      "1",
      "02",
      "a/b",
      "",
    );
    const text = fc.constantFrom("a", "b", "", "^1.0.0", "2024-01-01", "10:00:00", "a@b.co", "::1", "http://a.b");
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(text, fc.constantFrom(null, undefined, true, 0, -0, 1.5, -Infinity, Number.NaN, 1n, new Map())),
        fc.array(tie("value"), { maxLength: 6 }),
        fc.dictionary(key, tie("value"), { maxKeys: 5 }),
        fc.record({ type: fc.constantFrom("a", "b"), n: tie("value") }).map(({ type, n }) => ({ type, [type]: n })),
      ),
    }));
    const samples = fc.array(fc.oneof(value, fc.jsonValue({ maxDepth: 3 })), { maxLength: 12 });
    fc.assert(
      fc.property(samples, (some) => void expectAccepted(some)),
      { seed: 6, numRuns: 1000 },
    );
  });
});

describeWithData("configs", "inferSchema on real documents", (folder) => {
  test.each(readdirSync(folder))("accepts all of %s, and not a number", (name) => {
    const lines = readFileSync(join(folder, name, "instances.jsonl"), "utf8")
      .split("\n")
      .filter(Boolean);
    expect(isValid(1, expectAccepted(lines.map((line) => JSON.parse(line))))).toBe(false);
  });
});
