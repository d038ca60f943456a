import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createRegistry, fromJsonSchema, isValid, SchemaError, toTypeScript } from "../../src/index.js";
import { compile } from "../support/compile.js";
import { describeWithData } from "../support/outside-data.js";

describe("the text", () => {
  test("has the fields in order, with their notes and defaults", () => {
    const schema = {
      _doc: { summary: "A server.", description: "One per host." },
      _type: "table",
      _fields: {
        host: ["hostname", { doc: "Where it listens." }],
        port: ["integer", { default: 80 }],
        tags: ["array?", "string"],
      },
    };
    expect(toTypeScript(schema, { name: "Server" })).toBe(`/**
 * A server.
 *
 * One per host.
 */
export type Server = {
  /** Where it listens. */
  host: string;
  /** @default 80 */
  port: number;
  tags?: string[];
};
`);
    expect(toTypeScript(schema, { io: "input" })).toContain("port?: number;");
  });

  test("declares a recursive root once, under the given name", () => {
    const tree = { _defs: { node: { children: ["array", { _ref: "node" }] } }, _ref: "node" };
    expect(toTypeScript(tree, { name: "Tree" })).toBe("export type Tree = {\n  children: Tree[];\n};\n");
  });

  test("names the main type after `_name`, or else Schema", () => {
    expect(toTypeScript(["string", { name: "user id" }])).toBe("export type UserId = string;\n");
    expect(toTypeScript("string?")).toBe("export type Schema = string | undefined;\n");
  });

  test("declares what it reaches in the registry", () => {
    const registry = createRegistry();
    registry.define("user-id", "integer");
    registry.define("unused", "string");
    registry.register("even", (value) => value % 2 === 0);
    expect(toTypeScript({ id: "user-id?", n: "even" }, { registry })).toBe(
      "export type Schema = {\n  id?: UserId;\n  n: unknown;\n};\n\nexport type UserId = number;\n",
    );
  });

  test.each([
    ["Date", "Date", "Date"],
    [["Date", { coerce: true }], "Date | string", "Date"],
    ["duration", "string", "string"],
    [{ _type: "array", _values: "number" }, "number[]", "number[]"],
    [["array", "number", { prepare: "split" }], "number[] | string", "number[]"],
    [["string", { transform: "split" }], "string", "string[]"],
    [{ _enum: ["auto", 1], _coerce: true }, '"auto" | 1 | number | boolean | string', '"auto" | 1'],
  ])("of %j", (schema, ...sides) => {
    const written = ["input", "output"].map((io) => toTypeScript(schema, { io }));
    expect(written).toEqual(sides.map((type) => `export type Schema = ${type};\n`));
  });

  test("gives a new built-in name to a user's predicate", () => {
    const registry = createRegistry();
    for (const name of ["Date", "duration"]) registry.register(name, () => true);
    expect(toTypeScript({ a: "Date", b: "duration" }, { registry })).toContain("a: unknown;\n  b: unknown;");
  });

  test("tells the Date from a definition of that name", () => {
    expect(toTypeScript({ _defs: { date: "string" }, _fields: { at: "Date" } })).toContain("at: globalThis.Date;");
  });

  test("has a title and flags in the comment", () => {
    const text = toTypeScript(["string", { doc: { title: "Key", deprecated: true, readOnly: true } }]);
    expect(text).toContain(" * Key\n * @deprecated\n * @readonly\n");
  });

  test("declares the definitions of a schema that has nothing else, under their own names", () => {
    expect(toTypeScript({ _defs: { größe: "number", "日本-語": "string" } }, { name: "Größe" })).toBe(
      "export type Größe = number;\n\nexport type 日本語 = string;\n",
    );
  });

  test("grows with the descriptor, not with the paths through it", () => {
    let shared: object = { leaf: "string" };
    let nested: object = { leaf: "string" };
    for (let level = 0; level < 40; level++) {
      shared = { left: shared, right: shared };
      nested = ["table", { inner: nested }, { values: "number" }];
    }
    const choices = Array.from({ length: 20 }, (_, n) => ({ _anyOf: [{ [`a${n}`]: "null" }, { [`b${n}`]: "null" }] }));
    expect(toTypeScript(shared).length).toBeLessThan(5_000);
    expect(toTypeScript(nested).length).toBeLessThan(10_000);
    expect(toTypeScript({ _allOf: choices }).length).toBeLessThan(100_000);
  });

  test("copes with a long chain of definitions", () => {
    const defs = Object.fromEntries(
      Array.from({ length: 5000 }, (_, n) => [`d${n}`, { next: { _ref: `d${(n + 1) % 5000}` } }]),
    );
    expect(toTypeScript({ _defs: defs, _ref: "d0" })).toContain("export type D4999 = {\n  next: Schema;");
  });
});

test("wrong arguments are named", () => {
  expect(() => toTypeScript("strng")).toThrow(SchemaError);
  expect(() => toTypeScript("string", { name: "my-config" })).toThrow(
    `"my-config" can't name a TypeScript type; try "MyConfig"`,
  );
  expect(() => toTypeScript("string", { name: "string" })).toThrow(TypeError);
  expect(() => toTypeScript("string", { io: "in" })).toThrow('io must be "input" or "output"');
  expect(() => toTypeScript("string", "Config")).toThrow('expected options such as {name: "Config"}');
});

test("odd names and notes stay text", () => {
  const odd = [
    "",
    "a-b",
    "1",
    "new",
    "__proto__",
    "constructor",
    'q"\\',
    "a\nb",
    "\u2028",
    "\ud800",
    "*/",
    "é",
    "😀",
    "\u001b[2J",
  ];
  const notes = ["*/ oops /*", "@ts-expect-error", "a\n/ b\r@ts-expect-error", "a\u2028*\u202e/", "ends in *", "**//"];
  const names = [
    "Odd",
    "odd",
    "string",
    "Generator",
    "1st",
    "a b",
    "a-b",
    "",
    "日本",
    "Größe",
    "𠮷",
    "❤️",
    "\u0301a",
    "date",
    "__proto__",
  ];
  const schema = {
    _defs: Object.fromEntries(names.map((name, n) => [name, { _const: n, _doc: notes[n % notes.length] }])),
    _type: "table",
    _fields: Object.fromEntries([
      ...odd.map((key, n) => [key, { _const: key, _default: key, _doc: notes[n % notes.length] }]),
      ["all", { _type: "array", _tuple: [...names.map((name) => ({ _ref: name })), "Date?", "thread?"] }],
    ]),
  };
  const text = toTypeScript(schema, { name: "Odd" });
  expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cs}\u2028\u202e]/u);
  const entries = odd.map((key) => `[${JSON.stringify(key)}]: ${JSON.stringify(key)}`);
  const use = `import type { Odd } from "./odd.js";
    export const value: Odd = {${entries}, all: [${names.map((_, n) => n)}]};`;
  expect(compile({ "odd.ts": text, "use.ts": use })).toBe("");
});

describeWithData("configs", "real schemas", (folder) => {
  test("compile, and admit their valid documents", () => {
    const files = {};
    for (const name of readdirSync(folder)) {
      const schema = fromJsonSchema(JSON.parse(readFileSync(join(folder, name, "schema.json"), "utf8")));
      const lines = readFileSync(join(folder, name, "instances.jsonl"), "utf8")
        .trim()
        .split("\n");
      const valid = lines
        .slice(0, 5 * Number(process.env.PLAINSHAPE_RUNS ?? 1))
        .filter((line) => isValid(JSON.parse(line), schema));
      expect(valid.length).toBeGreaterThan(0);
      const uses = valid.map((line, n) => `export const document${n}: Config = ${line};`);
      files[`${name}.ts`] = [toTypeScript(schema, { name: "Config" }), ...uses].join("\n");
    }
    expect(compile(files)).toBe("");
  });
});
