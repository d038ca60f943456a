import { describe, expect, test } from "vitest";
import {
  createRegistry,
  extend,
  fieldsOf,
  isValid,
  omit,
  partial,
  pick,
  required,
  validateTable,
} from "../../src/index.js";

const registry = createRegistry();
const options = { registry };
const paths = (data, schema) => validateTable(data, schema, options).issues?.map(({ path }) => path.join("."));

const fields = { from: "integer", to: "integer?", a: "string", b: "string" };
const compare = [
  ["to", ">=", "from"],
  ["b", "==", "a"],
];
const table = ["table", fields, { compare }];
registry.define("Span", table);
const bad = { from: 2, to: 1, a: "x", b: "y" };

describe.each([
  ["its own", table],
  ["a definition's", "Span"],
  ["a part's", { _allOf: [table] }],
  ["beside a mixin", { _type: "table", _mixins: [fields], _compare: compare }],
])("comparisons: %s", (_, schema) => {
  test("stay with their two fields, and go with them", () => {
    expect(paths({ from: 2, to: 1 }, pick(schema, ["from", "to"], options))).toEqual(["to"]);
    expect(paths({ a: "x", b: "y" }, omit(schema, ["from", "to"], options))).toEqual(["b"]);
    expect(paths({}, pick(schema, [], options))).toBeUndefined();
  });

  test("are refused by name where one field would stay", () => {
    expect(() => omit(schema, ["b"], options)).toThrow(
      `omit can't carry over the table's "_compare" rule "b" == "a", which needs "b"`,
    );
    expect(() => pick(schema, ["to"], options)).toThrow('which needs "from"');
  });

  test("hold after partial, required and extend", () => {
    expect(paths(bad, partial(schema, undefined, options))).toEqual(["to", "b"]);
    expect(paths({ to: 1 }, partial(schema, undefined, options))).toBeUndefined();
    expect(paths(bad, required(schema, undefined, options))).toEqual(["to", "b"]);
    expect(paths(bad, extend(schema, { c: "null?" }, options))).toEqual(["to", "b"]);
    expect(paths({ ...bad, from: 1.5, b: "x" }, extend(schema, { from: "number" }, options))).toEqual(["to"]);
  });
});

test("a mixin's comparisons never counted, and don't get in the way", () => {
  const mixed = { _type: "table", _mixins: [table] };
  expect(paths({ to: 1 }, pick(mixed, ["to"]))).toBeUndefined();
  expect(paths(bad, extend(mixed, { to: "number" }))).toBeUndefined();
});

test("a secret stays one", () => {
  const login = ["table", { name: "string", key: ["string?", { secret: true }] }, { secret: true }];
  for (const derived of [
    pick(login, ["key"]),
    omit(login, ["name"]),
    partial(login),
    required(login),
    extend(login, {}),
  ]) {
    expect(derived._secret).toBe(true);
    expect(derived._fields.key[1]).toEqual({ secret: true });
  }
  expect(fieldsOf(login).name).toEqual({ _type: "string", _secret: true });
  expect(fieldsOf({ _allOf: [{ key: "string" }, { key: ["hex", { secret: true }] }] }).key._secret).toBe(true);
  expect(pick({ _secret: "string", a: "null" }, ["_secret"])).toEqual({ _secret: "string" });
});

test.each(["duration", "Date"])("a user's %s is not taken for the built-in", (name) => {
  const own = { registry: createRegistry() };
  expect(() => pick(name, [], own)).toThrow(/needs a table with one set of fields, got "\w+"$/);
  expect(required({ a: `${name}?` }, undefined, own)).toEqual({ a: name });

  own.registry.define(name, ["table?", { hours: "integer", minutes: "integer" }]);
  expect(isValid({ hours: 1 }, pick(name, ["hours"], own), own)).toBe(true);
  expect(isValid({}, { a: name }, own)).toBe(true);
  expect(isValid({}, required({ a: name }, undefined, own), own)).toBe(false);
  expect(() => partial({ a: [name, { min: 1 }] }, undefined, own)).toThrow('"min" needs');
});
