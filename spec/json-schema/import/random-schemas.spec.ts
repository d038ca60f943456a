import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromJsonSchema, isValid, prepare, SchemaError, validateTable } from "../../../src/index.js";
import { mutated } from "./mutations.js";

const RUNS = Number(process.env.PLAINSHAPE_RUNS ?? 1);

// Few names and values, so that rules and data meet.
const key = fc.constantFrom("a", "b", "_type", "12");
const pattern = fc.constantFrom("^a", "b|1", ".*");
const size = fc.nat(2);
const primitive = fc.constantFrom(null, true, false, 0, 1, 2, 1.5, "", "a", "12");
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 2 },
    primitive,
    fc.array(tie("data"), { maxLength: 3 }),
    fc.dictionary(key, tie("data"), { maxKeys: 3, noNullPrototype: true }),
  ),
}));
const type = fc.constantFrom("null", "boolean", "integer", "number", "string", "array", "object");
const some = (item) => fc.uniqueArray(item, { minLength: 1, maxLength: 3, selector: (one) => JSON.stringify(one) });
const either = (keywords) => Object.entries(keywords).map(([name, argument]) => fc.record({ [name]: argument }));

function schemas(depth, references) {
  const leaves = either({
    ...{ type: fc.oneof(type, some(type)), enum: some(primitive), const: data, required: some(key), pattern },
    ...{ minimum: size, exclusiveMaximum: size, multipleOf: fc.constantFrom(0.5, 2), uniqueItems: fc.boolean() },
    ...{ minLength: size, minItems: size, maxItems: size, maxProperties: size, title: key, default: primitive },
  });
  const groups = [fc.oneof(...leaves), fc.record({ type })];
  if (depth > 0) {
    const schema = schemas(depth - 1, references);
    const list = fc.array(schema, { minLength: 1, maxLength: 3 });
    const map = (keys, values = schema) => fc.dictionary(keys, values, { maxKeys: 2 });
    const partly = (keywords) => fc.record(keywords, { requiredKeys: [Object.keys(keywords)[0]] });
    const rest = fc.oneof(fc.constant(false), schema);
    groups.push(
      partly({ properties: map(key), required: some(key), additionalProperties: rest }),
      partly({ additionalProperties: rest, patternProperties: map(pattern), properties: map(key) }),
      partly({ items: fc.oneof(schema, list), additionalItems: rest }),
      partly({ if: schema, then: schema, else: schema }),
      ...either({ allOf: list, anyOf: list, oneOf: list }),
      fc.oneof(...either({ not: schema, propertyNames: schema, dependencies: map(key, fc.oneof(schema, some(key))) })),
    );
  }
  const object = fc
    .array(fc.oneof(...groups), { minLength: 1, maxLength: 3 })
    .map((parts) => Object.assign({}, ...parts));
  const reference = references.map((name) => fc.constant({ $ref: `#/definitions/${name}` }));
  return fc.oneof({ arbitrary: object, weight: 10 }, fc.boolean(), ...reference);
}

const documents = fc
  .tuple(schemas(3, ["one", "two"]), schemas(2, ["two"]), schemas(1, []))
  .map(([root, one, two]) => JSON.parse(JSON.stringify({ allOf: [root], definitions: { one, two } })));

describe("fromJsonSchema on random documents", () => {
  test("gives Ajv's verdict, whatever the call says about unknown keys", () => {
    const ajv = new Ajv({ strict: false, validateSchema: false, code: { optimize: false } });
    const verdicts = { true: 0, false: 0 };
    const agrees = (document, values) => {
      const peer = ajv.compile(document);
      const descriptor = JSON.parse(JSON.stringify(fromJsonSchema(document, { draft: "draft-07" })));
      for (const value of values) {
        const verdict = peer(value);
        verdicts[verdict]++;
        const ours = [
          isValid(value, descriptor),
          ...["keep", "strip"].map((unknown) => validateTable(value, descriptor, { unknown }).ok),
        ];
        if (ours.some((one) => one !== verdict))
          throw new Error(`${JSON.stringify(descriptor)} on ${JSON.stringify(value)}: ${ours}`);
      }
    };
    const values = fc.array(data, { minLength: 25, maxLength: 25 });
    fc.assert(fc.property(documents, fc.noShrink(values), agrees), { seed: 7, numRuns: 80 * RUNS });
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(300);
  });

  test("throws nothing but SchemaError, and whatever it gives is a sound JSON descriptor", () => {
    const untidy = {
      $id: "https://example.com/a.json",
      $schema: "https://json-schema.org/draft/2019-09/schema",
      $recursiveAnchor: true,
      $defs: { a: { $anchor: "a", $dynamicAnchor: "a", id: "#b", contains: { $ref: "#" }, minContains: 0 } },
      prefixItems: [{ $dynamicRef: "#a" }, { $recursiveRef: "#" }, { $ref: "b.json#/allOf/0" }, { $ref: "#/%" }],
      properties: {
        a: { $id: "urn:a", format: "date", pattern: "(", examples: [[]], default: {} },
        b: { $ref: "#/properties/a" },
      },
      dependentRequired: { a: ["b"] },
      unevaluatedProperties: false,
      unevaluatedItems: { $ref: "http://[" },
    };
    const seeds = [...fc.sample(documents, { seed: 8, numRuns: 60 }), ...Array(20).fill(untidy)];
    const options = fc.record({
      draft: fc.constantFrom("draft-04", "draft-07", "draft-2019-09", "draft-2020-12"),
      documents: fc.constant({ "https://example.com/b.json": seeds[0] }),
      formats: fc.boolean(),
      defaults: fc.boolean(),
      onWarning: fc.constant(({ message }) => expect(message).not.toContain("undefined")),
    });
    const outcomes = { imported: 0, refused: 0 };
    const holds = (document, chosen, value) => {
      let descriptor: object;
      try {
        descriptor = fromJsonSchema(document, chosen);
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
        outcomes.refused++;
        return;
      }
      outcomes.imported++;
      expect(JSON.parse(JSON.stringify(descriptor))).toStrictEqual(descriptor);
      prepare(descriptor).validate(value);
    };
    fc.assert(fc.property(mutated(seeds, untidy), options, data, holds), { seed: 9, numRuns: 400 * RUNS });
    expect(Math.min(outcomes.imported, outcomes.refused)).toBeGreaterThan(50);
  });
});
