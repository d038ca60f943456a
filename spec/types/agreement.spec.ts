// The interpreter, `Infer` and `toTypeScript` each read a descriptor in their own way. This holds them together.
import { expect, test } from "vitest";
import { toTypeScript, validateTable } from "../../src/index.js";
import { shapes } from "../support/arbitraries.js";
import { compile } from "../support/compile.js";
import { forSeeds } from "../support/random.js";

/** To the compiler, every object has a `constructor`, so none may lack a field of that name. */
const tame = (value) =>
  value === undefined ? value : JSON.parse(JSON.stringify(value).replaceAll('"constructor"', '"d"'));

/** A module that compiles if the types agree with each other, and hold the samples that pass and their outputs. */
function agreement(schema, samples) {
  const holds = (type, value) => `data as ${JSON.stringify(value)} satisfies ${type};`;
  const same = (a, b) => `data as ${a} satisfies ${b};\ndata as ${b} satisfies ${a};`;
  const lines = [
    'import { type Infer, type InferInput, parse } from "plainshape";',
    'import { data } from "./same.js";',
    `const schema = ${JSON.stringify(schema)} as const;`,
    `namespace Out { ${toTypeScript(schema)} }`,
    `namespace In { ${toTypeScript(schema, { io: "input" })} }`,
    same("Out.Schema", "Infer<typeof schema>"),
    same("In.Schema", "InferInput<typeof schema>"),
    "const standing = parse(data, schema, { transform: false });",
    'const kept = parse(data, schema, { unknown: "keep" });',
  ];
  for (const sample of samples) {
    const result = validateTable(sample, schema);
    // With the input's keys that were stripped, the compiler may suspect a mistake where no other key is there.
    if (result.ok && !JSON.stringify(schema).includes("strip")) lines.push(holds("InferInput<typeof schema>", sample));
    if (result.ok) lines.push(holds("Infer<typeof schema>", result.value));
    const kept = validateTable(sample, schema, { unknown: "keep" });
    if (kept.ok) lines.push(holds("typeof kept", kept.value));
    const standing = validateTable(sample, schema, { transform: false });
    if (standing.ok && !JSON.stringify(schema).includes("strip")) lines.push(holds("typeof standing", sample));
  }
  return [...new Set(lines)].join("\n");
}

test("on random descriptors, the types agree and hold what passes", () => {
  const modules: string[] = [];
  forSeeds(40, (random) => {
    const { schema, sample } = shapes(random).container(2);
    modules.push(agreement(tame(schema), [undefined, null, ...Array.from({ length: 5 }, () => tame(sample()))]));
  });
  expect(modules.filter((text) => /[\]}] satisfies Infer</.test(text)).length).toBeGreaterThan(20);
  const complaints = compile(Object.fromEntries(modules.map((text, n) => [`case${n}.ts`, text])));
  expect(complaints, modules[Number(/case(\d+)/.exec(complaints)?.[1])]).toBe("");
});

test("they agree where one step sees the output of another", () => {
  const lower = { _transform: "lower" };
  const count = ["integer", { coerce: true }];
  const cases = [
    [{ _enum: ["A"], _allOf: [lower] }, "A"],
    [{ _enum: ["A", 1], ...lower, _pipe: "string" }, "A"],
    [{ _type: "string", _pipe: count }, "1"],
    [{ _allOf: [{ kind: { _const: "a" } }, { kind: "string?", n: count }] }, { kind: "a", n: "1" }],
    [{ _allOf: [count, "number"] }, "1", 1],
    [{ _allOf: [{ a: count }, { a: "number", b: "null?" }] }, { a: "1" }],
    [{ _allOf: [{ a: "string" }, { a: count }] }, { a: "1" }],
    [{ _allOf: [{ a: ["number", { default: 1 }] }, { a: "number" }] }, {}],
    [{ _allOf: [{ a: "string?" }, ["table", { b: "null" }, { unknown: "strip" }]] }, { a: "", b: null }],
    [
      {
        _allOf: [
          ["array", "string"],
          ["array", count],
        ],
      },
      ["1"],
    ],
    [{ _const: { a: "1" }, _fields: { a: count } }, { a: "1" }],
    [
      { _type: "table", _fields: { a: "string" }, _byKey: [["string", count]] },
      { a: "1", b: "2" },
    ],
    [{ _type: "table", _fields: { a: "string" }, _if: {}, _then: { a: count } }, { a: "1" }],
    [
      { _type: "table", _keys: { _enum: ["a", "1"] }, _values: count },
      { a: "1", 1: 2 },
    ],
    [{ _defs: { n: count }, _ref: "n", _type: "string" }, "1"],
    [{ _defs: { n: ["integer", { default: 1 }] }, _type: "array", _tuple: ["null?", { _ref: "n" }] }, [null]],
    [{ _type: ["truthy", "null"], _anyOf: ["string", "falsy", ["array", "true"]] }, "a", null, [true]],
    [{ _type: "array", _values: count }, ["1"]],
    [{ _type: "array", _tuple: ["null"], _values: "true" }, [null, true]],
    [["array", count, { prepare: "split" }], "1,2", [3]],
    [{ _type: ["string", "null"], _transform: "split" }, "a,b", null],
    [{ _secret: "duration", at: ["Date?", { coerce: true }] }, { _secret: "P1D" }],
  ];
  for (const [schema, ...samples] of cases)
    for (const one of samples) expect(validateTable(one, schema).ok, JSON.stringify(schema)).toBe(true);
  const files = cases.map(([schema, ...samples], n) => [`case${n}.ts`, agreement(schema, samples)]);
  expect(compile(Object.fromEntries(files))).toBe("");
});
