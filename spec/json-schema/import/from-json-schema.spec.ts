import { describe, expect, test } from "vitest";
import { fromJsonSchema, isValid, parse, SchemaError, validateTable } from "../../../src/index.js";

const DRAFT_4 = "http://json-schema.org/draft-04/schema#";
const DRAFT_7 = "http://json-schema.org/draft-07/schema#";
const string = { type: "string" };
const open = (fields) => ["table", fields, { unknown: "keep" }];
const closed = (fields) => ["table", fields, { unknown: "reject" }];
const nest = (levels, wrap, inner = string) => Array.from({ length: levels }).reduce(wrap, inner);

function refusal(document, options = {}) {
  try {
    fromJsonSchema(document, options);
  } catch (error) {
    expect(error).toBeInstanceOf(SchemaError);
    return error;
  }
  throw new Error("it was imported");
}

describe("the descriptor is what a person would write", () => {
  test.each([
    ["true", true, "any"],
    ["false", false, "never"],
    ["a type", string, "string"],
    ["bounds", { type: "integer", minimum: 1, exclusiveMaximum: 9 }, ["integer", { min: 1, lt: 9 }]],
    ["bounds without a type", { minimum: 1 }, ["any", { ge: 1 }]],
    ["rules that can't apply", { ...string, minimum: 1, items: false, minLength: 0, not: false }, "string"],
    ["an enum", { ...string, enum: ["a", 1, "b", "a"] }, { _enum: ["a", "b"] }],
    ["a nullable type", { type: ["string", "null"], maxLength: 3 }, ["string", { nullable: true, max: 3 }]],
    ["a union of types", { anyOf: [string, { type: "number" }] }, { _type: ["string", "number"] }],
    [
      "a union of kinds",
      { oneOf: [string, { type: "array", items: string }] },
      { _anyOf: ["string", ["array", "string"]] },
    ],
    [
      "a documented type or null",
      { anyOf: [{ ...string, description: "A" }, { type: "null" }] },
      ["string", { nullable: true, doc: "A" }],
    ],
    ["a forbidden constant", { not: { const: 0 } }, { _ne: 0 }],
    [
      "an open table",
      { type: "object", properties: { a: string, b: string }, required: ["a"] },
      open({ a: "string", b: "string?" }),
    ],
    [
      "a closed table",
      { type: "object", properties: { a: string }, additionalProperties: false },
      closed({ a: "string?" }),
    ],
    ["a record", { type: "object", additionalProperties: string }, { _type: "table", _values: "string" }],
    [
      "a tuple",
      { type: "array", prefixItems: [string, string], items: false, minItems: 1 },
      { _type: "array", _tuple: ["string", "string?"] },
    ],
    [
      "notes",
      { ...string, title: "A", description: "B", examples: ["c"] },
      ["string", { doc: { summary: "A", description: "B", examples: ["c"] } }],
    ],
    [
      "documented choices",
      { oneOf: [{ const: 1, title: "On" }, { const: 0 }] },
      { _doc: { description: "- 1: On" }, _enum: [1, 0] },
    ],
    ["a dependency", { dependentRequired: { a: ["b"] } }, { _if: { a: "any" }, _then: open({ b: "any" }) }],
    [
      "allOf as one table",
      {
        allOf: [{ $ref: "#/$defs/a" }, { required: ["a"] }],
        $defs: { a: { type: "object", properties: { a: string } } },
      },
      open({ a: "string" }),
    ],
    [
      "unevaluatedProperties over allOf",
      {
        type: "object",
        allOf: [{ properties: { a: string } }, { properties: { b: string } }],
        unevaluatedProperties: false,
      },
      closed({ a: "string?", b: "string?" }),
    ],
    [
      "a tag that is required beside its union",
      { type: "object", required: ["k"], oneOf: [1, 2].map((k) => ({ properties: { k: { const: k } } })) },
      { _oneOf: [1, 2].map((k) => open({ k: { _const: k } })) },
    ],
    [
      "a nullable reference, and no unused definition",
      { anyOf: [{ $ref: "#/$defs/id" }, { type: "null" }], $defs: { id: { ...string, minLength: 1 }, unused: string } },
      { _ref: "id", _nullable: true, _defs: { id: ["string", { min: 1 }] } },
    ],
    [
      "recursion",
      { type: "array", items: { $ref: "#" } },
      { _ref: "root", _defs: { root: ["array", { _ref: "root" }] } },
    ],
    [
      "a property that is also referred to",
      { type: "object", properties: { a: { enum: [1, 2] }, b: { $ref: "#/properties/a" } }, required: ["a", "b"] },
      {
        _type: "table",
        _unknown: "keep",
        _fields: { a: { _ref: "a" }, b: { _ref: "a" } },
        _defs: { a: { _enum: [1, 2] } },
      },
    ],
  ])("%s", (_, document, expected) => expect(fromJsonSchema(document)).toStrictEqual(expected));

  test("it shares nothing with the document, and neither is frozen", () => {
    const document = { enum: [{ a: 1 }, 2] };
    fromJsonSchema(document)._enum[0].a = 3;
    document.enum.push(4);
    expect(document).toEqual({ enum: [{ a: 1 }, 2, 4] });
  });

  test("definitions get names of their own, whatever they were called", () => {
    const names = ["__proto__", "./a b", "a", "a2", "x/a"];
    const $defs = Object.fromEntries(names.map((name, index) => [name, { const: index }]));
    const refs = names.map((name) => `#/$defs/${encodeURIComponent(name.replace("/", "~1"))}`).concat("a.json");
    const document = { $defs, prefixItems: refs.map(($ref) => ({ $ref })) };
    const descriptor = fromJsonSchema(document, { documents: { "a.json": { const: 5 } } });
    expect(Object.keys(descriptor._defs)).toEqual(["__proto__", "_a_b", "a", "a2", "x_a", "a3"]);
    expect(isValid([0, 1, 2, 3, 4, 5], descriptor)).toBe(true);
  });
});

test("a schema that has nothing but definitions keeps the sound ones, under their names", () => {
  const $defs = {
    Größe: { type: "integer", minimum: 1 },
    broken: { $ref: "gone.json" },
    Maße: { type: "array", items: { $ref: "#/$defs/Gr%C3%B6%C3%9Fe" } },
  };
  expect(fromJsonSchema({ $defs })).toEqual({
    _defs: { Größe: ["integer", { min: 1 }], Maße: ["array", { _ref: "Größe" }] },
  });
});

test("a meta-schema that requires an unknown vocabulary is refused", () => {
  const meta = { $schema: "https://json-schema.org/draft/2020-12/schema", $vocabulary: { "urn:own": true } };
  expect(refusal({ $schema: "urn:meta" }, { documents: { "urn:meta": meta } }).reason).toMatch(/"urn:own" is unknown/);
});

describe("additionalProperties: false", () => {
  const issues = (data, document, options = {}) =>
    validateTable(data, fromJsonSchema(document), options).issues?.map(({ code, path }) => [code, ...path]);

  test("gives unrecognized_keys, whatever the call's option", () => {
    const document = { properties: { a: true }, additionalProperties: false };
    expect(issues({ a: 1, b: 1 }, document, { unknown: "keep" })).toEqual([["unrecognized_keys", "b"]]);
  });

  test.each([{ properties: { b: string } }, { patternProperties: { b: string } }, { additionalProperties: string }])(
    "doesn't know the keys of %j under it",
    (part) => {
      const document = { properties: { a: true }, additionalProperties: false, anyOf: [part, { minProperties: 9 }] };
      expect(issues({ a: "x", b: "x" }, document)).toEqual([["unrecognized_keys", "b"]]);
    },
  );
});

describe("options", () => {
  test("draft counts where $schema is absent", () => {
    const document = { $ref: "#/definitions/a", maxLength: 1, definitions: { a: string } };
    expect(isValid("ab", fromJsonSchema(document))).toBe(false);
    expect(isValid("ab", fromJsonSchema(document, { draft: "draft-07" }))).toBe(true);
    expect(isValid("ab", fromJsonSchema({ ...document, $schema: DRAFT_7 }, { draft: "draft-2020-12" }))).toBe(true);
  });

  const filled = (data, document) => parse(data, fromJsonSchema(document, { defaults: true }));

  test("default is a note unless defaults is on", () => {
    const document = {
      properties: { a: { default: 1 }, b: { $ref: "#/$defs/b" }, c: { default: null } },
      required: ["c"],
      $defs: { b: { properties: { d: { default: 2 } }, default: {} } },
    };
    expect(parse({ c: 0 }, fromJsonSchema(document))).toEqual({ c: 0 });
    expect(filled({}, document)).toEqual({ a: 1, b: { d: 2 }, c: null });
    expect(filled(undefined, { ...string, default: "a" })).toBe("a");
  });

  test("a default that its own schema refuses, or that never ends, is left out", () => {
    const inner = { properties: { bad: { ...string, default: 1 }, good: { default: 2 } }, default: {} };
    expect(filled({}, { properties: { inner } })).toEqual({ inner: { good: 2 } });
    expect(filled({}, { properties: { next: { $ref: "#", default: {} }, n: { default: 1 } } })).toEqual({ n: 1 });
  });

  test("a default doesn't make a tried schema match", () => {
    const member = (name) => ({
      properties: { [name]: { default: 0 }, [`${name}s`]: { default: [] } },
      required: [name],
    });
    expect(filled({ b: 1 }, { oneOf: [member("a"), member("b")] })).toEqual({ b: 1, bs: [] });
  });

  test.each([
    [{ draft: "draft-7" }, /draft must be "draft-04"/],
    [{ format: true }, /unknown option "format"; did you mean "formats"/],
    [{ defaults: "yes" }, /defaults must be true or false/],
    [{ onWarning: true }, /onWarning must be a function/],
    [{ registry: {} }, /registry must come from createRegistry/],
    [{ documents: [] }, /documents must be an object or a Map/],
    [null, /the options must be an object/],
  ])("%j is a TypeError", (options, message) => {
    expect(() => fromJsonSchema(true, options)).toThrow(TypeError);
    expect(() => fromJsonSchema(true, options)).toThrow(message);
  });
});

describe("untidy documents import", () => {
  test.each([
    ["unknown keywords", { ...string, markdownDescription: 1, "x-a": { type: 5 }, toString: 1 }],
    ["broken notes", { ...string, title: 5, examples: "a", format: 5 }],
    [
      "broken definitions that nothing uses",
      { ...string, $defs: { a: { type: "text", $ref: "gone.json" }, b: 5, c: { $id: "http://[" } } },
    ],
    ["a pattern that needs Unicode mode off", { ...string, pattern: "^[\\w-.]\\_?$" }],
    [
      "equal copies under one $id",
      { $ref: "urn:a", $defs: { a: { $id: "urn:a", ...string }, b: { $id: "urn:a", ...string } } },
    ],
    ["a $schema without a version", { $schema: "http://json-schema.org/schema#", ...string }],
    ["a stray % in a reference", { $ref: "#/$defs/100%", $defs: { "100%": string } }],
  ])("%s", (_, document) => {
    expect(["a", 1].map((value) => isValid(value, fromJsonSchema(document)))).toEqual([true, false]);
  });
});

describe("refusals name the cause and the place", () => {
  test.each([
    [5, [], /expected a schema/],
    [{ properties: { a: { type: ["null", "strng"] } } }, ["properties", "a", "type", 1], /did you mean "string"/],
    [{ allOf: [true, { minLength: -1 }] }, ["allOf", 1, "minLength"], /a whole number/],
    [{ patternProperties: { "(": true } }, ["patternProperties", "("], /bad regular expression/],
    [{ anyOf: [] }, ["anyOf"], /at least one schema/],
    [{ const: Number.NaN }, ["const"], /a JSON value/],
    [{ items: [true] }, ["items"], /how draft-07 writes it/],
    [{ exclusiveMinimum: true }, ["exclusiveMinimum"], /how draft-04 writes it/],
    [{ $schema: DRAFT_4, required: true }, ["required"], /a list of property names/],
    [{ $ref: "#/$defs/usr", $defs: { user: true } }, ["$ref"], /did you mean "user"/],
    [{ $ref: "#/constructor" }, ["$ref"], /there is no "constructor"/],
    [{ $ref: "#/$defs/a", $defs: { a: { not: 1 } } }, ["$defs", "a", "not"], /expected a schema/],
    [{ items: { $ref: "https://example.com/a" } }, ["items", "$ref"], /nothing is fetched/],
    [{ $ref: "#a", $defs: { a: { $anchor: "a" }, b: { $anchor: "a", ...string } } }, ["$ref"], /several schemas/],
    [{ $ref: "#/$defs/a", $defs: { a: { not: { $ref: "#/$defs/a" } } } }, ["$defs", "a"], /"\$ref" loops/],
    [{ $schema: "http://json-schema.org/draft-03/schema#" }, ["$schema"], /"\$schema" can't be honoured/],
  ])("%j", (document, path, reason) => {
    expect(refusal(document)).toMatchObject({ path, reason: expect.stringMatching(reason) });
  });

  test("a dynamic reference with too many meanings", () => {
    const use = (_, n) => ({
      $id: `urn:use${n}`,
      $ref: "urn:list",
      $defs: { item: { $dynamicAnchor: "item", const: n } },
    });
    const list = { $id: "urn:list", items: { $dynamicRef: "#item" }, $defs: { item: { $dynamicAnchor: "item" } } };
    const uses = (length) => ({ prefixItems: Array.from({ length }, use), $defs: { list } });
    expect(
      [
        [[0], [1]],
        [[0], [0]],
      ].map((data) => isValid(data, fromJsonSchema(uses(2)))),
    ).toEqual([true, false]);
    expect(refusal(uses(257)).reason).toMatch(/^"\$dynamicRef"/);
  });
});

describe("absurd documents", () => {
  const [loop, list] = [{}, []];
  loop.items = loop;
  list.push(list);
  const chain = Object.fromEntries(Array.from({ length: 20_000 }, (_, n) => [n, { $ref: `#/$defs/${n + 1}` }]));

  test.each([
    ["deep schemas", nest(100_000, (not) => ({ not })), /nested too deep/],
    ["deep values", { const: nest(100_000, (inner) => [inner]) }, /levels deep/],
    ["cyclic schemas", loop, /contains itself/],
    ["cyclic values", { enum: list }, /cyclic/],
    ["long chains of references", { $ref: "#/$defs/0", $defs: { ...chain, 20000: true } }, /nested too deep/],
    ["schemas that double at each level", nest(60, (inner) => ({ allOf: [inner, inner] })), /repeats its own objects/],
    ["values that double at each level", { const: nest(60, (inner) => [inner, inner]) }, /repeats its own objects/],
  ])("%s are refused", (_, document, reason) => expect(refusal(document).reason).toMatch(reason));

  test("they do no harm where nothing uses them", () => {
    expect(fromJsonSchema({ ...string, $defs: { loop, deep: nest(100_000, (not) => ({ not })) } })).toBe("string");
  });

  test("required keys don't copy the schema of the other keys", () => {
    const document = nest(40, (additionalProperties) => ({ required: ["a", "b"], additionalProperties }));
    expect(JSON.stringify(fromJsonSchema(document)).length).toBeLessThan(5000);
  });
});

test.each([
  [{ unevaluatedProperties: { unevaluatedProperties: false } }, { a: {} }, { a: { x: 1 } }],
  [{ unevaluatedProperties: { unevaluatedItems: false } }, { a: [] }, { a: [1] }],
  [{ unevaluatedItems: { unevaluatedProperties: false } }, [{}], [{ x: 1 }]],
])("one unevaluated keyword holds inside another: %j", (document, good, bad) => {
  const descriptor = fromJsonSchema(document);
  expect([isValid(good, descriptor), isValid(bad, descriptor)]).toEqual([true, false]);
});
