import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { keywords } from "../../src/descriptor/keywords.js";
import { createRegistry, fromJsonSchema, toMarkdown } from "../../src/index.js";
import { shapes } from "../support/arbitraries.js";
import { describeWithData } from "../support/outside-data.js";
import { forSeeds } from "../support/random.js";

const cellsOf = (line) =>
  line
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map((cell) => cell.trim());

/** The row of a field, by column. */
function row(field, options?) {
  const [header, , cells] = toMarkdown({ a: field }, options)
    .split("\n")
    .filter((line) => line[0] === "|")
    .map(cellsOf);
  return Object.fromEntries(header.map((column, index) => [column, cells[index]]));
}

/** Every table is rectangular, and every link leads to exactly one heading. */
function expectSound(markdown) {
  for (const table of markdown.split("\n\n").filter((block) => block[0] === "|")) {
    expect(
      new Set(
        table
          .trim()
          .split("\n")
          .map((line) => cellsOf(line).length),
      ).size,
    ).toBe(1);
  }
  const anchors = markdown.match(/(?<=^#+ ).*/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/&\w+;|[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  expect(new Set(anchors).size).toBe(anchors.length);
  expect(anchors).toEqual(expect.arrayContaining([...new Set(markdown.match(/(?<=\]\(#)[^)]*/g))]));
}

test("a page has the table's own fields, each mixin's, and a section for each inner table", () => {
  const stamps = ["table", { created: "datetime" }, { name: "Stamps", doc: "Set by the server." }];
  const fields = {
    id: ["integer", { min: 1, doc: { summary: "Its number", examples: [7] } }],
    lines: ["array", { qty: { _default: 1 } }],
  };
  expect(toMarkdown(["table", fields, { name: "Order", doc: "One purchase.", mixins: [stamps] }])).toBe(`# Order

One purchase.

- Type: table
- No other keys

| Field | Type | Required | Rules | Description |
| --- | --- | --- | --- | --- |
| \`id\` | integer | yes | at least 1 | Its number<br>Example: \`7\` |
| \`lines\` | array of [table](#lines-each-item) | yes |  |  |

From \`Stamps\`:

Set by the server.

| Field | Type | Required |
| --- | --- | --- |
| \`created\` | datetime | yes |

## lines, each item

- Type: table
- No other keys

| Field | Type | Required | Default |
| --- | --- | --- | --- |
| \`qty\` | any | no | \`1\` |
`);
});

test.each([
  [["string", { nullable: true }], "string or null", undefined],
  [{ _enum: ["a", 1] }, '`"a"` or `1`', undefined],
  [{ _enum: [1, 2, 3, 4, 5] }, "number", "one of `1`, `2`, `3`, `4` or `5`"],
  [{ _gt: 0 }, "number", "more than 0"],
  [["array", { _type: ["string", "null"] }], "array of (string or null)", undefined],
  [["array", "string?"], "array of string", "each item: may be missing"],
  [
    { _type: "table", _keys: { _pattern: "^a" }, _values: "url" },
    "table of url",
    "each key is string (matches `/^a/`)",
  ],
  [{ _type: "array", _tuple: ["string", "date?"] }, "array", "items in order: string, optional date; no further items"],
  [{ _anyOf: [["string", { min: 1 }], "false"] }, "string (at least 1 character) or false", undefined],
  [{ _oneOf: ["integer", "number"] }, "integer or number", "exactly one variant must match"],
  [{ _not: { b: "any" } }, "any", "must not match table (`b` is present)"],
  [(value) => value, "any", "passes a custom check"],
])("%j is %s", (field, type, rules) => {
  const { Type, Rules } = row(field);
  expect([Type, Rules]).toEqual([type, rules]);
});

test("variants go by their name, their tag or their fields", () => {
  const card = ["table", { kind: { _const: "card" } }, { name: "Card" }];
  expect(row({ _anyOf: [card, { kind: { _const: "cash" } }] })).toMatchObject({
    Type: '[Card](#card) or [{kind: "cash"}](#a-kind-cash)',
    Rules: "`kind` picks the variant",
  });
  expect(row({ _anyOf: [{ x: "any", y: "any" }, "string"] }).Type).toBe("[{x, y}](#a-variant-1) or string");
});

test("variants with something to say are listed", () => {
  const markdown = toMarkdown({ _anyOf: [{ _const: "auto", _doc: "Guess" }, ["integer", { min: 0, doc: "Fixed" }]] });
  expect(markdown).toContain('It must match one of these:\n\n1. `"auto"`: Guess\n2. integer (at least 0): Fixed\n');
});

test("a conditional case says when it applies", () => {
  const markdown = toMarkdown({
    _if: { tls: "true" },
    _then: { key: ["string", { doc: "PEM" }] },
    _else: { key: "never?" },
  });
  expect(markdown).toContain("- If it matches table (`tls` is true), it must match [case 1](#case-1)\n");
  expect(markdown).toContain("- Otherwise, it must match table (`key` is absent)\n");
  expect(markdown).toContain("## case 1\n\nApplies to [Schema](#schema) if it matches table (`tls` is true).\n");
});

test("a recursive definition links to itself, under the title given", () => {
  const tree = { _defs: { Tree: { kids: ["array", { _ref: "Tree" }] } }, _ref: "Tree" };
  expect(toMarkdown(tree).match(/^#.*|array of .*?\)/gm)).toEqual(["# Tree", "array of [Tree](#tree)"]);
  expect(toMarkdown(tree, { title: "Family" })).toContain("array of [Tree](#family)");
});

test("a reference shows its target's summary and default", () => {
  const registry = createRegistry();
  registry.define("port", ["integer", { default: 80, doc: "A TCP port" }]);
  expect(row("port", { registry })).toMatchObject({
    Type: "[port](#port)",
    Default: "`80`",
    Description: "A TCP port",
  });
});

test("a union of a registry's ids gives each one section", () => {
  const registry = createRegistry();
  registry.define("user", { home: "address" });
  registry.define("address", { city: "string" });
  const markdown = toMarkdown({ _anyOf: registry.list() }, { registry, title: "Types" });
  expect(markdown.match(/^#.*/gm)).toEqual(["# Types", "## user", "## address"]);
});

test("titles that would share an anchor, or have none, are numbered", () => {
  const markdown = toMarkdown({
    a: { x: "any" },
    A: { x: "any" },
    "a!": { x: "any" },
    "*": { x: "any" },
    schema: { x: "any" },
  });
  expectSound(markdown);
  expect(markdown.match(/(?<=\]\()#[^)]*/g)).toEqual(["#a", "#a-2", "#a-3", "#-2", "#schema-2"]);
});

test("a descriptor may be hundreds of levels deep", () => {
  let schema = "email";
  for (let level = 0; level < 300; level++) schema = ["array", { a: schema }];
  const markdown = toMarkdown(schema);
  expect(markdown).toContain("| `a` | email | yes |");
  expect(markdown).not.toMatch(/^#.{250}/m);
  expectSound(markdown);
});

test("random descriptors give sound pages", () => {
  forSeeds(100, (random) => {
    const markdown = toMarkdown(shapes(random, { functions: true }).shape(3).schema);
    expectSound(markdown);
    expect(markdown).not.toMatch(/undefined|\[object|\(\)/);
  });
});

describe("no keyword is dropped", () => {
  const registry = createRegistry();
  registry.register("probe", () => true);
  registry.registerTransform("probe", () => 1);
  registry.registerRefinement("probe", () => {});
  registry.registerDefault("probe", () => 1);
  registry.define("probed", "any");
  const inner = { _const: "probe" };
  const byArgument = {
    ...{ flag: true, count: 4711, bound: 4711, step: 4711, values: ["probe"], policy: "strip", reference: "probed" },
    ...{ descriptor: inner, descriptors: [{ probe: "any" }], members: [inner], pairs: [["string", inner]] },
    ...{ fields: { probe: "any" }, definitions: { probe: "any" }, comparisons: [["b", "==", "b", "probe"]] },
  };
  const needs = {
    compare: { _fields: { b: "any" } },
    secret: { _type: "any" },
    then: { _if: "any" },
    else: { _if: "any" },
    minContains: { _contains: "any" },
    maxContains: { _contains: "any" },
  };
  const places = [
    (schema) => schema,
    (schema) => ({ a: schema }),
    (schema) => ["array", schema],
    (schema) => ({ a: { _anyOf: [schema, "symbol"] } }),
    (schema) => ({ a: { _type: "table", _fields: { b: "any" }, ...schema } }),
    (schema) => ({ _if: "any", _then: { _fields: { b: "any" }, ...schema } }),
  ];

  test.each(Object.entries(keywords))("_%s", (keyword, kind) => {
    // A missing value never reaches a branch, so there `_optional` means nothing.
    for (const place of keyword === "optional" ? places.slice(0, -1) : places) {
      const page = (more) => toMarkdown(place({ ...needs[keyword], ...more }), { registry });
      const markdown = page({ [`_${keyword}`]: byArgument[kind] ?? "probe" });
      if (kind === "flag") expect(markdown).not.toBe(page({}));
      else expect(markdown).toMatch(/probe|4711|removed/);
      expectSound(markdown);
    }
  });
});

test("the title and the flags of a _doc are told", () => {
  const _doc = { title: "Key", summary: "Opens it.", deprecated: true, readOnly: true };
  expect(row({ _doc }).Description).toBe("**Deprecated.** Read-only.<br>Key<br>Opens it.");
  expect(row({ _doc, _fields: { b: "any" } }).Description).toBe("**Deprecated.** Read-only.<br>Opens it.");
  expect(toMarkdown({ _doc: { title: "Key", writeOnly: true } })).toBe("# Key\n\nWrite-only.\n\n- Type: any\n");
});

test("a comparison is told in words", () => {
  const page = toMarkdown(["table", { from: "date", to: "date" }, { compare: [["to", ">=", "from"]] }]);
  expect(page).toContain("- `to` is at least `from`\n");
});

describe("users' text stays text", () => {
  test.each([
    ["a | b \\| c", "a \\| b \\\\\\| c"],
    ["<img src=x> &amp;", "&lt;img src=x&gt; &amp;amp;"],
    ["*a* _b_ c_d `e` ~f~ $g$", "\\*a\\* \\_b\\_ c_d \\`e\\` \\~f\\~ \\$g\\$"],
    ["![a](http://www.b.c)", "!\\[a\\](http\\://www\\.b.c)"],
    ["one\r\n\n# two", "one<br><br>\\# two"],
    ["    - item", "\\- item"],
    ["1. item", "1\\. item"],
    ["\u001b[2J", "\\\\u001b\\[2J"],
  ])("in prose: %j", (text, written) => {
    expect(row({ _doc: text }).Description).toBe(written);
    expect(toMarkdown({ _doc: text }).split("\n\n")[1]).toBe(written);
  });

  test.each([
    ["a|b", "`a\\|b`"],
    ["a``b", "```a``b```"],
    ["`", "`` ` ``"],
    ["<b>", "`<b>`"],
    ["a\\|<b>", "<code>a\\\\\\|&lt;b&gt;</code>"],
    ["a\nb", '`"a\\nb"`'],
    [" ", '`" "`'],
    ["", '`""`'],
  ])("in a field's name: %j", (name, written) => {
    expect(toMarkdown({ [name]: "any" })).toContain(`\n| ${written} | any | yes |\n`);
  });

  test("in headings and links", () => {
    const markdown = toMarkdown({ a: ["table", { b: "any" }, { name: "<i>]|\n#" }] });
    expect(markdown).toContain('\n## "&lt;i&gt;\\]\\|\\\\n\\#"\n');
    expectSound(markdown);
  });

  test("in patterns and values, which are never cut", () => {
    const long = "x".repeat(200);
    expect(row({ _pattern: "a|`b`", _default: [long, "|\n"] })).toMatchObject({
      Rules: "matches ``/a\\|`b`/``",
      Default: `\`["${long}","\\|\\n"]\``,
    });
    expect(toMarkdown({ _pattern: "a|b" })).toContain("- Matches `/a|b/`");
  });
});

describeWithData("configs", "real schemas", (folder) => {
  const names = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  test.each(names.map(({ name }) => name))("%s has a row for each top-level property", (name) => {
    const document = JSON.parse(readFileSync(join(folder, name, "schema.json"), "utf8"));
    const markdown = toMarkdown(fromJsonSchema(document));
    expectSound(markdown);
    for (const property of Object.keys(document.properties ?? {})) expect(markdown).toContain(`| \`${property}\` |`);
  });
});
