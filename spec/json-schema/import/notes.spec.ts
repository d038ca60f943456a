import { expect, test } from "vitest";
import { fromJsonSchema, toJsonSchema } from "../../../src/index.js";

test.each([
  { title: "A" },
  { description: "B" },
  { title: "A", description: "B\n\nC" },
  { title: "A", description: "A" },
  { deprecated: true },
  { title: "A", readOnly: true, examples: ["c"] },
  { description: "B", writeOnly: true },
])("%j comes back from import and export", (notes) => {
  const field = { ...notes, type: "string" };
  const { $schema, properties, ...root } = toJsonSchema(
    fromJsonSchema({ ...notes, type: "object", properties: { field } }),
  );
  expect(root).toEqual({ ...notes, type: "object" });
  expect(properties).toEqual({ field });
});

test("a flag beside a merged schema doesn't hide its text", () => {
  const document = { readOnly: true, allOf: [{ type: "string", description: "B" }, { description: "C" }] };
  expect(fromJsonSchema(document)).toEqual(["string", { doc: { summary: "B", readOnly: true } }]);
});

test("OpenAPI's example is one of the examples", () => {
  const api = { openapi: "3.0.0", components: { schemas: { A: { type: "string", example: "a" } } } };
  expect(fromJsonSchema({ ...api, $ref: "#/components/schemas/A" })).toEqual(["string", { doc: { examples: ["a"] } }]);
});
