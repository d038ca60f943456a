import { describe, expect, test } from "vitest";
import { isValid, parse, SchemaError, toJsonSchema, validateTable } from "../../../src/index.js";
import { fromStrict } from "../../../src/json-schema/export/strict/from-strict.js";
import { forSeeds } from "../../support/random.js";
import { compile } from "./ajv.js";

const strict = { strict: true };
const fieldOf = (descriptor, options = strict) => toJsonSchema({ field: descriptor }, options).properties.field;

const KEYWORDS =
  /^(type|description|title|enum|anyOf|\$ref|\$defs|properties|required|additionalProperties|items|format)$/;

/** Holds a schema to what every provider takes. */
function expectBasic(schema) {
  expect(Object.keys(schema).filter((key) => !KEYWORDS.test(key))).toEqual([]);
  expect([schema.type, schema.anyOf, schema.$ref].filter(Boolean)).toHaveLength(1);
  if (schema.$ref) expect(Object.keys(schema)).toHaveLength(1);
  if (schema.type?.includes("object")) {
    expect(schema).toMatchObject({ required: Object.keys(schema.properties), additionalProperties: false });
  }
  const inner = [schema.properties, schema.$defs, schema.anyOf].flatMap((parts) => Object.values(parts ?? {}));
  for (const part of schema.items ? [...inner, schema.items] : inner) expectBasic(part);
}

describe("the strict form", () => {
  test.each([
    ["string?", { type: ["string", "null"] }],
    [
      ["integer", { min: 1, default: 5, doc: "Rows." }],
      { type: ["integer", "null"], minimum: 1, description: "Rows.\n\ndefault: 5" },
    ],
    [
      { _enum: ["a", 1], _optional: true },
      { anyOf: [{ type: "string", enum: ["a"] }, { type: "integer", enum: [1] }, { type: "null" }] },
    ],
    [
      ["array", "email", { unique: true }],
      { type: "array", items: { type: "string", format: "email" }, description: "uniqueItems: true" },
    ],
    [["string", { pattern: "^(?!x)" }], { type: "string", description: 'pattern: "^(?!x)"' }],
    [
      { _type: "array", _tuple: ["number", "number"] },
      expect.objectContaining({ items: { type: "number" }, minItems: 2, maxItems: 2 }),
    ],
    [["Date", { coerce: true }], { type: "string", format: "date-time" }],
  ])("of %j", (descriptor, expected) => expect(fieldOf(descriptor)).toEqual(expected));

  test("when basic, tells the bounds in the description", () => {
    const schema = fieldOf(["integer", { min: 1, max: 5 }], { strict: "basic" });
    expect(schema).toEqual({ type: "integer", description: "minimum: 1; maximum: 5" });
  });

  test.each([
    [{ a: { b: "any" } }, "a value of any type; give it one (at a.b)"],
    [{ a: { _type: "table", _values: "number" } }, "a table with free keys"],
    [{ a: { _const: [1] } }, "as a constant"],
    [["array", "string"], "one table at the root"],
    [{ _anyOf: [{ a: "string" }, { b: "string" }] }, "one table at the root"],
  ])("refuses %j", (descriptor, reason) => {
    expect(() => toJsonSchema(descriptor, strict)).toThrow(SchemaError);
    expect(() => toJsonSchema(descriptor, strict)).toThrow(reason);
  });

  test("spells out a recursive root, and keeps notes from standing beside a reference", () => {
    const Tree = {
      name: "string",
      next: { _ref: "Tree", _optional: true },
      kids: ["array", { _ref: "Tree", _doc: "A child." }],
    };
    const descriptor = { _defs: { Tree }, _ref: "Tree" };
    for (const target of ["draft-07", "draft-2020-12"]) {
      const leaf = { name: "b", next: null, kids: [] };
      expect(compile(toJsonSchema(descriptor, { ...strict, target }))({ ...leaf, kids: [leaf] })).toBe(true);
    }
    expectBasic(toJsonSchema(descriptor, strict));
  });
});

describe("the way back", () => {
  test("drops a null only where it stands for a missing field, and leaves the answer as it was", () => {
    const descriptor = {
      a: "string?",
      b: ["string?", { nullable: true }],
      c: ["integer", { default: 1 }],
      d: "string",
    };
    const answer = Object.freeze({ a: null, b: null, c: null, d: null, e: null });
    expect(fromStrict(answer, descriptor)).toStrictEqual({ b: null, d: null, e: null });
  });

  test("follows the member of a union that the answer is for", () => {
    const member = (kind, note) => ({ kind: { _const: kind }, note });
    const descriptor = {
      list: ["array", { _oneOf: [member("a", "string?"), member("b", ["string", { nullable: true }])] }],
    };
    const list = [member, member].map((_, index) => ({ kind: "ab"[index], note: null }));
    expect(parse(fromStrict({ list }, descriptor), descriptor).list).toStrictEqual([{ kind: "a" }, list[1]]);
  });

  test("leaves cyclic data to the validation", () => {
    const descriptor = { _defs: { T: { a: { _ref: "T" }, b: { _ref: "T" } } }, _ref: "T" };
    const loop = {};
    Object.assign(loop, { a: loop, b: loop });
    expect(validateTable(fromStrict(loop, descriptor), descriptor).issues[0].code).toBe("too_deep");
  });

  test("makes every answer that the form allows a valid one", () => {
    let withNulls = 0;
    forSeeds(20, (random) => {
      let tags = 0;
      const table = (depth, names) =>
        Object.fromEntries(
          names.filter((_, index) => !index || random.chance(0.6)).map((name) => [name, field(depth)]),
        );
      const tagged = (depth) => ({ kind: { _const: tags++ }, ...table(depth, ["a", "b"]) });
      const field = (depth) => {
        const leaves = [
          () => ({ _type: random.pick(["string", "boolean", ["integer", "string"]]) }),
          () => ({ _enum: ["x", 2] }),
          () => ({ _type: "integer", _default: 1 }),
          () => ({ _ref: "Point" }),
        ];
        const nests = [
          () => ({ _type: "table", _fields: table(depth - 1, ["a", "b", "c"]) }),
          () => ({ _type: "array", _items: field(depth - 1) }),
          () => ({ [random.pick(["_anyOf", "_oneOf"])]: [tagged(depth - 1), tagged(depth - 1)] }),
          () => ({ _allOf: [{ _ref: "Point" }, table(depth - 1, ["a", "b"])] }),
          () => ({ _fields: table(depth - 1, ["c"]), _anyOf: [tagged(depth - 1), tagged(depth - 1)] }),
        ];
        const presence = random.pick([
          {},
          { _optional: true },
          { _nullable: true },
          { _optional: true, _nullable: true },
        ]);
        return { ...random.pick(depth > 0 && random.chance(0.7) ? nests : leaves)(), ...presence };
      };
      const descriptor = {
        _defs: { Point: { x: "number", y: "number?" } },
        _type: "table",
        _fields: table(2, ["a", "b"]),
      };
      const form = toJsonSchema(descriptor, { strict: "basic" });
      expectBasic(form);
      const answerTo = (schema) => {
        if (schema.$ref) return answerTo(form.$defs[schema.$ref.split("/").pop()]);
        if (schema.anyOf) return answerTo(random.pick(schema.anyOf));
        if (schema.enum) return random.pick(schema.enum);
        const type = random.pick([schema.type].flat());
        if (type === "array") return random.some(2, () => answerTo(schema.items));
        if (type !== "object") return { string: "s", number: 1.5, integer: 3, boolean: true, null: null }[type];
        return Object.fromEntries(Object.entries(schema.properties).map(([name, one]) => [name, answerTo(one)]));
      };
      for (let count = 0; count < 10; count++) {
        const answer = answerTo(form);
        if (!isValid(answer, descriptor)) withNulls++;
        expect(isValid(fromStrict(answer, descriptor), descriptor), JSON.stringify({ descriptor, answer })).toBe(true);
      }
    });
    expect(withNulls).toBeGreaterThan(20);
  });
});
