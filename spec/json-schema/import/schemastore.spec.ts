import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse as parseJsonc } from "jsonc-parser";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { fromJsonSchema, isValid } from "../../../src/index.js";
import { describeWithData } from "../../support/outside-data.js";

function readData(path) {
  const text = readFileSync(path, "utf8");
  // Through JSON, so that dates are text.
  if (path.endsWith(".toml")) return JSON.parse(JSON.stringify(parseToml(text)));
  return /\.ya?ml$/.test(path) ? parseYaml(text, { merge: true }) : parseJsonc(text);
}

describeWithData("schemastore", "SchemaStore's schemas", (folder) => {
  test("all import, give each example its verdict, and have few warnings", () => {
    const names = readdirSync(join(folder, "schemas")).map((file) => file.replace(/\.json$/, ""));
    const schemas = names.map((name) => JSON.parse(readFileSync(join(folder, "schemas", `${name}.json`), "utf8")));
    const urls = (name) =>
      ["json", "www"].flatMap((host) => ["", ".json"].map((end) => `https://${host}.schemastore.org/${name}${end}`));
    const documents = new Map(names.flatMap((name, index) => urls(name).map((url) => [url, schemas[index]])));
    const wrong = [];
    const warned = new Set();
    let examples = 0;
    for (const [index, name] of names.entries()) {
      const onWarning = ({ code, path }) =>
        code === "unknown_format" || warned.add(`${code}: ${path.slice(-2).join(".")}`);
      const descriptor = fromJsonSchema(schemas[index], { documents, formats: true, onWarning });
      for (const verdict of ["valid", "invalid"]) {
        const place = join(folder, verdict, name);
        for (const file of existsSync(place) ? readdirSync(place) : []) {
          examples++;
          if (isValid(readData(join(place, file)), descriptor) !== (verdict === "valid")) wrong.push(`${name}/${file}`);
        }
      }
    }
    expect(examples).toBe(303);
    // This example counts on a `required` beside a `$ref`, which draft 7 ignores. That is one of the warnings.
    expect(wrong).toEqual(["pre-commit-config/local-missing-entry.json"]);
    expect([...warned]).toEqual([
      "ignored_beside_ref: with.properties",
      "ignored_beside_ref: 1.additionalProperties",
      "ignored_beside_ref: items.required",
    ]);
  });
});
