import { describe, expect, test } from "vitest";
import { fromJsonSchema } from "../../../src/index.js";
import { importJsonSchema } from "../../../src/json-schema/import/from-json-schema.js";

const string = { type: "string" };

describe("references into other documents", () => {
  test.each([
    ["a relative key", { $ref: "./a.json" }, { "a.json": string, "../a.json": false }],
    ["a key above the root", { $ref: "../a.json" }, { "a.json": false, "../a.json": string }],
    ["a Map, and a key with #", { $ref: "urn:a" }, new Map([["urn:a#", string]])],
    [
      "an $id that is not the key",
      { $ref: "https://example.com/a" },
      { b: { $id: "https://example.com/a", ...string } },
    ],
    ["a neighbour of a published schema", { $id: "https://example.com/r.json", $ref: "a.json" }, { "a.json": string }],
    ["a neighbour of a schema named by a URN", { $id: "urn:root", $ref: "a.json" }, { "a.json": string }],
    ["beside a broken document", { $ref: "a.json" }, { "a.json": string, "b.json": { $schema: 5, type: 5 } }],
  ])("%s", (_, document, documents) => expect(fromJsonSchema(document, { documents })).toBe("string"));

  test("a root that is among the documents has its key for a base", () => {
    const root = { $ref: "../common/a.json" };
    const documents = { "file:///app/root.json": root, "file:///common/a.json": string };
    expect(fromJsonSchema(root, { documents })).toBe("string");
  });

  test("a document without $schema follows the root's draft", () => {
    const root = { $schema: "http://json-schema.org/draft-04/schema#", $ref: "a.json" };
    const documents = { "a.json": { type: "number", minimum: 0, exclusiveMinimum: true } };
    expect(fromJsonSchema(root, { documents })).toEqual(["number", { gt: 0 }]);
  });

  test("a fault names its document, and its path is the place there", () => {
    const attempt = () => fromJsonSchema({ $ref: "a.json" }, { documents: { "a.json": { items: { type: 5 } } } });
    expect(attempt).toThrow(
      expect.objectContaining({ name: "SchemaError", document: "a.json", path: ["items", "type"] }),
    );
    expect(attempt).toThrow("in a.json: expected text, got 5 (at items.type)");
  });
});

describe("documents that are looked up on demand", () => {
  function withFiles(document, files, asked = []) {
    const lookUp = (uri) => {
      asked.push(uri);
      return files[uri];
    };
    return importJsonSchema(document, {}, { base: "file:///app/root.json", lookUp });
  }

  test("each is asked for once, and only if the root reaches it", () => {
    const asked = [];
    const root = { items: { $ref: "lib/a.json" }, contains: { $ref: "lib/a.json" }, $defs: { b: { $ref: "b.json" } } };
    const descriptor = withFiles(root, { "file:///app/lib/a.json": { items: { $ref: "../root.json" } } }, asked);
    expect(asked).toEqual(["file:///app/lib/a.json"]);
    expect(Object.keys(descriptor._defs)).toEqual(["root", "a"]);
  });

  test("an absolute reference finds a neighbour only if that has the $id", () => {
    const root = { $id: "https://example.com/root.json", $ref: "https://example.com/a.json" };
    expect(withFiles(root, { "file:///app/a.json": { $id: root.$ref, ...string } })).toBe("string");
    expect(() => withFiles(root, { "file:///app/a.json": string })).toThrow(/a\.json is not among the local files/);
  });
});
