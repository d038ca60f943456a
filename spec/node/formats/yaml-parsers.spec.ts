// The quick parser may give up on a text. Where it doesn't, it must find what the thorough one finds.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { parseQuickly } from "../../../src/node/formats/yaml/quick.js";
import { plainValue } from "../../../src/node/formats/yaml/scalars.js";
import { parseThoroughly } from "../../../src/node/formats/yaml/thorough.js";
import { describeWithData } from "../../support/outside-data.js";
import { forSeeds } from "../../support/random.js";

const isBlank = (node) => node.kind === "plain" && node.text === "" && !node.tag && !node.anchor;

/** Compares the parsers, and tells whether the quick one had an answer. */
function agree(text) {
  const quick = parseQuickly(text, 0);
  if (!quick) return false;
  const thorough = [...parseThoroughly(text, 0, text.length)];
  // The thorough parser refuses a few tabs that YAML allows.
  if (text.includes("\t") && "code" in thorough[0]) return false;
  expect({ text, roots: [quick].filter((node) => !isBlank(node)) }).toEqual({
    text,
    roots: thorough.filter((node) => !isBlank(node)),
  });
  return true;
}

const USUAL = `---
# a comment with : and - and |
name: &name "a \\" b"
empty:   # nothing
tagged: !Ref
list:
-
- - a
  -
- &x key: *name
  flow: {a: [1, 'b''c'], d: }
text: | # why
  one

   two
folded: !!str >-
  one
  two
long: one
  two
`;

const PIECES = [
  ..."{}[],:\"'\\ \t\n-#|>?!&*\u00a0",
  "- ",
  ": ",
  "&a ",
  "*a",
  "!x ",
  "\n  ",
  " #c",
  "|+\n",
  "|2\n",
  "\\\n",
];

function damage(text, random) {
  const at = random.below(text.length + 1);
  return text.slice(0, at) + random.pick(PIECES) + text.slice(at + random.below(3));
}

function generate(random, depth) {
  const text = () => random.some(5, () => random.pick(["a", "some more words ", ...PIECES])).join("");
  if (depth === 0) return random.pick([text(), text(), null, 1.5, true]);
  const next = () => generate(random, random.below(depth));
  return random.chance(0.5) ? random.some(3, next) : Object.fromEntries(random.some(3, () => [text(), next()]));
}

test("usual YAML needs only the quick parser", () => {
  expect(agree(USUAL)).toBe(true);
});

test.each([
  "a: &x b: 1",
  'a:\n- "b" c: 1',
  "- >1\n  a\n  \n- b",
  " ---\n- a",
  "a: |+\n   \n  ",
  "a: |1\n  ",
  '"a\\\n \n b"',
  '"\\UFFFFFFFF"',
  "a: 1\n? |\n: 2",
  "[a, !x \n]",
  "&a[b]",
  "a: [\n]",
])("the quick parser leaves %j alone", (text) => {
  expect(parseQuickly(text, 0)).toBeUndefined();
});

test("they agree on damaged and on generated texts", () => {
  let answers = 0;
  forSeeds(70, (random) => {
    const written = stringify(
      { a: generate(random, 3) },
      {
        indent: 1 + random.below(4),
        indentSeq: random.chance(0.5),
        lineWidth: 30,
        nullStr: random.pick(["", "~"]),
        defaultKeyType: "PLAIN",
        defaultStringType: random.pick(["PLAIN", "BLOCK_FOLDED", "BLOCK_LITERAL", "QUOTE_DOUBLE", "QUOTE_SINGLE"]),
      },
    );
    answers += [written, damage(written, random), damage(USUAL, random)].filter(agree).length;
  });
  expect(answers).toBeGreaterThan(70);
});

test("text without quotes means what the yaml package takes it for", () => {
  const parts = [
    ..."01789.+-eE_~fF",
    "0x",
    "0o",
    ".inf",
    ".Inf",
    ".INF",
    ".nan",
    ".NaN",
    "null",
    "True",
    "FALSE",
    "tRue",
  ];
  forSeeds(200, (random) => {
    const text = [random.pick(parts), ...random.some(2, () => random.pick(parts))].join("");
    if (text !== "-") expect([text, plainValue(text)]).toEqual([text, parse(`a: ${text}`).a]);
  });
});

describeWithData("schemastore", "on SchemaStore's examples", (folder) => {
  test("they agree, and the quick one reads nearly all", () => {
    const names = readdirSync(folder, { recursive: true }).filter((name) => /\.ya?ml$/.test(name));
    const texts = names.map((name) => readFileSync(join(folder, name), "utf8"));
    expect(texts.filter(agree).length).toBeGreaterThan(0.9 * texts.length);
  });
});
