import fc from "fast-check";
import { stringify } from "smol-toml";
import { describe, expect, test } from "vitest";
import { checkText, places, utf16be, valuesIn } from "../support.js";

describe("values", () => {
  test.each([
    ["", {}],
    ["# only a comment", {}],
    [
      "a = [1_000, 0xfe, 0o7, 0b11, -1.5e3, -inf, nan, true]",
      { a: [1000, 254, 7, 3, -1500, -Infinity, Number.NaN, true] },
    ],
    [
      'a.b = 1\n"c.d" = {e.f = 2}\n[g."\\u0068"]\ni = \'\\\'',
      { a: { b: 1 }, "c.d": { e: { f: 2 } }, g: { h: { i: "\\" } } },
    ],
    ["[[a]]\n[[a.b]]\nc = 1\n[[a]]\n[[a.b]]\nc = 2024-01-01", { a: [{ b: [{ c: 1 }] }, { b: [{ c: "2024-01-01" }] }] }],
    ['a = """\r\nb\r\n"c"""""\r\nd = 07:32:00', { a: 'b\n"c""', d: "07:32:00" }],
    ["a = {\n  b = 1, # since TOML 1.1\n}", { a: { b: 1 } }],
  ])("%j", async (text, value) => {
    expect(await valuesIn("a.toml", text)).toStrictEqual([value]);
  });

  test.each([
    ["1979-05-27T07:32:00.123456789-07:00", "datetime"],
    ["1979-05-27t07:32:00z", "datetime"],
    ["1979-05-27 07:32:00Z", "datetime", "1979-05-27T07:32:00Z"],
    ["1979-05-27 07:32+01:00", "datetime", "1979-05-27T07:32:00+01:00"],
    ["1979-05-27T07:32:00", "datetime-local"],
    ["1979-05-27", "date"],
    ["07:32", "time", "07:32:00"],
  ])("%s is text that passes as a %s", async (written, format, read = written) => {
    expect(await valuesIn("a.toml", `a = ${written} # b`)).toEqual([{ a: read }]);
    expect(await places("a.toml", `a = ${written}`, { a: format })).toEqual([]);
  });

  test("__proto__ is an ordinary key", async () => {
    const [value] = await valuesIn("a.toml", "a = {__proto__ = 2024-01-01}\n[__proto__]\nconstructor.x = 1");
    expect(JSON.stringify(value)).toBe('{"a":{"__proto__":"2024-01-01"},"__proto__":{"constructor":{"x":1}}}');
    expect([Object.getPrototypeOf(value), {}.x]).toEqual([Object.prototype, undefined]);
  });

  test("an integer that can't be held is a warning", async () => {
    const text = `a = [9_007_199_254_740_993, 9007199254740992, 0x20000000000001, 0b1${"0".repeat(52)}1]\nb = 1e999`;
    const { issues, warnings } = await checkText("a.toml", text, { a: ["array", "number"], b: "any" });
    expect(issues).toEqual([]);
    expect(warnings.map(({ path }) => path)).toEqual([["a", 0], ["a", 2], ["a", 3], ["b"]]);
  });

  test("encodings are read as in every format", async () => {
    expect(await valuesIn("a.toml", utf16be("\ufeffa = 'é'"))).toEqual([{ a: "é" }]);
    expect(await places("a.toml", Buffer.from("a = 'é'", "latin1"))).toEqual(["1:6 syntax"]);
  });
});

describe("positions", () => {
  test("are the value's, an unknown key's, and a missing field's header's", async () => {
    const text = "# c\n[db.pool]\nsize = '1'\n[db]\nx.y = 1\n[[job]]\nname = 'a'\n[[job]]\n[other]";
    const schema = {
      name: "string",
      db: { host: "string", pool: { size: "integer" } },
      job: ["array", { name: "string" }],
    };
    expect(await places("a.toml", text, schema)).toEqual([
      "1:1 required",
      "3:8 invalid_type",
      "4:1 required",
      "5:1 unrecognized_keys",
      "8:1 required",
      "9:2 unrecognized_keys",
    ]);
  });

  test("whatever is around a value", () => {
    const word = fc.constantFrom("a", "b.c", "", "__proto__", "[x]", "#", '"""', "'''", "\\", "\n", "é=");
    const other = fc.oneof(word, fc.array(word), fc.array(fc.dictionary(word, word, { maxKeys: 2 }), { maxLength: 2 }));
    const noMark = { _defs: { x: { _ne: 4242, _items: { _ref: "x" }, _values: { _ref: "x" } } }, _ref: "x" };
    const property = fc.asyncProperty(fc.array(fc.tuple(fc.option(word), other), { maxLength: 5 }), async (around) => {
      const data = around.reduce((inner, [name, x]) => (name === null ? [{ x }, inner] : { x, [name]: inner }), 4242);
      const text = stringify({ data });
      const lines = text.slice(0, text.indexOf("4242")).split("\n");
      expect(await places("a.toml", text, noMark)).toMatchObject([
        expect.stringContaining(`${lines.length}:${lines.at(-1).length + 1} `),
      ]);
    });
    return fc.assert(property, { seed: 1, numRuns: 25 * Number(process.env.PLAINSHAPE_RUNS ?? 1) });
  });
});

describe("refusals", () => {
  test.each([
    ["a = 1\na = 2", "2:1", 'duplicate key "a"'],
    ["[a.b]\n[a.b]", "2:2", 'duplicate key "a.b"'],
    ["a = b", "1:5", "put quotes around text"],
    ["a = True", "1:5", "lower case"],
    ["a = 1.2.3", "1:8", "put quotes around text"],
    ["a = null", "1:5", "there is no null"],
    ["a =\nb = 1", "1:4", "the value is missing"],
    ["a: 1", "1:2", 'expected "=" after the key'],
    ["a b = 1", "1:3", "put quotes around a key"],
    ["[a\nb = 1", "1:3", 'expected "]"'],
    ["a = 007", "1:5", "may not start with 0"],
    ['a = "b\nc = 1', "1:7", "not closed on its line"],
    ['a = "b\u0001"', "1:7", "U+0001"],
    ['a = "C:\\dir"', "1:9", "for a backslash"],
    ["a = “b”", "1:5", "straight quotes"],
    ["a =\u00a01", "1:4", "a no-break space (U+00A0)"],
    ["```toml\na = 1\n```", "1:1", "Markdown fence"],
    ["; a", "1:1", 'a comment starts with "#"'],
    ["a = [1 2]", "1:8", 'expected ","'],
    ["a = 1 b = 2", "1:7", "a line of its own"],
    ["a = 1\rb = 2", "1:6", "lone CR"],
    ["a = 2023-02-30", "1:5", "no such date"],
    ["a = 25:00:00", "1:5", "no such date or time"],
  ])("%j at %s", async (text, place, cause) => {
    const { issues } = await checkText("a.toml", text);
    expect(issues.map(({ line, column, code }) => `${line}:${column} ${code}`)).toEqual([`${place} syntax`]);
    expect(issues[0].message).toContain(cause);
  });

  test.each([
    ["arrays", (levels) => `a = ${"[".repeat(levels - 1)}${"]".repeat(levels - 1)}`],
    ["inline tables", (levels) => `a = ${"{a = ".repeat(levels - 1)}1${"}".repeat(levels - 1)}`],
    ["dotted keys", (levels) => `${"a.".repeat(levels - 1)}a = 1`],
    ["a header", (levels) => `[${"a.".repeat(levels - 2)}a]`],
  ])("nesting by %s", async (_, nested) => {
    expect(await places("a.toml", nested(1000))).toEqual([]);
    for (const levels of [1001, 20_000]) {
      expect((await checkText("a.toml", nested(levels))).issues).toMatchObject([{ code: "too_deep" }]);
    }
  });
});
