import { expect, describe as group, test } from "vitest";
import { createRegistry, describe, describeRegistry, SchemaError } from "../../src/index.js";

test("spells shorthands out", () => {
  const port = ["integer", { min: 1, default: 80, doc: { summary: "Port", description: "TCP", examples: [443] } }];
  expect(describe({ port, tags: ["array", "string", { required: false, nullable: true }] })).toStrictEqual({
    type: ["table"],
    required: true,
    unknown: "reject",
    fields: [
      {
        name: "port",
        value: {
          summary: "Port",
          description: "TCP",
          examples: [{ value: 443 }],
          type: ["integer"],
          required: false,
          default: { value: 80 },
          rules: [{ keyword: "ge", value: 1 }],
        },
      },
      {
        name: "tags",
        value: { type: ["array"], required: false, nullable: true, items: { type: ["string"], required: true } },
      },
    ],
  });
});

test("is plain JSON, whatever the descriptor holds", () => {
  const tree = describe({
    _default: () => 1,
    _prepare: ["trim", (value) => value],
    _enum: [1n, Number.NaN],
    _ne: new Date(0),
    _pattern: /a/gi,
    _catch: null,
    _message: { min: "small" },
  });
  expect(JSON.parse(JSON.stringify(tree))).toStrictEqual(tree);
  expect(tree.default).toEqual({ function: null });
  expect(tree.rules).toEqual([
    { keyword: "prepare", function: "trim" },
    { keyword: "prepare", function: null },
    { keyword: "enum", code: "[1n, NaN]" },
    { keyword: "ne", code: "Date 1970-01-01T00:00:00.000Z" },
    { keyword: "pattern", code: "/a/i" },
    { keyword: "catch", value: null },
    { keyword: "message", value: { ge: "small" } },
  ]);
});

test("editing a tree reaches nothing else", () => {
  const schema = { _type: "array", _default: [1] };
  const tree = describe(schema);
  tree.type.push("null");
  tree.default.value.push(2);
  expect(describe(schema)).toEqual({ type: ["array"], required: false, default: { value: [1] } });
});

test("a wrong descriptor throws", () => expect(() => describe({ a: "strnig" })).toThrow(SchemaError));

group("definitions", () => {
  test("recursion ends in a reference", () => {
    const tree = describe({ _defs: { list: { next: { _ref: "list", _optional: true } } }, _ref: "list" });
    expect(tree.ref).toBe("list");
    expect(tree.definitions.list.fields).toEqual([{ name: "next", value: { required: false, ref: "list" } }]);
  });

  test("so does recursion through a mixin", () => {
    const child = { _optional: true, _mixins: [{ _ref: "tree" }] };
    const { definitions } = describe({ _defs: { tree: { child } }, _ref: "tree" });
    const { ref } = definitions.tree.fields[0].value;
    expect(definitions[ref].fields).toEqual([{ name: "child", origin: "tree", value: { required: false, ref } }]);
  });

  test("two of one name stay apart, and any name will do", () => {
    const named = (type) => JSON.parse(`{"_defs": {"__proto__": "${type}"}, "_ref": "__proto__"}`);
    const { fields, definitions } = describe({ a: named("string"), b: named("number") });
    expect(fields.map(({ value }) => value.ref)).toEqual(["__proto__", "__proto__ 2"]);
    expect(Object.values(definitions).map(({ type }) => type)).toEqual([["string"], ["number"]]);
  });

  test("a reference has its target's default", () => {
    expect(describe({ _defs: { n: { _default: 1 } }, _ref: "n" })).toMatchObject({
      required: false,
      default: { value: 1 },
    });
  });

  test("an object used twice at every level doesn't double the tree", () => {
    let schema = "string";
    for (let level = 0; level < 60; level++) schema = { left: schema, right: schema };
    expect(JSON.stringify(describe(schema)).length).toBeLessThan(300_000);
  });
});

test("unknown keys are told where they are judged", () => {
  const tree = describe({ _defs: { base: { a: "any" } }, _allOf: [{ _ref: "base" }, { b: "any" }] });
  expect([tree.unknown, tree.allOf[1].unknown, tree.definitions.base.unknown]).toEqual([
    "reject",
    undefined,
    "reject-alone",
  ]);
  expect(describe(["table", { a: "any" }, { values: "any" }]).unknown).toBeUndefined();
});

group("with a registry", () => {
  const registry = createRegistry();
  registry.define("user", { boss: "user?", id: { _type: ["id", "null"] } });
  registry.define("id", { _defs: { user: "integer" }, _ref: "user" });
  registry.define("unused", "string");

  test("describe takes along what it reaches", () => {
    const { definitions } = describe("user", { registry });
    expect(Object.keys(definitions)).toEqual(["user", "id", "user 2"]);
    expect(definitions.user.fields[1].value.allOf[0].anyOf).toMatchObject([{ ref: "id" }, { type: ["null"] }]);
  });

  test("describeRegistry describes each id once", () => {
    const trees = describeRegistry(registry);
    expect(Object.keys(trees)).toEqual(["user", "id", "unused"]);
    expect(trees.user.fields[0].value).toEqual({ required: false, ref: "user" });
    expect(trees.user.definitions).toBeUndefined();
    expect(trees.id).toMatchObject({ ref: "user 2", definitions: { "user 2": { type: ["integer"] } } });
    expect(describeRegistry(createRegistry())).toEqual({});
  });
});
