import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromJsonSchema, isValid, validateTable } from "../../../src/index.js";
import { describeWithData } from "../../support/outside-data.js";
import { mutated } from "./mutations.js";

describeWithData("configs", "published schemas and their documents", (folder) => {
  const names = readdirSync(folder);
  const load = (name) => ({
    schema: JSON.parse(readFileSync(join(folder, name, "schema.json"), "utf8")),
    documents: readFileSync(join(folder, name, "instances.jsonl"), "utf8")
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  });

  test("all 16 are there", () => expect(names).toHaveLength(16));

  test.each(names)("%s accepts its documents, also with defaults filled in", (name) => {
    const { schema, documents } = load(name);
    for (const defaults of [false, true]) {
      const descriptor = JSON.parse(JSON.stringify(fromJsonSchema(schema, { defaults })));
      expect(documents.map((document) => validateTable(document, descriptor)).filter(({ ok }) => !ok)).toEqual([]);
    }
  });

  test.each(names)("%s gives Ajv's verdict on mutated documents", (name) => {
    const { schema, documents } = load(name);
    const descriptor = fromJsonSchema(schema);
    // Ajv applies what stands beside a `$ref` unless it is told to follow draft 7, and can't compile every pattern.
    const options = { strict: false, validateFormats: false, unicodeRegExp: false, ignoreKeywordsWithRef: true };
    const peer = new Ajv({ ...options, logger: false, code: { optimize: false } }).compile(schema);
    const verdicts = new Set();
    const agrees = (data) => {
      verdicts.add(peer(data));
      return isValid(data, descriptor) === peer(data) && validateTable(data, descriptor).ok === peer(data);
    };
    fc.assert(fc.property(mutated(documents, schema), agrees), {
      seed: 5,
      numRuns: 100 * Number(process.env.PLAINSHAPE_RUNS ?? 1),
    });
    expect(verdicts.size).toBe(2);
  });
});
