// The fixtures in cases/reports/: the text must start with `first`, have every text in `mentions` and none in `omits`,
// and take at most `lines` lines.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { formatIssues, validateTable } from "../../src/index.js";

const folder = new URL("../cases/reports/", import.meta.url);
const cases = readdirSync(folder).flatMap((file) => JSON.parse(readFileSync(new URL(file, folder), "utf8")));

test.each(cases)("$name", ({ schema, data, first = "", mentions = [], omits = [], lines }) => {
  const text = formatIssues(validateTable(data, schema).issues);
  expect(text.slice(0, first.length)).toBe(first);
  for (const words of mentions) expect(text).toContain(words);
  for (const words of omits) expect(text).not.toContain(words);
  expect(text.split("\n").length).toBeLessThanOrEqual(lines);
});
