import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { fromJsonSchema, isValid, validateTable } from "../../../src/index.js";
import { forSeeds } from "../../support/random.js";
import { evaluate } from "./literal-validator.js";

const string = { type: "string" };
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const issues = (data, document) =>
  validateTable(data, fromJsonSchema(document)).issues?.map(({ code, path }) => [code, ...path]);

describe("issues name the key or the item", () => {
  const variant = (kind, key) => ({
    properties: { kind: { const: kind }, [key]: { type: "number" } },
    required: ["kind"],
  });
  const figure = { oneOf: [variant("circle", "radius"), variant("square", "side")], unevaluatedProperties: false };
  const paying = { if: { required: ["card"] }, then: { properties: { card: true, cvc: string } } };

  test.each([
    [
      "a pattern with flags",
      { anyOf: [{ patternProperties: { "(?i)^x": string } }, true], unevaluatedProperties: false },
      { X: 1 },
      [["unrecognized_keys", "X"]],
    ],
    ["a key of the matching member", figure, { kind: "circle", radius: 1 }, undefined],
    ["a key of another member", figure, { kind: "circle", side: 1 }, [["unrecognized_keys", "side"]]],
    ["a key of no member", figure, { kind: "circle", radios: 1 }, [["unrecognized_keys", "radios"]]],
    ["a failed member, and no more", figure, { kind: "circle", radius: "1" }, [["invalid_type", "radius"]]],
    [
      "a key of a branch not taken",
      { ...paying, unevaluatedProperties: false },
      { cvc: "" },
      [["unrecognized_keys", "cvc"]],
    ],
    [
      "a failed branch, and no more",
      { ...paying, unevaluatedProperties: false },
      { card: 1, cvc: 1 },
      [["invalid_type", "cvc"]],
    ],
    [
      "a schema for the rest",
      { ...paying, unevaluatedProperties: { minLength: 2 } },
      { cvc: "" },
      [["too_small", "cvc"]],
    ],
    [
      "a pattern of a dependency",
      { dependentSchemas: { a: { patternProperties: { "^x-": true, a: true } } }, unevaluatedProperties: false },
      { "x-1": 1, b: 1 },
      [
        ["unrecognized_keys", "b"],
        ["unrecognized_keys", "x-1"],
      ],
    ],
    [
      "an item",
      { anyOf: [{ prefixItems: [true, string] }, { prefixItems: [true] }], unevaluatedItems: false },
      [1, 2],
      [["invalid_type", 1]],
    ],
    [
      "an item that contains doesn't match",
      { contains: string, unevaluatedItems: { minimum: 2 } },
      ["a", 1],
      [["too_small", 1]],
    ],
  ])("%s", (_, document, data, expected) => expect(issues(data, document)).toEqual(expected));
});

describe("the descriptor grows slowly", () => {
  const closed = (document) => ({ ...document, unevaluatedProperties: false });
  const has = (key) => ({ properties: { [key]: string }, required: [key] });

  test.each([
    ["members", (n) => closed({ anyOf: range(n, (i) => has(`k${i}`)) })],
    ["unions", (n) => closed({ allOf: range(n, (i) => ({ oneOf: [has(`k${i}`), has(`l${i}`)] })) })],
    ["conditions", (n) => closed({ allOf: range(n, (i) => ({ if: has(`k${i}`), then: has(`l${i}`) })) })],
    ["patterns", (n) => closed({ anyOf: range(n, (i) => ({ patternProperties: { [`^k${i}`]: string } })) })],
    [
      "patterns of one member",
      (n) => closed({ anyOf: [true, { patternProperties: Object.fromEntries(range(n, (i) => [`k${i}`, string])) }] }),
    ],
    ["nested unions", (n) => closed(range(n, (i) => i).reduce((inner, i) => ({ anyOf: [inner, has(`k${i}`)] }), true))],
    [
      "nested closed unions",
      (n) => range(n, (i) => i).reduce((inner, i) => closed({ anyOf: [inner, has(`k${i}`)] }), true),
    ],
    [
      "shared definitions",
      (n) => {
        const $defs = range(n, (i) => ({ anyOf: [has(`k${i}`), ...range(2, () => ({ $ref: `#/$defs/${i + 1}` }))] }));
        return closed({ $ref: "#/$defs/0", $defs: { ...$defs, [n]: has("end") } });
      },
    ],
    [
      "tuples",
      (n) => ({ anyOf: range(n, (i) => ({ prefixItems: range(i + 1, () => string) })), unevaluatedItems: false }),
    ],
  ])("with its %s", (_, make) => {
    const [small, large] = [15, 30].map((n) => JSON.stringify(fromJsonSchema(make(n))).length);
    expect(large / small).toBeLessThan(6);
  });

  test.each([
    ["unevaluatedProperties", (i) => ({ patternProperties: { [`k${i}`]: string } })],
    ["unevaluatedItems", (i) => ({ contains: { const: i } })],
  ])("or else %s is refused", (keyword, make) => {
    expect(() => fromJsonSchema({ anyOf: range(30, make), [keyword]: false })).toThrow(
      `"${keyword}" can't be honoured`,
    );
  });
});

const KEYS = ["a", "b", "ab", "c", "a.", "1"];
const PATTERNS = ["^a", "b", "^ab?$", "^c", "(a)\\1|c", "^1$", "\\.$", "[ab]b$"];

/** A schema with up to `containsLeft` uses of `contains`, and values to try it on. */
function randomDocument(random, draft, containsLeft) {
  const forArrays = random.chance(0.35);
  const leaf = () =>
    random.pick([true, true, true, false, { type: "integer" }, { const: 1 }, { const: 2 }, { $ref: "#" }]);
  const map = (keys, make) => Object.fromEntries(range(1 + random.below(2), () => [random.pick(keys), make()]));
  const tuple = () => ({ [draft === "draft-2020-12" ? "prefixItems" : "items"]: range(1 + random.below(3), leaf) });
  const closing = () => ({
    [forArrays ? "unevaluatedItems" : "unevaluatedProperties"]: random.chance(0.6) ? false : leaf(),
  });
  const contains = () => (containsLeft-- > 0 ? { contains: leaf(), minContains: random.below(2) } : tuple());
  const plain = forArrays
    ? [tuple, contains]
    : [
        () => ({ properties: map(KEYS, leaf) }),
        () => ({ properties: map(KEYS, leaf), required: [random.pick(KEYS)] }),
        () => ({ patternProperties: map(PATTERNS, leaf) }),
      ];
  const rare = [
    closing,
    () => ({ [forArrays ? "items" : "additionalProperties"]: leaf() }),
    () => ({ type: "object" }),
  ];
  const schema = (depth, references) => {
    const inner = () => schema(depth - 1, references);
    const list = () => range(1 + random.below(3), inner);
    const logic = [
      ...["allOf", "anyOf", "anyOf", "oneOf"].map((keyword) => () => ({ [keyword]: list() })),
      () => ({
        if: inner(),
        ...(random.chance(0.7) && { then: inner() }),
        ...(random.chance(0.5) && { else: inner() }),
      }),
      () => ({ dependentSchemas: map(KEYS, inner) }),
      () => (random.chance(0.3) ? { not: inner() } : {}),
      ...references.map((name) => () => ({ $ref: `#/$defs/${name}` })),
    ];
    const parts = [random.chance(0.8) && random.pick(plain), random.chance(0.15) && random.pick(rare)];
    if (depth > 0) parts.push(...random.some(2, () => random.pick(logic)));
    return Object.assign({}, ...parts.map((make) => (make ? make() : {})));
  };
  const value = (depth) => {
    if (depth === 0 || (depth === 1 && random.chance(0.85))) return random.pick([1, 1, 2, "x"]);
    const children = random.some(3, () => value(depth - 1));
    return forArrays ? children : Object.fromEntries(children.map((child) => [random.pick([...KEYS, "aa"]), child]));
  };
  const $defs = { one: schema(1, ["two"]), two: schema(1, []) };
  return { document: { ...schema(3, ["one", "two"]), ...closing(), $defs }, values: range(25, () => value(2)) };
}

describe.each([
  ["draft-2019-09", Ajv2019],
  ["draft-2020-12", Ajv2020],
])("random schemas of %s", (draft, Ajv) => {
  test("get the verdicts that the specification gives", () => {
    const verdicts = { true: 0, false: 0 };
    forSeeds(60, (random) => {
      const { document, values } = randomDocument(random, draft, 5);
      const descriptor = JSON.parse(JSON.stringify(fromJsonSchema(document, { draft })));
      for (const value of values) {
        const verdict = evaluate(document, value, document, draft) !== undefined;
        verdicts[verdict]++;
        if (isValid(value, descriptor) !== verdict || validateTable(value, descriptor).ok !== verdict) {
          throw new Error(`${JSON.stringify(document)} should give ${verdict} on ${JSON.stringify(value)}`);
        }
      }
    });
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(200);
  });

  test("get Ajv's verdicts, except where Ajv departs from the specification", () => {
    const ajv = new Ajv({ strict: false, validateSchema: false, code: { optimize: false } });
    const agreed = { true: 0, false: 0 };
    forSeeds(15, (random) => {
      const { document, values } = randomDocument(random, draft, 0);
      const [descriptor, peer] = [fromJsonSchema(document, { draft }), ajv.compile(document)];
      const theirs = (value) => {
        try {
          return peer(value);
        } catch {
          // Its generated code sometimes writes to a record of evaluated keys that it never made.
          return undefined;
        }
      };
      for (const value of values) {
        const ours = isValid(value, descriptor);
        agreed[`${ours === theirs(value)}`]++;
        if (ours !== theirs(value)) expect(ours).toBe(evaluate(document, value, document, draft) !== undefined);
      }
    });
    expect(agreed.false).toBeLessThan(agreed.true / 20);
  });
});
