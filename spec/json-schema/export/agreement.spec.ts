// Ajv judges each exported schema against the interpreter.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SchemaError, toJsonSchema, validateTable } from "../../../src/index.js";
import { shapes } from "../../support/arbitraries.js";
import { forSeeds } from "../../support/random.js";
import { compile, compileOpenApi, targets } from "./ajv.js";
import { descriptors, valuesFor } from "./broad.js";
import { crowded } from "./crowded.js";

/** Ajv skips a property named `__proto__`, and its equality trips over one named `constructor`. */
const forAjv = (value) => JSON.parse(JSON.stringify(value).replace(/__proto__|constructor/g, "$&2"));

const broad = descriptors();
const sources = {
  "every keyword": (random) => {
    const [schema] = fc.sample(broad, { seed: random.below(2 ** 31), numRuns: 1, unbiased: true });
    return { schema, sample: valuesFor(schema, random) };
  },
  "everyday shapes": (random) => shapes(random).shape(3),
  "crowded rules": crowded,
};

function exported(descriptor, options) {
  try {
    return toJsonSchema(descriptor, options);
  } catch (error) {
    if (error instanceof SchemaError && /can't express/.test(error.message)) return undefined;
    throw error;
  }
}

const hasHole = (value) =>
  value === undefined || (typeof value === "object" && Object.values(value ?? {}).some(hasHole));

/** Checks the schema of one side, and gives whether it is the exact one. */
function check(descriptor, options, results) {
  const exact = exported(descriptor, options);
  const document = toJsonSchema(descriptor, { ...options, unrepresentable: "ignore" });
  if (exact) expect(document).toEqual(exact);
  const text = JSON.stringify(document);
  // Ajv reads what stands beside a reference, but the draft says not to.
  if (options.target === "draft-07") expect(text).not.toMatch(/,"\$ref":|"\$ref":"[^"]*",/);
  const accepts = options.target === "openapi-3.0" ? compileOpenApi(document) : compile(document);
  for (const { data, ok, value } of results) {
    const isRight =
      options.io === "output" ? !ok || hasHole(value) || accepts(value) : accepts(data) === ok || (!exact && !ok);
    if (!isRight) expect.fail(`${JSON.stringify({ descriptor, options, data, ok, value })} under ${text}`);
  }
  return exact !== undefined;
}

describe.each([...targets, "openapi-3.0"])("%s gives our verdict, accepts every output, and only loosens", (target) => {
  test.each(Object.keys(sources))("on %s", (source) => {
    const [exact, valid] = [[], []];
    forSeeds(12, (random) => {
      const { schema, sample } = sources[source](random);
      const descriptor = forAjv(schema);
      const own = random.pick([{}, {}, {}, {}, { unknown: "strip" }, { unknown: "keep" }, { transform: false }]);
      const results = Array.from({ length: 30 }, () => forAjv(sample()))
        .map((data) => ({ data, ...validateTable(data, descriptor, own) }))
        // A default that holds itself never ends, and JSON Schema has no limits.
        .filter(({ issues }) => !issues?.some(({ code }) => code === "too_deep"));
      valid.push(...results.map(({ ok }) => ok));
      for (const io of ["input", "output"]) exact.push(check(descriptor, { ...own, target, io }, results));
    });
    const share = (flags) => flags.filter(Boolean).length / flags.length;
    expect(share(exact)).toBeGreaterThan(0.25);
    expect(share(valid)).toBeGreaterThan(0.15);
    expect(share(valid)).toBeLessThan(0.9);
  });
});
