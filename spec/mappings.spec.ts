// The pages for people who come from Zod or Lua, followed to the letter: the code in their tables is run as it stands.
import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import { z } from "zod";
import { isValid, lintSchema, nullable, optional, validateTable } from "../src/index.js";

const evaluate = (cell) =>
  runInThisContext(`(z, optional, nullable) => (${/`(.+?)`/.exec(cell)[1]})`)(z, optional, nullable);

function rowsOf(page, from = "", to = "\0") {
  const text = readFileSync(new URL(`../docs/${page}`, import.meta.url), "utf8");
  const lines = text
    .slice(text.indexOf(from))
    .split(to)[0]
    .match(/^\|.*`.*\|$/gm);
  return lines.map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

const VALUES = [
  ...[
    undefined,
    null,
    true,
    -1,
    0,
    1,
    1.5,
    2,
    "",
    " ",
    " a",
    "a",
    "ab",
    "ba",
    "b",
    "2",
    "a@example.com",
    "2024-02-29",
    "2023-02-29",
  ],
  ...[
    new Date(0),
    new Date(NaN),
    new Map(),
    [],
    [1],
    [1, "a"],
    [1, "a", 2],
    {},
    { a: 1 },
    { a: 2 },
    { a: "1" },
    { a: 1, b: "b" },
    { a: 1, b: 2 },
  ],
];

test.each(rowsOf("coming-from-zod.md", "## Schemas", "## Calls"))("%s is %s", (theirs, ours) => {
  const [zod, schema] = [theirs, ours].map(evaluate);
  const results = VALUES.map((value) => validateTable(value, schema)).map(({ ok, value }) => [ok, value]);
  expect(results).toEqual(VALUES.map((value) => zod.safeParse(value)).map(({ success, data }) => [success, data]));
  expect(results.some(([ok]) => ok)).toBe(true);
  expect(lintSchema(schema)).toEqual([]);
});

test.each(rowsOf("coming-from-lua.md").filter((row) => row.length === 4))("%s is %s", (_, ...cells) => {
  const [schema, accepted, refused] = cells.map(evaluate);
  expect([isValid(accepted, schema), isValid(refused, schema)]).toEqual([true, false]);
  expect(lintSchema(schema)).toEqual([]);
});
