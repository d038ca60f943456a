import { truncateSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { createRegistry, SchemaError } from "../../../src/index.js";
import { checkFile } from "../../../src/node/index.js";
import { scratch } from "../../support/scratch.js";
import { checkText, collect, places, valuesIn } from "../support.js";

describe("positions", () => {
  test("are the value's, an unknown key's, and a missing field's table's", async () => {
    const text = '{\n  "db": {\n    "port": "80",\n    "hots": 1\n  },\n  "tags": ["a", 2]\n}';
    const schema = { db: { port: "integer", host: "string" }, tags: ["array", "string"] };
    expect(await places("a.json", text, schema)).toEqual([
      "2:9 required",
      "3:13 invalid_type",
      "4:5 unrecognized_keys",
      "6:17 invalid_type",
    ]);
  });

  test("an invalid key is blamed, not its value", async () => {
    expect(await places("a.json", '{"a": 1, "B": 2}', { _keys: { _pattern: "^[a-z]$" } })).toEqual([
      "1:10 invalid_key",
    ]);
  });

  test("a tab, an emoji and an accent are one column each", async () => {
    expect(await places("a.json", '\t["😀é", 1]', ["array", "string"])).toEqual(["1:9 invalid_type"]);
  });

  test("keys are matched by what they spell", async () => {
    const text = '{"a.b": {"\\u0030": 1}, "__proto__": 2, "": 3}';
    const schema = JSON.parse('{"a.b": {"0": "string"}, "__proto__": "string", "": "string"}');
    expect(await places("a.json", text, schema)).toEqual([
      "1:20 invalid_type",
      "1:37 invalid_type",
      "1:44 invalid_type",
    ]);
  });

  test("an issue inside a default points at the table that lacks it", async () => {
    const schema = { a: { b: { _default: { c: 1 }, _fields: { c: "string" } } } };
    expect(await places("a.json", '{"a": {}}', schema)).toEqual(["1:7 invalid_type"]);
  });

  test("many issues are found in one pass", async () => {
    const text = JSON.stringify(Array(10_000).fill(1), null, 1);
    const found = await places("a.json", text, ["array", "string"], { maxIssues: Infinity });
    expect([found.length, found.at(-1)]).toEqual([10_000, "10001:2 invalid_type"]);
  });
});

describe("malformed JSON", () => {
  test.each([
    ["", "1:1", "empty"],
    [" \n\t", "1:1", "empty"],
    ['{"a": 1, // why\n"b": 2}', "1:10", "--as jsonc"],
    ["[1,\n2,\n]", "2:2", "trailing comma is not allowed in JSON; to allow it, use --as jsonc"],
    ['{"a": 1\n "b": 2}', "2:2", 'expected "," or "}", got the string "b"'],
    ["{'a': 1}", "1:2", "double quotes"],
    ['{"a" 1}', "1:6", '":" after the key'],
    ['{"a": [1, 2\n\n', "1:12", "ends too early"],
    ['["a\n"]', "1:2", "not closed"],
    ['["a\tb"]', "1:4", 'write "\\t"'],
    ['["C:\\users"]', "1:5", "invalid escape"],
    ["[007]", "1:2", "with a leading zero, this is not a JSON number"],
    ["[1.]", "1:2", "not a JSON number"],
    ["[NaN]", "1:2", 'got "NaN"'],
    ["[1,\u00a02]", "1:4", "U+00A0"],
    ["```json\n{}\n```", "1:1", "Markdown fence"],
    ["[,]", "1:2", "expected a value"],
    ["{}\n{}", "2:1", "--as jsonl"],
    ["{}}", "1:3", "nothing after the value"],
    ['{"a": 1, "a": 1}', "1:10", 'duplicate key "a"'],
    ['[{"a": {"b": 1, "\\u0062" \n: ":"}}]', "1:17", 'duplicate key "b"'],
    ['{"\\\\": "\\u003a", "\\\\": "\\":"}', "1:18", "duplicate key"],
    ['{"__proto__": 1, "__proto__": 2}', "1:18", "duplicate key"],
  ])("%j at %s", async (text, place, cause) => {
    const { issues } = await checkText("a.json", text);
    expect(issues.map(({ line, column, code }) => `${line}:${column} ${code}`)).toEqual([`${place} syntax`]);
    expect(issues[0].message).toContain(cause);
  });

  test("what only looks like a duplicate is none", async () => {
    const value = { a: ":", b: [{ a: '":' }, { a: " :" }], c: { a: 1 } };
    expect(await valuesIn("a.json", JSON.stringify(value))).toEqual([value]);
  });
});

describe("JSONC", () => {
  test("takes comments and trailing commas, and leaves strings alone", async () => {
    const text = '// a\n{"u": "//x/*,]", /* b */ "l": [1, /* c */ ], "__proto__": {"x": 1},\n} // d';
    const [value] = await valuesIn("a.JSONC", text);
    expect(JSON.stringify(value)).toBe('{"u":"//x/*,]","l":[1],"__proto__":{"x":1}}');
    expect(value.x).toBeUndefined();
  });

  test("keeps positions", async () => {
    expect(await places("a.json", "/* a\n*/ [/**/1,]", ["array", "null"], { as: "jsonc" })).toEqual([
      "2:9 invalid_type",
    ]);
  });

  test.each(["[1] /* open", "// nothing", "[1/**/2]"])("refuses %j", async (text) => {
    expect((await checkText("a.jsonc", text)).issues).toMatchObject([{ code: "syntax" }]);
  });
});

describe("JSON Lines", () => {
  test("a bad line doesn't stop the rest, and blank ones count", async () => {
    const text = '{"a": 1}\n\n{"a":\n \t\n{"a": "x"}\n{"a": 1, "a": 2}\nnull';
    expect(await places("a.ndjson", text, { a: "number" })).toEqual([
      "3:6 syntax",
      "5:7 invalid_type",
      "6:10 syntax",
      "7:1 invalid_type",
    ]);
  });

  test("a file of blank lines is empty", async () => {
    expect(await places("a.jsonl", "\n\r\n")).toEqual(["1:1 syntax"]);
  });

  test("a line separator inside a string ends no line", async () => {
    expect(await valuesIn("a.jsonl", '"a\u2028b\u0085"\n')).toEqual(["a\u2028b\u0085"]);
  });
});

describe("numbers", () => {
  test("an integer that can't be held is a warning, and the data is still checked", async () => {
    const text = '{"id": [9007199254740993, -12345678901234567891, 1e999]}';
    const { issues, warnings } = await checkText("a.json", text, { id: "string" });
    expect(issues).toMatchObject([{ code: "invalid_type" }]);
    expect(warnings.map(({ column, path }) => [column, ...path])).toEqual([
      [9, "id", 0],
      [27, "id", 1],
      [50, "id", 2],
    ]);
    expect(warnings[0].message).toContain(
      "9007199254740993 is too large to hold exactly, and is read as 9007199254740992",
    );
  });

  test("those that are held exactly, or were never exact, get none", async () => {
    const text = '[9007199254740992, 1000000000000000000000, 6.02e23, "9007199254740993"]';
    expect(await checkText("a.json", text)).toEqual({ issues: [], warnings: [] });
  });
});

describe("limits", () => {
  test.each(["a.json", "a.jsonc", "a.jsonl"])("nesting in %s", async (name) => {
    const nested = (levels) => "[".repeat(levels) + "]".repeat(levels);
    expect(await places(name, nested(1000))).toEqual([]);
    expect(await places(name, nested(1001))).toEqual(["1:1001 too_deep"]);
    expect(await places(name, nested(100_000))).toEqual(["1:1001 too_deep"]);
    expect(await places(name, '{"a":'.repeat(1_000_000))).toEqual(["1:5001 too_deep"]);
  });

  test.each([
    ["a.json", 256],
    ["a.yaml", 32],
    ["a.toml", 32],
  ])("the size of %s", async (name, mebibytes) => {
    const path = join(scratch({ [name]: "[1, 2]" }), name);
    truncateSync(path, mebibytes * 2 ** 20 + 1);
    const { issues } = await collect(path);
    expect(issues).toMatchObject([{ code: "too_large", message: expect.stringContaining(`${mebibytes} MiB`) }]);
  });

  test("the last issue of a document says that there are more", async () => {
    const { issues } = await checkText("a.jsonl", "[1,2,3]\n[1,2]", ["array", "null"], { maxIssues: 2 });
    expect(issues.map(({ truncated }) => truncated)).toEqual([undefined, true, undefined, undefined]);
    const duplicates = await checkText("a.json", '{"a":1,"a":1,"a":1,"a":1}', "any", { maxIssues: 2 });
    expect(duplicates.issues.map(({ truncated }) => truncated)).toEqual([undefined, true]);
  });
});

describe("checkFile", () => {
  test("takes a URL, and the options of a validation", async () => {
    const registry = createRegistry();
    registry.register("even", (value) => value % 2 === 0);
    const file = join(scratch({ "a b.json": { n: 1, other: 1 } }), "a b.json");
    const { issues } = await collect(pathToFileURL(file), { n: "even" }, { registry, unknown: "keep" });
    expect(issues).toMatchObject([{ file, line: 1, column: 6, code: "custom", path: ["n"] }]);
  });

  test("throws for a missing file, a folder, a bad schema and a bad format", async () => {
    const folder = scratch({ "a.json": "" });
    await expect(collect(join(folder, "b.json"))).rejects.toMatchObject({ code: "ENOENT" });
    await expect(collect(folder)).rejects.toMatchObject({ code: "EISDIR" });
    await expect(collect(join(folder, "a.json"), "strng")).rejects.toThrow(SchemaError);
    await expect(collect(join(folder, "a.json"), "any", { as: "xml" })).rejects.toThrow(/as must be/);
  });

  test("checks no further than its reader has got", async () => {
    let seen = 0;
    const file = join(scratch({ "a.jsonl": "1\n".repeat(1000) }), "a.jsonl");
    for await (const _ of checkFile(file, () => ++seen < 0)) break;
    expect(seen).toBe(1);
  });
});
