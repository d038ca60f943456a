import { describe, expect, test } from "vitest";
import { createRegistry, isValid, lintSchema, parse, registry, SchemaError, shape } from "../../src/index.js";

test("it gives back the same descriptor", () => {
  const user = { id: "integer", tags: ["array", "string"] };
  expect(shape(user)).toBe(user);
  expect(shape("email?")).toBe("email?");
});

test.each([
  [{ a: ["integer", { pattern: "x" }] }, "does nothing on integer", ["a", 1, "pattern"]],
  [["string", { min: 5, max: 1, check: "later" }], "correct one of them", [1, "min"]],
  [{ owner: "Later", port: ["integer", { min: 1, default: 0 }] }, "fails its own rules", ["port", 1, "default"]],
  [["email", { default: "nobody" }], "fails its own rules", [1, "default"]],
  [{ name: String }, 'write "string"', ["name"]],
  [["string", { mni: 1 }], 'did you mean "min"', [1, "mni"]],
  [["table", { a: "Later", b: "Later" }, { compare: [["a", "<", "c"]] }], '"c", which is no field', []],
  [
    { _mixins: ["Later"], _fields: { a: ["number", { min: 5, max: 2 }] }, _compare: [["a", "<", "b"]] },
    "swap them",
    ["_fields", "a", 1, "min"],
  ],
  [{ span: ["Later", { compare: [["a", "<", "b"]] }], name: String }, 'write "string"', ["name"]],
  [{ a: "strng" }, 'did you mean "string"', ["a"]],
  [["array", "interger?"], 'did you mean "integer', [1]],
  [undefined, "expected a descriptor", []],
])("it throws on %j", (descriptor, words, path) => {
  expect(() => shape(descriptor)).toThrow(SchemaError);
  expect(() => shape(descriptor)).toThrow(expect.objectContaining({ message: expect.stringContaining(words), path }));
});

describe("names", () => {
  test.each([
    ["Port", { default: "80", ge: 1, coerce: true }],
    ["Port", { enum: [80], prepare: "trim" }],
    ["array", "Port?", { contains: { _ref: "Port" }, default: ["80"] }],
    ["table", { a: "Port", b: "Port" }, { compare: [["a", "<", "b"]], maxKeys: 1 }],
    ["table", { c: "integer" }, { mixins: ["Span"], compare: [["c", "<", "to"]] }],
    ["Span", { compare: [["from", "<", "to"]] }],
    ["string", { format: "slug", check: ["slug"], refine: "fits", defaultFrom: "fresh", transform: ["trim", "size"] }],
    ["integer", { prepare: "size", default: "abc" }],
    ["table", { check: "Span", format: "Port", both: ["slug", { check: "slug" }] }, { mixins: [{ _ref: "Span" }] }],
    ["any", { ref: "email", ge: 1 }],
  ])("need not exist yet: %j %j", (...descriptor) => {
    shape(descriptor);
    const other = createRegistry();
    other.define("Port", ["integer?", { coerce: true }]);
    other.define("Span", { from: "integer", to: "integer" });
    other.define("email", "integer");
    other.register("slug", (text) => /^[a-z]+$/.test(text));
    other.registerTransform("size", (text) => text.length);
    other.registerRefinement("fits", () => {});
    other.registerDefault("fresh", () => "a");
    expect(() => isValid(undefined, descriptor, { registry: other })).not.toThrow();
  });

  test("may be close to a built-in one", () => {
    const near = { a: "strings", b: "Integer", c: "string8", d: "member", e: "subject", f: { _enum: ["strng"] } };
    expect(shape(near)).toBe(near);
  });

  test("may come from an enclosing _defs", () => {
    const item = shape({ label: "string", items: ["array", { _ref: "item" }, { default: [] }] });
    expect(parse({ label: "a" }, shape({ _defs: { item }, _ref: "item" }))).toEqual({ label: "a", items: [] });
  });

  test("may be the fields of a table that the shape will be a part of", () => {
    const ordered = shape({ _type: "table", _compare: [["from", "<", "to"]] });
    expect(isValid({ from: 2, to: 1 }, shape({ _allOf: [{ from: "integer", to: "integer" }, ordered] }))).toBe(false);
  });

  test("are not settled by the call, so a later one still wins over a built-in", () => {
    const lap = shape({ time: "duration" });
    registry.define("duration", "number");
    expect(isValid({ time: 5 }, lap)).toBe(true);
    expect(lintSchema(shape(["duration", { ge: 0 }]))).toEqual([]);
  });

  test("are checked too if a registry is given", () => {
    const own = createRegistry();
    own.define("Port", "integer");
    expect(() => shape({ a: "Prot" }, { registry: own })).toThrow('did you mean "Port"');
    expect(() => shape(["Port", { default: "x" }], { registry: own })).toThrow("fails its own rules");
  });
});
