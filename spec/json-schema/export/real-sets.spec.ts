import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromJsonSchema, isValid, toJsonSchema } from "../../../src/index.js";
import { describeWithData } from "../../support/outside-data.js";
import { mutated } from "../import/mutations.js";

const runs = Number(process.env.PLAINSHAPE_RUNS ?? 1);

/** Ajv takes seconds to compile the large ones, which are left to a longer search. */
const isQuick = (path) => runs > 1 || statSync(path).size < 20_000;

const options = { strict: false, code: { optimize: false } };

describeWithData("configs", "published schemas, imported and exported again", (folder) => {
  const names = readdirSync(folder).filter((name) => isQuick(join(folder, name, "schema.json")));
  test.each(names)("%s keeps its verdicts on mutated documents", (name) => {
    const text = (file) => readFileSync(join(folder, name, file), "utf8");
    const source = JSON.parse(text("schema.json"));
    const lines = text("instances.jsonl").split("\n").filter(Boolean);
    const documents = lines.map((line) => JSON.parse(line));
    const values = [...documents, ...fc.sample(mutated(documents, source), { seed: 9, numRuns: 60 * runs })];
    const descriptor = fromJsonSchema(source);
    const verdicts = values.map((value) => isValid(value, descriptor));
    expect(new Set(verdicts).size).toBe(2);
    for (const [ajv, target] of [
      [new Ajv2020(options), "draft-2020-12"],
      [new Ajv(options), "draft-07"],
    ]) {
      const accepts = ajv.compile(toJsonSchema(descriptor, { target }));
      expect(values.map((value) => accepts(value))).toEqual(verdicts);
    }
  });
});
