import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkFile } from "../../src/node/index.js";
import { scratch } from "../support/scratch.js";

async function check(name, text, schema, options?) {
  const found = [];
  const file = join(scratch({ [name]: text }), name);
  const onWarning = (warning) => found.push(warning);
  for await (const issue of checkFile(file, schema, { onWarning, ...options })) found.push(issue);
  return found;
}

const open = (fields) => ({ _fields: fields, _unknown: "keep" });

test("each closest issue has its own position", async () => {
  const schema = { _anyOf: [{ name: "string", port: "integer", host: "string?" }, { socket: "string" }] };
  expect(await check("a.yaml", "name: a\nport: x\nhots: b\n", schema)).toMatchObject([
    {
      code: "invalid_union",
      line: 1,
      closest: [
        { path: ["port"], line: 2, column: 7, file: expect.stringContaining("a.yaml") },
        { path: ["hots"], line: 3, column: 1 },
      ],
    },
  ]);
});

describe("a misspelt key of an open table", () => {
  const settings = open({ strict: "any?", outDir: "any?", host: "any?", es5: "any?", target: "any?", type: "email?" });
  const schema = { list: ["array", settings] };

  test.each(["strcit", "stict", "strictt", "outdir", "out_dir", "hots"])("%s gets a warning", async (key) => {
    expect(await check("a.json", `{"list": [{\n"${key}": 1}]}`, schema)).toMatchObject([
      {
        code: "misspelt_key",
        path: ["list", 0, key],
        line: 2,
        column: 1,
        message: expect.stringContaining("did you mean"),
      },
    ]);
  });

  test.each([
    { strcit: 1, strict: true },
    { post: 1 },
    { es6: 1 },
    { _target: 1 },
    { target2: 1 },
    { OutDir: 1 },
    { types: "a.d.ts" },
  ])("%j gets none", async (table) => expect(await check("a.json", { list: [table] }, schema)).toEqual([]));

  test("an entry of a map gets none", async () => {
    expect(await check("a.json", { tests: "" }, { _fields: { test: "string?" }, _values: "string" })).toEqual([]);
  });

  test("a closed table has its issue alone, unless the call opens it", async () => {
    const codes = async (options) =>
      (
        await check("a.json", { strcit: 1 }, { strict: "any?", more: ["table?", {}, { unknown: "keep" }] }, options)
      ).map(({ code }) => code);
    expect([await codes({}), await codes({ unknown: "strip" })]).toEqual([["unrecognized_keys"], ["misspelt_key"]]);
  });

  test("the search ends once a file has more warnings than are shown", async () => {
    expect(await check("a.jsonl", '{"strcit":1}\n'.repeat(500), settings)).toHaveLength(101);
  });
});

describe("a root $schema key", () => {
  const data = { $schema: "./s.json", a: 1 };

  test.each([{ a: "number" }, { _anyOf: [{ a: "number" }, { b: "null" }] }, { _keys: { _maxLength: 1 } }])(
    "is no unknown key to %j",
    async (schema) => expect(await check("a.json", data, schema)).toEqual([]),
  );

  test("is checked where it is declared, and unknown further in", async () => {
    expect(await check("a.json", data, { $schema: "url", a: "any" })).toMatchObject([{ code: "invalid_string" }]);
    expect(await check("a.json", { b: data }, { b: { a: "any" } })).toMatchObject([{ path: ["b", "$schema"] }]);
  });
});

test.each([
  ["a.json", '{"p": 12345678901234567890123}'],
  ["a.json", '{"p": {"k2345": 1, "k2345": 2}}'],
  ["a.json", '{"p": {k2345: 1}}'],
  ["a.json", '{"p": {"k2345": 1}}'],
  ["a.yaml", "p: !k2345 x"],
  ["a.toml", "[p]\nk2345 = 1\nk2345 = 2"],
])("a remark on %s %s quotes no secret", async (name, text) => {
  const found = await check(name, text, {
    p: { _fields: { k234: "any?" }, _unknown: "keep", _secret: true, _minKeys: 2 },
  });
  expect(found.length).toBeGreaterThan(0);
  expect(JSON.stringify(found.map(({ file, ...rest }) => rest))).not.toContain("2345");
});

test("text: true reads a file's strings as the schema's types", async () => {
  const found = await check("a.json", '{"port": "80", "on": "x"}', { port: "integer", on: "boolean" }, { text: true });
  expect(found.map(({ path }) => path)).toEqual([["on"]]);
});
