import { describe, expect, test } from "vitest";
import {
  createRegistry,
  extend,
  fieldsOf,
  isValid,
  omit,
  parse,
  partial,
  pick,
  required,
  SchemaError,
  validateTable,
} from "../../src/index.js";
import { shapes } from "../support/arbitraries.js";
import { forSeeds } from "../support/random.js";

const registry = createRegistry();
const options = { registry };
const issues = (data, schema) =>
  validateTable(data, schema, options).issues?.map(({ code, path }) => `${code} ${path}`);

const fields = { id: "integer", name: ["string", { min: 1 }], note: "string?" };
const { id, ...others } = fields;
registry.define("User", fields);
registry.define("Named", others);
registry.define("Maybe", "string?");
registry.register("even", (value) => value % 2 === 0);

describe.each(
  Object.entries({
    "field map": fields,
    tuple: ["table", fields, { unknown: "reject" }],
    "value schema": { _type: "table", _fields: fields },
    mixins: { _type: "table", _fields: { id }, _mixins: [{ id: "string", name: fields.name }, "Named"] },
    "registered type": "User",
    "registry reference": { _ref: "User" },
    "local reference": { _defs: { id, a: { _ref: "b" }, b: { id: { _ref: "id" }, ...others } }, _ref: "a" },
    "reference beside fields": { _ref: "Named", _fields: { id } },
    intersection: { _allOf: [{ id, name: "string" }, "Named"] },
    "closed part": { _allOf: [["table", fields, { unknown: "reject" }], { id: "number" }] },
  }),
)("on a %s", (_, original) => {
  const before = JSON.stringify(original);
  // What is derived is plain JSON, and leaves the original alone.
  const derive = (call, argument) => {
    const derived = JSON.parse(JSON.stringify(call(original, argument, options)));
    expect(JSON.stringify(original)).toBe(before);
    return derived;
  };

  test("pick and omit", () => {
    for (const schema of [derive(pick, ["name"]), derive(omit, ["id", "note"])]) {
      expect(issues({ name: "a" }, schema)).toBeUndefined();
      expect(issues({ name: "" }, schema)).toEqual(["too_small name"]);
      expect(issues({ name: "a", id: 1 }, schema)).toContain("unrecognized_keys id");
      expect(issues(1, schema)).toContain("invalid_type ");
    }
    expect(issues({}, derive(pick, []))).toBeUndefined();
    expect(issues({ id: 1 }, derive(pick, []))).toContain("unrecognized_keys id");
  });

  test("partial", () => {
    expect(issues({}, derive(partial, undefined))).toBeUndefined();
    expect(issues({ name: "" }, derive(partial, undefined))).toEqual(["too_small name"]);
    expect([...new Set(issues({}, derive(partial, ["name"])))]).toEqual(["required id"]);
  });

  test("required", () => {
    expect(issues({ id: 1, name: "a" }, derive(required, undefined))).toEqual(["required note"]);
    expect(issues({ id: 1, name: "a" }, derive(required, ["id"]))).toBeUndefined();
  });

  test("extend", () => {
    const schema = derive(extend, { id: "string", age: "integer" });
    expect(issues({ id: "a", name: "a", age: 1 }, schema)).toBeUndefined();
    expect(issues({ id: 1, name: "a" }, schema)).toEqual(["invalid_type id", "required age"]);
  });

  test("fieldsOf", () => {
    const map = fieldsOf(original, options);
    expect(Object.keys(map)).toEqual(["id", "name", "note"]);
    expect([1, 1.5, undefined].map((value) => isValid(value, map.id))).toEqual([true, false, false]);
    expect(issues({ id: 1, name: "" }, map)).toEqual(["too_small name"]);
  });

  test.each([pick, omit, partial, required])("an unknown key is an error", (call) => {
    expect(() => call(original, ["nmae"], options)).toThrow(SchemaError);
    expect(() => call(original, ["nmae"], options)).toThrow(`${call.name}: no field "nmae"; did you mean "name"?`);
    expect(() => call(original, ["toString"], options)).toThrow('the fields are ["id", "name", "note"]');
  });
});

describe("the form", () => {
  test("a field map stays one", () => {
    expect(pick(fields, ["id"])).toEqual({ id });
    expect(partial(fields)).toEqual({ id: "integer?", name: ["string?", { min: 1 }], note: "string?" });
    expect(required(fields)).toEqual({ ...fields, note: "string" });
    expect(extend({}, fields)).toEqual(fields);
    expect([pick(fields), omit(fields), fieldsOf(fields)]).toEqual([fields, fields, fields]);
  });

  test("the table's keywords stay, its name and notes aside", () => {
    const schema = [
      "table?",
      fields,
      { unknown: "strip", name: "user", doc: "A user.", default: { id: 0, name: "a" } },
    ];
    expect(pick(schema, ["id"])).toEqual({
      _type: "table",
      _optional: true,
      _unknown: "strip",
      _default: { id: 0 },
      _fields: { id },
    });
  });

  test("names that look like keywords, or like an object's own, are fields", () => {
    const odd = JSON.parse('{"_type": "string", "_optional": "null", "__proto__": "true", "required": "false"}');
    const data = JSON.parse('{"_type": "", "_optional": null, "__proto__": true, "required": false}');
    for (const key of Object.keys(odd)) {
      const one = Object.fromEntries([[key, data[key]]]);
      for (const schema of [pick(["table", odd], [key]), extend({}, Object.fromEntries([[key, odd[key]]]))]) {
        expect([one, {}, data].map((value) => isValid(value, schema))).toEqual([true, false, false]);
      }
    }
    const nested = required(partial({ inner: ["table", odd] }));
    expect([{ inner: data }, { inner: {} }].map((value) => isValid(value, nested))).toEqual([true, false]);
  });

  test("open parts stay open when extended", () => {
    const open = extend({ _allOf: [["table", { id }, { unknown: "keep" }]] }, { age: "integer" });
    expect(issues({ id: 1, other: 1 }, open)).toEqual(["required age"]);
  });

  test("fields remember their mixin", () => {
    const schema = { _type: "table", _mixins: ["Named", { _name: "ids", _fields: { id } }] };
    const origins = (one) => validateTable({}, one, options).issues.map((issue) => issue.origin);
    expect(origins(omit(schema, ["note"], options))).toEqual(["Named", "ids"]);
  });

  test("the names in fields need not be registered yet", () => {
    expect(partial(pick({ a: "Later", b: "Never" }, ["a"]))).toEqual({ a: "Later?" });
  });
});

describe("presence", () => {
  const schema = {
    _defs: { port: ["integer", { default: 80 }] },
    _type: "table",
    _fields: {
      own: ["integer", { default: 1 }],
      referred: { _ref: "port" },
      member: { _anyOf: [{ a: "null" }, { b: "null" }, "nil"] },
      registered: "Maybe",
      caught: ["integer", { catch: 0 }],
      list: { _type: ["string?", "null"] },
      nil: "nil",
    },
  };

  test("partial fills nothing in, so that a patch resets nothing", () => {
    expect(parse({}, schema, options)).toEqual({ own: 1, referred: 80, caught: 0 });
    expect(parse({}, partial(schema), options)).toEqual({});
    expect(parse({ caught: "a" }, partial(schema, ["own"]), options)).toEqual({ referred: 80, caught: 0 });
    expect(issues({ a: 0 }, partial({ a: (value) => value, b: "even" }))).toEqual(["custom a"]);
  });

  test("required holds, whatever let a field be missing", () => {
    const strict = required(schema, undefined, options);
    expect(issues({}, strict)).toEqual(Object.keys(schema._fields).map((name) => `required ${name}`));
    const data = { own: 1, referred: 1, member: null, registered: "", caught: 0, list: null, nil: null };
    expect(issues(data, strict)).toBeUndefined();
    expect(issues({ ...data, member: { a: null, b: null } }, strict)).toEqual(["invalid_union member"]);
    expect(parse({}, partial(strict), options)).toEqual({});
  });

  test("a table that its definition defaults or excuses stays so", () => {
    const _defs = { a: ["table", { x: "null?" }, { default: {}, nullable: true }] };
    for (const beside of [{}, { _fields: { y: "null?" } }]) {
      expect(parse(undefined, pick({ _defs, _ref: "a", ...beside }, ["x"]))).toEqual({});
      expect(parse(null, pick({ _defs, _ref: "a", ...beside }, ["x"]))).toBe(null);
      expect(parse(undefined, pick({ _defs, _ref: "a", _optional: true, ...beside }, ["x"]))).toBe(undefined);
    }
  });

  test("fieldsOf joins the two declarations of a field", () => {
    const both = (first, second) => fieldsOf({ _allOf: [{ a: first }, { a: second }] });
    expect(parse({}, both("number?", ["number", { default: 1 }]))).toEqual({ a: 1 });
    expect(parse({}, both(["number", { default: 1 }], "number"))).toEqual({ a: 1 });
    expect(parse({}, both("number?", "integer?"))).toEqual({});
    expect(issues({}, both("number?", "integer"))).toEqual(["required a"]);
    expect(issues({ a: { y: 1 } }, both({ x: "any?" }, { y: "any?" }))).toEqual(["unrecognized_keys a,y"]);
  });
});

describe("definitions", () => {
  const tree = {
    _defs: { tree: { name: "string", children: ["array", { _ref: "tree" }] }, unused: "null" },
    _ref: "tree",
  };

  test("a recursive table changes at the top alone", () => {
    expect(issues({ children: [{ children: [] }] }, omit(tree, ["name"]))).toEqual(["required children,0,name"]);
    expect(issues({ children: [{ name: "" }] }, partial(tree))).toEqual(["required children,0,children"]);
    expect(issues({ name: "", children: [], next: {} }, extend(tree, { next: { _ref: "tree" } }))).toHaveLength(2);
  });

  test("a field takes along those that it needs", () => {
    const { name, children } = fieldsOf(tree);
    expect(name).toBe("string");
    expect(Object.keys(children._defs)).toEqual(["tree"]);
    expect(issues([{ children: [] }], children)).toEqual(["required 0,name"]);
  });

  registry.define("Id", "integer");
  registry.define("Row", { id: { _ref: "Id" }, other: "null?" });
  const row = { id: { _ref: "Id" }, other: "null?" };
  test.each([
    { _defs: { Id: "string" }, _ref: "Row" },
    { _defs: { Id: "string" }, _type: "table", _mixins: ["Row"] },
    { _defs: { Id: "string", row: { _defs: { Id: "integer" }, _type: "table", _fields: row } }, _ref: "row" },
    { _defs: { Id: "integer", row }, _allOf: [{ _defs: { Id: "string" }, _ref: "row" }] },
    { _defs: { row, Id: { _ref: "Row", _anyOf: ["never"] } }, _allOf: [{ _defs: { row: "Row" }, _ref: "row" }] },
    {
      _defs: { row: { id: { _ref: "key" } }, key: { _ref: "Id" } },
      _allOf: [{ _defs: { Id: "null", key: "null" }, _ref: "row" }],
    },
  ])("a nearer name doesn't capture a reference: %j", (schema) => {
    for (const derived of [
      schema,
      pick(schema, ["id"], options),
      partial(pick(schema, ["id"], options)),
      fieldsOf(schema, options),
    ]) {
      expect([{ id: 1 }, { id: "a" }].map((data) => isValid(data, derived, options))).toEqual([true, false]);
    }
  });
});

describe("rules on the whole table", () => {
  const range = { from: "number", to: "number" };
  const _refine = ({ from, to }, report) => from > to && report({ message: "backwards" });

  test.each([
    { _type: "table", _fields: range, _refine },
    { _defs: { range: ["table", range, { check: ({ from, to }) => from <= to }] }, _ref: "range" },
    { _allOf: [range, ({ from, to }) => from <= to] },
  ])("stay under extend and required, and stop the calls that take fields away", (schema) => {
    expect(issues({ from: 2, to: 1, by: 1 }, extend(schema, { by: "number" }))).toEqual(["custom "]);
    expect(issues({ from: 2, to: 1 }, required(schema))).toEqual(["custom "]);
    for (const call of [pick, omit, partial])
      expect(() => call(schema, ["to"])).toThrow("can't carry over the table's");
    expect(pick(["table", fieldsOf(schema)], ["to"])).toEqual({ _type: "table", _fields: { to: "number" } });
  });

  test("a mixin's never counted", () => {
    const schema = { _type: "table", _mixins: [{ _fields: range, _refine }] };
    expect(issues({ to: 1 }, pick(schema, ["to"]))).toBeUndefined();
  });

  test("a default that can't be cut down is refused", () => {
    expect(() => pick(["table", range, { default: () => ({ from: 0, to: 1 }) }], ["to"])).toThrow('"_default"');
    expect(() => extend(["table", range, { const: { from: 0, to: 1 } }], { by: "number" })).toThrow('"_const"');
  });
});

test("wrong arguments are named", () => {
  for (const schema of ["string", ["array", fields], () => true, { _enum: [1] }, "even", "any"]) {
    expect(() => fieldsOf(schema, options)).toThrow("fieldsOf needs a table with one set of fields");
  }
  expect(() => partial({ _anyOf: [{ a: "null" }, { b: "null" }] })).toThrow("apply it to each member of a union");
  expect(() => partial(undefined)).toThrow("expected a descriptor");
  expect(() => partial("Usr", undefined, options)).toThrow('unknown type "Usr"; did you mean "User"?');
  expect(() => partial({ _ref: "User" })).toThrow('unknown reference "User"');
  expect(() => partial({ _defs: { a: { _ref: "a" } }, _ref: "a" })).toThrow("references loop");
  expect(() => partial({ _fields: [] })).toThrow("expected a map from field name to descriptor");
  expect(() => partial({ a: 1 })).toThrow("(at a)");
  expect(() => pick(fields, "id")).toThrow('pick takes a list of field names, got "id"');
  for (const other of [["table", fields], { _type: "table", _fields: fields }, undefined]) {
    expect(() => extend(fields, other)).toThrow("extend takes a map of fields");
  }
});

test("a misspelt type is blamed, not the rest of its tuple", () => {
  for (const call of [partial, required]) {
    expect(() => call({ a: ["strng", { min: 1 }] })).toThrow('unknown type "strng"; did you mean "string"? (at a[0])');
    expect(() => call({ a: ["aray", "string"] })).toThrow('did you mean "array"?');
    expect(() => call(["tabel", fields])).toThrow('did you mean "table"?');
  }
  expect(partial({ a: ["Later", { nullable: true }] })).toEqual({ a: ["Later?", { nullable: true }] });
});

test("on random tables, each call changes what it says and nothing else", () => {
  let passes = 0;
  forSeeds(40, (random) => {
    const { table } = shapes(random);
    const [a, b] = [table(2, ["a", "c"]), table(2, random.pick([["b"], ["b", "c"]]))];
    const schema = random.pick([
      { _allOf: [a.schema, b.schema] },
      { _type: "table", _mixins: [a.schema, { _ref: "b" }], _defs: { b: b.schema } },
      { _defs: { a: a.schema }, _ref: "a", _fields: {}, _allOf: [b.schema] },
      { _defs: { a: a.schema }, _ref: "a" },
    ]);
    for (let round = 0; round < 6; round++) {
      const data = { ...(round % 2 ? b.sample() : {}), ...a.sample() };
      const { ok, value } = validateTable(data, schema);
      passes += Number(ok);
      const outcome = (derived) => (({ ok, value }) => ({ ok, value }))(validateTable(data, derived));
      for (const same of [omit(schema, []), extend(schema, {}), pick(schema)])
        expect(outcome(same)).toEqual({ ok, value });
      if (data.a === undefined) expect(outcome(required(schema, ["a"])).ok).toBe(false);
      else if (!JSON.stringify(schema).includes("strip")) {
        for (const call of [partial, required]) expect(outcome(call(schema, ["a"]))).toEqual({ ok, value });
      }
      if (ok) expect(isValid({ ...data, a: undefined }, omit(schema, ["a"]))).toBe(true);
    }
  });
  expect(passes).toBeGreaterThan(20);
});
