import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { isValid } from "../../../src/index.js";
import { metaSchemaUris } from "../../../src/json-schema/names.js";
import { loadSchema } from "../../../src/node/index.js";
import { scratch } from "../../support/scratch.js";
import { utf16le } from "../support.js";

const $schema = metaSchemaUris["draft-07"];
const ADDRESS = "https://example.com/v1/thing.json";
const only = (value, $id?) => ({ $id, const: value });

/** Loads s.json, which by default is a reference to the address. */
function load(files, places: string[] = [], options = {}) {
  const folder = scratch({ "s.json": { $schema, $ref: ADDRESS }, ...files });
  return loadSchema(join(folder, "s.json"), { schemas: places.map((place) => join(folder, place)), ...options });
}

/** Which of the numbers 1 to 3 the schema accepts, and so which file was taken. */
const accepted = (files, places?) => {
  const schema = load(files, places);
  return [1, 2, 3].filter((value) => isValid(value, schema));
};

describe("a URL finds", () => {
  test.each([
    ["a file by its $id, before one by its name", { "a.json": only(1, `${ADDRESS}#`), "thing.json": only(2) }],
    ["draft 4's id", { "a.json": { $schema: metaSchemaUris["draft-04"], id: ADDRESS, enum: [1] } }],
    ["an $id with escaped slashes", { "a.json": JSON.stringify(only(1, ADDRESS)).replaceAll("/", "\\/") }],
    ["an $id in YAML and UTF-16", { "a.yml": utf16le(`$id: ${ADDRESS}\nconst: 1`) }],
    ["a file by its name, whatever its $id", { "thing.json": only(1, "https://example.org/thing") }],
    ["a file without the extension", { thing: only(1) }],
    [
      "a file with the extension",
      { "s.json": { $schema, $ref: "https://example.com/a%20b?v=1" }, "a b.json": only(1) },
    ],
    ["one of two that are alike", { "a.json": only(1, ADDRESS), "b.yaml": `const: 1\n$id: ${ADDRESS}` }],
    [
      "its file among broken ones and data",
      { "thing.json": only(1), "a.json": `{"$id": "${ADDRESS}",`, "b.json": { id: ADDRESS } },
    ],
  ])("%s", (_, files) => {
    expect(accepted(files)).toEqual([1]);
  });

  test("files in the named places, at any depth, and theirs in turn", () => {
    const files = {
      "lib/deep/thing.json": {
        anyOf: [{ $ref: "../near.json" }, { $ref: "https://example.org/b" }, { $ref: "urn:x:c" }],
      },
      "lib/near.json": only(1),
      "near.json": only(4),
      "lib/deep/b.json": only(2),
      "other/c.json": only(3, "urn:x:c"),
    };
    expect(accepted(files, ["lib", "other/c.json"])).toEqual([1, 2, 3]);
  });

  test("the schema itself on a second host", () => {
    const $ref = "https://www.example.com/s#/definitions/a";
    const root = { $schema, $id: "https://example.com/s.json", allOf: [{ $ref }], definitions: { a: only(1) } };
    expect(accepted({ "s.json": root })).toEqual([1]);
  });

  test.each(Object.values(metaSchemaUris))("the meta-schema %s", ($ref) => {
    const schema = load({ "s.json": { $schema, $ref }, "schema.json": only(1) });
    const values = [{ properties: { a: { type: "string" } } }, { properties: { a: { type: "text" } } }];
    expect(values.map((value) => isValid(value, schema))).toEqual([true, false]);
  });
});

test("a relative reference means the file at that path, before any of its name", () => {
  const root = { $schema, $id: "https://example.com/s.json", anyOf: [{ $ref: "lib/a.json" }] };
  const files = { "s.json": root, "lib/a.json": { anyOf: [only(1), { $ref: "b.json" }] }, "lib/b.json": only(2) };
  expect(accepted({ ...files, "a.json": only(3), "b.json": only(3) })).toEqual([1, 2]);
});

test.each([
  [
    "two $ids",
    { "a.json": only(1, ADDRESS), "lib/b.json": only(2, ADDRESS) },
    /s.json:1:\d+ .*a.json or .*b.json, which differ/,
  ],
  ["two names", { "thing.json": only(1), "lib/thing.json": only(2) }, /thing.json or .*thing.json, which differ/],
  ["no copy", {}, /s.json:1:\d+ .*nothing is fetched; save it as thing.json in .*lib/],
  ["data of that name", { "thing.json": { name: "thing", type: "module" } }, /nothing is fetched/],
  ["its own name", { "s.json": { $schema, items: { $ref: "https://example.com/s.json" } } }, /nothing is fetched/],
  ["a broken copy", { "lib/thing.json": "{\n,}" }, /thing.json:2:1 /],
  ["a fault in a copy", { "lib/thing.json": '{\n"minimum": "1"}' }, /thing.json:2:12 /],
  ["an endless path", { "lib/thing": { type: "array", items: { $ref: "a/thing.json" } } }, /nothing is fetched/],
])("is refused: %s", (_, files, message) => {
  expect(() => load({ "lib/.keep": "", ...files }, ["lib"])).toThrow(message);
});

test("a place that doesn't exist is named", () => {
  expect(() => load({}, ["none"])).toThrow(/none: cannot look for schemas there: no such file/);
});

test("formats are checked on request, also in the files referred to", () => {
  const files = { "thing.json": { type: "string", format: "ipv4" } };
  expect([false, true].map((formats) => isValid("x", load(files, [], { formats })))).toEqual([true, false]);
  expect(() => load(files, [], { formats: "yes" })).toThrow(TypeError);
});
