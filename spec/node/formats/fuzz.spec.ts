import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { SchemaError } from "../../../src/index.js";
import { loadSchema } from "../../../src/node/index.js";
import { scratch } from "../../support/scratch.js";
import { collect, utf16be, utf16le } from "../support.js";

const runs = { seed: 1, numRuns: 30 * Number(process.env.PLAINSHAPE_RUNS ?? 1) };

const key = fc.oneof(
  fc.constantFrom("a", "b", "__proto__", "", ":", '":', "\\", "0", "😀"),
  fc.string({ unit: "grapheme", maxLength: 3 }),
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, true, 1.5, -3),
    key,
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(key, tie("value"), { maxKeys: 3 }),
  ),
}));

const JSON_PIECES = [
  ...'{}[],:"\\ \t\r\n-0e.',
  "//",
  "/*",
  "*/",
  '"a":',
  "null",
  "\\u00",
  "\0",
  "\u00a0",
  "1e999",
  "9007199254740993",
];
const YAML_PIECES = [
  ...JSON_PIECES,
  ..."#|>'?%@\x7f\ufeff",
  "- ",
  ": ",
  "&a ",
  "*a ",
  "<<: ",
  "\n---\n",
  "\n...\n",
  "!!int ",
  "!x ",
  "!!set ",
  "!!merge ",
  "\n  ",
];

/** Texts with a few pieces put in or written over. */
const damaged = (texts, pieces) =>
  fc
    .tuple(texts, fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...pieces)), { maxLength: 5 }))
    .map(([text, edits]) =>
      edits
        .reduce((chars, [at, count, piece]) => chars.toSpliced(at % (chars.length + 1), count, piece), [...text])
        .join(""),
    )
    // A zero among the first bytes would mean UTF-16.
    .filter((text) => !text.slice(0, 2).includes("\0"));

const jsonText = fc.tuple(value, fc.nat(2)).map(([data, indent]) => JSON.stringify(data, null, indent));
const linesOf = (text) => text.split(/\r\n?|\n/).map((line) => [...line]);

/** Runs a property whose `put` writes a file and gives its path. */
function holds(arbitraries, property) {
  const folder = scratch();
  const put = (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  return fc.assert(
    fc.asyncProperty(fc.tuple(...arbitraries), (values) => property(put, ...values)),
    runs,
  );
}

test("JSON is malformed exactly when JSON.parse says so, duplicate keys aside", () =>
  holds([damaged(jsonText, JSON_PIECES)], async (put, text) => {
    const read = [];
    const { issues } = await collect(put("a.json", text), (data) => read.push(data));
    let expected: unknown;
    try {
      expected = JSON.parse(text);
    } catch {
      expect(issues).not.toEqual([]);
      return;
    }
    expect(issues.filter(({ message }) => !message.startsWith("duplicate key"))).toEqual([]);
    if (issues.length === 0) expect(JSON.stringify(read)).toBe(JSON.stringify([expected]));
  }));

test("a duplicate key is found whatever surrounds it", () =>
  holds(
    [fc.array(fc.tuple(key, jsonText), { maxLength: 5 }), fc.constantFrom("", " ", "\n\t")],
    async (put, entries, gap) => {
      const text = `[{${entries.map(([name, data]) => `${JSON.stringify(name)}${gap}:${data}`)}}]`;
      const { issues } = await collect(put("a.json", text));
      expect(issues.length).toBe(entries.length - new Set(entries.map(([name]) => name)).size);
    },
  ));

test("a position is where the value is written, in every format and encoding", () => {
  const steps = fc.array(fc.tuple(fc.option(key), value), { maxLength: 5 });
  const noNumber = { _defs: { x: { _ne: 4242, _items: { _ref: "x" }, _values: { _ref: "x" } } }, _ref: "x" };
  const encode = fc.constantFrom(Buffer.from, utf16le, utf16be);
  return holds(
    [steps, fc.constantFrom("json", "jsonl", "yaml"), fc.constantFrom("\n", "\r\n", "\r"), encode],
    async (put, around, format, end, bytesOf) => {
      const data = around.reduce(
        (inner, [name, other]) => (name === null ? [other, inner] : { other, [name]: inner }),
        4242,
      );
      const text = `\n${format === "yaml" ? stringify(data) : JSON.stringify(data, null, format === "json" ? "\t" : "")}`;
      const { issues } = await collect(put(`a.${format}`, bytesOf(`\ufeff${text.replaceAll("\n", end)}`)), noNumber);
      expect(
        issues.map(({ line, column }) =>
          linesOf(text)
            [line - 1].slice(column - 1, column + 3)
            .join(""),
        ),
      ).toEqual(["4242"]);
    },
  );
});

test("damaged text gives issues inside the file, and never an exception", () => {
  const texts = fc.oneof(
    jsonText,
    value.map((data) => stringify({ a: data, b: data, c: { "<<": data } })),
  );
  const schema = {
    _defs: { x: { _type: ["table", "array"], _keys: "integer", _items: { _ref: "x" }, _values: { _ref: "x" } } },
    _ref: "x",
  };
  return holds([damaged(texts, YAML_PIECES)], async (put, text) => {
    const lines = linesOf(text);
    for (const as of ["jsonc", "jsonl", "yaml", "toml"]) {
      const { issues, warnings } = await collect(put("a", text), schema, { as });
      for (const { line, column } of [...issues, ...warnings]) {
        expect(column).toBeGreaterThanOrEqual(1);
        expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
      }
    }
  });
});

test("any bytes give only issues", () =>
  holds(
    [
      fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0, 10, 34, 0xd8, 0xdc, 0xfe, 0xff))),
      fc.constantFrom("json", "jsonl", "yaml"),
    ],
    async (put, bytes, as) => {
      const { issues } = await collect(put("a", Buffer.from(bytes)), "never", { as });
      expect(issues.length).toBeGreaterThan(0);
      for (const { line, column } of issues) expect(Math.min(line, column)).toBeGreaterThanOrEqual(1);
    },
  ));

test("a schema file gives a descriptor, or a SchemaError with a position", () => {
  const word = fc.constantFrom(
    "_ref",
    "ref",
    "_defs",
    "defs",
    "_items",
    "_byKey",
    "_anyOf",
    "_fields",
    "_mixins",
    "a",
    "b",
    "__proto__",
    "$schema",
  );
  const name = fc.constantFrom(
    "table",
    "array",
    "string",
    "a",
    "./a.json",
    "./b.json",
    "./b.json#a",
    "./a.json#b",
    "./\0",
    "../",
    1,
    null,
  );
  const { part } = fc.letrec((tie) => ({
    part: fc.oneof(
      { maxDepth: 4 },
      name,
      fc.record({ _ref: name }),
      fc.array(tie("part"), { maxLength: 3 }),
      fc.dictionary(word, tie("part"), { maxKeys: 2 }),
    ),
  }));
  const file = fc.oneof(
    part,
    fc.record({ _defs: fc.record({ a: part }), _items: part }),
    fc.constant({ _ref: "./b.json" }),
  );
  return holds([file, file], async (put, a, b) => {
    put("b.json", JSON.stringify(b));
    try {
      loadSchema(put("a.json", JSON.stringify(a)));
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      expect(error).toMatchObject({ line: 1, column: expect.any(Number) });
    }
  });
});
