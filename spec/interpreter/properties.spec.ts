import fc from "fast-check";
import { expect, test } from "vitest";
import {
  assertValue,
  checkValue,
  conform,
  formatIssues,
  isValid,
  parse,
  prepare,
  SchemaError,
  ValidationError,
  validateTable,
} from "../../src/index.js";
import { junk, shapes } from "../support/arbitraries.js";
import { forSeeds } from "../support/random.js";

function forCases(runs, features, body) {
  const verdicts = { true: 0, false: 0 };
  forSeeds(runs, (random) => {
    const { schema, sample } = shapes(random, features).shape(3);
    for (let round = 0; round < 4; round++) {
      const data = round ? sample() : junk(random);
      verdicts[String(isValid(data, schema))]++;
      body(data, schema);
    }
  });
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(runs / 2);
}

function succeeds(call) {
  try {
    call();
    return true;
  } catch (error) {
    if (error instanceof ValidationError) return false;
    throw error;
  }
}

function freeze(value) {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

test("all the calls agree on the verdict and the output", () => {
  forCases(200, { functions: true }, (data, schema) => {
    const result = validateTable(data, schema);
    const prepared = prepare(schema);
    expect([
      isValid(data, schema),
      prepared.is(data),
      validateTable(data, schema, { maxIssues: 1 }).ok,
      checkValue(data, schema) === undefined,
      succeeds(() => parse(data, schema)),
      succeeds(() => prepared.parse(data)),
      succeeds(() => assertValue("data", data, schema)),
    ]).toEqual(Array(7).fill(result.ok));
    expect(JSON.stringify(prepared.validate(data))).toBe(JSON.stringify(result));
    expect(JSON.stringify(conform(data, schema))).toBe(JSON.stringify(result.value));
  });
});

test("a failure has issues, and they are plain JSON", () => {
  forCases(200, { functions: true }, (data, schema) => {
    const { ok, issues } = validateTable(data, schema);
    if (ok) return;
    expect(formatIssues(issues)).not.toMatch(/^$|undefined|\[object/);
    expect(JSON.parse(JSON.stringify(issues))).toEqual(issues);
  });
});

test("the input is never written to, and is the output when nothing changed", () => {
  forCases(200, { functions: true }, (data, schema) => {
    const before = JSON.stringify(freeze(data));
    validateTable(data, schema);
    expect(JSON.stringify(data)).toBe(before);
    const asItStands = validateTable(data, schema, { transform: false });
    if (asItStands.ok) expect(asItStands.value).toBe(data);
  });
});

test("a descriptor means the same after a trip through JSON", () => {
  forCases(200, {}, (data, schema) => {
    const stored = JSON.parse(JSON.stringify(schema));
    expect(JSON.stringify(validateTable(data, stored))).toBe(JSON.stringify(validateTable(data, schema)));
  });
});

test("a union passes exactly when its members do, however it picks them", () => {
  forSeeds(200, (random) => {
    const { shape } = shapes(random, { functions: true });
    const members = [shape(2), shape(2), shape(2)];
    const schemas = members.map(({ schema }) => schema);
    const data = random.pick(members).sample();
    const passing = schemas.map((schema) => validateTable(data, schema)).filter(({ ok }) => ok);
    expect(isValid(data, { _oneOf: schemas })).toBe(passing.length === 1);
    expect(JSON.stringify(conform(data, { _anyOf: schemas }))).toBe(JSON.stringify(passing[0]?.value));
  });
});

test("no value makes a right descriptor throw", () => {
  const all = { withBigInt: true, withDate: true, withMap: true, withSet: true, withTypedArray: true };
  const odd = { withNullPrototype: true, withSparseArray: true, withBoxedValues: true };
  const values = fc.sample(fc.anything({ ...all, ...odd, maxDepth: 3 }), { seed: 1, numRuns: 300 });
  forSeeds(200, (random) => {
    const { schema } = shapes(random).shape(2);
    for (const data of [random.pick(values), [random.pick(values), random.pick(values)], { a: random.pick(values) }]) {
      expect(validateTable(data, schema).ok).toBe(isValid(data, schema));
    }
  });
});

test("a damaged descriptor throws SchemaError or works", () => {
  const keys = [
    "_type",
    "_ref",
    "_defs",
    "_fields",
    "_byKey",
    "_mixins",
    "_doc",
    "_message",
    "_pattern",
    "_tuple",
    "min",
    "0",
  ];
  let refused = 0;
  forSeeds(1000, (random) => {
    const { schema, sample } = shapes(random).container(2);
    const damaged = JSON.parse(JSON.stringify(schema));
    const parts = [damaged];
    for (const part of parts) parts.push(...Object.values(part).filter((child) => child && typeof child === "object"));
    const target = random.pick(parts);
    const value = random.pick([
      junk(random),
      "node",
      "(",
      undefined,
      Number.NaN,
      1n,
      Symbol(),
      /a/g,
      new Date(0),
      target,
    ]);
    Object.defineProperty(target, random.pick([...Object.keys(target), random.pick(keys)]), {
      value,
      enumerable: true,
    });
    try {
      validateTable(sample(), damaged);
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      refused++;
    }
  });
  expect(refused).toBeGreaterThan(333);
});
