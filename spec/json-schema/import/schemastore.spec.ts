import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fromJsonSchema } from "../../../src/index.js";
import { describeWithData } from "../../support/outside-data.js";

// spec/cli/schemastore.spec.ts holds each of their examples to its verdict.
describeWithData("schemastore", "SchemaStore's schemas", (folder) => {
  test("all import, with few warnings", () => {
    const names = readdirSync(join(folder, "schemas")).map((file) => file.replace(/\.json$/, ""));
    const schemas = names.map((name) => JSON.parse(readFileSync(join(folder, "schemas", `${name}.json`), "utf8")));
    const urls = (name) =>
      ["json", "www"].flatMap((host) => ["", ".json"].map((end) => `https://${host}.schemastore.org/${name}${end}`));
    const documents = new Map(names.flatMap((name, index) => urls(name).map((url) => [url, schemas[index]])));
    const warned = new Set();
    for (const schema of schemas) {
      const onWarning = ({ code, path }) =>
        code === "unknown_format" || warned.add(`${code}: ${path.slice(-2).join(".")}`);
      fromJsonSchema(schema, { documents, formats: true, onWarning });
    }
    expect([...warned]).toEqual([
      "ignored_beside_ref: with.properties",
      "ignored_beside_ref: 1.additionalProperties",
      "ignored_beside_ref: items.required",
    ]);
  });
});
