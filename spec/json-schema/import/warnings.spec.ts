import { describe, expect, test } from "vitest";
import { fromJsonSchema, isValid } from "../../../src/index.js";

const string = { type: "string" };
const draft7 = { draft: "draft-07" };
const definitions = { a: { type: "object", required: ["x"] } };
const $ref = "#/definitions/a";

function warningsOf(document, options = {}) {
  const warnings = [];
  fromJsonSchema(document, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings;
}

describe("a rule that is left out is a warning", () => {
  test.each([
    [{ $ref, required: ["y"], definitions }, draft7, "ignored_beside_ref", ["required"], 'under "allOf"'],
    [{ $ref, type: "array", definitions }, draft7, "ignored_beside_ref", ["type"], "in draft-07"],
    [{ unevaluatedProperties: false }, draft7, "other_draft", ["unevaluatedProperties"], "came with draft-2019-09"],
    [{ items: { prefixItems: [string] } }, draft7, "other_draft", ["items", "prefixItems"], "read as draft-07"],
    [{ prefixItems: [true], additionalItems: false }, {}, "other_draft", ["additionalItems"], "ended with draft-2019"],
    [{ requried: ["a"] }, {}, "unknown_keyword", ["requried"], 'did you mean "required"?'],
    [{ maxlength: 3 }, {}, "unknown_keyword", ["maxlength"], 'did you mean "maxLength"?'],
    [{ additionalProperty: false }, {}, "unknown_keyword", ["additionalProperty"], '"additionalProperties"?'],
    [{ type: "array", min: 1 }, {}, "unknown_keyword", ["min"], 'did you mean "minItems"?'],
    [{ ref: "#/a" }, {}, "unknown_keyword", ["ref"], 'did you mean "$ref"?'],
    [{ type: "object", name: string }, {}, "unknown_keyword", ["name"], 'under "properties"'],
    [{ type: "array", minLength: 1 }, {}, "no_effect", ["minLength"], 'did you mean "minItems"?'],
    [{ type: "integer", pattern: "^1" }, {}, "no_effect", ["pattern"], 'on the type "integer"'],
    [{ then: false }, {}, "no_effect", ["then"], 'without "if"'],
    [{ exclusiveMinimum: true }, { draft: "draft-04" }, "no_effect", ["exclusiveMinimum"], 'without "minimum"'],
    [{ ...string, enum: ["a"], nullable: true }, {}, "no_effect", ["nullable"], 'add null to "enum"'],
    [{ format: "datetime" }, { formats: true }, "unknown_format", ["format"], 'did you mean "date-time"?'],
    [{ ...string, default: 1 }, { defaults: true }, "broken_default", ["default"], "the default 1 is left out"],
    [{ $defs: { a: string, b: { type: "text" } } }, {}, "broken_definition", ["$defs", "b"], 'unknown type "text"'],
  ])("%j", (document, options, code, path, text) => {
    expect(warningsOf(document, options)).toStrictEqual([{ code, path, message: expect.stringContaining(text) }]);
  });

  test("in another document, it has that one's URI", () => {
    const warnings = warningsOf({ $ref: "urn:a" }, { documents: { "urn:a": { items: { typ: "string" } } } });
    expect(warnings).toMatchObject([{ code: "unknown_keyword", path: ["items", "typ"], document: "urn:a" }]);
  });

  test("once for each place, and once for each format", () => {
    const properties = {
      a: { typ: "string", format: "colour" },
      b: { $ref: "#/properties/a" },
      c: { format: "colour" },
    };
    expect(warningsOf({ properties }, { formats: true })).toHaveLength(2);
  });
});

test.each([
  ["notes beside a reference", { $ref, description: "A", default: {}, definitions }],
  ["what the target says too", { $ref, type: "object", required: ["x"], definitions }],
  ["rules that say nothing", { $ref, properties: {}, additionalProperties: true, minLength: 1, definitions }],
  [
    "other tools' notes",
    { ...string, tsType: "A", goType: "A", "x-type": "B", markdownDescription: "C", enumNames: [], id: "d" },
  ],
  ["a generator's habit", { ...string, additionalProperties: false, uniqueItems: true }],
  ["additionalItems beside one schema for all", { items: string, additionalItems: false }],
  ["definitions under a name of their own", { type: "object", a: string, additionalProperties: { $ref: "#/a" } }],
  ["formats while they are off", { format: "colour" }],
  ["a definition that nothing uses", { ...string, definitions: { a: { typ: "string" } } }],
])("no warning for %s", (_, document) => expect(warningsOf(document, draft7)).toEqual([]));

test("no warning for a format that only says how a value is stored", () => {
  const prefixItems = [{ type: "integer", format: "port" }, { format: "int64" }, { ...string, format: "password" }];
  expect(warningsOf({ prefixItems }, { formats: true })).toEqual([]);
});

describe("a rule with one plain meaning is honoured", () => {
  test.each([
    [{ oneOf: [{ const: "up" }, { const: "down" }] }, "up", "left"],
    [{ if: string, then: { minLength: 1 }, else: false }, "a", 1],
    [{ contains: string }, [1, "a"], [1]],
    [{ propertyNames: { maxLength: 1 } }, { a: 1 }, { ab: 1 }],
    [{ exclusiveMinimum: 1 }, 2, 1],
    [{ ...string, nullable: true }, null, 1],
    [{ type: ["string", "array"], minLength: 1, nullable: true }, null, ""],
    [{ $ref, nullable: true, definitions }, null, {}],
    [{ allOf: [{ $ref }], nullable: true, definitions }, null, {}],
    [{ ...string, nullable: false }, "", null],
    [{ ...string, enum: ["a"], nullable: true }, "a", null],
  ])("%j", (document, good, bad) => {
    for (const draft of ["draft-04", "draft-06", "draft-2020-12"] as const) {
      const descriptor = fromJsonSchema(document, { draft });
      expect([isValid(good, descriptor), isValid(bad, descriptor)]).toEqual([true, false]);
    }
  });
});
