import { symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { createRegistry, isValid, SchemaError, validateTable } from "../../../src/index.js";
import { loadSchema } from "../../../src/node/index.js";
import { scratch } from "../../support/scratch.js";
import { utf16be } from "../support.js";

/** Loads the first file, and sends the result through JSON to show that it stands alone. */
function load(files, options?) {
  return JSON.parse(JSON.stringify(loadSchema(join(scratch(files), Object.keys(files)[0]), options)));
}

function errorOf(files) {
  const folder = scratch(files);
  try {
    loadSchema(join(folder, Object.keys(files)[0]));
  } catch (error) {
    expect(error).toBeInstanceOf(SchemaError);
    const { file, line, column, message } = error;
    expect(message.startsWith(`${file}:${line}:${column} `)).toBe(true);
    return { place: `${file.slice(folder.length + 1)}:${line}:${column}`, message };
  }
  throw new Error("the schema was accepted");
}

const verdicts = (schema, ...values) => values.map((value) => isValid(value, schema));

describe("one file", () => {
  test("is JSON with comments, or YAML, in any encoding", () => {
    expect(load({ "s.json": '// c\n{"a": "string",}' })).toEqual({ a: "string" });
    expect(load({ "s.YML": utf16be("\ufeffa: [integer, {min: 1}]\r\n") })).toEqual({ a: ["integer", { min: 1 }] });
    expect(load({ s: '"email"' })).toBe("email");
  });

  test("may be TOML, as may the files that it refers to", () => {
    const schema = load({
      "s.toml": 'port = { _ref = "./n.toml#port" }',
      "n.toml": '[_defs]\nport = ["integer", { min = 1 }]',
    });
    expect(verdicts(schema, { port: 1 }, { port: 0 })).toEqual([true, false]);
    expect(errorOf({ "s.toml": 'a = "string"\nb = "strng"' }).place).toBe("s.toml:2:5");
  });

  test("may be named by a URL", () => {
    const url = pathToFileURL(join(scratch({ "a #.json": { a: "null" } }), "a #.json"));
    expect([loadSchema(url), loadSchema(url.href)]).toEqual([{ a: "null" }, { a: "null" }]);
    expect(() => loadSchema(new URL("https://example.com/s.json"))).toThrow(/file/);
  });

  test("drops a $schema that is a hint, and keeps one that is a field", () => {
    for (const $schema of ["./x", "schema.json", "https://example.com/s", "..\\s"]) {
      expect(load({ "s.json": { $schema, _type: "string" } })).toEqual({ _type: "string" });
    }
    expect(load({ "s.json": { $schema: "url?" } })).toEqual({ $schema: "url?" });
  });

  test("passes on its warnings", () => {
    const warnings = [];
    load({ "s.json": '{"_le": 9223372036854775807}' }, { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toMatchObject([{ code: "inexact_number", line: 1, column: 9 }]);
  });
});

describe("references to files", () => {
  test("reach a root or a definition, relative to the file that holds them", () => {
    const schema = load({
      "s.json": { home: { _ref: "./lib/address.yaml" }, zip: ["any", { ref: "./types.json#zip" }] },
      "lib/address.yaml": "zip: {_ref: '../types.json#zip'}",
      "types.json": { _defs: { zip: { _ref: "code" }, code: ["string", { min: 4 }] } },
    });
    expect(Object.keys(schema._defs).sort()).toEqual(["address", "code", "zip"]);
    expect(validateTable({ home: { zip: "1" }, zip: 1 }, schema).issues.map(({ path }) => path)).toEqual([
      ["home", "zip"],
      ["zip"],
    ]);
  });

  test("may form cycles, also through a link to the same file", () => {
    const folder = scratch({
      "a.json": { b: { _ref: "./b.json", _optional: true } },
      "b.json": ["array", { _ref: "./same/a.json" }],
    });
    symlinkSync(".", join(folder, "same"));
    expect(verdicts(loadSchema(join(folder, "a.json")), { b: [{ b: [{}] }] }, { b: [{ b: [1] }] })).toEqual([
      true,
      false,
    ]);
  });

  test("work wherever a descriptor can stand", () => {
    const n = { _ref: "./n.json" };
    const schema = load({
      "s.json": [
        "table",
        { a: { _byKey: [["string", n]] }, b: { _tuple: [n], _items: { _anyOf: [n] } } },
        { mixins: [{ _ref: "./m.json" }], required: false },
      ],
      "n.json": '"number"',
      "m.json": { c: n },
    });
    const good = { a: { x: 1 }, b: [1, 2], c: 3 };
    expect(verdicts(schema, good, undefined, { ...good, c: "" }, { ...good, a: { x: "" } })).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test("are not looked for in field names or in data", () => {
    const data = { _ref: "./none.json" };
    const fields = { a: { _const: data }, b: { _enum: [data] }, c: { _default: data, _doc: { examples: [data] } } };
    const schema = load({
      "s.json": ["table", { _ref: { _ref: "./n.json" }, ref: "string", ...fields }],
      "n.json": '"number"',
    });
    expect(validateTable({ _ref: 1, ref: "", a: data, b: data }, schema).value.c).toEqual(data);
  });

  test("keep each file's definitions apart", () => {
    const registry = createRegistry();
    registry.define("shared", "null");
    const schema = load(
      {
        "s.json": {
          _defs: { id: "string", shared: "string" },
          _tuple: [
            { _ref: "id" },
            { _ref: "shared" },
            { _ref: "./o.json" },
            {
              _defs: { o: "never", id2: "never" },
              _allOf: [{ _ref: "./o.json" }, { _items: { _anyOf: [{ _ref: "./o.json#id" }, "null"] } }],
            },
          ],
        },
        "o.json": { _defs: { id: "number" }, _tuple: [{ _ref: "id" }, { _ref: "shared" }] },
      },
      { registry },
    );
    const values = [
      ["", "", [1, null], [1, null]],
      ["", "", ["", null], [1, null]],
      ["", "", [1, ""], [1, null]],
      ["", null, [1, null], [1, null]],
    ];
    expect(values.map((value) => isValid(value, schema, { registry }))).toEqual([true, false, false, false]);
  });

  test("may be named __proto__", () => {
    const schema = load({
      "s.json": '{"__proto__": {"_ref": "./o.json#__proto__"}}',
      "o.json": '{"_defs": {"__proto__": "number"}}',
    });
    expect(verdicts(schema, JSON.parse('{"__proto__": 1}'), JSON.parse('{"__proto__": ""}'), {})).toEqual([
      true,
      false,
      false,
    ]);
  });
});

describe("JSON Schema", () => {
  const $schema = "http://json-schema.org/draft-07/schema#";

  test("is imported with the local files that it refers to", () => {
    const schema = load({
      "s.json": {
        $schema,
        $id: "https://example.com/s.json",
        type: "array",
        items: { $ref: "lib/a%20b.yaml#/definitions/n" },
      },
      "lib/a b.yaml": "definitions: {n: {anyOf: [{type: integer}, {$ref: ../s.json}]}}",
    });
    expect(verdicts(schema, [1, [2]], [1, [""]])).toEqual([true, false]);
  });

  test("can be referred to from a descriptor", () => {
    const schema = load({ "s.json": { a: { _ref: "./o.json" } }, "o.json": { $schema, type: "integer", minimum: 1 } });
    expect(verdicts(schema, { a: 1 }, { a: 0 })).toEqual([true, false]);
  });

  test("has its errors placed in the file that holds them", () => {
    expect(errorOf({ "s.json": { $schema, $ref: "o.json" }, "o.json": '{\n"minimum": "1"}' }).place).toBe(
      "o.json:2:12",
    );
    const { place, message } = errorOf({ "s.yaml": `$schema: "${$schema}"\n$ref: https://example.com/o.json` });
    expect([place, message]).toEqual(["s.yaml:2:7", expect.stringContaining("example.com/o.json")]);
  });
});

describe("a fragment", () => {
  const $schema = "http://json-schema.org/draft-07/schema#";
  const files = {
    "api.yaml": "openapi: 3.1.0\ncomponents:\n  schemas:\n    Id: {type: integer}\n    Bad: {minimum: x}",
    "j.json": { $schema, definitions: { "a b": { type: "integer" }, c: { $id: "#id", type: "integer" } } },
    "bare.yaml": "Id: {type: integer}",
    "c#/d.json": { _defs: { id: { _ref: "n" }, n: "integer" }, _type: "string" },
    "fields.json": { db: { host: "string" } },
  };

  test.each([
    "api.yaml#/components/schemas/Id",
    "j.json#/definitions/a%20b",
    "j.json#id",
    "bare.yaml#/Id",
    "c#/d.json#id",
    "c#/d.json#/_defs/id",
  ])("%s is a schema, as a path and in a reference", (name) => {
    const folder = scratch({ ...files, "s.json": { _ref: `./${name}` } });
    for (const path of [name, "s.json"])
      expect(verdicts(loadSchema(`${folder}/${path}`), 1, "")).toEqual([true, false]);
  });

  test("may end a file URL, or a $ref", () => {
    const $ref = "api.yaml#/components/schemas/Id";
    const folder = scratch({ ...files, "s.json": { $schema, $ref } });
    for (const name of [$ref, "s.json"]) {
      expect(verdicts(loadSchema(new URL(name, pathToFileURL(`${folder}/`))), 1, "")).toEqual([true, false]);
    }
  });

  test.each([
    ["api.yaml#/components/schemas/Idd", /api.yaml:1:1 .*did you mean "Id"/],
    ["api.yaml#/components/schemas/Bad", /api.yaml:5:20 /],
    ["c#/d.json#idd", /did you mean "id"/],
    ["fields.json#/db", /has no "\/db"/],
    ["none.yaml#/components", /none.yaml: cannot read/],
  ])("%s is refused", (name, message) => {
    expect(() => loadSchema(`${scratch(files)}/${name}`)).toThrow(message);
  });
});

describe("warnings about rules", () => {
  const $schema = "http://json-schema.org/draft-07/schema#";
  function placesOf(files, options?) {
    const places = [];
    const onWarning = ({ code, file, line, column }) => places.push(`${code} ${basename(file)}:${line}:${column}`);
    load(files, { onWarning, ...options });
    return places;
  }

  test("stand at their keys, in the order of the file", () => {
    const text = '{"$schema": "./hint.json",\n"b": ["integer", {"pattern": "x"}],\n"1": ["integer", {"pattern": "y"}]}';
    expect(placesOf({ "s.json": text })).toEqual(["schema s.json:2:19", "schema s.json:3:19"]);
  });

  test("are found once in each linked file, and not in what was imported", () => {
    const wrong = "[integer, {pattern: x}]";
    const places = placesOf({
      "s.yaml": `a: {_ref: ./o.yaml}\nb: {_ref: "./o.yaml#n"}\nc: {_ref: ./j.json}\nd: ${wrong}`,
      "o.yaml": `_defs:\n  n: ${wrong}\n_items: {_ref: ./s.yaml}`,
      "j.json": { $schema, type: "integer", minimum: 2, maximum: 1 },
    });
    expect(places.sort()).toEqual(["schema o.yaml:2:17", "schema s.yaml:4:15"]);
  });

  test("tell what import leaves out, in the file that has it", () => {
    const files = {
      "s.yaml": `$schema: "${$schema}"\nitems:\n  $ref: o.yaml\n  minLength: 1`,
      "o.yaml": "type: string\nmaxLenght: 3",
    };
    expect(placesOf(files).sort()).toEqual(["schema o.yaml:2:1", "schema s.yaml:4:3"]);
  });

  test("spare a format of the given registry, which is checked", () => {
    const registry = createRegistry();
    registry.register("shout", (text) => text === text.toUpperCase());
    const files = { "s.json": { $schema, type: "string", format: "shout" } };
    expect(placesOf(files, { registry, formats: true })).toEqual([]);
    expect(isValid("quiet", load(files, { registry, formats: true }), { registry })).toBe(false);
  });
});

describe("errors", () => {
  test.each([
    [{ "s.json": '{\n "a": "strng"}' }, "s.json:2:7", 'did you mean "string"'],
    [{ "s.yaml": "a: [strng, {min: 1}]" }, "s.yaml:1:5", 'unknown type "strng"; did you mean "string"?'],
    [{ "s.yaml": "a: [aray, string]" }, "s.yaml:1:5", 'unknown type "aray"; did you mean "array"?'],
    [{ "s.yaml": "a: [tabel, {b: string}]" }, "s.yaml:1:5", 'unknown type "tabel"; did you mean "table"?'],
    [{ "s.yaml": "_defs: {id: integer}\n_items: [id, {min: 1}]" }, "s.yaml:2:10", 'write {"_ref": "id"}'],
    [{ "s.yaml": "a: [boolean, {min: 1}]" }, "s.yaml:1:20", '"min" needs a number'],
    [{ "s.yaml": "a:\n  _type: string\n  _minLenght: 1" }, "s.yaml:3:3", "_minLength"],
    [{ "s.json": '{"a": "string", "a": "null"}' }, "s.json:1:17", "duplicate key"],
    [{ "s.json": "" }, "s.json:1:1", "empty"],
    [{ "s.json": "null" }, "s.json:1:1", "expected a descriptor"],
    [{ "s.yaml": "a: string\n---\nb: string" }, "s.yaml:3:1", "one document"],
    [{ "s.yaml": "a: string\n---\n*b" }, "s.yaml:3:1", "one document"],
    [{ "s.json": '{"_ref": "./o.json"}' }, "s.json:1:10", 'cannot read "./o.json": no such file'],
    [{ "s.json": '{"_ref": "./"}' }, "s.json:1:10", "it is a folder"],
    [{ "s.json": '{"_ref": "o.json"}', "o.json": "{}" }, "s.json:1:10", "starts with ./"],
    [{ "s.json": '{"_ref": "https://example.com/o.json"}' }, "s.json:1:10", "nothing is fetched"],
    [{ "s.json": '{"_ref": "./o.json#usr"}', "o.json": { _defs: { user: {} } } }, "s.json:1:10", 'did you mean "user"'],
    [{ "s.json": { _ref: "./o.json" }, "o.json": "{\n,}" }, "o.json:2:1", "expected a key"],
    [
      { "s.json": { _ref: "./o.yaml" }, "o.yaml": "a: string\nb: [integer, {min: true}]" },
      "o.yaml:2:20",
      "(at b[1].min)",
    ],
    [{ "s.json": { _ref: "./o.yaml#a" }, "o.yaml": "_defs:\n  a: strng" }, "o.yaml:2:6", "(at _defs.a)"],
    [{ "s.json": '{"a": {"_ref": "./o.json"},\n"b": "x"}', "o.json": "{}" }, "s.json:2:6", "(at b)"],
    [
      { "s.json": { _defs: { id: {} }, _ref: "./o.json" }, "o.json": '{"_ref": "id"}' },
      "o.json:1:10",
      "unknown reference",
    ],
    [{ "s.json": { _ref: "./o.json" }, "o.json": { _ref: "./s.json" } }, "s.json:1:1", "loop"],
    [
      { "s.json": '{"type": "object", "properties": {}, "additionalProperties": false}' },
      "s.json:1:62",
      'give it a "$schema"',
    ],
  ])("%j", (files, place, cause) => {
    expect(errorOf(files)).toEqual({ place, message: expect.stringContaining(cause) });
  });

  test("a missing file is named", () => {
    expect(() => loadSchema("no-such.json")).toThrow("no-such.json: cannot read the schema: no such file or directory");
  });
});
