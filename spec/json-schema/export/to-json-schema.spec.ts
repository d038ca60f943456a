import { describe, expect, test, vi } from "vitest";
import {
  createRegistry,
  isValid,
  registry,
  registryToJsonSchema,
  SchemaError,
  toJsonSchema,
  validateTable,
} from "../../../src/index.js";
import { compile, targets } from "./ajv.js";

function body(descriptor, options?) {
  const { $schema, ...rest } = toJsonSchema(descriptor, options);
  return rest;
}

const closed = (properties, required) => ({ type: "object", properties, required, additionalProperties: false });
const string = { type: "string" };
const number = { type: "number" };
const output = { io: "output" };
const ignore = { unrepresentable: "ignore" };
const draft7 = { target: "draft-07" };
const fn = () => true;

describe("what is written", () => {
  test.each([
    ["any", {}],
    ["never", { not: {} }],
    ["nil", { type: "null" }],
    ["true", { type: "boolean", const: true }],
    ["falsy", { type: ["string", "integer", "boolean", "null"], enum: [false, null, 0, ""] }],
    ["datetime", { type: "string", format: "date-time" }],
    [{ _type: ["email", "null"] }, { type: ["string", "null"], format: "email" }],
    [{ _anyOf: ["string", "integer", "number"] }, { type: ["string", "number"] }],
    [
      { _enum: ["a", "b", "a"], _nullable: true },
      { type: ["string", "null"], enum: ["a", "b", null] },
    ],
    [{ _const: 1, _nullable: true }, { anyOf: [{ type: "integer", const: 1 }, { type: "null" }] }],
    [
      { _ge: 1, _lt: 5n },
      { type: "number", minimum: 1, exclusiveMaximum: 5 },
    ],
    [["string", { min: 1, startsWith: "a.b" }], { type: "string", minLength: 1, pattern: "^a\\.b" }],
    [["array", "string", { max: 3, unique: true }], { type: "array", maxItems: 3, items: string, uniqueItems: true }],
    [{ id: "number", name: "string?" }, closed({ id: number, name: string }, ["id"])],
    [["table", { a: "never?" }, { unknown: "keep" }], { type: "object", properties: { a: false } }],
    [{ _keys: "string", _values: "number" }, { additionalProperties: number }],
    [{ _keys: { _enum: [1, 2] } }, { propertyNames: { type: "string", enum: ["1", "2"] } }],
    [
      { _byKey: [[{ _startsWith: "x-" }, "string"]] },
      { patternProperties: { "^x-": string }, additionalProperties: false },
    ],
    [{ _tuple: ["string", "number?"] }, { prefixItems: [string, number], items: false, minItems: 1 }],
    [{ _allOf: [{ a: "string" }, { b: "number" }] }, closed({ a: string, b: number }, ["a", "b"])],
    [
      { _name: "Id", _doc: "Unique" },
      { title: "Id", description: "Unique" },
    ],
    [{ _doc: { summary: "S", description: "D", examples: [1, 2n] } }, { title: "S", description: "D", examples: [1] }],
    [{ _ne: 1 }, { not: { const: 1 } }],
    [
      { _type: "array", _values: "string" },
      { type: "array", items: string },
    ],
    [["integer", { max: "10" }], { type: "integer", maximum: 10 }],
    [["string", { pattern: "\\A\\p{L}\\-\\z" }], { ...string, pattern: "^\\p{L}-$" }],
    ["duration", { ...string, format: "duration" }],
    [
      { _doc: { title: "T", summary: "S", deprecated: true, readOnly: true, writeOnly: false } },
      { title: "T", description: "S", deprecated: true, readOnly: true, writeOnly: false },
    ],
    [["string", { secret: true, default: "hunter2" }], string],
  ])("%o", (descriptor, expected) => expect(body(descriptor)).toEqual(expected));

  test("the dialect, id and title head the document", () => {
    expect(Object.entries(toJsonSchema(["string", { name: "Own" }], { id: "urn:x:y", title: "T" }))).toEqual([
      ["$schema", "https://json-schema.org/draft/2020-12/schema"],
      ["$id", "urn:x:y"],
      ["title", "T"],
      ["type", "string"],
    ]);
  });

  test("keywords come in reading order", () => {
    const descriptor = { _defs: { A: { a: "string" } }, _allOf: [{ _ref: "A" }, { b: "string" }], _doc: "Both" };
    expect(Object.keys(body(descriptor)).join(" ")).toBe(
      "description $ref type properties required additionalProperties $defs",
    );
  });

  test("draft 7 has its own spellings", () => {
    const descriptor = { _defs: { N: "number" }, _tuple: [{ _ref: "N", _doc: "First" }], _items: { _ref: "N" } };
    const reference = { $ref: "#/definitions/N" };
    expect(toJsonSchema(descriptor, draft7)).toEqual({
      $schema: "http://json-schema.org/draft-07/schema#",
      items: [{ description: "First", allOf: [reference] }],
      additionalItems: reference,
      minItems: 1,
      definitions: { N: number },
    });
  });

  test("origins marks the fields of mixins", () => {
    const descriptor = { _fields: { a: "string" }, _mixins: [{ _name: "Dated", _fields: { at: "number" } }] };
    expect(body(descriptor, { origins: true }).properties).toEqual({
      a: string,
      at: { ...number, "x-origin": "Dated" },
    });
    expect(body(descriptor).properties).toEqual({ a: string, at: number });
  });

  test("each call gives a fresh, unfrozen tree", () => {
    const descriptor = { a: { _enum: [[1]], _default: [1] } };
    const first = toJsonSchema(descriptor);
    const text = JSON.stringify(first);
    first.properties.a.enum[0].push(2);
    first.properties.a.default.push(2);
    first.required = [];
    expect(JSON.stringify(toJsonSchema(descriptor))).toBe(text);
    expect(isValid({ a: [1, 2] }, descriptor)).toBe(false);
  });

  test("__proto__ is an ordinary name", () => {
    const descriptor = JSON.parse(
      '{"_defs": {"__proto__": "string"}, "_fields": {"__proto__": {"_ref": "__proto__"}}}',
    );
    expect(JSON.stringify(body(descriptor))).toBe(
      '{"properties":{"__proto__":{"$ref":"#/$defs/__proto__"}},"required":["__proto__"],"additionalProperties":false,"$defs":{"__proto__":{"type":"string"}}}',
    );
  });

  test.each([
    { target: "draft-04" },
    { strict: 1 },
    { components: 1 },
    { io: "both" },
    { unrepresentable: "any" },
    { origins: 1 },
    { id: 5 },
  ])("the option %o is refused", (options) =>
    expect(() => toJsonSchema("string", options)).toThrow(`${Object.keys(options)[0]} must be`),
  );
});

describe("input and output", () => {
  const port = { port: ["integer", { default: 80 }] };

  test("a default makes a field optional going in, and present coming out", () => {
    expect(body(port)).toEqual(closed({ port: { type: "integer", default: 80 } }, undefined));
    expect(body(port, output)).toEqual(closed({ port: { type: "integer" } }, ["port"]));
  });

  test("a default counts through references, unions and tuples", () => {
    const _defs = { P: port.port };
    const descriptor = { _defs, _fields: { a: { _ref: "P" }, b: { _anyOf: ["string", { _ref: "P" }] } } };
    expect([body(descriptor).required, body(descriptor, output).required]).toEqual([undefined, ["a", "b"]]);
    const tuple = { _tuple: ["string", port.port] };
    expect([body(tuple).minItems, body(tuple, output).minItems]).toEqual([1, 2]);
  });

  test("a default that fails its own rules leaves the field required", () => {
    expect(body({ n: ["number", { default: 0, gt: 0 }] })).toEqual(
      closed({ n: { ...number, exclusiveMinimum: 0 } }, ["n"]),
    );
  });

  test("a default from a union's member is in the output, even if it skipped the union's own rules", () => {
    const descriptor = { a: { _type: "string", _anyOf: [{ _default: 5 }] } };
    const result = validateTable({}, descriptor);
    expect(compile(toJsonSchema(descriptor, output))(result.value ?? {})).toBe(result.ok);
  });

  test("a default that fails is seen to fail when a function would run later", () => {
    expect(body({ n: ["number", { default: 0, gt: 0, transform: fn }] }).required).toEqual(["n"]);
  });

  test("no function is called", () => {
    const [make, change] = [vi.fn(() => "id"), vi.fn()];
    const descriptor = { id: ["string", { default: make }], n: ["number", { default: 1, transform: change }] };
    expect(body(descriptor)).toEqual(closed({ id: string, n: { ...number, default: 1 } }, undefined));
    expect(body(descriptor, { ...output, ...ignore }).required).toEqual(["id", "n"]);
    expect([make.mock.calls, change.mock.calls]).toEqual([[], []]);
  });

  test.each([
    [{ _unknown: "strip" }, {}, { additionalProperties: false }],
    [["string", { coerce: true }], { type: ["string", "number", "boolean"] }, string],
    [["string", { prepare: "trim", min: 1 }], { ...string, pattern: "\\S" }, { ...string, minLength: 1 }],
    [["number", { catch: 0 }], {}, number],
    [["number", { catch: "none" }], {}, { anyOf: [number, { ...string, const: "none" }] }],
    [["string", { transform: "lower" }], string, string],
    [["string", { transform: "split" }], string, { type: "array", items: string }],
  ])("%o", (descriptor, going, coming) =>
    expect([body(descriptor), body(descriptor, output)]).toEqual([going, coming]),
  );

  test("a transform has an input, and its pipe is the output", () => {
    expect(body(["string", { transform: Number }])).toEqual(string);
    expect(body(["string", { check: fn, transform: Number, pipe: "integer" }], output)).toEqual({ type: "integer" });
    expect(body(["string", { pipe: ["number", { coerce: true }] }], output)).toEqual(number);
    expect(body(["string", { min: 3, default: "abc", pipe: "email" }], output)).toMatchObject({ minLength: 3 });
  });

  test("changes to one field don't stand in the way of rules for another", () => {
    const descriptor = {
      _allOf: [port, { host: "string" }],
      _if: { host: { _const: "a" } },
      _then: { tls: "boolean" },
    };
    const accepts = compile(toJsonSchema(descriptor));
    expect([{ host: "b" }, { host: "a" }, { host: "a", tls: true }].map((one) => accepts(one))).toEqual([
      true,
      false,
      true,
    ]);
  });

  test.each([
    [{ _allOf: [port, { _maxKeys: 0 }] }, {}, '"_allOf" after'],
    [{ _fields: port, _if: { port: { _const: 80 } }, _then: { a: "string" } }, {}, '"_if" after'],
    [{ _fields: port, _maxKeys: 0 }, output, "leaves of the number of keys"],
    [{ _fields: port, _keys: "hex" }, output, 'the default of "port"'],
  ])("a rule that a default bears on is refused: %j", (descriptor, options, reason) => {
    expect(() => toJsonSchema(descriptor, options)).toThrow(reason);
  });

  test("the options of a validation are followed", () => {
    expect(body({ a: "string" }, { unknown: "keep" })).not.toHaveProperty("additionalProperties");
    expect(body(["number", { coerce: true, min: 1 }], { transform: false })).toEqual({ ...number, minimum: 1 });
  });
});

describe("what JSON Schema can't say", () => {
  test.each([
    [fn, {}, "a predicate function", {}],
    ["Date", {}, 'the type "Date"', {}],
    [["datetime", { ge: "2025-01-01" }], {}, "a bound on a time", { ...string, format: "date-time" }],
    [
      ["table", { a: "number", b: "number" }, { compare: [["a", "<", "b"]] }],
      {},
      '"_compare"',
      closed({ a: number, b: number }, ["a", "b"]),
    ],
    [["array", "number", { prepare: "split" }], {}, '"split"', { anyOf: [{ type: "array", items: number }, string] }],
    ["bigint", {}, 'the type "bigint"', {}],
    [["number", { infinite: true }], {}, '"_infinite"', number],
    [["string", { check: fn }], {}, 'a "_check" function', string],
    [["string", { refine: fn }], output, 'a "_refine" function', string],
    [["string", { prepare: fn }], {}, 'a "_prepare" function', {}],
    [["string", { transform: fn }], output, 'a "_transform" function', {}],
    [["string", { catch: fn }], output, 'a "_catch" function', {}],
    [["string", { transform: fn, pipe: "number" }], {}, '"_pipe" after "_transform"', string],
    [["email", { prepare: "trim" }], {}, 'the type after "_prepare"', string],
    [["string", { ge: "a" }], {}, "a bound on text", string],
    [["string", { pattern: /^a$/m }], {}, '"m" flag', string],
    [{ _const: new Date(0) }, {}, "not JSON", {}],
    [{ _ne: 1n }, {}, "not JSON", {}],
    [{ _contains: "string", _minContains: 2 }, draft7, "draft-07", { contains: string }],
    [{ _byKey: [["email", "string"]] }, {}, "more than a pattern", {}],
    [{ _keys: "integer" }, {}, "tested as a number", { propertyNames: { pattern: expect.any(String) } }],
    [["number", { coerce: true }], {}, '"_coerce"', { anyOf: [number, { ...string, pattern: expect.any(String) }] }],
    [{ _items: ["string", { prepare: "lower" }], _unique: true }, {}, '"_unique" after', { items: string }],
  ])("%o is refused, or left out", (field, options, reason, rest) => {
    const descriptor = { user: { field } };
    const attempt = () => toJsonSchema(descriptor, options);
    expect(attempt).toThrow(SchemaError);
    expect(attempt).toThrow(reason);
    expect(attempt).toThrow("(at user.field");
    expect(body(descriptor, { ...options, ...ignore }).properties.user.properties.field).toEqual(rest);
  });

  test("a registered function is named, also where it replaces a format", () => {
    const own = createRegistry();
    own.register("email", fn);
    expect(() => toJsonSchema("email", { registry: own })).toThrow('the format function "email"');
  });

  test("leaving a rule out never makes the schema stricter", () => {
    const _defs = { Far: { _ref: "Odd" }, Odd: ["number", { check: fn }] };
    const far = { _ref: "Far" };
    expect(body({ _defs, _not: far }, ignore)).toEqual({});
    expect(body({ _defs, _if: far, _then: "integer", _else: "string" }, ignore)).toEqual({
      type: ["integer", "string"],
    });
    expect(body({ _defs, _oneOf: [far, "integer"] }, ignore)).toHaveProperty("anyOf");
    expect(body({ _defs, _contains: far, _maxContains: 1 }, ignore)).not.toHaveProperty("maxContains");
  });

  test("a wrong descriptor is an error whatever is ignored", () => {
    expect(() => toJsonSchema({ a: "strng" }, ignore)).toThrow('did you mean "string"');
  });
});

describe("the plain rules", () => {
  const plain = { unrepresentable: "plain" };

  test.each([
    [["integer", { coerce: true, max: 9 }], { type: "integer", maximum: 9 }],
    [["string", { prepare: ["trim", "lower"], min: 2 }], { ...string, minLength: 2 }],
    [["email", { prepare: fn, check: fn }], { ...string, format: "email" }],
    [["array", "number", { prepare: "split" }], { type: "array", items: number }],
    [["number", { catch: 0 }], number],
    [["Date", { coerce: true, min: "2025-01-01" }], { ...string, format: "date-time" }],
    [["bigint", { coerce: true }], { ...string, pattern: "^[+-]?\\d+$" }],
    [["string", { pipe: ["number", { coerce: true }] }], string],
    ["url", { ...string, format: "uri", pattern: "^https?://" }],
    [{ _not: ["number", { coerce: true }] }, {}],
  ])("of %o", (descriptor, expected) => expect(body(descriptor, plain)).toEqual(expected));

  test("accept every output", () => {
    expect(compile(toJsonSchema("url", { ...plain, ...output }))("HTTP://a.b/?c[]=1")).toBe(true);
  });

  test("are all that can be said of text input", () => {
    expect(() => toJsonSchema("number", { text: true })).toThrow("text: true");
    expect(body("Date", { text: true, ...ignore })).toEqual({ ...string, format: "date-time" });
  });
});

describe.each(targets)("the root in %s", (target) => {
  const _defs = { Tree: { kids: ["array", { _ref: "Tree" }] } };

  test("says that it is a table, if nothing else passes", () => {
    const typeOf = (root) => toJsonSchema({ _defs, ...root }, { target }).type;
    expect(typeOf({ _ref: "Tree" })).toBe("object");
    expect(typeOf({ _anyOf: [{ _ref: "Tree" }, { a: "string" }] })).toBe("object");
    expect(typeOf({ _anyOf: [{ _ref: "Tree" }, "string"] })).toBe(undefined);
    expect(typeOf({ _ref: "Tree", _nullable: true })).toBe(undefined);
  });

  test("has the fields of a recursive table, when plain", () => {
    const document = toJsonSchema({ _defs, _ref: "Tree" }, { target, unrepresentable: "plain" });
    expect(document).toMatchObject({ type: "object", required: ["kids"] });
    expect([[], [1]].map((kids) => compile(document)({ kids: [{ kids }] }))).toEqual([true, false]);
  });
});

describe("OpenAPI", () => {
  const openApi = { target: "openapi-3.0" };

  test.each([
    [["string", { nullable: true }], { ...string, nullable: true }],
    [{ _const: "a" }, { ...string, enum: ["a"] }],
    [
      { _type: ["string", "array", "null"] },
      {
        anyOf: [
          { ...string, nullable: true },
          { type: "array", items: {} },
        ],
      },
    ],
    [["number", { gt: 0, ge: 0, le: 1, lt: 2 }], { ...number, minimum: 0, exclusiveMinimum: true, maximum: 1 }],
    [["number", { doc: { examples: [1, 2] } }], { ...number, example: 1 }],
    [{ _tuple: ["number", "number"] }, { items: number, minItems: 2, maxItems: 2 }],
  ])("%o", (descriptor, expected) => expect(toJsonSchema(descriptor, openApi)).toEqual(expected));

  test.each([{ _tuple: ["string", "number"] }, { _keys: "hex" }, { _byKey: [["hex", "string"]] }])(
    "refuses %j",
    (descriptor) =>
      expect(() => toJsonSchema(descriptor, openApi)).toThrow(
        new RegExp(`"${Object.keys(descriptor)[0]}" in OpenAPI 3.0`),
      ),
  );

  test("has definitions among the components, under names that it allows", () => {
    const descriptor = {
      _defs: { "a b": "string", "a/b": "number" },
      _fields: { x: { _ref: "a b", _doc: "X" }, y: { _ref: "a/b" } },
    };
    expect(toJsonSchema(descriptor, openApi)).toMatchObject({
      properties: {
        x: { description: "X", allOf: [{ $ref: "#/components/schemas/a_b" }] },
        y: { $ref: "#/components/schemas/a_b-2" },
      },
      components: { schemas: { a_b: string, "a_b-2": number } },
    });
  });

  test("3.1 is the newest draft with components", () => {
    const own = createRegistry();
    own.define("Id", ["string", { nullable: true }]);
    own.define("Ids", ["array", "Id"]);
    expect(registryToJsonSchema(own, { components: true }).components.schemas).toEqual({
      Id: { type: ["string", "null"] },
      Ids: { type: "array", items: { $ref: "#/components/schemas/Id" } },
    });
  });
});

describe.each(targets)("definitions in %s", (target) => {
  const home = target === "draft-07" ? "definitions" : "$defs";

  function agree(descriptor, names, values, options = {}) {
    const document = toJsonSchema(descriptor, { target, ...options });
    expect(Object.keys(document[home])).toEqual(names);
    const verdicts = values.map((value) => isValid(value, descriptor, options));
    expect(new Set(verdicts).size).toBe(2);
    expect(values.map((value) => compile(document)(value))).toEqual(verdicts);
  }

  test("recursion, with unused definitions left out", () => {
    const _defs = { Tree: { kids: ["array", { _ref: "Tree" }] }, Unused: "bigint" };
    agree({ _defs, _ref: "Tree" }, ["Tree"], [{ kids: [{ kids: [] }] }, { kids: [{ kids: [1] }] }]);
  });

  test("a descriptor that has nothing else keeps them all", () => {
    expect(toJsonSchema({ _defs: { A: "string", B: "number" } }, { target })[home]).toEqual({ A: string, B: number });
  });

  test("a shadowed name, and one from the registry", () => {
    const own = createRegistry();
    own.define("T", "boolean");
    const inner = { _defs: { T: "number" }, _ref: "T" };
    const descriptor = { _defs: { T: "string" }, _tuple: [{ _ref: "T" }, inner, "T"] };
    const values = [
      ["a", 1, true],
      ["a", "a", true],
      ["a", 1, 1],
    ];
    agree(descriptor, ["T", "T-2", "T-3"], values, { registry: own });
  });

  test("names that a pointer must escape", () => {
    const names = ["a/b~c", "100% é#?"];
    const _defs = { [names[0]]: "string", [names[1]]: "number" };
    agree({ _defs, _tuple: names.map((_ref) => ({ _ref })) }, names, [
      ["a", 1],
      [1, "a"],
    ]);
  });

  test("a table that is both a whole and a part", () => {
    const _fields = { whole: { _ref: "Base" }, more: { _allOf: [{ _ref: "Base" }, { b: "number" }] } };
    const [a, ab] = [{ a: "" }, { a: "", b: 1 }];
    const values = [
      { whole: a, more: ab },
      { whole: ab, more: ab },
      { whole: a, more: { ...ab, c: 1 } },
    ];
    agree({ _defs: { Base: { a: "string" } }, _fields }, ["Base", "Base-open"], values);
  });

  test("a long chain of references", () => {
    const own = createRegistry();
    for (let index = 0; index < 3000; index++) own.define(`T${index}`, { next: `T${(index + 1) % 3000}?` });
    expect(Object.keys(toJsonSchema("T0", { target, registry: own })[home])).toHaveLength(3000);
  });

  test("a registry, with every id under its own name", () => {
    const own = createRegistry();
    own.define("User", { _defs: { Id: "string" }, _fields: { local: { _ref: "Id" }, id: "Id" } });
    own.define("Id", "number");
    const document = registryToJsonSchema(own, { target, id: "urn:x:all" });
    expect(document).toMatchObject({ $id: "urn:x:all", [home]: { Id: number, "Id-2": string } });
    const accepts = compile({ ...document, allOf: [{ $ref: `#/${home}/User` }] });
    expect([accepts({ local: "a", id: 1 }), accepts({ local: 1, id: 1 })]).toEqual([true, false]);
  });
});

test("registryToJsonSchema takes the shared registry by default, and names a refused definition", () => {
  registry.define("Big", { n: "bigint" });
  expect(() => registryToJsonSchema()).toThrow(/in the registry's "Big": .*\(at n\)/);
});

test("the deepest descriptor exports or is refused, without a RangeError", () => {
  let descriptor = "string";
  for (let level = 0; level < 990; level++) descriptor = { a: descriptor };
  try {
    expect(toJsonSchema(descriptor).required).toEqual(["a"]);
  } catch (error) {
    expect(error).toEqual(new SchemaError("the descriptor is nested too deep to export"));
  }
});
