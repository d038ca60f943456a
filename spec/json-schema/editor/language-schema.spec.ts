import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Ajv } from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { keywords } from "../../../src/descriptor/keywords.js";
import { prepare, SchemaError } from "../../../src/index.js";
import { languageSchema } from "../../../src/json-schema/editor/language-schema.js";
import { junk, shapes } from "../../support/arbitraries.js";
import { forSeeds } from "../../support/random.js";
import { descriptors } from "../export/broad.js";

const schema = languageSchema();
const accepts = new Ajv({ strict: true, strictTuples: false, ownProperties: true }).compile(schema);

test("the package has it as plainshape/schema.json", () => {
  expect(createRequire(import.meta.url)("plainshape/schema.json")).toEqual(schema);
});

test("it accepts every valid descriptor among the cases", () => {
  const folder = new URL("../../cases/", import.meta.url);
  const files = readdirSync(folder).filter((name) => name.endsWith(".json"));
  const valid = files
    .flatMap((name) => JSON.parse(readFileSync(new URL(name, folder), "utf8")))
    .filter((one) => !one.schemaError);
  expect(valid.length).toBeGreaterThan(10);
  expect(valid.filter((one) => !accepts(one.schema)).map((one) => one.name)).toEqual([]);
});

test("it accepts random descriptors", () => {
  const check = (descriptor) => {
    expect(accepts(descriptor), JSON.stringify(descriptor)).toBe(true);
  };
  forSeeds(100, (random) => check(JSON.parse(JSON.stringify(shapes(random).shape(3).schema))));
  fc.assert(fc.property(descriptors(), check), { seed: 5, numRuns: 40 * Number(process.env.PLAINSHAPE_RUNS ?? 1) });
});

test("on any keyword with any argument it agrees with the reader, names and patterns aside", () => {
  const verdicts = new Set();
  forSeeds(800, (random) => {
    const [keyword, argument] = [random.pick(Object.keys(keywords)), junk(random)];
    // Ajv skips a key of this name in a field map.
    if (JSON.stringify(argument)?.includes("__proto__")) return;
    const descriptor = random.chance(0.5) ? { [`_${keyword}`]: argument } : ["any", { [keyword]: argument }];
    let isRight = true;
    try {
      prepare(descriptor);
    } catch (error) {
      if (/^unknown (type|reference|format|transform|predicate|refinement|default)/.test(error.reason)) return;
      isRight = false;
    }
    expect(accepts(descriptor), JSON.stringify(descriptor)).toBe(isRight);
    verdicts.add(isRight);
  });
  expect(verdicts.size).toBe(2);
});

test.each([
  [{ _type: "string", name: "string" }],
  [{ _type: "string", _minLenght: 1 }],
  [{ _minLenght: 3 }],
  [{ _type: "string", _required: false }],
  [{ port: 80 }],
  [{ a: { b: null } }],
  [{ _enum: "a" }],
  [{ _anyOf: [] }],
  [{ _unknown: "allow" }],
  [{ _then: "string" }],
  [{ _default: 1, _defaultFrom: "now" }],
  [{ _doc: { sumary: "" } }],
  [{ _message: { minimum: "" } }],
  [{ _byKey: [["string"]] }],
  [{ a: { $schema: "./schema.json", _type: "string" } }],
  [[]],
  [[{ id: "number" }]],
  [["string", "number"]],
  [["string", { _minLength: 1 }]],
  [["string", { min: "1" }]],
  [["string", { required: "no" }]],
  [["array", { min: 1 }]],
  [["array", "string", {}, {}]],
  [["table", "string"]],
  [{ _secret: true }],
  [{ _type: "string", _secret: "string" }],
  [{ _doc: { deprecated: "yes" } }],
  [["table", { a: "number" }, { compare: [["a", "=", "a"]] }]],
])("it refuses %j, as the reader does", (descriptor) => {
  expect(accepts(descriptor)).toBe(false);
  expect(() => prepare(descriptor)).toThrow(SchemaError);
});

test.each([
  { $schema: "./node_modules/plainshape/dist/schema.json", _type: "string" },
  { $schema: "https://example.com/schema.json", id: "number" },
  { _secret: "string", _compare: ["integer", { max: "10" }], day: ["Date", { min: "2025-01-01" }] },
  { _type: "string", _secret: true, _doc: { title: "Key", deprecated: true, readOnly: false, writeOnly: true } },
  { $schema: ["string", { required: false }] },
  { _id: "RegisteredName?", other: { _ref: "./other.json#name" } },
])("it accepts the file %j", (file) => expect(accepts(file)).toBe(true));

test("every keyword and option has a description", () => {
  const resolve = (part) => (part.$ref ? schema.definitions[part.$ref.split("/").pop()] : part);
  const { keywords: full, options } = schema.definitions;
  expect(Object.keys(full.properties)).toEqual(Object.keys(keywords).map((keyword) => `_${keyword}`));
  for (const part of [full, options].flatMap(({ properties }) => Object.values(properties))) {
    expect(resolve(part).description).toMatch(/^[A-Z].{10,120}\.$/);
  }
});
