// Every tool has to answer for every keyword and built-in type. A new one fails here until it has a sample, and then
// once for each tool that takes no notice of it, unless the sample says that it has no bearing there.
import { inspect } from "node:util";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { formats } from "../src/descriptor/formats.js";
import { type Keyword, keywords } from "../src/descriptor/keywords.js";
import { typeKinds } from "../src/descriptor/type-names.js";
import { validate } from "../src/guards/index.js";
import * as ps from "../src/index.js";
import { languageSchema } from "../src/json-schema/editor/language-schema.js";

const registry = ps.createRegistry();
registry.register("odd", (n) => n % 2 === 1);
registry.registerRefinement("odd", (n) => n % 2 === 1);
registry.registerDefault("one", () => 1);
registry.define("Word", "string");
const options = { registry };

const text = { _type: "string" };
const number = { _type: "number" };
const list = { _type: "array" };
const table = { _type: "table" };
const pair = { _type: "table", _fields: { a: "number", b: "number?" } };

/** The keyword's argument, the descriptor that it joins, and the tools on which it has no bearing. */
type Sample = [argument: unknown, base: object, noBearing?: string];

// For lint, no bearing means that it has nothing to say of the keyword on a type that doesn't fit.
const samples: Record<Keyword, Sample> = {
  default: [1, number],
  defaultFrom: ["one", number, "lint"],
  optional: [true, number, "lint"],
  nullable: [true, number, "lint"],
  coerce: [true, number],
  prepare: ["split", list],
  type: ["string", {}, "lint"],
  const: [1, number],
  enum: [[1], number],
  ne: [1, number, "toTypeScript"],
  ge: [2, number, "toTypeScript"],
  gt: [1, number, "toTypeScript"],
  le: [1, number, "toTypeScript"],
  lt: [2, number, "toTypeScript"],
  multipleOf: [2, number, "toTypeScript"],
  infinite: [true, number, "toTypeScript"],
  minLength: [2, text, "toTypeScript"],
  maxLength: [1, text, "toTypeScript"],
  pattern: ["b", text, "toTypeScript"],
  format: ["email", text, "toTypeScript"],
  startsWith: ["a", text, "toTypeScript"],
  endsWith: ["b", text, "toTypeScript"],
  includes: [",", text, "toTypeScript"],
  minItems: [2, list, "toTypeScript"],
  maxItems: [1, list, "toTypeScript"],
  minKeys: [1, table, "toTypeScript"],
  maxKeys: [1, pair, "toTypeScript"],
  check: ["odd", number, "toTypeScript lint"],
  fields: [{ a: "number" }, table],
  keys: [{ _const: "a" }, table],
  byKey: [[[{ _const: "c" }, "number"]], pair],
  values: ["number", pair],
  unknown: ["keep", pair],
  mixins: [[{ c: "number?" }], pair],
  tuple: [["number"], list],
  items: ["string", list],
  unique: [true, list, "toTypeScript"],
  contains: ["string", list, "toTypeScript"],
  minContains: [2, { ...list, _contains: "number" }, "toTypeScript"],
  maxContains: [1, { ...list, _contains: "number" }, "toTypeScript"],
  ref: ["Word", {}],
  allOf: [["string"], {}],
  anyOf: [["string", "number"], {}],
  oneOf: [["string", "number"], {}],
  not: [{ _const: 1 }, number, "toTypeScript"],
  if: [{ _const: 2 }, { ...number, _if: "any", _then: { _ge: 2 } }, "toTypeScript"],
  then: [{ c: "number" }, { ...pair, _if: { a: { _const: 1 } } }],
  else: [{ c: "number" }, { ...pair, _if: { a: { _const: 1 } } }],
  compare: [[["a", "<", "b"]], pair, "toTypeScript"],
  refine: ["odd", number, "toTypeScript lint"],
  transform: ["split", text],
  pipe: [{ _const: "a" }, text, "lint"],
  catch: ["none", number, "lint"],
  defs: [{ Word: "number" }, { _ref: "Word" }, "lint"],
  name: ["Amount", number, "interpreter lint"],
  doc: ["An amount.", number, "interpreter lint"],
  message: [{ ge: "too small" }, { ...number, _ge: 2 }, "export toTypeScript lint"],
  secret: [true, { ...number, _ge: 2, _default: 3 }, "lint"],
};

const values = [
  ...[undefined, null, 1, 2, Infinity, "1", "a", "a,b", [], [1], [1, 1], ["a"]],
  ...[{}, { a: 1 }, { a: 2 }, { a: 1, b: 2 }, { a: 2, b: 1 }, { a: 1, c: 1 }],
];

const results = (schema) =>
  inspect(
    values.map((field) => ps.validateTable({ field }, schema, options)),
    { depth: 9 },
  );

/** What `work` gives, or the reason for which it refuses. */
function outcome(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof ps.SchemaError) return error.reason;
    throw error;
  }
}

const bothSides = (tool) => (schema) => ["input", "output"].map((io) => outcome(() => tool(schema, { registry, io })));

/** What each tool makes of a descriptor. */
const readers = {
  interpreter: results,
  export: bothSides(ps.toJsonSchema),
  toTypeScript: (schema) => [schema, schema.field].map(bothSides(ps.toTypeScript)),
  describe: (schema) => ps.describe(schema, options),
  toMarkdown: (schema) => ps.toMarkdown(schema, options),
};

const language = languageSchema();
const editorAccepts = new Ajv({ strictTuples: false, code: { optimize: false } }).compile(language);
const lint = (schema) => ps.lintSchema(schema, options).map(({ code, path }) => `${code} at ${path}`);

describe.each(Object.keys(keywords))("_%s", (keyword) => {
  test("has a sample in this file", () => expect(Object.keys(samples)).toContain(keyword));
  if (!samples[keyword]) return;
  const [argument, base, noBearing = ""] = samples[keyword];
  const sample = { ...base, [`_${keyword}`]: argument };
  const bears = (tool) => !noBearing.split(" ").includes(tool);

  test.each(Object.keys(readers))("%s takes notice of it, unless it has no bearing there", (tool) => {
    const [without, given] = [base, sample].map((field) => JSON.stringify(readers[tool]({ field })));
    expect(given !== without).toBe(bears(tool));
  });

  test("the editor's schema takes it, and explains it", () => {
    expect(editorAccepts(sample)).toBe(true);
    expect(language.definitions[`_${keyword}`].description).toMatch(/\w/);
  });

  test("lint passes it where it fits, and names it on a type that it doesn't", () => {
    expect(lint(sample)).toEqual([]);
    const misfit = { ...sample, _type: "symbol" };
    const { [`_${keyword}`]: _, ...bare } = misfit;
    const before = keyword === "type" ? [] : [outcome(() => lint(bare))].flat();
    expect(lint(misfit).some((finding) => !before.includes(finding))).toBe(bears("lint"));
  });

  test("derive keeps it on a field, and on a table that loses a field it adapts or refuses", () => {
    const derived = ps.omit({ field: sample, other: "string" }, ["other"], options);
    expect(results(derived)).toBe(results({ field: sample }));
    if (!base._fields) return;
    const smaller = outcome(() => ps.omit(sample, ["b"], options));
    if (typeof smaller === "string") return expect(smaller).toMatch(/"_\w+"/);
    const verdicts = (schema) => [{}, { a: 1 }, { a: 1, c: 1 }].map((value) => ps.isValid(value, schema, options));
    expect(verdicts(smaller)).toEqual(verdicts(sample));
  });
});

const JSON_VALUES = [null, true, false, 0, 1.5, "", "a", [], {}];

describe.each([...typeKinds.keys(), ...Object.keys(formats), "Date"])("the type %s", (name) => {
  const takesAll = name === "any";

  test("export says it, or refuses it by name", () => {
    const schema = outcome(() => ps.toJsonSchema(name));
    if (typeof schema === "string") return expect(schema).toContain(`"${name}"`);
    const { $schema, ...rules } = schema;
    if (name in formats) return expect(rules.format ?? rules.pattern).toMatch(/\w/);
    const back = ps.fromJsonSchema(schema);
    expect(JSON_VALUES.filter((value) => ps.isValid(value, back))).toEqual(
      JSON_VALUES.filter((value) => ps.isValid(value, name)),
    );
    expect("not" in rules && name !== "truthy").toBe(name === "never");
  });

  test("toTypeScript declares it", () => {
    expect(ps.toTypeScript(name) === "export type Schema = unknown;\n").toBe(takesAll);
  });

  test("describe and toMarkdown name it", () => {
    expect(ps.describe(name).type).toEqual([name]);
    expect(ps.toMarkdown(name)).toContain(`Type: ${name}\n`);
  });

  test("the editor's schema offers it", () => {
    expect(language.definitions.typeName.anyOf[0].enum).toContain(name);
  });

  test("derive keeps it, lint passes it, and the guards know it", () => {
    expect(ps.describe(ps.partial({ field: name })).fields[0].value).toMatchObject({ type: [name], required: false });
    expect(lint({ field: name })).toEqual([]);
    const all = [...JSON_VALUES, new Date(0), 1n, "2025-01-01"];
    expect(all.map((value) => validate(value, name)[0])).toEqual(all.map((value) => ps.isValid(value, name)));
  });
});
